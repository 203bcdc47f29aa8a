"""Where simulated fires stand, and the error that comes from trying only so many places."""

import math
from collections.abc import Container, Mapping, Sequence
from dataclasses import dataclass
from itertools import groupby

import numpy as np

from reportgen.core.constants import Array
from reportgen.core.roads import roads_of
from reportgen.core.traffic import Traffic
from reportgen.core.tunnel import MAIN, Tunnel

_LEAST_PAIRS = 2  # for a difference between them
_PAIRS_FOR_CURVATURE = 5


@dataclass(frozen=True)
class Site:
    """`tube` is the id of a twin tube, and `stretch` the part of the leg that it stands for."""

    at: float
    stretch: tuple[float, float]
    leg: str = MAIN
    tube: str = ""


def fire_sites(tubes: Mapping[str, Tunnel], count: int, seed: int) -> tuple[Site, ...]:
    """`count` in each tube; in each ramp as many to the kilometre, and enough to tell the error."""
    sites = []
    for tube, tunnel in tubes.items():
        for leg in (MAIN, *(ramp.name for ramp in tunnel.ramps)):
            length = tunnel.leg(leg).length
            number = max(round(count * length / tunnel.length), min(count, 2))
            sites += [
                Site(at, (i * length / number, (i + 1) * length / number), leg, tube)
                for i, at in enumerate(fire_positions(length, number, seed))
            ]
    return tuple(sites)


def travel(
    site: Site, tunnel: Tunnel, traffic: Traffic, headings: Container[int] = (1, -1)
) -> float:
    """Return the vehicle-metres a second on a site's stretch, in these directions of its leg."""
    start, end = site.stretch
    roads = (r for r in roads_of(tunnel, traffic) if r.leg == site.leg and r.heading in headings)
    return sum(r.flow * max(min(r.end, end) - max(r.start, start), 0.0) for r in roads)


def by_leg(sites: Sequence[Site]) -> dict[tuple[str, str], list[int]]:
    """The indices of the sites, by tube and leg."""
    legs = groupby(range(len(sites)), lambda index: (sites[index].tube, sites[index].leg))
    return {leg: list(indices) for leg, indices in legs}


def network_error(shares: Array, sites: Sequence[Site]) -> float | None:
    """The legs' errors add up in full, since like legs have their fires at like places."""
    errors = [sampling_error(shares[indices]) for indices in by_leg(sites).values()]
    return None if None in errors else math.fsum(filter(None, errors))


def fire_positions(length: float, count: int, seed: int) -> tuple[float, ...]:
    """One position in each of `count` equal stretches, at evenly spread but shuffled offsets.

    Evenly spaced fires would all stand at one distance from evenly spaced exits. Each position has
    its mirror image, so that the risk does not depend on which portal is called the start.

    >>> fire_positions(900, 3, seed=1)
    (250.0, 450.0, 650.0)
    """
    half: dict[int, int] = {}  # one of each two offsets that mirror each other
    for rank in np.argsort(np.random.default_rng(seed).random(count)).tolist():
        if rank != count - 1 - rank:
            half.setdefault(min(rank, count - 1 - rank), rank)
    first = [(i + (rank + 0.5) / count) * length / count for i, rank in enumerate(half.values())]
    places = (*first, *[length / 2] * (count % 2), *(length - at for at in reversed(first)))
    return tuple(round(at, 9) for at in places)


def sampling_error(shares: Array) -> float | None:
    """The standard error of the sum of `shares`, one for each of `fire_positions`; None for one.

    A position and its mirror image are one draw. Differences between neighbouring draws stand for
    the scatter within a stretch; where there are enough, second differences leave out the steady
    rise between two exits. The step at an exit remains, so that this errs on the high side.

    >>> sampling_error(np.array([1.0, 4.0]))
    3.0
    """
    if len(shares) < 2:
        return None
    pairs = len(shares) // 2
    draws = (shares + shares[::-1])[:pairs] if pairs >= _LEAST_PAIRS else shares
    order = 2 if pairs >= _PAIRS_FOR_CURVATURE else 1
    variance = float(np.mean(np.diff(draws, order) ** 2)) / math.comb(2 * order, order)
    return math.sqrt(len(draws) * variance)


@dataclass(frozen=True)
class Estimate:
    """The lowest and highest totals that subsets of about `positions` positions give."""

    positions: int
    low: float
    high: float


def convergence(shares: Array, sites: Sequence[Site]) -> tuple[Estimate, ...]:
    """Return the total from every second position, every third and so on, from each start.

    Each leg is thinned out by itself, so that the order of the tubes plays no part.
    """
    count, legs = len(shares), [shares[indices] for indices in by_leg(sites).values()]
    strides = {count // stride: stride for stride in range(max(count // 2, 1), 0, -1)}
    return tuple(_estimate(legs, positions, stride) for positions, stride in strides.items())


def _estimate(legs: Sequence[Array], positions: int, stride: int) -> Estimate:
    totals = [
        math.fsum(float(leg[start % len(leg) :: stride].mean()) * len(leg) for leg in legs)
        for start in range(stride)
    ]
    return Estimate(positions, min(totals), max(totals))
