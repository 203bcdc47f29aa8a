# The names that the tables accept and the report prints: 27 × 1.5 + 3 × 80 people.
format: 1
tunnel:
  name: Test tube
  length: 1000 m
  area: 60 m²
  perimeter: 32 m
  height: 7 m
  lanes: {forward: 2}
traffic:
  day: {speed: 72 km/h, forward: {VL: 864 véh/h, PL: 108 véh/h, autocar: 108 véh/h}}
scenarios:
  - {id: S1, fire: {at: 500 m, curve: car-8}, traffic: day, timeline: {closure: 75 s}}

# expect scenarios[id=S1].users = 280.5
