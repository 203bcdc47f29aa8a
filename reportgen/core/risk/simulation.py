"""Smoke and evacuation for the cases of one fire, by the same code as the study's scenarios."""

from collections.abc import Sequence

import numpy as np

from reportgen.core.constants import Array
from reportgen.core.errors import CalculationError
from reportgen.core.evacuation.run import fates
from reportgen.core.queue import form_queue
from reportgen.core.risk.cases import CaseGrid
from reportgen.core.smoke.run import simulate_smoke


def simulate_run(grids: Sequence[CaseGrid], run: int) -> tuple[Array, list[str]]:
    """The counts of people, and the codes of the smoke model's findings.

    Each case of each grid in turn has a row: users, those stopped and those still inside. The
    grids must have the same `smoke_only`, since the smoke is computed once.
    """
    bare = grids[0].smoke_only.fire(run)
    smoke = simulate_smoke(bare, form_queue(bare))
    cases = [case for grid in grids for case in grid.cases(run)]
    # All else that shapes a queue also shapes the smoke, so that it is the same in these cases.
    alike = {(case.vehicles, case.evacuation): case for case in cases}
    queues = {key: form_queue(case) for key, case in alike.items()}
    ends = (fates(case, queues[case.vehicles, case.evacuation], smoke.fields) for case in cases)
    counts = np.array([(end.users, end.incapacitated, end.inside) for end in ends])
    if not np.isfinite(counts).all():
        raise CalculationError(f"simulated fire {run + 1} gave no finite count of people")
    return counts, sorted({finding.code for finding in smoke.findings})
