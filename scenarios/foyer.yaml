name: foyer
description: >-
  Two audiences cross a theatre's foyer on their way out, round a few people who
  have feelings about each other. Change an attitude and watch them.
floor:
  walkable: >-
    POLYGON ((0 0, 32 0, 32 12, 24.1 12, 24.1 12.2, 32 12.2, 32 22,
    16.1 22, 16.1 12.2, 23 12.2, 23 12, 8 12, 8 12.2,
    15.9 12.2, 15.9 22, 0 22, 0 12.2, 6.9 12.2, 6.9 12, 0 12, 0 0),
    (9 7.5, 9.7 7.5, 9.7 8.2, 9 8.2, 9 7.5),
    (22.3 7.5, 23 7.5, 23 8.2, 22.3 8.2, 22.3 7.5),
    (13 0.9, 19 0.9, 19 1.6, 13 1.6, 13 0.9),
    (2 15, 13.9 15, 13.9 15.5, 2 15.5, 2 15),
    (2 17, 13.9 17, 13.9 17.5, 2 17.5, 2 17),
    (2 19, 13.9 19, 13.9 19.5, 2 19.5, 2 19),
    (18.1 15, 30 15, 30 15.5, 18.1 15.5, 18.1 15),
    (18.1 17, 30 17, 30 17.5, 18.1 17.5, 18.1 17),
    (18.1 19, 30 19, 30 19.5, 18.1 19.5, 18.1 19))
places:
  - {id: stage-one, area: "POLYGON ((0 12.2, 15.9 12.2, 15.9 22, 0 22, 0 12.2))"}
  - {id: stage-two, area: "POLYGON ((16.1 12.2, 32 12.2, 32 22, 16.1 22, 16.1 12.2))"}
  - {id: west-door, area: "POLYGON ((0 5, 0.6 5, 0.6 8, 0 8, 0 5))", exit: true}
  - {id: east-door, area: "POLYGON ((31.4 5, 32 5, 32 8, 31.4 8, 31.4 5))", exit: true}
characters:
  - {id: ann, position: [14.2, 4], heading: 0}
  - {id: bo, position: [15.2, 4], heading: 180}
  - {id: cy, position: [17.6, 3.4], heading: 90}
  - {id: di, position: [18.4, 4.2], heading: 200}
  - {id: ed, position: [11.5, 3], heading: 45}
crowds:
  - {id: one, count: 110, area: stage-one, goal: east-door, speed: {normal: {mean: 1.2, sd: 0.15}}}
  - {id: two, count: 110, area: stage-two, goal: west-door, speed: {normal: {mean: 1.2, sd: 0.15}}}
sources:
  - {id: eastward, rate: 0.25, start: 60, area: west-door, goal: east-door, speed: {normal: {mean: 1.2, sd: 0.15}}}
  - {id: westward, rate: 0.25, start: 62, area: east-door, goal: west-door, speed: {normal: {mean: 1.2, sd: 0.15}}}
attitudes:
  - {from: ann, to: bo, value: 0.5}
  - {from: bo, to: ann, value: 0.7}
  - {from: cy, to: di, value: 0.6}
  - {from: ed, to: ann, value: 0.8}
