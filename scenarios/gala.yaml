name: gala
description: >-
  Sixty guests mingle until a quarrel breaks out among them. Circles move off, the
  curious gather and anger spreads. An earthquake, on command, empties the hall.
floor:
  # The hall has a stage to the west, a bar, a buffet and four high tables. Two
  # doors lead east, past a fountain, to the lawn.
  walkable: >-
    POLYGON ((0 0, 22 0, 22 3, 22.3 3, 22.3 0, 36 0, 36 16, 22.3 16, 22.3 13, 22 13,
    22 16, 0 16, 0 11, 2.2 10, 2.2 6, 0 5, 0 0),
    (22 5, 22.3 5, 22.3 11, 22 11, 22 5),
    (7 14.2, 14 14.2, 14 14.9, 7 14.9, 7 14.2),
    (8 1, 13 1, 13 1.8, 8 1.8, 8 1),
    (5 3.2, 5.4 3.6, 5 4, 4.6 3.6, 5 3.2),
    (5 12, 5.4 12.4, 5 12.8, 4.6 12.4, 5 12),
    (17.5 2, 17.9 2.4, 17.5 2.8, 17.1 2.4, 17.5 2),
    (17.5 13.2, 17.9 13.6, 17.5 14, 17.1 13.6, 17.5 13.2),
    (26.5 7, 27.2 7.3, 27.5 8, 27.2 8.7, 26.5 9, 25.8 8.7, 25.5 8, 25.8 7.3, 26.5 7))
places:
  - {id: hall, area: "POLYGON ((0 0, 22.3 0, 22.3 16, 0 16, 0 0))", indoor: true}
  - {id: lawn, area: "POLYGON ((29 0, 36 0, 36 16, 29 16, 29 0))", safe: true}
doors:
  - {id: south, from: [22.15, 3], to: [22.15, 5]}
  - {id: north, from: [22.15, 11], to: [22.15, 13]}
noises:
  - {id: band, position: [2.3, 8], level: 70}
emotions:
  - {id: anger, rate: 0.5, reach: 3.5, decay: 0.012}
characters:
  - id: thomas
    position: [11, 8.4]
    heading: -90
    social: &mingles {mingles: true}
    affect: &hot_headed {emotions: [{emotion: anger, expressiveness: 1, susceptibility: 0}]}
  - {id: barbara, position: [11, 7.6], heading: 90, social: *mingles, affect: *hot_headed}
  - {id: nataly, position: [15, 8], social: *mingles, affect: *hot_headed}
  - {id: ines, position: [15.7, 8.4], heading: 230, social: *mingles}
  - {id: milo, position: [15.7, 7.6], heading: 130, social: *mingles}
crowds:
  - id: guest
    count: 55
    # The guests start all round the hall, and leave its middle free.
    area: "POLYGON ((3 1, 21 1, 21 15, 3 15, 3 1), (8.5 5.5, 16 5.5, 16 10.5, 8.5 10.5, 8.5 5.5))"
    speed: {normal: {mean: 1.1, sd: 0.1}}
    social:
      mingles: true
      interestingness: {uniform: {min: 0.35, max: 0.65}}
      noise_tolerance: {uniform: {min: 60, max: 64}}
    affect:
      personality:
        openness: &any {uniform: {min: 0, max: 1}}
        conscientiousness: *any
        extraversion: *any
        agreeableness: *any
        neuroticism: *any
attitudes:
  - {from: thomas, to: barbara, value: 0.4}
  - {from: thomas, to: nataly, value: 0.4}
  - {from: barbara, to: thomas, value: 0.6}
  - {from: nataly, to: thomas, value: 0.6}
conversations:
  - {id: couple, members: [thomas, barbara]}
  - {id: friends, members: [nataly, ines, milo]}
dramas:
  - {id: quarrel, builtin: quarrel, start: 20, cast: {boy: thomas, girl: barbara, rival: nataly}}
