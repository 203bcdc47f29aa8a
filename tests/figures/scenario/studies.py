"""Small studies that strain the graphs, each in its own way."""

from functools import cache
from pathlib import Path
from tempfile import TemporaryDirectory

from reportgen.analysis.scenario import run_scenarios
from reportgen.study.loading import load

_TEMPLATE = """
format: 1
tunnel:
  name: Test tube
  length: {length} m
  area: 55 m²
  perimeter: 30 m
  height: 6 m
  lanes: {{forward: 1, backward: 1}}
  exits: {{every: 400 m}}
traffic:
  jam: {{congested: true, speed: 10 km/h, forward: {{car: 900 /h}}, backward: {{car: 900 /h}}}}
  free: {{speed: 70 km/h, forward: {{car: 600 /h}}, backward: {{car: 400 /h}}}}
scenarios:
  - id: S
{scenario}
"""

STUDIES = {
    "jam": (
        2010,
        """
    fire: {at: 1000 m, curve: hgv-100}
    air: {imposed_velocity: 1.2 m/s}
    traffic: jam
    vehicles: [{at: 1300 m, type: bus}]
    timeline: {detection: 1 min, closure: 1 min, rescue: 1 min}
    """,
    ),
    "long": (
        12000,
        """
    fire: {at: 7030 m, curve: hgv-30}
    duration: 2 h
    air: {imposed_velocity: -2 m/s}
    traffic: free
    timeline: {detection: 1 min, closure: 3 min, sirens: 8 min, rescue: 40 min}
    sensitivities: [long-hesitation]
    """,
    ),
    "nobody": (600, "    fire: {at: 10 m, curve: car-8}\n    air: {imposed_velocity: 6 m/s}"),
    "layered": (
        900,
        """
    fire: {at: 450 m, curve: hgv-30}
    model: {smoke: layered}
    duration: 10 min
    traffic: free
    timeline: {closure: 1 min}
    """,
    ),
    "unalerted": (
        1000,
        """
    fire: {at: 900 m, curve: car-8}
    air: {imposed_velocity: 4 m/s}
    vehicles: [{at: 100 m, type: car}, {at: 500 m, type: bus}, {at: 890 m, type: car}]
    """,
    ),
}


@cache
def scenario(name):
    length, text = STUDIES[name]
    with TemporaryDirectory() as folder:
        path = Path(folder, "study.yaml")
        path.write_text(_TEMPLATE.format(length=length, scenario=text), encoding="utf-8")
        return run_scenarios(load(path))[0]
