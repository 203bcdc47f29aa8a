"""Conservation, convergence and stability."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import product

import numpy as np

from reportgen.core.case import Case
from reportgen.core.constants import Array
from reportgen.core.smoke.results import SmokeRun
from reportgen.core.smoke.run import MODELS
from reportgen.core.ventilation import DuctFlow, Step
from validation.comparison import probe, simulate, with_settings
from validation.tubes import AMBIENT, air, plain_case, standard_fire, tube

FINE_CELL, FINE_STEP = 2.0, 0.05
_FANS = Step(jet_fans={"fans": 8})
CONVERGING = {
    "Fans from the start": plain_case(_FANS, fire=standard_fire()),
    "Fans at 3 min on still air": plain_case(_FANS, start=180.0, fire=standard_fire()),
    "Still air": plain_case(fire=standard_fire()),
    "Extraction": plain_case(
        Step(extraction={"out": DuctFlow(120.0)}), start=180.0, fire=standard_fire(at=470.0)
    ),
    "Reversal on a 3 % slope": plain_case(
        _FANS, start=300.0, tunnel=tube(slope=-0.03), fire=standard_fire()
    ),
}


def imbalance(run: SmokeRun) -> float:
    """The worst error of the heat, smoke and mass balances, relative to the amounts involved."""
    b = run.balance
    heat = b.released - b.heat_lost_at_fire - b.heat_to_walls - b.heat_out - b.heat_inside
    smoke = b.released - b.smoke_out - b.smoke_inside
    mass = np.abs(b.mass_in - b.mass_gained).max() / np.abs(b.mass_gained).max()
    return float(max(np.abs([heat, smoke]).max() / b.released[-1], mass))


def exposure(case: Case) -> Array:
    """At 10, 50 and 100 m past the fire: the peak temperature rise and the time-integral of CO."""
    run = simulate(case)
    places = case.fire.at + np.array([10, 50, 100])
    rises = [probe(run, "temperature", x).max() - AMBIENT for x in places]
    exposures = [1e3 * np.trapezoid(probe(run, "co", x), run.fields.time) for x in places]
    return np.array([rises, exposures])


def predictions() -> dict[str, list[float]]:
    """A few results of each model, which tie the stored errors to it without the measurements."""
    cases = (CONVERGING[name] for name in ("Extraction", "Reversal on a 3 % slope"))
    short = [replace(case, duration=720.0) for case in cases]
    return {
        model: np.ravel([exposure(with_settings(case, smoke=model)) for case in short]).tolist()
        for model in MODELS
    }


def convergence(
    model: str, setting: str, values: tuple[float, ...], finest: float
) -> dict[str, list[float]]:
    """For each case and value, the largest difference from the finest run, over the highest value
    of that quantity."""

    def with_value(case: Case, value: float) -> Array:
        return exposure(with_settings(case, smoke=model, **{setting: value}))

    found = {}
    for name, case in CONVERGING.items():
        exact = with_value(case, finest)
        scale = exact.max(axis=1, keepdims=True)
        found[name] = [float((np.abs(with_value(case, v) - exact) / scale).max()) for v in values]
    return found


def harsh_cases(length: float = 12_000.0) -> Iterator[Case]:
    """From still air to a gale, level and steep, at a portal and mid-tube, up to 200 MW."""
    for fire, at, slope, pressure in product(
        ("car-8", "tanker-200"), (0.0, length / 2), (0.0, 0.06), (0.0, -300.0)
    ):
        yield plain_case(
            tunnel=tube(length, slope),
            fire=standard_fire(fire, at),
            air=air(portal_pressure=pressure),
        )
