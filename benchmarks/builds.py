"""Builds of the urban example against a baseline: `python benchmarks/builds.py BASELINE.py`.

The baseline is a script that takes a folder to write in. The rows take turns with it, and each is
divided by the baseline of its own round, so that a slow spell of the machine falls on both.
Both run from bytecode, as after `pip install`. Processor time and memory are sums over the command
and its workers; memory is that of the resident sets, at its peak. Linux only.
"""

import argparse
import os
import select
import shutil
import statistics
import subprocess
import sys
import tempfile
import time
from itertools import count, pairwise
from pathlib import Path
from typing import NamedTuple

from playwright.sync_api import expect

from reportgen.resources import EXAMPLES
from tools.chromium import MISSING, chromium, find_chromium

REPORTGEN = [sys.executable, "-m", "reportgen"]
PATIENCE = 300_000  # ms
# In the page: settles once the edition is another, and its graphs are drawn if that is asked for.
NEW_PAGE = """([old, drawn]) => new Promise((settled) => {
    const look = () =>
        document.getElementById("live-preview").dataset.edition !== old &&
        (!drawn || document.getElementById("picture-S2-graphs").dataset.drawn) &&
        requestAnimationFrame(() => settled());
    new MutationObserver(look).observe(document.body, {subtree: true, attributes: true});
    look();
})"""


class Measure(NamedTuple):
    seconds: float
    megabytes: float
    processor: float | None = None  # seconds


def resident(pid: int) -> float:
    try:
        tasks = Path(f"/proc/{pid}/task").glob("*/children")
        children = [int(child) for task in tasks for child in task.read_text().split()]
        pages = int(Path(f"/proc/{pid}/statm").read_text().split()[1])
    except OSError:
        return 0.0
    return pages * os.sysconf("SC_PAGE_SIZE") / 1e6 + sum(map(resident, children))


def children_time() -> float:
    times = os.times()
    return times.children_user + times.children_system


def timed(*command: object, **variables: str) -> Measure:
    start, used, samples = time.perf_counter(), children_time(), [0.0, 0.0]
    quiet, environment = subprocess.DEVNULL, os.environ | variables
    process = subprocess.Popen(list(map(str, command)), stdout=quiet, stderr=quiet, env=environment)
    ended = os.pidfd_open(process.pid)
    while not select.select([ended], [], [], 0.1)[0]:  # seldom, since it takes from the same cores
        samples.append(resident(process.pid))
    os.close(ended)
    if process.wait():
        sys.exit(f"{command} failed")
    # A child counts its parent's memory again for the instant before it starts its own program.
    memory = max(map(min, pairwise(samples)))
    return Measure(time.perf_counter() - start, memory, children_time() - used)


class Bench:
    def __init__(self, folder: Path) -> None:
        self.study = shutil.copytree(EXAMPLES / "urban", folder / "urban") / "study.yaml"
        self.folder, self.out, self.cache = folder, folder / "out", folder / "cache"
        self.text, self.edits = self.study.read_text(encoding="utf-8"), count(1)
        os.environ["REPORTGEN_CACHE"] = str(self.cache)
        os.environ["PYTHONPYCACHEPREFIX"] = str(folder / "bytecode")
        os.environ.pop("PYTHONDONTWRITEBYTECODE", None)

    def command(self, name: str, *flags: str) -> list[str]:
        return [*REPORTGEN, name, str(self.study), "--out", str(self.out), *flags]

    def build(self) -> Measure:
        return timed(*self.command("build"))

    def first(self) -> Measure:
        for folder in (self.out, self.cache):
            shutil.rmtree(folder, ignore_errors=True)
        return self.build()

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

    def compiling(self) -> Measure:
        with tempfile.TemporaryDirectory(dir=self.folder) as empty:
            fresh = {"NUMBA_CACHE_DIR": f"{empty}/kernels", "REPORTGEN_CACHE": f"{empty}/cache"}
            return timed(*self.command("run"), **fresh)

    def served(self) -> tuple[Measure, Measure]:
        """With the scenario's graphs on the screen: until the new page, and until they are drawn.

        Each is the median of three saves, after one that loads what the cache had spared.
        """
        command, times = self.command("serve", "--no-open", "--port", "0"), []
        with (
            subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL) as server,
            chromium() as browser,
        ):
            try:
                assert server.stdout
                page = browser.new_page()
                page.goto(server.stdout.readline().split()[-1].decode())
                expect(page.locator("#replay-S2 input")).to_be_visible(timeout=PATIENCE)
                for _ in range(4):
                    page.locator("#picture-S2-graphs").scroll_into_view_if_needed()
                    page.wait_for_timeout(3000)  # for the figures around it
                    old = page.locator("#live-preview").get_attribute("data-edition")
                    start = time.perf_counter()
                    self.edit()
                    for with_graphs in (False, True):
                        page.evaluate(NEW_PAGE, [old, with_graphs])
                        times.append(time.perf_counter() - start)
                memory = resident(server.pid)
            finally:
                server.terminate()
        shown, drawn = (Measure(statistics.median(times[i::2]), memory) for i in (2, 3))
        return shown, drawn

    def round(self, baseline: Path) -> dict[tuple[str, float | None], Measure]:
        """By name and aim. The baseline comes first."""
        measures: dict[tuple[str, float | None], Measure] = {
            ("Baseline", None): timed(sys.executable, baseline, self.folder),
            ("First build, kernels compiled", 0.85): self.first(),
            ("PDF after one scenario's edit", 0.42): self.rebuild(),
            ("Nothing changed", 0.05): self.build(),
        }
        page, graphs = self.served()
        return measures | {
            ("From saving that edit to the new page in the browser", 0.10): page,
            ("The same, until its graphs on the screen are drawn", None): graphs,
            ("The very first `run`, which compiles", 1.5): self.compiling(),
        }


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("baseline", type=Path)
    parser.add_argument("--rounds", type=int, default=3)
    asked = parser.parse_args()
    if not find_chromium():
        sys.exit(MISSING)
    with tempfile.TemporaryDirectory() as folder:
        bench = Bench(Path(folder))
        bench.build()  # compiles the kernels and the bytecode
        timed(sys.executable, asked.baseline, folder)
        rounds = [bench.round(asked.baseline) for _ in range(asked.rounds)]
        size = (bench.out / "report.pdf").stat().st_size
    print("| `urban` | Time | Ratio | Range | Aim | Processor | Memory |")
    print("|---|--:|--:|--:|--:|--:|--:|")
    for name, aim in rounds[0]:
        seconds, megabytes, processor = zip(*(each[name, aim] for each in rounds), strict=True)
        ratios = [each[name, aim].seconds / each["Baseline", None].seconds for each in rounds]
        cells = (
            name,
            f"{statistics.median(seconds):.2f} s",
            f"{statistics.median(ratios):.3f}",
            f"{min(ratios):.3f} to {max(ratios):.3f}",
            f"{aim:.2f}" if aim else "",
            f"{statistics.median(processor):.1f} s" if all(processor) else "",
            f"{max(megabytes):.0f} MB",
        )
        print(f"| {' | '.join(cells)} |")
    print(f"PDF: {size / 1e6:.1f} MB")


if __name__ == "__main__":
    main()
