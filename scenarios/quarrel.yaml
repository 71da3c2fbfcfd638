name: quarrel
description: >-
  Thomas has been dating both Barbara and Nataly, and they meet in the town
  square. Change his attitude to either to change the ending. After Brom and others.
floor:
  walkable: POLYGON ((0 0, 24 0, 24 16, 0 16, 0 0))
  obstacles:
    # A fountain and a bench.
    - POLYGON ((4 11, 5 11, 5.7 11.7, 5.7 12.7, 5 13.4, 4 13.4, 3.3 12.7, 3.3 11.7, 4 11))
    - POLYGON ((17 2, 19.4 2, 19.4 2.6, 17 2.6, 17 2))
characters:
  - {id: thomas, position: [12, 5], heading: 90}
  - {id: barbara, position: [8, 9]}
  - {id: nataly, position: [16, 9], heading: 180}
attitudes:
  - {from: thomas, to: barbara, value: 0.4}
  - {from: thomas, to: nataly, value: 0.4}
  - {from: barbara, to: thomas, value: 0.6}
  - {from: nataly, to: thomas, value: 0.6}
dramas:
  - id: quarrel
    builtin: quarrel
    cast: {boy: thomas, girl: barbara, rival: nataly}
    final: true
