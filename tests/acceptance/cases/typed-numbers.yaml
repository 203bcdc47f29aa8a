# Numbers and units as a French engineer types them. Same tunnel and wind as airflow.yaml.
format: 1
tunnel:
  name: Tube d'essai n°2
  length: 1 000 m
  area: 60,0 m2
  perimeter: 0,032 km
  height: 7m
  lanes: {forward: 2}
  friction_factor: 2,5e-2
  entry_loss: 0,5
  exits: [380 m]
  visibility_factor: 4
scenarios:
  - id: wind
    fire: {at: 500 m, curve: [[0 s, 0 kW], [30 mn, 0 kW]]}
    air:
      temperature: 20°C
      portal_pressure: −0,2 mbar
    probes: [300 m]
  - id: sirens
    fire: {at: 500 m, curve: hgv-30}
    fields: {csv: fields/clear.csv}
    timeline: {sirens: 1 min 30 s}
    vehicles: [{at: 400 m, type: car}]

# expect scenarios[id=wind].probes[at_m=300].velocity_ms@0..60 = -2.622 ± 1 %
# expect scenarios[id=sirens].last_escape_s = 200 ± 3
