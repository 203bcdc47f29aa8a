# A study and its results as first released in format 1. Neither file is ever edited.
format: 1
report: {title: Essai, language: fr, revision: A, date: 21/12/2026}
tunnel:
  name: Tube d'essai
  length: 800 m
  area: 60 m2
  perimeter: 32 m
  height: 6,5 m
  slope: 1 %
  lanes: {forward: 2}
  exits: {every: 250 m}
  guidance: {flashing_lights: true, chevrons: true}
  sections: [{from: 600 m, to: 800 m, slope: -2 %}]
traffic:
  nuit: {year: 2038, speed: 70 km/h, forward: {car: 100 véh/h, hgv: 20 véh/h}}
ventilation:
  jet_fans: [{name: B1, at: 100 m, count: 4, flow: 20 m3/s, speed: 30 m/s}]
  extraction: [{name: gaine, from: 200 m, to: 600 m, dampers: {every: 100 m}}]
  plans:
    pousser:
      - {after: 0 s, jet_fans: {B1: 4}}
      - {after: 5 mn, extraction: {gaine: {flow: 80 m3/s, within: 150 m}}}
reference_state:
  status: new
  urban: true
  trans_european: true
  opening_year: 2028
  equipment: {hydrants: {spacing: 190 m}}
  departures: {exits-urban: {reason: Essai, compensation: Sirènes}}
functions:
  means: {evacuate: {main: [exits], supporting: [hydrants]}}
hazards:
  daily_traffic: {car: 10000 véh/j, hgv: 1000 véh/j}
  triggers: [{id: E1, name: Incendie de PL, national: hgv-fire, severity: III}]
scenarios:
  - id: S1
    trigger: E1
    duration: 10 min
    fire: {at: 400 m, curve: hgv-30}
    traffic: nuit
    ventilation: pousser
    timeline: {closure: 1 min, ventilation: 1 min 30 s, sirens: 2 min, rescue: 8 min}
    probes: [500 m]
    sensitivities: [long-hesitation]
game:
  set: {tunnel.exits: [200 m, 390 m, 590 m]}
new_energy:
  penetration: {hydrogen: 2 %}
  hydrogen_tanks: [{name: VL, volume: 52 L, pressure: 700 bar, orifice: 1.8 mm}]
risk:
  fault_trees:
    - {id: fans, name: Panne, gate: or, parts: [{name: A, probability: 1 %}, {name: B, probability: 2 %}]}
  event_trees:
    - id: pl
      name: Incendie de PL
      frequency: 0.02 /an
      branches:
        - {name: Panne, probability: {fault_tree: fans}, fatalities: 12}
        - {name: Marche, probability: rest, fatalities: 0}
  ventilation_choice:
    fires: 0.31 /an
    congestion: 2 %
    reliability: {longitudinal: 98 %, extraction: 96 %}
  simulation:
    fires: 0.1 /an
    sizes: [{curve: hgv-100, share: 100 %}]
    positions: 2
    traffic: [{name: nuit, share: 100 %}]
    ventilation: {plan: pousser, reliability: 98 %}
    timeline: {closure: 3 min, ventilation: 3 min, sirens: 4 min}
    acceptance: [dutch]
    variants: [{id: tard, set: {risk.simulation.timeline.ventilation: 6 min}}]
    exit_spacings: [100 m, 400 m]
    uncertainty:
      samples: 10
      positions: 2
      inputs: [{key: risk.simulation.fires, low: 0.05 /an, high: 0.2 /an}]
structure:
  resistance: {mean: 1450 kN·m/m, deviation: 120 kN·m/m}
  load: {mean: 640 kN·m/m, deviation: 65 kN·m/m}
  lining: {thickness: 800 mm, cover: 65 mm}
  fires: [{name: pl, frequency: 0.035 /an, heating: {curve: iso-834, duration: 2 h}}]
  evacuation: {maximum: 15 min}
