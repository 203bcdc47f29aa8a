extends: tube.yaml
tunnel:
  lanes: {forward: 1, backward: 0}
  slope: 3 %
  branches:
    - {name: ramp, at: 100 m, length: 300 m, area: 30 m², perimeter: 23 m, height: 5 m,
       lanes: {in: 1}}
traffic:
  day: {speed: 50 km/h, forward: {car: 600 veh/h}, entering: {ramp: {car: 600 veh/h}}}
risk:
  simulation:
    fires: 0.1 /year
    duration: 6 min
    positions: 2
    cell_size: 50 m
    sizes: [{curve: [[0 s, 20 MW], [1 min, 150 MW]], share: 100 %}]
    traffic: [{name: day, share: 100 %}]
    timeline: {closure: 2 min, branch_closure: {ramp: 60 s}, sirens: 1 min}
    air:
      outside_temperature: 25 °C
      branch_pressure: {ramp: -10 Pa}
      wind: {end: 6 m/s, ramp: {speed: 4 m/s, coefficient: 0.5}}
