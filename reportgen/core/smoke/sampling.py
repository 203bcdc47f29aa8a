"""Where a leg's fields are given, and its net flow there."""

import numpy as np

from reportgen.core.case import Case
from reportgen.core.constants import Array
from reportgen.core.fields import resample
from reportgen.core.smoke.cells import Leg
from reportgen.core.smoke.radiation import refine_near_fire


def positions(case: Case, leg: Leg) -> Array:
    """The leg's ends, its cells' centres, and the points that radiation needs."""
    x = np.concatenate(([0.0], leg.grid.centres, leg.grid.faces[-1:]))
    return refine_near_fire(x, *case.fire_seen_from(leg.name))


def net_flow(leg: Leg, flows: Array, x: Array) -> dict[str, Array]:
    """From those at every face. On a joint between sections, the smaller area counts."""
    flow, sections = resample(flows[:, leg.faces], leg.grid.faces, x), leg.tube.sections
    joints = np.array([section.end for section in sections[:-1]])
    areas = np.array([section.area for section in sections], float)
    before, after = areas[joints.searchsorted(x - 1e-6)], areas[joints.searchsorted(x + 1e-6)]
    return {"flow": flow, "velocity": flow / np.minimum(before, after)}
