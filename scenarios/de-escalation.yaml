name: de-escalation
description: >-
  A training scene. Take the character "trainee" and calm an angry customer: come
  within 2.6 m but no nearer than 0.8 m, keep eye contact, listen and apologise.
floor:
  # A counter by the west wall, two rows of shelves, and a porch to the east.
  walkable: >-
    POLYGON ((0 0, 12 0, 12 3.8, 14.5 3.8, 14.5 6.2, 12 6.2, 12 10, 0 10, 0 0),
    (1.4 5.8, 2.1 5.8, 2.1 9, 1.4 9, 1.4 5.8),
    (6.5 8.2, 10.5 8.2, 10.5 8.8, 6.5 8.8, 6.5 8.2),
    (6.5 1.2, 10.5 1.2, 10.5 1.8, 6.5 1.8, 6.5 1.2))
characters:
  - id: trainee
    position: [2.5, 5]
    affect: {emotions: [{emotion: anger, susceptibility: 0.1}]}
  - id: customer
    position: [6, 5]
    heading: 180
    # The customer catches no anger from the bystanders, so only the trainee affects it.
    affect: {emotions: [{emotion: anger, level: 0.62, expressiveness: 0.9, susceptibility: 0}]}
  - {id: cashier, position: [0.8, 7.4], affect: &bystander {emotions: [{emotion: anger, expressiveness: 0.4, susceptibility: 0.3}]}}
  - {id: payer, position: [2.6, 7.4], heading: 180, affect: *bystander}
  - {id: queuer, position: [3.6, 7.7], heading: 190, affect: *bystander}
  - {id: browser, position: [8.2, 7.6], heading: 90, affect: *bystander}
  - {id: reader, position: [9.4, 2.4], heading: -90, affect: *bystander}
  - {id: ida, position: [3.2, 1.9], affect: *bystander}
  - {id: omar, position: [4.2, 2], heading: 200, affect: *bystander}
  - {id: wen, position: [3.7, 1.1], heading: 90, affect: *bystander}
conversations:
  - {id: neighbours, members: [ida, omar, wen], locked: true}
dramas:
  # The drama starts late, so that a user has time to join.
  - {id: complaint, builtin: de-escalation, start: 6, final: true}
