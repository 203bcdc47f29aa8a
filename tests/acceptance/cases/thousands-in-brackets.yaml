# The message must offer 30000.
format: 1
tunnel:
  name: Test tube
  length: 1000 m
  area: 60 m²
  perimeter: 32 m
  height: 7 m
  lanes: {forward: 2}
scenarios:
  - id: S1
    fire: {at: 500 m, curve: [[0 s, 0 kW], [10 min, 30,000 kW]]}

# refuse 30000
