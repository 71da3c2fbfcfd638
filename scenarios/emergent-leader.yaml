name: emergent-leader
description: >-
  110 standing people catch red from one who walks through, many of them at second
  hand, and follow its goal to the exit. After Fortes Neto, Pelachaud and Musse.
duration: 180
locomotion: biocrowds
floor:
  walkable: POLYGON ((0 0, 17 0, 17 20, 0 20, 0 0))
places:
  - {id: top, area: "POLYGON ((7 19.4, 10 19.4, 10 20, 7 20, 7 19.4))", exit: true}
emotions:
  - {id: red, rate: 100, reach: 3.5, goal: top}
  - {id: blue, rule: none}   # Blue stays at 0.8, so red is dominant above that.
characters:
  - id: source
    position: [8.5, 0.5]
    heading: 90
    speed: 0.4
    affect:
      emotions:
        - {emotion: red, level: 1, amplification: 0.5, bias: 1}
        - &blue {emotion: blue, level: 0.8, expressiveness: 0, susceptibility: 0}
crowds:
  - {id: p, count: 110, affect: {emotions: [*blue]}}
