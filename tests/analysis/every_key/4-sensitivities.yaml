extends: tube.yaml
tunnel: {exits: [120 m]}
model: {cell_size: 50 m}
ventilation:
  jet_fans: [{name: a, from: 150 m, to: 350 m, count: 4, thrust: 700 N}]
  plans: {push: [{jet_fans: {a: 2}}]}
scenarios:
  - id: A
    duration: 5 min
    fire: {at: 200 m, curve: car-8}
    ventilation: push
    timeline: {ventilation: 0 s, sirens: 0 s}
    vehicles: [{at: 100 m, type: car}]
    probes: [300 m]
    sensitivities:
      - {kind: long-hesitation, hesitation: 2 min}
      - {kind: late-ventilation, delay: 1 min}
      - {kind: nearby-exit, distance: 21 m}
      - {kind: bus, at: 50 m, people: 2}
