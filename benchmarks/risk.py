"""Speed, memory and cell size of the simulated risk: `python benchmarks/risk.py [PART ...]`.

The parts are `speed`, `scale` and `cells`. `speed` needs the repository's history, for the
released program. Memory comes from `resource`, so this runs on Linux and macOS.
"""

import resource
import sys
import time
from pathlib import Path

from timing import RELEASE, ROOT, print_table, program, released_source, run

from reportgen.analysis.risk import analyse_risk
from reportgen.study.loading import load

try:
    from reportgen.work.pool import Work
except ImportError:  # in the release
    from reportgen.analysis.work import Work

STUDY = Path("inputs", "waterview", "study.yaml")
JOBS, ROUNDS = 2, 10
MEGABYTE = 1e6 if sys.platform == "darwin" else 1e6 / 1024  # in the unit of ru_maxrss
ALONE = {"exit_spacings": "null", "uncertainty": "null"}
OWN_SMOKE = ALONE | {"variants": "null", "alarm": "null"}
PRESSURES = "[{pressure: -20 Pa, share: 25 %}, {pressure: 20 Pa, share: 25 %}, {pressure: 0 Pa}]"
MEANS = "model.smoke=section-mean"


def simulate(*overrides, jobs=JOBS, study=ROOT / STUDY, **keys):
    loaded = load(study, [*overrides, *(f"risk.simulation.{k}={v}" for k, v in keys.items())])
    start = time.process_time()
    return analyse_risk(loaded, Work(jobs)).simulation, time.process_time() - start


def answer(study, model):
    """The fires a second of CPU, and their expected fatalities."""
    overrides = [f"model.smoke={model}"] if model else []
    simulation, cpu = simulate(*overrides, jobs=1, study=Path(study), positions=1, **OWN_SMOKE)
    return simulation.total_smoke_runs / cpu, simulation.base.profile.expected_fatalities


def speed():
    """The release's own Waterview fires. The programs take turns, so that noise falls on all."""
    with (
        released_source() as source,
        program(__file__, source) as old,
        program(__file__, ROOT) as new,
    ):
        runs = {RELEASE: (old, None), "section-mean": (new, None), "layered": (new, "layered")}
        study = str(source / STUDY)
        rounds = [[ask(study, model) for ask, model in runs.values()] for _ in range(1 + ROUNDS)]
    best = [max(each) for each in zip(*rounds[1:], strict=True)]
    rows = (
        (name, f"{rate:.0f}", f"{rate / best[0][0]:.2f}", f"{risk:.6g}")
        for name, (rate, risk) in zip(runs, best, strict=True)
    )
    print_table(("Program", "Fires a second of CPU", "Ratio", "Fatalities a year"), rows)


def scale():
    """The memory is the highest so far, so this part and its smaller study come first."""
    print("\n| Cases | Time | Memory |\n|---|---|---|")
    for positions in (5, 50):
        start = time.perf_counter()
        simulation, _ = simulate(MEANS, positions=positions, **OWN_SMOKE)
        own, workers = map(resource.getrusage, (resource.RUSAGE_SELF, resource.RUSAGE_CHILDREN))
        memory = (own.ru_maxrss + JOBS * workers.ru_maxrss) / MEGABYTE
        wall = time.perf_counter() - start
        print(f"| {simulation.total_cases:,} | {wall:.0f} s | {memory:.0f} MB |", flush=True)


def cells():
    """Expected fatalities on section means, and how far each is from the finest cells'."""
    print("\n| Cell size | `output_interval` | Longitudinal | Extraction |\n|---|---|---|---|")
    finest = None
    extraction = "{risk.simulation.ventilation: {plan: extraction, reliability: 96 %}}"
    keys = ALONE | {"positions": 18, "variants": f"[{{id: extraction, set: {extraction}}}]"}
    keys["portal_pressures"] = PRESSURES
    for size, interval in (*((f"{m} m", "10 s") for m in (2.5, 5, 10, 25)), ("25 m", "2 s")):
        simulation, _ = simulate(MEANS, f"model.output_interval={interval}", cell_size=size, **keys)
        risks = [each.profile.expected_fatalities for each in simulation.designs]
        finest = finest or risks
        texts = (
            f"{r:.2e} ({100 * (r / f - 1):+.1f} %)" for r, f in zip(risks, finest, strict=True)
        )
        print(f"| {size} | {interval} | {' | '.join(texts)} |", flush=True)


if __name__ == "__main__":
    run({"scale": scale, "speed": speed, "cells": cells}, answer)
