"""A small ESD that meets the method, in clear air so that its results follow by hand."""

from pathlib import Path

import reportgen
from reportgen.analysis.results import Results
from tests.study.studies import TUNNEL, loaded, written

CLEAR_AIR = (
    "time [s],x [m],temperature [°C],extinction [1/m],co [ppm],radiation [kW/m²]\n"
    + "".join(f"{time},{x},15,0,0,0\n" for time in (0, 3600) for x in (0, 1000))
)
SCENARIO = """\
  - id: S{number}
    trigger: E1
    reason: A typical fire
    fire: {{at: 500 m, curve: hgv-30}}
    traffic: peak
    vehicles: [{{at: 390 m, type: car}}]
    fields: {{csv: clear.csv}}
    timeline: {{closure: 0 s, sirens: 1 min}}
    sensitivities: [alerts-ignored]
"""
ESD = f"""\
{TUNNEL}\
  exits: {{every: 200 m}}
report: {{language: en}}
traffic:
  peak: {{year: 2040, speed: 72 km/h, forward: {{car: 1 veh/h}}}}
reference_state:
  status: new
  urban: true
  trans_european: true
  opening_year: 2030
  equipment:
    emergency-stations: {{spacing: 150 m}}
    hydrants: {{spacing: 200 m}}
    backup-power: {{}}
  organisation:
    control-centre: {{}}
functions:
  names: {{watch: Watch, escape: Escape}}
  means:
    watch: {{main: [control-centre]}}
    escape: {{main: [exits], supporting: [backup-power]}}
hazards:
  identified:
    - {{id: fire, name: Fire}}
  year: 2040
  daily_traffic: {{car: 9000 veh/day, hgv: 1000 veh/day}}
  triggers:
    - {{id: E1, name: HGV fire, hazard: fire, national: hgv-fire, severity: III}}
  buses: No line uses the tunnel
scenarios:
{"".join(SCENARIO.format(number=number) for number in range(1, 5))}\
"""


def analysed(folder: Path, *overrides: str, text: str = ESD) -> Results:
    written(folder, CLEAR_AIR, "clear.csv")
    return reportgen.analyse(loaded(folder, text, *overrides), jobs=1, cache=False)
