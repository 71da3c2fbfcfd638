name: conversation-join
description: >-
  A fourth walks up to three who talk. They count him in once he gives feedback,
  and make room. After Jan and Traum 2007, section 4.1.
duration: 60
floor:
  walkable: POLYGON ((0 0, 16 0, 16 12, 0 12, 0 0))
characters:
  - {id: ann, position: [10.1, 6], heading: -180, social: &hall {proxemics: {preset: hall}}}
  - {id: bo, position: [8.45, 6.95], heading: -60, social: *hall}
  - {id: cy, position: [8.45, 5.05], heading: 60, social: *hall}
  - {id: dan, position: [2, 6], heading: 0, social: *hall}
conversations:
  - {id: circle, members: [ann, bo, cy], locked: true}
timeline:
  - {time: 10, command: {join_conversation: {character: dan, conversation: circle}}}
