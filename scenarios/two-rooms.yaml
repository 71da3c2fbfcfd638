name: two-rooms
description: 200 guests leave a hall through one door, past two friends who talk.
duration: 180
floor:
  walkable: >-
    POLYGON ((0 0, 9.9 0, 9.9 4.2, 10.1 4.2, 10.1 0, 20 0, 20 10, 10.1 10,
    10.1 5.8, 9.9 5.8, 9.9 10, 0 10, 0 0))
places:
  - {id: hall, area: "POLYGON ((0 0, 9.9 0, 9.9 10, 0 10, 0 0))"}
  - {id: street, area: "POLYGON ((19 4, 20 4, 20 6, 19 6, 19 4))", exit: true}
characters:
  - {id: ann, position: [1, 2], speed: 1.34, radius: 0.2, goal: street}
  - {id: bo, position: [14, 8]}
  - {id: cy, position: [15, 8]}
crowds:
  - {id: guest, count: 200, area: hall, goal: street}
attitudes:
  - {from: bo, to: cy, value: 0.6}
conversations:
  - {id: chat, members: [bo, cy], locked: true}
