# One car stands in each kind of foul air, and nothing alerts it.
extends: tube.yaml
evacuation: {alerts_heeded: true}
scenarios:
  - id: A
    fire: {at: 0 m, curve: car-8}
    fields: {csv: foul.csv, origin: 50 m}
    vehicles:
      - {at: 50 m, type: car}
      - {at: 100 m, type: car}
      - {at: 150 m, type: car}
      - {at: 200 m, type: car}
      - {at: 250 m, type: car}
      - {at: 300 m, type: car}
      - {at: 350 m, type: car}
  - id: B
    fire: {at: 0 m, curve: car-8}
    fields: {csv: foul.csv, origin: 50 m}
    evacuation: {model: dose}
    vehicles: [{at: 350 m, type: car}]
