extends: tube.yaml
model: {smoke: layered, cell_size: 25 m}
scenarios:
  - id: A
    duration: 3 min
    fire: {at: 200 m, curve: [[0 s, 0 MW], [30 s, 100 MW], [3 min, 100 MW]]}
    air: {imposed_velocity: 1.5 m/s}
    vehicles: [{at: 260 m, type: car}]
    probes: [150 m, 205 m, 300 m]
