"""Peak memory for each point of the scenarios' grids: `python benchmarks/memory.py [OPTION...]`.

Options, such as `--jobs 1`, go to the commands. The peak is that of the command and its workers
together, with shared pages counted once, less that of the same study at a short duration. Points
are counted as the limits count them. Linux only.
"""

import os
import subprocess
import sys
import tempfile
import time
from itertools import product
from pathlib import Path

from timing import print_table

LENGTH, CELL = 20_000, 10  # m
SHORT, LONG = 180, 1680  # s, with a record every second: 3 million points between the two
STUDY = """\
format: 1
model: {{smoke: {model}, cell_size: {cell} m, output_interval: 1 s}}
tunnel:
  {{length: {length} m, area: 60 m2, perimeter: 32 m, height: 7 m, lanes: {{forward: 2}}}}
traffic:
  peak: {{speed: 70 km/h, forward: {{car: 1800 veh/h}}}}
scenarios:
"""
SCENARIO = """\
  - id: S{n}
    duration: {duration} s
    fire: {{at: {at} m, curve: hgv-30}}
    traffic: peak
    timeline: {{closure: 2 min}}
"""


def memory_of(pid: int) -> int:
    """Return the bytes that a process and its children hold (their proportional set size)."""
    try:
        tasks = Path(f"/proc/{pid}/task").glob("*/children")
        children = [int(child) for task in tasks for child in task.read_text().split()]
        lines = Path(f"/proc/{pid}/smaps_rollup").read_text().splitlines()
    except OSError:
        return 0
    own = sum(1024 * int(line.split()[1]) for line in lines if line.startswith("Pss:"))
    return own + sum(map(memory_of, children))


def peak(command: str, model: str, scenarios: int, duration: int) -> int:
    """Return the most bytes that a command holds, from an empty cache of results."""
    text = STUDY.format(model=model, cell=CELL, length=LENGTH)
    text += "".join(SCENARIO.format(n=n, duration=duration, at=500 + n) for n in range(scenarios))
    with tempfile.TemporaryDirectory() as folder:
        Path(folder, "study.yaml").write_text(text, encoding="utf-8")
        arguments = [sys.executable, "-m", "reportgen", command, folder, "--out", f"{folder}/out"]
        process = subprocess.Popen(
            [*arguments, *sys.argv[1:]],
            env=os.environ | {"REPORTGEN_CACHE": f"{folder}/cache"},
            stdout=subprocess.DEVNULL,
            stderr=subprocess.DEVNULL,
        )
        most = 0
        while process.poll() is None:
            most = max(most, memory_of(process.pid))
            time.sleep(0.05)
    if process.returncode:
        sys.exit(f"{command} failed")
    return most


def row(model: str, command: str, scenarios: int) -> tuple[object, ...]:
    short, long = (peak(command, model, scenarios, duration) for duration in (SHORT, LONG))
    points = scenarios * LENGTH / CELL * (LONG - SHORT)
    return model, command, scenarios, f"{long / 1e6:.0f} MB", f"{(long - short) / points:.0f}"


if __name__ == "__main__":
    peak("run", "layered", 1, SHORT)  # compiles the models, if need be
    cases = product(("section-mean", "layered"), ("run", "build"), (1, 6))
    header = ("Model", "Command", "Scenarios", "Peak", "Bytes a point")
    print_table(header, (row(*case) for case in cases))
