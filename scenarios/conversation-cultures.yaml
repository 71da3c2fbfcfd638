name: conversation-cultures
description: >-
  Two pairs talk. Where their zones do not meet, one keeps advancing and the other
  retreating; where they do, both stand still. After Jan and Traum 2007, section 4.3.
duration: 60
floor:
  walkable: POLYGON ((0 0, 40 0, 40 16, 0 16, 0 0))
characters:
  - {id: near, position: [6, 11], social: {proxemics: {stranger: {nearest: 0.45, farthest: 0.9}}}}
  - {id: far, position: [7.3, 11], heading: 180, social: {proxemics: {stranger: {nearest: 1.22, farthest: 3.66}}}}
  - {id: ann, position: [6, 4], social: {proxemics: {stranger: {nearest: 0.8, farthest: 1.8}}}}
  - {id: bo, position: [7.3, 4], heading: 180, social: {proxemics: {stranger: {nearest: 1.22, farthest: 3.66}}}}
conversations:
  - {id: incompatible, members: [near, far], locked: true}
  - {id: compatible, members: [ann, bo], locked: true}
