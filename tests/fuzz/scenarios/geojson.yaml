floor:
  unit: degrees
  walkable: '{"type": "FeatureCollection", "features": [{"type": "Feature", "properties": {}, "geometry":
    {"type": "Polygon", "coordinates": [[[6.4, 50.9], [6.4003, 50.9], [6.4003, 50.9002], [6.4, 50.9002], [6.4, 50.9]]]}}]}'
characters: [&first {id: ann, position: [6.4001, 50.9001]}, {<<: *first, id: bo}]
