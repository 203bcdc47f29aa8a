extends: tube.yaml
new_energy:
  penetration: {hydrogen: 2 %, cng: 3 %, lng: 1 %, battery: 10 %}
  hgv_penetration: {lng: 5 %}
  hgv_share: 8 %
  daily_traffic: 9000 veh/day
  hydrogen_tanks:
    - {name: T, volume: 50 L, pressure: 70 MPa, orifice: 2 mm, cloud_mass: 1 kg}
  reach: {cng: {vce: 20 m}}
  blast: [{area: 50 m², fatal: 5 m, serious_injury: 50 m, slight_injury: 150 m}]
