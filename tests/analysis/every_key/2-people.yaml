extends: tube.yaml
tunnel:
  exits: {every: 130 m, from: 130 m, to: 270 m}
  visibility_factor: 4
  sections: [{from: 100 m, to: 300 m, lanes: {forward: 2, backward: 2}}]
model: {cell_size: 25 m}
source_terms: {soot_yield: 5 %}
evacuation: {nearby_exits: true, bus_occupancy: 2, articulated_bus_occupancy: 2, coach_occupancy: 2}
traffic:
  day: {speed: 50 km/h, forward: {car: 600 veh/h, hgv: 200 veh/h}, backward: {car: 900 veh/h}}
  counted: {speed: 50 km/h, hourly: {csv: counts.csv, hour: 8, hgv_share: 10 %}}
scenarios:
  - id: A
    duration: 8 min
    fire: {at: 200 m, curve: hgv-100}
    air: {imposed_velocity: 1 m/s}
    traffic: day
    timeline: {closure: 2 min, sirens: 2 min, lights: 10 s}
    vehicles:
      - {at: 110 m, type: car, people: 3}
      - {at: 60 m, type: bus}
      - {at: 50 m, type: articulated-bus}
      - {at: 40 m, type: coach}
      - {at: 30 m, type: van}
      - {at: 20 m, type: motorcycle}
  - id: B
    duration: 8 min
    fire: {at: 200 m, curve: hgv-100}
    air: {imposed_velocity: -1 m/s}
    traffic: counted
    evacuation: {model: dose}
