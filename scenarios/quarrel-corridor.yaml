name: quarrel-corridor
description: >-
  The quarrel in a corridor 3 m wide, with people passing both ways. A false
  alarm sends everybody to shelter, and the three come back to finish it.
floor:
  # Two bays open off the corridor. Near the quarrel they are closer than the exits,
  # so the cast flees to a bay and does not leave the world.
  walkable: >-
    POLYGON ((0 0, 36 0, 36 -4, 41 -4, 41 0, 60 0, 60 3, 24 3, 24 7, 19 7,
    19 3, 0 3, 0 0))
places:
  - {id: west, area: "POLYGON ((0 0, 1 0, 1 3, 0 3, 0 0))", exit: true}
  - {id: east, area: "POLYGON ((59 0, 60 0, 60 3, 59 3, 59 0))", exit: true}
  - {id: north-bay, area: "POLYGON ((19 4, 24 4, 24 7, 19 7, 19 4))", safe: true}
  - {id: south-bay, area: "POLYGON ((36 -4, 41 -4, 41 -1, 36 -1, 36 -4))", safe: true}
characters:
  - {id: thomas, position: [30, 1.5]}
  - {id: barbara, position: [25, 1]}
  - {id: nataly, position: [35, 2], heading: 180}
sources:
  - id: eastbound
    area: POLYGON ((2 0, 4 0, 4 3, 2 3, 2 0))
    rate: 0.15
    speed: &stroll {normal: {mean: 1.3, sd: 0.15}}
    goal: east
  - id: westbound
    area: POLYGON ((56 0, 58 0, 58 3, 56 3, 56 0))
    rate: 0.15
    start: 3
    speed: *stroll
    goal: west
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
timeline:
  - {time: 50, command: {start_hazard: {id: alarm, earthquake: {magnitude: 2, shaking: 1}}}}
  - {time: 56, command: {end_hazard: {hazard: alarm}}}
