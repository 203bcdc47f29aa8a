# The end portal's chainage typed as the length.
format: 1
tunnel:
  name: Test tube
  length: PK 13+400
  area: 60 m²
  perimeter: 32 m
  height: 7 m
  lanes: {forward: 2}
  start_chainage: PK 12+400
scenarios:
  - {id: S1, fire: {at: PK 12+900, curve: hgv-30}}

# refuse tunnel.length, 1000
