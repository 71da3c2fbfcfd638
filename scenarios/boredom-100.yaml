name: boredom-100
description: >-
  A subject who is bored at once keeps moving and hardly stays.
  After Karimaghalou, Bernardet and DiPaola 2014.
duration: 300
floor:
  walkable: POLYGON ((-10 -10, 10 -10, 10 10, -10 10, -10 -10))
characters:
  - id: subject
    position: [0, 0]
    speed: 1.3
    social:
      mingles: true
      mingling: {boredom: 1, distractibility: 0, sight: 30, distance_scale: 300, pause: 0}
  - {id: lihd1, position: [-6.35, 6.35], heading: -45, social: {interestingness: 0.3}}
  - {id: lihd2, position: [-6.13, 5.52], heading: 75, social: {interestingness: 0.3}}
  - {id: lihd3, position: [-5.52, 6.13], heading: -165, social: {interestingness: 0.3}}
  - {id: hihd1, position: [-6.35, -6.35], heading: 45, social: {interestingness: 0.5}}
  - {id: hihd2, position: [-5.52, -6.13], heading: 165, social: {interestingness: 0.5}}
  - {id: hihd3, position: [-6.13, -5.52], heading: -75, social: {interestingness: 0.5}}
  - {id: lild1, position: [6.35, 6.35], heading: -135, social: {interestingness: 0.15}}
  - {id: lild2, position: [5.52, 6.13], heading: -15, social: {interestingness: 0.15}}
  - {id: lild3, position: [6.13, 5.52], heading: 105, social: {interestingness: 0.15}}
  - {id: hild1, position: [6.35, -6.35], heading: 135, social: {interestingness: 1}}
  - {id: hild2, position: [6.13, -5.52], heading: -105, social: {interestingness: 1}}
  - {id: hild3, position: [5.52, -6.13], heading: 15, social: {interestingness: 1}}
# The ids give each group's interest (LI low, HI high) and dynamism (LD low, HD high).
conversations:
  - id: LIHD
    members: [lihd1, lihd2, lihd3]
    locked: true
    interest: {decay_time: 10, decay_monotony: 20, recovery_time: 150, recovery_monotony: 320}
  - id: HIHD
    members: [hihd1, hihd2, hihd3]
    locked: true
    interest: {decay_time: 10, decay_monotony: 20, recovery_time: 150, recovery_monotony: 320}
  - id: LILD
    members: [lild1, lild2, lild3]
    locked: true
    interest: {decay_time: 10, decay_monotony: 20, recovery_time: 150, recovery_monotony: 320}
  - id: HILD
    members: [hild1, hild2, hild3]
    locked: true
    interest: {decay_time: 10, decay_monotony: 20, recovery_time: 150, recovery_monotony: 320}
