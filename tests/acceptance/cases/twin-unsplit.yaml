# A table without directions, shared by two tubes. The second must not be left without traffic.
format: 1
tunnel: {length: 1000 m, area: 60 m², perimeter: 32 m, height: 7 m, exits: {every: 250 m}, tubes: {east: {lanes: {forward: 2}}, west: {lanes: {backward: 2}}}}
traffic:
  peak: {speed: 70 km/h, hourly: {csv: fields/twin-unsplit.csv}}
risk:
  simulation:
    fires: 0.1 /year
    sizes: [{curve: tanker-200, share: rest}]
    positions: 2
    traffic: [{name: peak, share: rest}]
    timeline: {closure: 3 min, sirens: 6 min}

# refuse twin-unsplit.csv, direction
