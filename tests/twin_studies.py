"""A small tunnel of two tubes, and a ramp to add to one."""

from reportgen.study.loading import load

TWINS = """
format: 1
report: {language: en}
tunnel:
  name: Twins
  length: 600 m
  area: 60 m²
  perimeter: 32 m
  height: 7 m
  lanes: {forward: 2}
  exits: {every: 200 m}
  portals: {start: West, end: East}
  start_chainage: PK 12+000
  tubes:
    north: {}
    south:
      name: Southern
      length: 500 m
      area: 45 m²
      lanes: {backward: 1}
      exits: [100 m]
      start_chainage: PK 40+000
      traffic: {peak: {speed: 50 km/h}}
      ventilation:
        jet_fans: [{name: own, at: 400 m, count: 3, flow: 20 m³/s, speed: 30 m/s}]
        plans: {blow: [{jet_fans: {own: -3}}]}
traffic:
  peak: {speed: 70 km/h, forward: {car: 1500 veh/h}, backward: {car: 600 veh/h}}
ventilation:
  jet_fans: [{name: shared, at: 100 m, count: 2, flow: 20 m³/s, speed: 30 m/s}]
  plans: {blow: [{jet_fans: {shared: 2}}]}
model: {cell_size: 25 m}
scenarios:
  - id: S
    tube: South
    duration: 8 min
    fire: {at: PK 40+250, curve: hgv-30}
    traffic: peak
    ventilation: blow
    timeline: {closure: 2 min, ventilation: 2 min, sirens: 2 min}
    sensitivities: [{id: moved, set: {fire.at: PK 40+300}}]
  - id: N
    tube: north
    duration: 8 min
    fire: {at: 450 m, curve: hgv-30}
    traffic: peak
    ventilation: blow
    timeline: {closure: 2 min, ventilation: 2 min, sirens: 2 min}
"""
RAMP = (
    "tunnel.tubes.north.branches=[{name: slip, at: 200 m, length: 150 m, area: 35 m², "
    "perimeter: 25 m, height: 6 m, slope: 6 %, lanes: {in: 1}}]",
    "traffic.peak.entering={slip: {car: 500 veh/h}}",
)


def twins(folder, *changes, more=""):
    path = folder / "study.yaml"
    path.write_text(TWINS + more, encoding="utf-8")
    return load(path, changes)
