# Units as data sheets print them. 2 mmCE is 19.61 Pa: see airflow.yaml for 20 Pa.
format: 1
tunnel:
  name: Test tube
  length: 1000 m
  area: 60 m²
  perimeter: 32 m
  height: 7 m
  lanes: {forward: 2}
model:
  wall_conductivity: 1.6 W/mK
  wall_heat_capacity: 900 J/kgK
scenarios:
  - id: S1
    fire: {at: 500 m, curve: [[0 s, 0 MW], [30 min, 0 MW]]}
    air: {temperature: 20 deg C, portal_pressure: 2 mmCE}
    probes: [300 m]

# expect parameters[key=model.wall_conductivity].value = 1.6
# expect parameters[key=model.wall_heat_capacity].value = 900
# expect scenarios[id=S1].probes[at_m=300].velocity_ms@0..60 = 2.597 ± 0.5 %
