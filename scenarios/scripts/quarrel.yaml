description: A first sketch.
roles: [boy, girl, rival]
emotions: [{id: anger}]
minibeats:
  - id: meet
    formation: {roles: [boy, girl, rival]}
    steps: [{role: boy, action: wave, target: girl}]
  - id: slap
    description: "{x} slaps {boy}"
    slots: [{id: x, among: [girl, rival]}, y]
    tension: 0.8
    steering: [{role: y, triangle: {a: x, b: boy, to_a: [1.5, 2], to_b: [1.5, 2]}}]
    steps:
      - {id: hit, role: x, action: push, target: boy}
      - {role: boy, emoticon: pain, during: hit}
      - {role: boy, say: "Ow, {x}!", after: hit}
    effects: [{emotion: [boy, anger], by: 0.3}]
  - id: go
    steering: [{role: girl, leave: boy}, {role: rival, along: girl}]
beats:
  - {id: start, minibeats: [meet, slap], length: [3, 4], next: [end]}
  - {id: end, minibeats: [go], ending: both-leave}
