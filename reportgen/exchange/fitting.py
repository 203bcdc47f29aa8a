"""Fits imported fields to a scenario: its tube, its duration, and what they leave to the model."""

from dataclasses import fields as attributes
from dataclasses import replace

import numpy as np

from reportgen import limits
from reportgen.core.case import Case
from reportgen.core.constants import Array, Mask
from reportgen.core.errors import InputError, Problem
from reportgen.core.fields import Fields
from reportgen.core.smoke.radiation import radiation_field, refine_near_fire
from reportgen.exchange.imported import Imported, ImportedField, merged_axis

_SEAM = 0.01  # m over which one calculation gives way to the other
_FORMULA_STEP = 10.0  # s: the radiation formula follows the fire curve and a fourth power


def fitted(imported: Imported, case: Case, model: Fields | None = None) -> Fields:
    """Fields from portal to portal. `model` fills the stretches that the import does not cover."""
    start, end = imported.source.start, imported.source.end
    time, x = _axes(imported, case, model)
    values = {name: grid.on(time, x) for name, grid in imported.grids.items()}
    if "radiation" not in values:
        values["radiation"] = radiation_field(case, time, x, values["temperature"])
    inside = Fields(time, x, **values)
    return inside if model is None else _joined(inside, model, (x >= start) & (x <= end))


def _axes(imported: Imported, case: Case, model: Fields | None) -> tuple[Array, Array]:
    start, end, grids = imported.source.start, imported.source.end, imported.grids.values()
    times = [grid.time for grid in grids]
    x = merged_axis((grid.x for grid in grids), start, end)
    if "radiation" not in imported.grids:
        times.append(np.arange(0, case.duration, _FORMULA_STEP))
        x = refine_near_fire(x, case.fire.at)
    if model is not None:
        times.append(model.time)
        beyond = np.append(
            model.x[(model.x < start) | (model.x > end)], [start - _SEAM, end + _SEAM]
        )
        x = np.union1d(x, beyond[(beyond >= 0) & (beyond <= case.tunnel.length)])
    else:
        x = np.union1d(x, [0.0, case.tunnel.length])
    time = merged_axis(times, 0.0, case.duration)
    if len(time) * len(x) > limits.GRID:
        message = f"gives {len(time)} times by {len(x)} positions, too many; export fewer"
        raise InputError(Problem(message, str(imported.files[0])))
    return time, x


def _joined(inside: Fields, model: Fields, covered: Mask) -> Fields:
    """What the import lacks is lacking everywhere; but it needs no correlation for backlayering."""
    inside = replace(inside, overhead_extinction=np.zeros_like(inside.extinction))
    joined = {}
    for name in (field.name for field in attributes(Fields) if field.name not in ("time", "x")):
        own, other = getattr(inside, name), getattr(model, name)
        if own is not None and other is not None:
            outside = ImportedField(model.time, model.x, other).on(inside.time, inside.x)
            joined[name] = np.where(covered, own, outside)
    return Fields(inside.time, inside.x, **joined)
