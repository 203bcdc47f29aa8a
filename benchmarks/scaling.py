"""One scenario's CPU time, and its growth with length and count: `python benchmarks/scaling.py`."""

import gc
import tempfile
import timeit
from functools import partial
from pathlib import Path
from time import process_time

import reportgen
from reportgen.work.process import claim_process

STUDY = """\
format: 1
tunnel:
  name: Benchmark
  length: {length} m
  area: 60 m²
  perimeter: 32 m
  height: 7 m
  slope: 1 %
  lanes: {{forward: 2}}
  exits: {{every: 250 m}}
traffic:
  peak: {{speed: 70 km/h, forward: {{car: 2700 veh/h, hgv: 300 veh/h}}}}
ventilation:
  jet_fans: [{{name: fans, at: 100 m, count: {fans}, flow: 20 m³/s, speed: 30 m/s}}]
  plans: {{push: [{{after: 0 s, jet_fans: {{fans: {fans}}}}}]}}
scenarios:
"""
SCENARIO = """\
  - id: S{n}
    fire: {{at: {at} m, curve: hgv-30}}
    traffic: peak
    ventilation: push
    timeline: {{closure: 3 min, ventilation: 3 min, sirens: 4 min}}
"""


def seconds(folder: Path, length: int, scenarios: int) -> tuple[float, float]:
    """The calculation (queue, smoke, evacuation, results.json), then the report on one core."""
    text = STUDY.format(length=length, fans=length // 150)
    text += "".join(SCENARIO.format(n=n, at=length * 2 // 3 + n) for n in range(scenarios))
    (folder / "study.yaml").write_text(text, encoding="utf-8")
    study = reportgen.load(folder)
    analyse = partial(reportgen.analyse, study, cache=False)
    build = partial(reportgen.build, study, folder / "out", jobs=1, cache=False)
    calculation = min(timeit.repeat(lambda: analyse().data, timer=process_time, number=1, repeat=4))
    return calculation, timeit.timeit(build, gc.enable, process_time, number=1)


if __name__ == "__main__":
    claim_process()  # as the commands do
    with tempfile.TemporaryDirectory() as name:
        seconds(Path(name), 1500, 1)  # loads the libraries
        for length, scenarios in ((1500, 1), (2500, 1), (25_000, 1), (1500, 10), (1500, 100)):
            calculation, report = seconds(Path(name), length, scenarios)
            print(f"| {length / 1000:g} km | {scenarios} | {calculation:.3f} s | {report:.0f} s |")
