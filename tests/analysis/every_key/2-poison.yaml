extends: tube.yaml
model: {cell_size: 50 m}
source_terms: {co_yield: 50 %}
evacuation: {model: dose, hesitation: 1 h, toxic_dose: 5000 ppm·min}
scenarios:
  - id: A
    fire: {at: 100 m, curve: car-8}
    air: {imposed_velocity: 2 m/s}
    vehicles: [{at: 350 m, type: car}]
