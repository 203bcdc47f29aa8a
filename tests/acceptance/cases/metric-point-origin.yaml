# The start portal is at PM 200, so PM 700 is 500 m in.
format: 1
tunnel:
  name: Test tube
  length: 1000 m
  area: 60 m²
  perimeter: 32 m
  height: 7 m
  lanes: {forward: 2}
  start_chainage: PM 200
scenarios:
  - {id: S1, fire: {at: PM 700, curve: hgv-30}}

# expect scenarios[id=S1].fire.at_m = 500
