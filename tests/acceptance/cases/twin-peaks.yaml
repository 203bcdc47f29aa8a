# Mirror-image tubes whose equal peaks fall at 8:00 and 17:00. Without `hour`, each takes its own busiest.
format: 1
tunnel: {length: 1000 m, area: 60 m², perimeter: 32 m, height: 7 m, exits: {every: 250 m}, tubes: {east: {lanes: {forward: 2}}, west: {lanes: {backward: 2}}}}
traffic:
  peak: {speed: 70 km/h, hourly: {csv: fields/twin-peaks.csv}}
scenarios:
  - {id: E, tube: east, fire: {at: 650 m, curve: car-8}, traffic: peak, timeline: {closure: 2 min}}
  - {id: W, tube: west, fire: {at: 350 m, curve: car-8}, traffic: peak, timeline: {closure: 2 min}}

# same scenarios[id=E].vehicles = scenarios[id=W].vehicles
# bound scenarios[id=E].vehicles >= 100
