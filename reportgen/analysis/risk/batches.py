"""Grids of cases cut into batches, run in parallel and kept in the cache."""

import json
import math
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from functools import partial
from itertools import islice

import numpy as np

from reportgen.core.constants import Array, Mask
from reportgen.core.message import Finding, Message
from reportgen.core.risk.cases import CaseGrid
from reportgen.work.fingerprint import fingerprint
from reportgen.work.pool import Work

# About a second of work. It never depends on the workers, so any number of them can resume a run.
_BATCH_CASES = 200
_LEAST_RUNS = 10  # in a batch, since each one hashes and sends all of its grids
_COUNTS = 3

Family = tuple[CaseGrid, ...]  # grids that share their smoke


@dataclass(frozen=True)
class GridCounts:
    """What one grid gave.

    `counts` holds users, stopped and inside, each in the grid's shape. `flagged` marks, for each
    of the findings in general terms, the cases that raised it.
    """

    counts: Array
    flagged: Mapping[Finding, Mask]


def simulate_grids(grids: Sequence[CaseGrid], work: Work) -> tuple[list[GridCounts], int]:
    """Each grid's outcome, and the number of smoke runs.

    Equal grids are simulated once, and those that differ only in evacuation share their smoke.
    """
    keys = [fingerprint(grid) for grid in grids]
    by_smoke: dict[str, dict[str, CaseGrid]] = {}
    for key, grid in zip(keys, grids, strict=True):
        by_smoke.setdefault(fingerprint(grid.smoke_only), {})[key] = grid
    families = [tuple(members.values()) for members in by_smoke.values()]
    batches = [_batches(family) for family in families]
    every = [task for tasks in batches for task in tasks]
    done = iter(list(work.run("Simulating fires", every, 2, portable=True)))
    outcomes: dict[str, GridCounts] = {}
    for members, family, tasks in zip(by_smoke.values(), families, batches, strict=True):
        outcomes.update(zip(members, _unpack(islice(done, len(tasks)), family), strict=True))
    return [outcomes[key] for key in keys], sum(family[0].smoke_runs for family in families)


def _batches(family: Family) -> list["partial[bytes]"]:
    """Each is a stretch of the `run_order`, with whole sets of fire sizes."""
    runs, sizes = family[0].smoke_runs, len(family[0].values["size"])
    wanted = max(_LEAST_RUNS, _BATCH_CASES * runs // sum(grid.size for grid in family))
    step = sizes * math.ceil(wanted / sizes)
    return [partial(_run, family, start, min(start + step, runs)) for start in range(0, runs, step)]


def _run(family: Family, start: int, stop: int) -> bytes:
    """A line of JSON with the runs that raised each finding, then the counts."""
    # Late, so that a study whose batches are all in the cache never loads numba.
    from reportgen.core.risk.simulation import simulate_runs

    flagged: dict[tuple[int, str, str], list[int]] = {}  # by grid, code and wording
    rows, runs = [], family[0].run_order[start:stop].tolist()
    for run, (counts, by_grid) in zip(runs, simulate_runs(family, runs), strict=True):
        rows.append(counts.astype("<f8").tobytes())
        for key in {(i, f.code, _general(f)) for i, found in enumerate(by_grid) for f in found}:
            flagged.setdefault(key, []).append(run)
    return b"".join([json.dumps(sorted(flagged.items())).encode(), b"\n", *rows])


def _general(finding: Finding) -> str:
    """A message without values is general as it stands."""
    return finding.general or ("" if finding.message.values else finding.message.template)


def _unpack(batches: Iterable[bytes], family: Family) -> list[GridCounts]:
    headers, _, contents = zip(*(batch.partition(b"\n") for batch in batches), strict=True)
    runs, flagged = family[0].smoke_runs, _flagged(headers, family)
    rows = np.frombuffer(b"".join(contents), "<f8").reshape(runs, -1, _COUNTS)
    rows = rows[np.argsort(family[0].run_order)]
    parts = np.split(rows, np.cumsum([grid.size // runs for grid in family])[:-1], axis=1)
    return [
        GridCounts(np.moveaxis(part, -1, 0).reshape(_COUNTS, *grid.shape).copy(), own)
        for part, grid, own in zip(parts, family, flagged, strict=True)
    ]


def _flagged(headers: Iterable[bytes], family: Family) -> list[dict[Finding, Mask]]:
    """Return each grid's masks, which broadcast over the axes that leave the smoke unchanged."""
    found = sorted(entry for header in headers for entry in json.loads(header))
    masks: list[dict[Finding, Mask]] = [{} for _ in family]
    for (index, code, general), runs in found:
        nowhere = np.zeros(family[index].smoke_shape, bool)
        masks[index].setdefault(_finding(code, general), nowhere).flat[runs] = True
    return masks


def _finding(code: str, general: str) -> Finding:
    unworded = Message("The smoke model reports “{code}”.", code=code)
    return Finding(code, Message(general) if general else unworded)
