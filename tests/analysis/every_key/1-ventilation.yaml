extends: tube.yaml
tunnel:
  altitude: 500 m
  exits: [100 m]
  sections: [{from: 150 m, to: 250 m, area: 55 m², perimeter: 32 m, height: 7 m, slope: 1 %}]
model: {cell_size: 25 m}
source_terms: {soot_yield: 5 %}
traffic:
  day:
    speed: 50 km/h
    forward: {car: 300 veh/h, hgv: 100 veh/h, van: 100 veh/h, motorcycle: 100 veh/h}
    backward: {car: 200 veh/h}
ventilation:
  jet_fans:
    - {name: a, at: 50 m, count: 2, flow: 20 m³/s, speed: 30 m/s}
    - {name: b, at: 350 m, count: 6, flow: 20 m³/s, speed: 30 m/s}
  extraction:
    - {name: out, from: 100 m, to: 300 m, dampers: {every: 50 m, from: 120 m, to: 280 m}}
    - {name: far, from: 300 m, to: 400 m, dampers: [330 m]}
    - {name: even, from: 20 m, to: 80 m}
  supply:
    - {name: in, from: 100 m, to: 300 m, dampers: {every: 50 m, from: 120 m, to: 280 m}}
    - {name: far, from: 0 m, to: 100 m, dampers: [30 m]}
    - {name: even, from: 320 m, to: 360 m}
  normal: &running
    jet_fans: {a: 1}
    extraction: {out: {flow: 20 m³/s, within: 100 m}, far: 5 m³/s, even: 5 m³/s}
    supply: {in: {flow: 10 m³/s, within: 100 m}, far: 5 m³/s, even: 5 m³/s}
    air_speed: {target: 1 m/s, fans: [b]}
  plans:
    plain:
      - &step
        jet_fans: {a: 2}
        extraction: {out: {flow: 40 m³/s, within: 100 m}, far: 10 m³/s}
        supply: {in: {flow: 5 m³/s, within: 100 m}, far: 2 m³/s}
        air_speed: {target: 2 m/s, fans: [b]}
    zoned:
      zones:
        - {from: 0 m, to: 400 m, steps: [*step, {after: 1 min, jet_fans: {b: 1}}]}
scenarios:
  - id: A
    duration: 4 min
    fire:
      at: 200 m
      curve: [[0 s, 1 MW], [2 min, 30 MW], [4 min, 30 MW]]
      venting_tank: {vehicle: car, at: 1 min, power: 5 MW, duration: 30 s}
    air: {initial_velocity: 0.5 m/s}
    traffic: day
    ventilation: plain
    timeline: {closure: 30 s, ventilation: 1 min}
    probes: [205 m, 260 m]
  - id: B
    duration: 3 min
    fire: {at: 200 m, curve: hgv-100, under_ventilated: true}
    ventilation: zoned
    timeline: {ventilation: 1 min}
    probes: [260 m]
