# yaml-language-server: $schema=study.schema.json
#
# Every value below stands in for yours: replace each one, then run `reportgen check` on this folder.
# A quantity has a unit (1 520 m; 5,6 m; 1 min 30 s). Inside { } or [ ], decimals take a point.
# x runs from the start portal to the end portal, and time 0 is ignition.
# With the first line, an editor that knows YAML completes the keys and explains them.
format: 1

report:
  language: fr # or en
  invented: true # says so on the cover; remove it once the values are your tunnel's
  figures: printed # `all` also writes each single graph, and every other figure, to figures/
  # title: Étude spécifique des dangers
  # client:
  # author:
  # date: 31/03/2027

tunnel:
  name: My tunnel
  length: 1000 m
  area: 60 m²
  perimeter: 32 m # roadway included
  height: 7 m
  slope: 0 % # positive when rising towards the end portal
  lanes: {forward: 2} # add `backward` for two-way traffic
  exits: {every: 200 m} # or a list: [190 m, 380 m]

model: {smoke: layered} # or section-mean, which mixes the smoke over the whole section

traffic: # ten years after opening, by vehicle type
  peak:
    speed: 70 km/h
    forward: {car: 1500 veh/h, hgv: 100 veh/h}

# ventilation:
#   jet_fans: # flow and speed are those of one fan
#     - {name: B1, at: 100 m, count: 3, flow: 20 m³/s, speed: 34 m/s,
#        rated_temperature: 200 °C, rated_time: 120 min}
#   plans:
#     push: [{after: 0 s, jet_fans: {B1: 3}}]

scenarios:
  - id: S1 # its text is prose/scenarios/S1.md
    fire: {at: 500 m, curve: hgv-30}
    traffic: peak
    # ventilation: push
    timeline: # an event that is left out never happens
      detection: 1 min
      closure: 2 min
      # ventilation: 2 min

# Each of these blocks adds its chapter: reference_state, functions, hazards, game, new_energy,
# risk, structure. `reportgen init other-folder --from urban` gives a study to copy from.
