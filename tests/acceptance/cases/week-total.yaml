# `Total` adds up several days. It is not the flow of one hour.
format: 1
tunnel: {length: 1000 m, area: 60 m², perimeter: 32 m, height: 7 m, lanes: {forward: 2}}
traffic:
  peak: {speed: 70 km/h, hourly: {csv: fields/week-total.csv, hgv_share: 10 %}}
scenarios:
  - {id: S1, fire: {at: 400 m, curve: car-8}, traffic: peak, timeline: {closure: 2 min}}

# refuse week-total.csv, Total
