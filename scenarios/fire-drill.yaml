name: fire-drill
description: >-
  300 people make for the nearest of three exits. One door is throttled, and
  another shuts after 15 seconds and opens again at 45.
duration: 240
floor:
  walkable: >-
    POLYGON ((0 0, 9 0, 9 -3, 10.2 -3, 10.2 0, 24 0, 24 7, 27 7, 27 8.2, 24 8.2,
    24 16, 0 16, 0 9, -3 9, -3 7.8, 0 7.8, 0 0),
    (6 5, 10 5, 10 6, 6 6, 6 5), (14 10, 18 10, 18 11, 14 11, 14 10))
places:
  - {id: hall, area: "POLYGON ((0 0, 24 0, 24 16, 0 16, 0 0))"}
  - {id: west, area: "POLYGON ((-3 7, -2 7, -2 10, -3 10, -3 7))", exit: true}
  - {id: south, area: "POLYGON ((9 -3, 11 -3, 11 -2, 9 -2, 9 -3))", exit: true}
  - {id: east, area: "POLYGON ((26 7, 27 7, 27 9, 26 9, 26 7))", exit: true}
doors:
  - {id: west, from: [-0.1, 7.8], to: [-0.1, 9]}
  - {id: south, from: [9, -0.1], to: [10.2, -0.1], max_flow: 0.8}
lines:
  - {id: east, from: [24.1, 7], to: [24.1, 8.2]}
crowds:
  - id: clerk
    count: 300
    area: hall
    speed: {normal: {mean: 1.35, sd: 0.2}}
    delay: {uniform: {min: 0, max: 8}}
    goal: {nearest_exit: true}
timeline:
  - {time: 15, command: {set_door: {door: west, closed: true}}}
  - {time: 45, command: {set_door: {door: west, closed: false}}}
