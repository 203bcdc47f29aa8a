"""From a case to its air, by the smoke model that the study chose. Nothing else names a model."""

import numpy as np

from reportgen.core.case import Case
from reportgen.core.constants import AIR_HEAT_CAPACITY
from reportgen.core.errors import CalculationError
from reportgen.core.queue import Queue
from reportgen.core.smoke import arrays
from reportgen.core.smoke.ambient import ambient_density
from reportgen.core.smoke.cells import lay_cells
from reportgen.core.smoke.findings import smoke_findings
from reportgen.core.smoke.layered import run as layered
from reportgen.core.smoke.plant import build_plant, steady_start, working_state
from reportgen.core.smoke.results import Balance, LostFans, SmokeModel, SmokeRun, Solution, Start
from reportgen.core.smoke.sampling import positions
from reportgen.core.smoke.section_mean import run as section_mean
from reportgen.core.smoke.times import output_times
from reportgen.core.smoke.ventilation_findings import ventilation_findings

MODELS: dict[str, SmokeModel] = {"section-mean": section_mean, "layered": layered}


def simulate_smoke(case: Case, queue: Queue) -> SmokeRun:
    """Air flow, heat and smoke from ignition to the scenario's end."""
    return burn(case, prepare(case, queue))


def prepare(case: Case, queue: Queue, with_flow: bool = True) -> Start:
    cells, time = (
        lay_cells(case, MODELS[case.smoke.smoke].cell_sizes(case.smoke)),
        output_times(case),
    )
    plant = build_plant(case, queue, cells, time)
    places = {leg.name: positions(case, leg) for leg in cells.legs}
    return Start(cells, plant, time, places, with_flow, *steady_start(plant))


def burn(case: Case, start: Start) -> SmokeRun:
    """`start` may be that of a case with another fire curve."""
    time, (loops, equipment) = start.time, working_state(start.plant, start.flow)
    solved = MODELS[case.smoke.smoke].solve(case, start, loops, equipment)
    # The totals sum over every cell at every step, so no NaN escapes them.
    if solved is None or not np.isfinite(solved.totals).all():
        raise CalculationError("the smoke model gave no finite result")
    lost = _lost_fans(case, equipment)
    main, *branches = solved.legs
    return SmokeRun(
        model=case.smoke.smoke,
        fields=main.fields,
        layers=main.layers,
        branches=tuple(branches),
        heat_release=case.fire.curve.power(time),
        fire_velocity=solved.fire_velocity,
        backlayer=solved.backlayer,
        balance=_balance(case, solved),
        lost_fans=lost,
        findings=(
            *smoke_findings(case, time, solved),
            *ventilation_findings(case, time, solved.fire_velocity, lost, equipment.heated),
        ),
    )


def _lost_fans(case: Case, equipment: arrays.Equipment) -> tuple[LostFans, ...]:
    ends = zip(equipment.lost.tolist(), equipment.lost_at_once.tolist(), strict=True)
    return tuple(
        LostFans(bank.name, time, "failure-temperature" if at_once else "rating")
        for bank, (time, at_once) in zip(case.ventilation.jet_fans, ends, strict=True)
        if time <= case.duration
    )


def _balance(case: Case, solved: Solution) -> Balance:
    totals, density = solved.totals.T, ambient_density(case)
    return Balance(
        released=totals[arrays.RELEASED],
        heat_lost_at_fire=totals[arrays.LOST_AT_FIRE],
        heat_to_walls=totals[arrays.TO_WALLS],
        heat_out=totals[arrays.HEAT_OUT],
        heat_inside=density * AIR_HEAT_CAPACITY * case.air.temperature * solved.displaced,
        smoke_out=totals[arrays.BURNT_OUT],
        smoke_inside=solved.smoke_inside,
        mass_in=totals[arrays.MASS_IN],
        mass_gained=-density * solved.displaced,
    )
