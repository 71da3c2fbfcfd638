name: party
description: >-
  Forty guests mingle round a bar, tables and a loudspeaker, with nothing scripted.
floor:
  walkable: >-
    POLYGON ((0 0, 18 0, 18 9, 14 9, 14 14, 0 14, 0 0),
    (1.2 11.6, 6.2 11.6, 6.2 12.4, 1.2 12.4, 1.2 11.6),
    (4.6 4.2, 5.4 4.2, 5.4 5, 4.6 5, 4.6 4.2),
    (10.6 8.4, 11.4 8.4, 11.4 9.2, 10.6 9.2, 10.6 8.4),
    (11 2.2, 13 2.2, 13 3, 11 3, 11 2.2))
noises:
  - {id: music, position: [17.6, 0.4], level: 72}
crowds:
  - id: guest
    count: 40
    speed: {normal: {mean: 1, sd: 0.1}}
    social: {mingles: true, interestingness: {uniform: {min: 0.35, max: 0.65}}}
