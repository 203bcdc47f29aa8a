"""Small studies in uniform air, for the tests of a scenario's text and tables."""

from reportgen.analysis.scenario import run_scenarios
from reportgen.language import Language
from reportgen.study.loading import load
from reportgen.tables.evacuation.run import with_sensitivities

_STUDY = """\
format: 1
tunnel:
  length: 1000 m
  area: 60 m²
  perimeter: 32 m
  height: 7 m
  lanes: {lanes}
  exits: [380 m]
  portals: {{start: Nord}}
  visibility_factor: 4
traffic:
  peak: {{speed: 72 km/h, forward: {{car: 1620 veh/h, hgv: 180 veh/h}}}}
  jam: {{speed: 0 km/h, congested: true, forward: {{car: 1620 veh/h, hgv: 180 veh/h}}}}
ventilation:
  jet_fans: [{{name: A, at: 100 m, count: 2, flow: 20 m³/s, speed: 30 m/s}}]
  plans: {{push: [{{jet_fans: {{A: 2}}}}]}}
scenarios:
  - id: S
    fire: {{at: 500 m, curve: hgv-30}}
"""
_HEADER = "time [s],x [m],temperature [°C],extinction [1/m],co [ppm],radiation [kW/m²]"


def scenario_in(folder, *keys, air="20,0,0,0", later=None, lanes="{forward: 2}"):
    """The scenario's result and the study's model.

    `air` changes linearly to `later` by 30 min; without it the smoke model runs.
    """
    if air:
        rows = [f"{t},{x},{now}" for t, now in ((0, air), (1800, later or air)) for x in (0, 1000)]
        (folder / "air.csv").write_text("\n".join([_HEADER, *rows]), encoding="utf-8")
        keys += ("fields: {csv: air.csv}",)
    text = _STUDY.format(lanes=lanes) + "".join(f"    {key}\n" for key in keys)
    (folder / "study.yaml").write_text(text, encoding="utf-8")
    study = load(folder / "study.yaml")
    return run_scenarios(study)[0], study.model


def runs_in(folder, *keys, code="en", **air):
    """The base case and its sensitivities, ready for tables and text."""
    return with_sensitivities(*scenario_in(folder, *keys, **air), Language(code))


def plain(text):
    """Without the typography: ordinary spaces and apostrophes."""
    return " ".join(text.split()).replace("’", "'")
