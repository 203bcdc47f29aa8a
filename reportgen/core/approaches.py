"""The stretches of road on which a queue can stand, measured from the fire along the legs."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np

from reportgen.core.case import Case
from reportgen.core.constants import Array, Indices
from reportgen.core.roads import Flows, ramps_along
from reportgen.core.traffic import Traffic
from reportgen.core.tunnel import MAIN, Branch

NOWHERE = -1  # the index of no approach
ROUNDING = 1e-9


@dataclass(frozen=True)
class Approach:
    """One direction of a leg between junctions, from `near` the fire to `far` from it.

    Those of flowing traffic make a tree, in which each comes after the one `ahead` of it.
    """

    leg: str
    heading: int  # of its traffic, along the leg's x
    side: int  # the way that leads away from the fire, likewise
    start: float  # the x of its near end
    near: float
    far: float
    ahead: int = NOWHERE
    kept: float = 1.0  # the share of its traffic that drives on; the rest turns off at `start`
    entering: Flows | None = None  # where its far end is a portal

    def x_at(self, from_fire: Array | float) -> Array:
        return np.asarray(self.start + self.side * (from_fire - self.near))

    def ranks(self, case: Case) -> tuple[Array, Indices]:
        """Each rank's distance from the fire, and its lanes.

        A rank has those of the road just on its fire's side, so a mirrored tube has the same queue.
        """
        tube, spacing = case.tunnel.leg(self.leg), case.evacuation.spacing
        first, last = (math.floor(end / spacing + ROUNDING) for end in (self.near, self.far))
        from_fire = np.arange(first + 1, last + 1, dtype=np.float64) * spacing
        lanes = np.array([tube.lanes_in(section)[self.heading < 0] for section in tube.sections])
        ends = [section.end for section in tube.sections[:-1]]
        return from_fire, lanes[np.searchsorted(ends, self.x_at(from_fire - 1e-6))]


def approaches(case: Case) -> tuple[Approach, ...]:
    """Vehicles past the fire drive out, unless the traffic stands still."""
    traffic = case.traffic
    if traffic is None:
        return ()
    return tuple(_everywhere(case) if traffic.congested else _upstream(case, traffic))


def route(tree: Sequence[Approach], index: int) -> list[int]:
    """From one approach to the fire."""
    indices = [index]
    while (index := tree[index].ahead) != NOWHERE:
        indices.append(index)
    return indices


def _everywhere(case: Case) -> Iterator[Approach]:
    for leg in case.tunnel.leg_names:
        tube, (start, near) = case.tunnel.leg(leg), case.fire_seen_from(leg)
        for side, room in ((-1, start), (1, tube.length - start)):
            for heading in tube.headings if side > 0 or leg in (MAIN, case.fire.leg) else ():
                yield Approach(leg, heading, side, start, near, near + room)


def _upstream(case: Case, traffic: Traffic) -> list[Approach]:
    tunnel, leg, at = case.tunnel, case.fire.leg, case.fire.at
    tree: list[Approach] = []
    for heading in case.fire_tube.headings:
        if leg == MAIN:
            ramps = [r for r in ramps_along(tunnel, heading) if heading * (r[0].at - at) <= 0]
            _add_main(tree, case, traffic, heading, ramps, None)
        elif heading < 0:
            entering, room = traffic.entering.get(leg, {}), case.fire_tube.length - at
            tree.append(Approach(leg, -1, 1, at, 0.0, room, entering=entering))
        else:
            burning = tunnel.branch(leg)
            tree.append(Approach(leg, 1, -1, at, 0.0, at))
            ramps = ramps_along(tunnel, burning.serves)
            before = ramps[: ramps.index((burning, 1))]
            _add_main(tree, case, traffic, burning.serves, before, traffic.leaving.get(leg, 0.0))
    return tree


def _add_main(
    tree: list[Approach],
    case: Case,
    traffic: Traffic,
    heading: int,
    ramps: Sequence[tuple[Branch, int]],
    turning: float | None,
) -> None:
    """Back along the main tube, past `ramps`. A share `turning` goes on into the last approach."""
    start, near = case.fire_seen_from(MAIN)
    ahead, kept = (NOWHERE, 1.0) if turning is None else (len(tree) - 1, turning)
    for ramp, way in reversed(ramps):
        far = near + abs(ramp.at - start)
        tree.append(Approach(MAIN, heading, -heading, start, near, far, ahead, kept))
        start, near, ahead = ramp.at, far, len(tree) - 1
        kept = 1 - traffic.leaving.get(ramp.name, 0.0) if way > 0 else 1.0
        if way < 0:
            flows, portal = traffic.entering.get(ramp.name, {}), near + ramp.tube.length
            tree.append(Approach(ramp.name, -1, 1, 0.0, near, portal, ahead, entering=flows))
    far = near + (start if heading > 0 else case.tunnel.length - start)
    flows = traffic.forward if heading > 0 else traffic.backward
    tree.append(Approach(MAIN, heading, -heading, start, near, far, ahead, kept, flows))
