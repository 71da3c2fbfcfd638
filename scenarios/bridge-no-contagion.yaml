name: bridge-no-contagion
description: >-
  A crowd flees along a bridge from a danger at one end. It is `bridge` with fear that does not spread, for comparison.
duration: 90
locomotion: social_force
floor:
  walkable: POLYGON ((0 0, 100 0, 100 10, 0 10, 0 0))
places:
  - {id: bank, area: "POLYGON ((99 0, 100 0, 100 10, 99 10, 99 0))", exit: true}
emotions:
  - {id: fear, rule: none}
crowds:
  - id: p
    count: 120
    area: POLYGON ((2 0, 30 0, 30 10, 2 10, 2 0))
    affect:
      personality: {neuroticism: &any {uniform: {min: 0, max: 1}}, conscientiousness: *any}
timeline:
  - {time: 2, command: {start_hazard: {id: collapse, danger: {position: [0, 5], reach: 32}}}}
