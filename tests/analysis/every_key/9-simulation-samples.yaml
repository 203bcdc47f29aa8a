extends: 9-simulation.yaml
risk:
  simulation:
    sizes: [{curve: [[0 s, 1 MW], [1 min, 100 MW], [3 min, 100 MW]]}]
    traffic: [{name: day}]
    bus: null
    positions: 2
    portal_pressures: [{pressure: 20 Pa, share: 30 %}, {pressure: 0 Pa}]
    exit_spacings: [100 m, 200 m]
    uncertainty:
      samples: 5
      positions: 1
      inputs: [{key: risk.simulation.fires, low: 0.1 /year, high: 0.3 /year}]
