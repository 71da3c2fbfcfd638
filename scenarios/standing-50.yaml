name: standing-50
description: >-
  50 people stand about, and one of them spirals into red. It spreads as far as
  they stand within reach of each other. After Fortes Neto, Pelachaud and Musse.
duration: 120
locomotion: biocrowds
floor:
  walkable: POLYGON ((0 0, 17 0, 17 20, 0 20, 0 0))
emotions:
  - {id: red, rate: 60, reach: 2.3}
  - {id: blue, rule: none}   # Blue stays at 0.8, so red is dominant above that.
characters:
  - id: source
    position: [8.5, 10]
    affect:
      emotions:
        - {emotion: red, level: 1, amplification: 0.5, bias: 1}
        - &blue {emotion: blue, level: 0.8, expressiveness: 0, susceptibility: 0}
crowds:
  - {id: p, count: 49, affect: {emotions: [*blue]}}
