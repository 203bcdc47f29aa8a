extends: tube.yaml
tunnel: {slope: 1 %, headroom: 5 m, sections: [{from: 0 m, to: 50 m, headroom: 4.9 m}]}
traffic:
  day: {year: 2040, speed: 50 km/h, forward: {car: 1 veh/h}}
reference_state:
  status: new
  trans_european: true
  opening_year: 2030
  equipment: {emergency-stations: {spacing: 150 m}, hydrants: {spacing: 200 m}}
  rules:
    a: {text: A, source: S, at_most: {length: 500 m}}
    b: {text: B, source: S, at_most: {height: 7 m}}
    c: {text: C, source: S, at_most: {gradient: 3 %}}
    d: {text: D, source: S, at_most: {exit_spacing: 500 m}}
    e: {text: E, source: S, at_most: {station_spacing: 500 m}}
    f: {text: F, source: S, at_most: {hydrant_spacing: 500 m}}
    g: {text: G, source: S, at_least: {length: 50 m}}
    h: {text: H, source: S, at_least: {height: 4 m}}
    i: {text: I, source: S, at_least: {gradient: 0 %}}
    j: {text: J, source: S, at_least: {exit_spacing: 50 m}}
    k: {text: K, source: S, at_least: {station_spacing: 50 m}}
    l: {text: L, source: S, at_least: {hydrant_spacing: 50 m}}
hazards:
  year: 2040
  daily_traffic: {car: 9000 veh/day, hgv: 1000 veh/day}
  triggers:
    - {id: A, name: A, national: accident}
    - {id: B, name: B, national: car-fire}
    - {id: C, name: C, national: hgv-fire}
    - {id: D, name: D, record: {events: 12, period: 10 years, daily_traffic: 9000 veh/day}}
    - {id: E, name: E, rate: 0.1 /10⁸ veh·km}
    - {id: F, name: F, frequency: 1.05e-4 /year}
    - {id: G, name: G, frequency: 1.05e-3 /year}
    - {id: H, name: H, frequency: 1.05e-2 /year}
    - {id: I, name: I, frequency: 0.105 /year}
    - {id: J, name: J, frequency: 1.05 /year}
scenarios:
  - {id: A, fire: {at: 9 m, curve: car-8}, traffic: day, fields: {csv: foul.csv}, duration: 1 min}
