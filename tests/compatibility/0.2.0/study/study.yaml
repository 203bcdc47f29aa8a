# Twin tubes with a ramp, on the layered model, as 0.2.0 read them. Never edit this folder.
format: 1
report: {title: Twins, language: en, revision: A, date: 2026-12-24, invented: true}
tunnel:
  name: Twin test tubes
  length: 600 m
  area: 60 m²
  perimeter: 32 m
  height: 7 m
  lanes: {forward: 2}
  exits: {every: 200 m}
  portals: {start: West, end: East}
  start_chainage: PK 12+000
  tubes:
    north:
      branches:
        - {name: slip, at: 200 m, length: 150 m, area: 35 m², perimeter: 25 m, height: 6 m,
           slope: 4 %, lanes: {in: 1}}
    south: {length: 500 m, area: 45 m², lanes: {backward: 1}, exits: [100 m]}
traffic:
  peak:
    speed: 70 km/h
    forward: {car: 900 veh/h}
    backward: {car: 600 veh/h}
    entering: {slip: {car: 200 veh/h}}
ventilation:
  jet_fans: [{name: B1, at: 100 m, count: 2, flow: 20 m³/s, speed: 30 m/s}]
  plans: {blow: [{jet_fans: {B1: 2}}]}
model: {smoke: layered, cell_size: 25 m}
reference_state: {status: new, urban: true, trans_european: true}
hazards:
  daily_traffic: {car: 20000 veh/day}
  triggers: [{id: T, name: Fire, rate: 2 /10⁸ veh·km}]
scenarios:
  - id: N
    tube: north
    trigger: T
    duration: 8 min
    fire: {at: 450 m, curve: hgv-30}
    traffic: peak
    ventilation: blow
    timeline: {closure: 1 min, ventilation: 1 min, sirens: 1 min}
  - id: S
    tube: south
    trigger: T
    duration: 12 min
    fire: {at: 150 m, curve: hgv-100}
    traffic: peak
    timeline: {closure: 3 min, sirens: 5 min}
    sensitivities: [alerts-ignored]
game: {set: {tunnel.tubes.south.exits: [200 m, 400 m]}}
new_energy:
  penetration: {hydrogen: 1 %}
  hydrogen_tanks:
    - {name: car, volume: 60 L, pressure: 70 MPa, orifice: 2 mm}
    - {name: bus, volume: 200 L, pressure: 35 MPa, orifice: 4 mm}
risk:
  fault_trees:
    - {id: fans, name: No air, gate: or, parts: [{name: A, probability: 1 %}, {name: B, probability: 2 %}]}
  event_trees:
    - id: hgv
      name: HGV fire
      frequency: 0.02 /year
      branches:
        - {name: No air, probability: {fault_tree: fans}, fatalities: 12}
        - {name: Air, probability: rest, fatalities: 0}
  simulation:
    fires: 0.1 /year
    sizes: [{curve: hgv-100}]
    positions: 3
    duration: 12 min
    traffic: [{name: peak}]
    timeline: {closure: 5 min}
    acceptance: [dutch]
structure:
  resistance: {mean: 1450 kN·m/m, deviation: 120 kN·m/m}
  load: {mean: 640 kN·m/m, deviation: 65 kN·m/m}
  lining: {thickness: 300 mm, cover: 50 mm}
  fires:
    - {name: short, frequency: 0.03 /year, heating: {curve: iso-834, duration: 30 min}}
    - {name: long, frequency: 0.003 /year, heating: {curve: iso-834, duration: 1 h}}
