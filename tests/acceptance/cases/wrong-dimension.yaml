format: 1
tunnel:
  name: Test tube
  length: 1000 m
  area: 60 m
  perimeter: 32 m
  height: 7 m
  lanes: {forward: 2}
scenarios:
  - {id: S1, fire: {at: 500 m, curve: hgv-30}}

# refuse wrong-dimension.yaml:5, tunnel.area
