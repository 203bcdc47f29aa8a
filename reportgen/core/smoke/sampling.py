"""From the solver's cells to the fields that people walk through."""

import numpy as np

from reportgen.core.case import Case
from reportgen.core.constants import Array
from reportgen.core.fields import Fields
from reportgen.core.smoke.arrays import History, Model
from reportgen.core.smoke.backlayering import Backlayer
from reportgen.core.smoke.grid import Grid
from reportgen.core.smoke.radiation import radiation_field, refine_near_fire

_AIR, _CO, _CO2 = 28.965, 28.010, 44.009  # molar masses, g/mol


def sample_fields(
    case: Case, grid: Grid, model: Model, history: History, layer: Backlayer
) -> Fields:
    """At the portals, the cells' centres and the points that radiation needs."""
    x = refine_near_fire(np.concatenate(([0.0], grid.centres, grid.faces[-1:])), case.fire.at)
    terms, density = case.fire.terms, model.physics.density
    extinction_per_heat = terms.mass_extinction * terms.soot_yield / terms.heat_of_combustion
    co_per_heat = case.fire.co_yield / terms.heat_of_combustion
    # The solver withholds heat at the flame's temperature, but a step can overshoot it.
    deficit = np.minimum(history.deficit, model.physics.flame_deficit)
    warmth = 1 / (1 - _resample(deficit, grid.centres, x))
    temperature = case.air.temperature * warmth
    burnt = np.maximum(_resample(history.burnt, grid.centres, x), 0)
    per_mole = burnt * warmth
    flow = _resample(history.flow, grid.faces, x)
    at_fire = history.burnt[:, grid.first_burning : grid.last_burning + 1].max(axis=1)
    return Fields(
        time=history.time,
        x=x,
        temperature=temperature,
        extinction=extinction_per_heat * burnt,
        co=np.minimum(per_mole * (co_per_heat * _AIR / _CO / density), 1),
        radiation=radiation_field(case, history.time, x, temperature),
        co2=np.minimum(per_mole * (terms.co2_per_heat * _AIR / _CO2 / density), 1),
        velocity=flow / _areas(case, x),
        flow=flow,
        overhead_extinction=_under(layer, x - case.fire.at)
        * extinction_per_heat
        * at_fire[:, None],
    )


def _resample(values: Array, known: Array, x: Array) -> Array:
    place = np.interp(x, known, np.arange(len(known)))
    before = np.minimum(place.astype(np.int64), len(known) - 2)
    result, change = values.take(before, axis=1), values.take(before + 1, axis=1)
    change -= result
    change *= place - before
    result += change
    return result


def _areas(case: Case, x: Array) -> Array:
    """On a joint, the smaller of the two."""
    sections = case.tunnel.sections
    joints = np.array([section.end for section in sections[:-1]])
    areas = np.array([section.area for section in sections], float)
    before, after = areas[joints.searchsorted(x - 1e-6)], areas[joints.searchsorted(x + 1e-6)]
    return np.asarray(np.minimum(before, after))


def _under(layer: Backlayer, offset: Array) -> Array:
    """1 at the points that the layer covers, else 0."""
    start, end = layer.towards_start[:, None], layer.towards_end[:, None]
    covered = (offset >= -start - 1e-6) & (offset <= end + 1e-6) & (start + end > 0)
    return np.asarray(covered, float)
