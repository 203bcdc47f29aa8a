extends: tube.yaml
model: {cell_size: 50 m}
traffic:
  day: {speed: 50 km/h, congested: true, forward: {car: 300 veh/h, hgv: 100 veh/h}}
new_energy:
  penetration: {hydrogen: 2 %, cng: 3 %, lng: 1 %, battery: 10 %}
  hydrogen_tanks: [{name: T, volume: 50 L, pressure: 70 MPa, orifice: 2 mm}]
  battery_reach: 60 m
  release_rate: 1 kg/s
  fire_type: engulfing
scenarios:
  - id: A
    fire: {at: 200 m, curve: hgv-100, venting_tank: {vehicle: car, at: 1 min}}
    air: {imposed_velocity: 1 m/s}
    traffic: day
    evacuation: {hesitation: 9 min, spacing: 50 m}
    sensitivities: [{id: hgv, set: {fire.venting_tank.vehicle: hgv}}]
