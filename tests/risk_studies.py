"""Small studies with a `risk` block."""

from reportgen.study.loading import load

TUNNEL = """\
format: 1
tunnel:
  name: Test tube
  length: 600 m
  area: 50 m²
  perimeter: 30 m
  height: 6 m
  lanes: {forward: 2}
  exits: {every: 200 m}
"""

TREES = """\
risk:
  fault_trees:
    - id: fans
      name: Ventilation fails
      gate: or
      parts:
        - {name: Power, probability: 10 %}
        - {name: Too few fans, at_least: 2, parts: [{name: Fan, probability: 50 %, count: 3}]}
  event_trees:
    - id: fire
      frequency: 0.5 /year
      branches:
        - {name: Fails, probability: {fault_tree: fans}, fatalities: 4}
        - {name: Works, probability: rest, outcome: Safe}
  ventilation_choice:
    fires: 0.31 /year
    congestion: 2 %
    reliability: {longitudinal: 98 %, extraction: 96 %}
"""

SIMULATION = """\
traffic:
  peak: {speed: 70 km/h, forward: {car: 1500 veh/h}}
  jam: {congested: true, speed: 10 km/h, forward: {car: 1500 veh/h}}
ventilation:
  jet_fans: [{name: fans, at: 50 m, count: 6, flow: 30 m³/s, speed: 30 m/s}]
  plans:
    blow: [{jet_fans: {fans: 6}}]
    gently: [{jet_fans: {fans: 1}}]
risk:
  simulation:
    fires: 0.2 /year
    sizes: [{curve: hgv-100, share: 10 %}, {curve: car-8}]
    positions: 3
    traffic: [{name: jam, share: 5 %, plan: gently}, {name: peak}]
    ventilation: {plan: blow, reliability: 90 %}
    timeline: {closure: 2 min, ventilation: 2 min, sirens: 3 min}
    duration: 12 min
    cell_size: 25 m
"""


def study_of(folder, text, *overrides):
    path = folder / "study.yaml"
    path.write_text(TUNNEL + text, encoding="utf-8")
    return load(path, overrides)


def simulated(folder, *overrides, **keys):
    """The small simulation, with `keys` of its block replaced by YAML text."""
    changes = (f"risk.simulation.{key}={value}" for key, value in keys.items())
    return study_of(folder, SIMULATION, *overrides, *changes)


# The same from either portal, but for the wind.
TWO_WAY = """\
traffic:
  day: {speed: 72 km/h, forward: {car: 600 veh/h}, backward: {car: 600 veh/h}}
risk:
  simulation:
    fires: 0.1 /year
    sizes: [{curve: hgv-100}]
    positions: 4
    traffic: [{name: day}]
    air: {portal_pressure: 30 Pa}
    timeline: {closure: 3 min, sirens: 4 min}
    duration: 12 min
    cell_size: 25 m
"""


def two_way(folder, *overrides, **keys):
    changes = (f"risk.simulation.{key}={value}" for key, value in keys.items())
    lanes = "tunnel.lanes={forward: 1, backward: 1}"
    return study_of(folder, TWO_WAY, lanes, *overrides, *changes)
