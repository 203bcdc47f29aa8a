"""From the section-mean cells to the fields that people walk through."""

import numpy as np

from reportgen.core.air import LegAir
from reportgen.core.case import Case
from reportgen.core.compiled import independent
from reportgen.core.constants import STEFAN_BOLTZMANN, Array
from reportgen.core.fields import Fields, bracket
from reportgen.core.smoke.ambient import gas_of
from reportgen.core.smoke.backlayering import Backlayer
from reportgen.core.smoke.cells import Leg
from reportgen.core.smoke.jit import entry, kernel
from reportgen.core.smoke.radiation import point_source
from reportgen.core.smoke.results import Start
from reportgen.core.smoke.sampling import net_flow
from reportgen.core.smoke.section_mean.arrays import History, Sampling

_QUANTITIES = ("temperature", "extinction", "co", "co2", "radiation")
_TEMPERATURE, _EXTINCTION, _CO, _CO2, _RADIATION = range(len(_QUANTITIES))


def sample_leg(case: Case, start: Start, leg: Leg, history: History, layer: Backlayer) -> LegAir:
    x, time, gas = start.positions[leg.name], history.time, gas_of(case)
    before, after, share = bracket(leg.grid.centres, x)
    radiated, exposure = point_source(case, time, x, leg.name)
    flame = 1 - gas.temperature / case.smoke.flame_temperature
    terms = map(float, (gas.temperature, gas.extinction, gas.co, gas.co2, flame))
    first, air = leg.cells.start, np.empty((len(_QUANTITIES), len(time), len(x)))
    _fill(history, Sampling(before + first, after + first, share, exposure, radiated, *terms), air)
    overhead = None
    if leg.name == case.fire.leg:
        at_fire = gas.extinction * history.burnt[:, start.cells.burning].max(axis=1)
        overhead = _under(layer, x - case.fire.at, at_fire)
    flow = net_flow(leg, history.flow, x) if start.with_flow else {}
    quantities = dict(zip(_QUANTITIES, air, strict=True))
    fields = Fields(time, x, overhead_extinction=overhead, **quantities, **flow)
    return LegAir(name=leg.name, fields=fields)


def _under(layer: Backlayer, offset: Array, extinction: Array) -> Array:
    """The `extinction` of each time, at the points that the layer covers then."""
    start, end = layer.towards_start, layer.towards_end
    overhead, rows = np.zeros((len(start), len(offset))), np.flatnonzero(start + end > 0)
    near = slice(*offset.searchsorted((-start.max() - 1e-5, end.max() + 1e-5)))
    covered = (offset[near] >= -start[rows, None] - 1e-6) & (offset[near] <= end[rows, None] + 1e-6)
    overhead[rows, near] = covered * extinction[rows, None]
    return overhead


@kernel
def _between(before: float, after: float, share: float) -> float:
    return before + (after - before) * share


@entry
def _fill(history: History, sampling: Sampling, air: Array) -> None:
    """As `Gas.quantities` and `radiation_field` do, in one pass."""
    ambient, flame = sampling.temperature, sampling.flame_deficit
    for row in range(len(history.time)):
        deficits, smoke, radiated = history.deficit[row], history.burnt[row], sampling.radiated[row]
        for i in independent(len(sampling.share)):
            before, after, share = sampling.before[i], sampling.after[i], sampling.share[i]
            # The solver withholds heat at the flame's temperature, but a step can overshoot it.
            deficit = _between(min(deficits[before], flame), min(deficits[after], flame), share)
            burnt = max(_between(smoke[before], smoke[after], share), 0.0)
            warmth = 1 / (1 - deficit)
            gas = ambient * warmth
            # T⁴ - T₀⁴ as a product, which is exactly nil in cold air.
            glow = gas * deficit * (gas + ambient) * (gas * gas + ambient * ambient)
            air[_TEMPERATURE, row, i] = gas
            air[_EXTINCTION, row, i] = sampling.extinction * burnt
            air[_CO, row, i] = min(sampling.co * burnt * warmth, 1.0)
            air[_CO2, row, i] = min(sampling.co2 * burnt * warmth, 1.0)
            air[_RADIATION, row, i] = radiated * sampling.exposure[i] + STEFAN_BOLTZMANN * max(
                glow, 0.0
            )
