# In km, three decimals are metres; 11 611 km cannot be meant.
format: 1
tunnel:
  name: Test tube
  length: 11,611 km
  area: 60 m²
  perimeter: 32 m
  height: 7 m
  lanes: {forward: 2}
scenarios:
  - id: S1
    fire:
      at: 6,700 km
      curve: car-8

# expect tunnel.length_m = 11611
# expect scenarios[id=S1].fire.at_m = 6700
