extends: tube.yaml
structure:
  resistance: {mean: 900 kN, deviation: 80 kN, characteristic: 750 kN}
  load: {mean: 550 kN, deviation: 60 kN, characteristic: 650 kN}
  lining: {thickness: 100 mm, cover: 10 mm, protection: 2 mm}
  casualties: {target: 1e-4 /year, probability: 1e-5 /year}
  evacuation: {maximum: 10 min, time: 5 min}
  rescue: {maximum: 20 min, time: 15 min}
  fires:
    - name: heated
      frequency: 1.5e-3 /year
      heating: {curve: increased-hydrocarbon, duration: 20 min}
    - name: own
      frequency: 1.5e-3 /year
      share: 30 %
      resistance: {mean: 900 kN, deviation: 80 kN, characteristic: 750 kN}
      load: {mean: 550 kN, deviation: 60 kN, characteristic: 650 kN}
