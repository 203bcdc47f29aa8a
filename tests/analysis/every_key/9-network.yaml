extends: tube.yaml
tunnel:
  lanes: {forward: 1, backward: 0}
  slope: 1 %
  altitude: {start: 100 m, end: 104 m}
  exits: [{in: "on", at: 150 m}]
  branches:
    - name: "on"
      at: 100 m
      length: 200 m
      area: 30 m²
      perimeter: 23 m
      height: 5 m
      lanes: {in: 1, out: 1}
      friction_factor: 0.03
      entry_loss: 0.6
      exits: [40 m, {at: 90 m}]
      sections:
        - {from: 20 m, to: 80 m, area: 35 m², perimeter: 25 m, height: 6 m, slope: 1 %,
           lanes: {in: 2, out: 2}}
    - {name: "off", at: 150 m, length: 200 m, area: 30 m², perimeter: 23 m, height: 5 m,
       lanes: {out: 1}, exits: {every: 50 m, from: 30 m, to: 131 m}}
    - {name: up, at: 250 m, length: 30 m, rise: 20 m, area: 16 m², perimeter: 16 m}
    - {name: down, at: 350 m, length: 30 m, rise: 20 m, area: 16 m², perimeter: 16 m}
    - {name: free, at: 220 m, length: 30 m, rise: 20 m, area: 16 m², perimeter: 16 m}
model: {cell_size: 25 m}
traffic:
  day:
    speed: 50 km/h
    forward: {car: 600 veh/h}
    entering: {"on": {car: 600 veh/h}}
    leaving: {"off": 20 %, "on": 60 veh/h}
  jam: {speed: 0 km/h, congested: true, forward: {car: 600 veh/h}}
ventilation:
  jet_fans:
    - {name: a, at: 210 m, count: 2, thrust: 600 N, rated_temperature: 100 °C, rated_time: 20 s}
  injectors: [{name: nozzle, at: 50 m, area: 2 m², angle: 20°}]
  extraction: [{name: out, in: "on", from: 0 m, to: 200 m, dampers: [{at: 60 m}]}]
  supply: [{name: in, in: "off", from: 0 m, to: 200 m, dampers: [{at: 60 m}]}]
  normal:
    jet_fans: {a: 1}
    extraction: {out: 10 m³/s}
    supply: {in: 10 m³/s}
    injectors: {nozzle: 10 m³/s}
    shafts: {up: {extract: 10 m³/s}, down: {supply: 10 m³/s}}
  plans:
    plain:
      - &step
        injectors: {nozzle: 20 m³/s}
        shafts: {up: {extract: 40 m³/s}, down: {supply: 20 m³/s}}
    zoned: {zones: [{from: 0 m, to: 400 m, steps: [*step]}]}
scenarios:
  - id: A
    duration: 3 min
    fire: {at: 200 m, curve: [[0 s, 5 MW], [1 min, 30 MW]]}
    air:
      outside_temperature: 5 °C
      branch_pressure: {"on": 5 Pa}
      wind: {start: 3 m/s, "off": {speed: 4 m/s, coefficient: 0.5}}
    traffic: day
    ventilation: plain
    timeline: {closure: 60 s, branch_closure: {"on": 60 s}, ventilation: 1 min}
    probes: [260 m, {in: "on", at: 30 m}]
  - id: B
    duration: 3 min
    fire: {in: "on", at: 60 m, curve: hgv-100}
    traffic: jam
    ventilation: zoned
    timeline: {ventilation: 1 min, sirens: 0 s}
    probes: [260 m, {in: "on", at: 70 m}]
