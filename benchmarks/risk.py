"""Time, memory and cell size of the simulated risk: `python benchmarks/risk.py [PART ...]`.

The parts are `speed`, `scale` and `cells`; together they take a quarter of an hour on two cores.
Memory comes from `resource`, so this runs on Linux and macOS.
"""

import json
import resource
import subprocess
import sys
import time
from pathlib import Path

from joblib.externals.loky import get_reusable_executor

from reportgen.analysis.risk import analyse_risk
from reportgen.analysis.work import Work
from reportgen.study.loading import load

STUDY = Path(__file__).resolve().parents[1] / "inputs" / "waterview" / "study.yaml"
JOBS = 2
POSITIONS = 70  # × 72 states = 5,040 cases
MEGABYTE = 1e6 if sys.platform == "darwin" else 1e6 / 1024  # in the unit of ru_maxrss
ALONE = {"exit_spacings": "null", "uncertainty": "null"}
OWN_SMOKE = ALONE | {"variants": "null", "alarm": "null"}


def simulate(*overrides, jobs=JOBS, **keys):
    study = load(STUDY, [*overrides, *(f"risk.simulation.{k}={v}" for k, v in keys.items())])
    return analyse_risk(study, Work(jobs)).simulation


def measure(positions):
    """From the study file to the CSV of every case, without a cache."""
    from reportgen.document.spreadsheets import csv_file
    from reportgen.language import ENGLISH
    from reportgen.tables.risk.cases import case_tables

    simulation = simulate(positions=positions, **OWN_SMOKE)
    rows = csv_file(next(case_tables(simulation, ENGLISH))).count(b"\n") - 1
    get_reusable_executor(reuse=True).shutdown()  # workers are counted once they have ended
    own, workers = map(resource.getrusage, (resource.RUSAGE_SELF, resource.RUSAGE_CHILDREN))
    return {
        "cases": rows,
        "runs": simulation.total_smoke_runs,
        "cpu": sum(each.ru_utime + each.ru_stime for each in (own, workers)),
        "memory": (own.ru_maxrss + JOBS * workers.ru_maxrss) / MEGABYTE,
    }


def timed(positions):
    """In a process of its own, so that imports are timed and its memory is its own."""
    start = time.perf_counter()
    command = [sys.executable, __file__, "--measure", str(positions)]
    found = json.loads(subprocess.run(command, stdout=subprocess.PIPE, check=True).stdout)
    row = "| {cases:,} | {runs:,} | {wall:.0f} s | {cpu:.0f} s | {memory:.0f} MB |"
    print(row.format(wall=time.perf_counter() - start, **found), flush=True)


def cells():
    """Expected fatalities a year on 18 positions, and how far each is from the finest cells'."""
    print("\n| Cell size | `output_interval` | Longitudinal | Extraction |\n|---|---|---|---|")
    finest = None
    for size, interval in (*((f"{m} m", "10 s") for m in (2.5, 5, 10, 25)), ("25 m", "2 s")):
        stored = f"model.output_interval={interval}"
        designs = simulate(stored, positions=18, cell_size=size, **ALONE).designs
        risks = [each.profile.expected_fatalities for each in designs]
        finest = finest or risks
        texts = (
            f"{r:.2e} ({100 * (r / f - 1):+.1f} %)" for r, f in zip(risks, finest, strict=True)
        )
        print(f"| {size} | {interval} | {' | '.join(texts)} |", flush=True)


def main(parts):
    simulate(jobs=1, positions=1, **OWN_SMOKE)  # compiles the kernels, if they are not on disk
    if {"speed", "scale"} & parts:
        print("| Cases | Smoke runs | Time | CPU time | Memory |\n|---|---|---|---|---|")
    if "speed" in parts:
        timed(POSITIONS)
    if "scale" in parts:
        timed(10 * POSITIONS)
    if "cells" in parts:
        cells()


if __name__ == "__main__":
    if sys.argv[1:2] == ["--measure"]:
        print(json.dumps(measure(int(sys.argv[2]))))
    else:
        main(set(sys.argv[1:]) or {"speed", "scale", "cells"})
