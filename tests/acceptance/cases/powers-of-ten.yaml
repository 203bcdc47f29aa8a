# French reports write 2 × 10⁻³ as 2.10⁻³.
format: 1
tunnel:
  name: Test tube
  length: 1000 m
  area: 60 m²
  perimeter: 32 m
  height: 7 m
  lanes: {forward: 2}
hazards:
  triggers:
    - id: E1
      name: Event
      frequency: 2.10⁻³ /an
    - id: E2
      name: Event
      frequency: 2,5.10^-4 /an

# expect triggers[id=E1].per_year = 0.002 ± 0.1 %
# expect triggers[id=E2].per_year = 0.00025 ± 0.1 %
