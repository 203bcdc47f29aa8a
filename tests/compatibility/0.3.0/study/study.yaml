# A plain tube with the keys that 0.3.0 added. Never edit this folder.
format: 1
report: {language: en, revision: A, date: 2026-12-25, invented: true, figures: printed}
tunnel:
  name: Short test tube
  length: 500 m
  area: 50 m²
  perimeter: 30 m
  height: 6 m
  lanes: {forward: 2}
  exits: [200 m]
traffic:
  peak: {speed: 70 km/h, forward: {car: 900 veh/h}}
ventilation:
  jet_fans:
    - {name: B1, at: 330 m, count: 4, thrust: 800 N,
       rated_temperature: 200 °C, rated_time: 120 min, failure_temperature: 300 °C}
  plans: {blow: [{jet_fans: {B1: 4}}]}
model: {cell_size: 25 m}
evacuation: {borderline_extent: 20 %}
scenarios:
  - id: S
    duration: 8 min
    fire: {at: 300 m, curve: hgv-100}
    traffic: peak
    ventilation: blow
    timeline: {closure: 1 min, ventilation: 1 min, sirens: 1 min}
game: {set: {tunnel.exits: [250 m]}}
new_energy:
  penetration: {hydrogen: 1 %}
  hydrogen_tanks: [{name: car, volume: 60 L, pressure: 70 MPa, orifice: 2 mm}]
structure:
  resistance: {mean: 900 kN, deviation: 80 kN}
  load: {mean: 550 kN, deviation: 60 kN}
  fires: [{name: any, frequency: 1e-3 /year}]
risk:
  event_trees:
    - {id: flood, frequency: 0.001 /year, branches: [{name: Loss, probability: 100 %, fatalities: 2}]}
  simulation:
    fires: 0.1 /year
    sizes: [{curve: hgv-100}]
    positions: 2
    duration: 6 min
    traffic: [{name: peak}]
    timeline: {closure: 2 min}
    casualty_target: 1e-3 /year
