# Times with Word's curly quotes, in seconds alone, and as the report itself prints them.
format: 1
tunnel:
  name: Test tube
  length: 1000 m
  area: 60 m²
  perimeter: 32 m
  height: 7 m
  lanes: {forward: 2}
scenarios:
  - id: A
    fire: {at: 500 m, curve: [[0 s, 0 MW], [30 min, 0 MW]]}
    vehicles: [{at: 400 m, type: car}]
    timeline:
      sirens: 2’30”
  - id: B
    fire: {at: 500 m, curve: [[0 s, 0 MW], [30 min, 0 MW]]}
    vehicles: [{at: 400 m, type: car}]
    timeline:
      sirens: 45"
  - id: C
    fire: {at: 500 m, curve: [[0 s, 0 MW], [30 min, 0 MW]]}
    vehicles: [{at: 400 m, type: car}]
    timeline:
      sirens: T₀ + 2 min

# expect scenarios[id=A].groups[start_m=400].aware_s = 150 ± 0.5
# expect scenarios[id=B].groups[start_m=400].aware_s = 45 ± 0.5
# expect scenarios[id=C].groups[start_m=400].aware_s = 120 ± 0.5
