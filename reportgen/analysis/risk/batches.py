"""Grids of cases cut into batches, run in parallel and kept in the cache."""

import json
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from functools import partial
from itertools import islice

import numpy as np

from reportgen.analysis.fingerprint import fingerprint
from reportgen.analysis.work import Work
from reportgen.core.constants import Array, Mask
from reportgen.core.risk.cases import SMOKE_AXES, CaseGrid

# About a second of work. It never depends on the workers, so any number of them can resume a run.
_BATCH_CASES = 200
_LEAST_RUNS = 10  # in a batch, since each one hashes and sends all of its grids
_COUNTS = 3

Family = tuple[CaseGrid, ...]  # grids that share their smoke


@dataclass(frozen=True)
class Outcome:
    """What one grid gave.

    `counts` holds users, stopped and inside, each in the grid's shape. `flagged` marks, for each
    code of the smoke model's findings, the cases that raised it.
    """

    counts: Array
    flagged: Mapping[str, Mask]


def simulate_grids(grids: Sequence[CaseGrid], work: Work) -> tuple[list[Outcome], int]:
    """Each grid's outcome, and the number of smoke runs.

    Equal grids are simulated once, and those that differ only in evacuation share their smoke.
    """
    keys = [fingerprint(grid) for grid in grids]
    by_smoke: dict[str, dict[str, CaseGrid]] = {}
    for key, grid in zip(keys, grids, strict=True):
        by_smoke.setdefault(fingerprint(grid.smoke_only), {})[key] = grid
    families = [tuple(members.values()) for members in by_smoke.values()]
    batches = [_batches(family) for family in families]
    done = iter(list(work.run("Simulating fires", [t for tasks in batches for t in tasks], 2)))
    outcomes: dict[str, Outcome] = {}
    for members, family, tasks in zip(by_smoke.values(), families, batches, strict=True):
        outcomes.update(zip(members, _unpack(islice(done, len(tasks)), family), strict=True))
    return [outcomes[key] for key in keys], sum(family[0].smoke_runs for family in families)


def _batches(family: Family) -> list["partial[bytes]"]:
    runs = family[0].smoke_runs
    step = max(_LEAST_RUNS, _BATCH_CASES * runs // sum(grid.size for grid in family))
    return [partial(_run, family, start, min(start + step, runs)) for start in range(0, runs, step)]


def _run(family: Family, start: int, stop: int) -> bytes:
    """A line of JSON with the runs that raised each finding, then the counts."""
    # Late, so that a study whose batches are all in the cache never loads numba.
    from reportgen.core.risk.simulation import simulate_run

    flagged: dict[str, list[int]] = {}
    rows = []
    for run in range(start, stop):
        counts, codes = simulate_run(family, run)
        rows.append(counts.astype("<f8").tobytes())
        for code in codes:
            flagged.setdefault(code, []).append(run)
    return b"".join([json.dumps(flagged).encode(), b"\n", *rows])


def _unpack(batches: Iterable[bytes], family: Family) -> list[Outcome]:
    headers, _, contents = zip(*(batch.partition(b"\n") for batch in batches), strict=True)
    runs, flagged = family[0].smoke_runs, _flagged(headers, family[0])
    rows = np.frombuffer(b"".join(contents), "<f8").reshape(runs, -1, _COUNTS)
    parts = np.split(rows, np.cumsum([grid.size // runs for grid in family])[:-1], axis=1)
    return [
        Outcome(np.moveaxis(part, -1, 0).reshape(_COUNTS, *grid.shape).copy(), flagged)
        for part, grid in zip(parts, family, strict=True)
    ]


def _flagged(headers: Iterable[bytes], grid: CaseGrid) -> dict[str, Mask]:
    """The masks broadcast over the axes that leave the smoke unchanged."""
    shape = [count if axis < SMOKE_AXES else 1 for axis, count in enumerate(grid.shape)]
    masks: dict[str, Mask] = {}
    for header in headers:
        for code, runs in json.loads(header).items():
            masks.setdefault(code, np.zeros(shape, bool)).flat[runs] = True
    return dict(sorted(masks.items()))
