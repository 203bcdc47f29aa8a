format: 1
tunnel:
  length: 400 m
  area: 50 m²
  perimeter: 30 m
  height: 6 m
  lanes: {forward: 1, backward: 1}
