name: conversation-split
description: >-
  Six form a circle, and two start a side conversation. The rest notice after a
  while, and the groups move apart. After Jan and Traum 2007, section 4.2.
duration: 90
floor:
  walkable: POLYGON ((0 0, 16 0, 16 14, 0 14, 0 0))
characters:
  - {id: ann, position: [7.2, 9.6], heading: -90, social: &hall {proxemics: {preset: hall}}}
  - {id: bo, position: [5.3, 8], heading: 0, social: *hall}
  - {id: cy, position: [5.6, 5.4], heading: 30, social: *hall}
  - {id: di, position: [8, 4.2], heading: 90, social: *hall}
  - {id: ed, position: [10.6, 5.8], heading: 180, social: *hall}
  - {id: flo, position: [10.3, 8.6], heading: 180, social: *hall}
conversations:
  - {id: circle, members: [ann, bo, cy, di, ed, flo], locked: true}
timeline:
  - {time: 30, command: {split_conversation: {id: aside, members: [ed, flo]}}}
