"""Wall time and memory of building the urban example: `python benchmarks/builds.py`.

Memory is the peak sum of the resident sets of the command and its workers. Linux only.
The rows take turns, so that a slow spell of the machine falls on all of them alike.
"""

import os
import shutil
import statistics
import subprocess
import sys
import tempfile
import time
from itertools import count, pairwise
from pathlib import Path

from reportgen.resources import EXAMPLES

REPORTGEN = [sys.executable, "-m", "reportgen"]
ROUNDS = 3
Measure = tuple[float, float]  # seconds, MB


def resident(pid: int) -> float:
    try:
        tasks = Path(f"/proc/{pid}/task").glob("*/children")
        children = [int(child) for task in tasks for child in task.read_text().split()]
        pages = int(Path(f"/proc/{pid}/statm").read_text().split()[1])
    except OSError:
        return 0.0
    return pages * os.sysconf("SC_PAGE_SIZE") / 1e6 + sum(map(resident, children))


def timed(*arguments: object) -> Measure:
    start, samples = time.perf_counter(), [0.0, 0.0]
    quiet = subprocess.DEVNULL
    process = subprocess.Popen([*REPORTGEN, *map(str, arguments)], stdout=quiet, stderr=quiet)
    while process.poll() is None:
        samples.append(resident(process.pid))
        time.sleep(0.02)
    if process.returncode:
        sys.exit(f"reportgen {arguments} failed")
    # A child counts its parent's memory again for the instant before it starts its own program.
    return time.perf_counter() - start, max(map(min, pairwise(samples)))


class Bench:
    def __init__(self, folder: Path) -> None:
        self.study = shutil.copytree(EXAMPLES / "urban", folder / "urban") / "study.yaml"
        self.out, self.cache = folder / "out", folder / "cache"
        self.text, self.edits = self.study.read_text(encoding="utf-8"), count(1)
        os.environ["REPORTGEN_CACHE"] = str(self.cache)

    def build(self, *flags: object) -> Measure:
        return timed("build", self.study, "--out", self.out, *flags)

    def first(self, *flags: object) -> Measure:
        for folder in (self.out, self.cache):
            shutil.rmtree(folder, ignore_errors=True)
        return self.build(*flags)

    def edit(self) -> None:
        """Move the fire of S2, which changes that scenario, its sensitivities and its GAME twin."""
        before, marker, after = self.text.partition("- id: S2")
        head, _, rest = after.partition("at: ")
        position, _, tail = rest.partition(" m")
        moved = float(position.replace(" ", "")) + 7 * next(self.edits)
        self.study.write_text(f"{before}{marker}{head}at: {moved:g} m{tail}", encoding="utf-8")

    def rebuild(self) -> Measure:
        self.edit()
        return self.build()

    def watched(self) -> Measure:
        command = [*REPORTGEN, "watch", str(self.study), "--out", str(self.out)]
        self.edit()
        with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL) as watch:
            lines = (line for line in watch.stdout or () if line.startswith(b"Watching"))
            next(lines)
            start = time.perf_counter()
            self.edit()
            next(lines)
            measure = time.perf_counter() - start, resident(watch.pid)
            watch.send_signal(2)
        return measure


def main() -> None:
    with tempfile.TemporaryDirectory() as folder:
        bench = Bench(Path(folder))
        timed("run", bench.study, "--out", bench.out)  # compiles the kernels
        rows = {
            "`--no-cache --jobs 1`": lambda: bench.first("--no-cache", "--jobs", 1),
            "First build": bench.first,
            "One scenario changed": bench.rebuild,
            "The same under `watch`": bench.watched,
            "Nothing changed": bench.build,
            "`--help`": lambda: timed("--help"),
        }
        rounds = [[measure() for measure in rows.values()] for _ in range(ROUNDS)]
        reference = statistics.median(each[0][0] for each in rounds)
        for name, measures in zip(rows, zip(*rounds, strict=True), strict=True):
            seconds, megabytes = zip(*measures, strict=True)
            median, spread = statistics.median(seconds), f"{min(seconds):.2f} to {max(seconds):.2f}"
            ratio, memory = median / reference, max(megabytes)
            print(f"| {name} | {median:.2f} s | {spread} | {ratio:.2f} | {memory:.0f} MB |")
        print(f"PDF: {(bench.out / 'report.pdf').stat().st_size / 1e6:.1f} MB")


if __name__ == "__main__":
    main()
