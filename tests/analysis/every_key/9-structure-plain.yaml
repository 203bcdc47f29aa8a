extends: tube.yaml
structure:
  resistance: {mean: 900 kN, deviation: 80 kN}
  load: {mean: 550 kN, deviation: 60 kN}
  fires: [{name: any, frequency: 1.5e-3 /year}]
