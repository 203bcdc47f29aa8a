# Smoke thickens from none at 0 m to 4 /m at 400 m.
extends: tube.yaml
tunnel: {visibility_factor: 4}
evacuation: {hesitation: 10 s}
scenarios:
  - id: A
    fire: {at: 200 m, curve: car-8}
    fields: {csv: smoke.csv}
    vehicles: [{at: 100 m, type: car}, {at: 250 m, type: car}]
