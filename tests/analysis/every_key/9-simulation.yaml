extends: tube.yaml
traffic:
  day: {speed: 50 km/h, forward: {car: 900 veh/h}, backward: {car: 900 veh/h}}
  night: {speed: 50 km/h, forward: {car: 90 veh/h}}
tunnel: {exits: [200 m]}
evacuation: {hesitation: 20 s, bus_occupancy: 2}
ventilation:
  jet_fans: [{name: a, at: 50 m, count: 2, flow: 20 m³/s, speed: 30 m/s}]
  plans: {push: [{jet_fans: {a: 2}}]}
risk:
  simulation:
    fires: 0.2 /year
    sizes: [{curve: [[0 s, 1 MW], [1 min, 100 MW], [3 min, 100 MW]], share: 10 %}, {curve: car-8}]
    positions: 1
    traffic: [{name: day, share: 60 %}, {name: night}]
    ventilation: {plan: push, reliability: 100 %}
    bus: {share: 10 %, distance: 20 m}
    alarm: {reliability: 100 %}
    timeline: {closure: 1 min, ventilation: 30 s, sirens: 40 s, lights: 5 s}
    air: {initial_velocity: 1 m/s}
    duration: 3 min
    cell_size: 50 m
    acceptance: [{name: L, constant: 0.01 /year, exponent: 2}]
    casualty_target: 1e-4 /year
