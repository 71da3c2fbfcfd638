name: earthquake
description: >-
  An earthquake empties a hall. Fear peaks at the door and gives way to hope outside,
  most in the outgoing. After "An Emotion Model of Virtual Human in Emergent Events".
duration: 150
floor:
  walkable: >-
    POLYGON ((0 0, 24 0, 24 8.8, 24.3 8.8, 24.3 -5, 75 -5, 75 25, 24.3 25,
    24.3 11.2, 24 11.2, 24 20, 0 20, 0 0))
places:
  - {id: hall, area: "POLYGON ((0 0, 24.3 0, 24.3 20, 0 20, 0 0))", indoor: true}
  - {id: field, area: "POLYGON ((62 -5, 75 -5, 75 25, 62 25, 62 -5))", safe: true}
characters:
  - {id: jack, position: [6, 8], affect: {personality: {type: neurotic}}}
  - {id: bob, position: [6, 10], affect: {personality: {type: conscientious}}}
  - {id: joan, position: [6, 12], affect: {personality: {type: outgoing}}}
crowds:
  - id: p
    count: 90
    area: hall
    affect:
      knows_exits: 0.7
      emotions: [{emotion: fear, level: {uniform: {min: 0, max: 0.3}}}]
      personality:
        openness: &any {uniform: {min: 0, max: 1}}
        conscientiousness: *any
        extraversion: *any
        agreeableness: *any
        neuroticism: *any
timeline:
  - {time: 3, command: {start_hazard: {id: quake, earthquake: {magnitude: 6, shaking: 8}}}}
  - {time: 80, command: {end_hazard: {hazard: quake}}}
