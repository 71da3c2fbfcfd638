name: counterflow
description: >-
  In five corridors one red walker meets a group: shy or loud, open or closed to
  others' emotion, and one larger. After Fortes Neto, Pelachaud and Musse.
duration: 30
locomotion: biocrowds
floor:
  walkable: >-
    MULTIPOLYGON (((0 0, 30 0, 30 3, 0 3, 0 0)),
    ((0 4, 30 4, 30 7, 0 7, 0 4)),
    ((0 8, 30 8, 30 11, 0 11, 0 8)),
    ((0 12, 30 12, 30 15, 0 15, 0 12)),
    ((0 16, 30 16, 30 19, 0 19, 0 16)))
emotions:
  - {id: red, rate: 6}
  - {id: blue, rule: none}   # Blue stays at 0.8, so red is dominant above that.
characters:
  - id: meets-shy-open
    position: [7, 2.4]
    speed: 0.6
    goal: [29, 2.4]
    affect: &source
      emotions:
        - {emotion: red, level: 1, amplification: 0.5, bias: 1}
        - &blue {emotion: blue, level: 0.8, expressiveness: 0, susceptibility: 0}
  - id: meets-shy-closed
    position: [7, 6.4]
    speed: 0.6
    goal: [29, 6.4]
    affect: *source
  - id: meets-loud-open
    position: [7, 10.4]
    speed: 0.6
    goal: [29, 10.4]
    affect: *source
  - id: meets-loud-closed
    position: [7, 14.4]
    speed: 0.6
    goal: [29, 14.4]
    affect: *source
  - id: meets-loud-open-large
    position: [7, 18.4]
    speed: 0.6
    goal: [29, 18.4]
    affect: *source
crowds:
  - id: shy-open
    count: 5
    area: POLYGON ((20 0, 22 0, 22 2, 20 2, 20 0))
    speed: 0.6
    goal: [1, 1]
    affect: {group: shy-open, emotions: [{emotion: red, expressiveness: 0.1, susceptibility: 0.9}, *blue]}
  - id: shy-closed
    count: 5
    area: POLYGON ((20 4, 22 4, 22 6, 20 6, 20 4))
    speed: 0.6
    goal: [1, 5]
    affect: {group: shy-closed, emotions: [{emotion: red, expressiveness: 0.1, susceptibility: 0.1}, *blue]}
  - id: loud-open
    count: 5
    area: POLYGON ((20 8, 22 8, 22 10, 20 10, 20 8))
    speed: 0.6
    goal: [1, 9]
    affect: {group: loud-open, emotions: [{emotion: red, expressiveness: 0.9, susceptibility: 0.9}, *blue]}
  - id: loud-closed
    count: 5
    area: POLYGON ((20 12, 22 12, 22 14, 20 14, 20 12))
    speed: 0.6
    goal: [1, 13]
    affect: {group: loud-closed, emotions: [{emotion: red, expressiveness: 0.9, susceptibility: 0.1}, *blue]}
  - id: loud-open-large
    count: 15
    area: POLYGON ((20 16, 23 16, 23 18, 20 18, 20 16))
    speed: 0.6
    goal: [1, 17]
    affect: {group: loud-open-large, emotions: [{emotion: red, expressiveness: 0.9, susceptibility: 0.9}, *blue]}
