"""Small studies with a `new_energy` block."""

from reportgen.analysis.new_energy import analyse_new_energy
from reportgen.analysis.scenario import run_scenarios
from reportgen.study.loading import load

TUBE = """\
format: 1
tunnel: {name: Tube, length: 1000 m, area: 72 m², perimeter: 36 m, height: 7 m, lanes: {forward: 2}}
"""
CAR = "{name: car, volume: 52 L, pressure: 70 MPa, orifice: 1.8 mm}"
RATES = "penetration: {hydrogen: 2 %}"
TANKS = f"hydrogen_tanks: [{CAR}]"

# Clear air, at 115 °C from ignition up to 300 m and at 20 °C from 310 m. The one car stands at
# 200 m; its people are alerted by the sirens at 7 min, set off at 8 min 30 s and walk at 1 m/s.
SCENARIO = """\
scenarios:
  - id: S1
    fire: {at: 230 m, curve: [[0 min, 0.1 MW], [1 min, 0.1 MW]]}
    timeline: {sirens: 7 min}
    vehicles: [{at: 200 m, type: car}]
    fields: {csv: fields.csv}
"""
FIELDS = "time [s],x [m],temperature [°C],extinction [1/m],co [ppm],radiation [kW/m²]\n" + "".join(
    f"{t},{x},{celsius},0,0,0\n"
    for t in (0, 1800)
    for x, celsius in ((0, 115), (300, 115), (310, 20), (1000, 20))
)


def write(folder, *block, rest=""):
    path = folder / "study.yaml"
    lines = "".join(f"  {line}\n" for line in block)
    path.write_text(f"{TUBE}new_energy:\n{lines}{rest}", encoding="utf-8")
    (folder / "fields.csv").write_text(FIELDS, encoding="utf-8")
    return path


def analysed(folder, *block, rest="", overrides=()):
    study = load(write(folder, *block, rest=rest), overrides)
    return analyse_new_energy(study, run_scenarios(study))


def pick(items, **wanted):
    (item,) = (each for each in items if wanted.items() <= each.items())
    return item
