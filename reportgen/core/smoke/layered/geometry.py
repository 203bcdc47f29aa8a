"""The legs cut into layers, cell by cell and face by face."""

from collections.abc import Callable
from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from reportgen.core.constants import GRAVITY, Array, Indices
from reportgen.core.layers import HEAD_HEIGHT
from reportgen.core.smoke.arrays import Junctions
from reportgen.core.smoke.cells import Cells, Leg
from reportgen.core.smoke.grid import integrate
from reportgen.core.smoke.layered.arrays import LAYERS, Faces, Shares, Strata
from reportgen.core.smoke.layered.profile import Profile, SectionShape, profile_of
from reportgen.core.smoke.plant import section_change_resistance

# Fractions of the section's area, from the road.
_TOP, _LOW, _OUTLET = (0.8, 1.0), (0.0, 0.2), (0.6, 1.0)
_AROUND_FIRE, _NO_TALLER = 200.0, 0.75  # m on each side, and a share of that stretch
_NUDGE = 1e-6  # m


@dataclass(frozen=True)
class Columns:
    """The profile of every cell, ghosts included."""

    cells: Cells
    profiles: tuple[Profile, ...]
    kind: Indices  # each cell's profile
    levels: tuple[Profile, ...]  # for each profile, the one whose centroids build its pressure up
    first: tuple[int, ...]  # for each leg, the profile of its first section

    def table(self, values: Callable[[Profile], Array], rows: int = LAYERS) -> Array:
        return _stacked([values(profile) for profile in self.profiles], rows)[:, self.kind].copy()


def cut_columns(cells: Cells) -> Columns:
    profiles: list[Profile] = []
    levels: list[Profile] = []
    kinds, first = [], []
    for leg in cells.legs:
        outlines = [
            SectionShape(s.area, s.perimeter, s.height, leg.tube.width) for s in leg.tube.sections
        ]
        usual = outlines[_usual_section(leg)]
        reference = None if leg.shaft else usual
        first.append(len(profiles))
        kinds.append(_sections_at(leg) + len(profiles))
        profiles += [profile_of(outline, reference) for outline in outlines]
        levels += [profile_of(o if o.height > usual.height else usual, reference) for o in outlines]
    kind = np.pad(np.concatenate(kinds), (0, cells.size - cells.used), "edge")
    return Columns(cells, tuple(profiles), kind, tuple(levels), tuple(first))


def _nearest_the_fire(leg: Leg) -> float:
    grid = leg.grid
    return float(grid.faces[grid.first_burning] + grid.faces[grid.last_burning + 1]) / 2


def _usual_section(leg: Leg) -> int:
    """The one that gets the eight equal layers which the closures were fitted on.

    It is the tallest around the fire, but for any that are short: a canopy must not coarsen the
    layers of the whole tube, nor must a lintel leave its top layer most of the height.
    """
    sections, fire = leg.tube.sections, _nearest_the_fire(leg)
    rising = sorted(range(len(sections)), key=lambda i: (sections[i].height, sections[i].area))
    ends = np.array([(sections[i].start, sections[i].end) for i in rising])
    covered = np.cumsum(np.diff(np.clip(ends, fire - _AROUND_FIRE, fire + _AROUND_FIRE)))
    return rising[int(np.argmax(covered >= _NO_TALLER * covered[-1] - _NUDGE))]


def _points(leg: Leg) -> Array:
    return np.concatenate(([0.0], leg.grid.centres, leg.grid.faces[-1:]))


def _sections_at(leg: Leg) -> Indices:
    """A centre on a joint takes the section towards the fire, which a mirror does not change.

    So does one in a section under half its cell long, which then stands between two centres.
    """
    x, sections = _points(leg), leg.tube.sections
    inwards = np.sign(_nearest_the_fire(leg) - x).astype(np.int64)
    own = np.searchsorted([section.end for section in sections[:-1]], x + _NUDGE * inwards)
    lengths = np.array([section.end - section.start for section in sections])
    short = lengths[own] < np.pad(np.diff(leg.grid.faces), 1) / 2 - _NUDGE
    return np.asarray(own + inwards * short)


def _stacked(columns: list[Array], rows: int) -> Array:
    table = np.zeros((rows, len(columns)))
    for index, column in enumerate(columns):
        table[: len(column), index] = column
    return table


def _inverse(values: Array) -> Array:
    return np.divide(1, values, out=np.zeros_like(values), where=values > 0)


def _gaps(columns: Columns) -> Array:
    """From each centroid down to the next, or to the road."""
    steps = _stacked([np.diff(p.centroid, prepend=0.0) for p in columns.levels], LAYERS)
    return steps[:, columns.kind].copy()


def build_strata(columns: Columns) -> Strata:
    cells = columns.cells
    area, width = columns.table(lambda p: p.area), columns.table(lambda p: p.width, LAYERS + 1)
    wall = np.vstack((columns.table(lambda p: p.wall), width[:1]))
    length = cells.join(np.diff(leg.grid.faces) for leg in cells.legs)
    return Strata(
        area=area,
        per_area=_inverse(area * (length > 0)),
        per_volume=_inverse(area * length),
        width=width,
        per_width=_inverse(width),
        thickness=area * _inverse(width[:-1]),
        per_gap=_inverse(_gaps(columns)),
        wall=wall,
        per_wall=_inverse(wall * (length > 0)),
        height=columns.table(lambda p: p.floors[-1:], 1)[0],
        per_section=_inverse(area.sum(axis=0)),
        length=length,
        friction=cells.join(np.sqrt(leg.tube.losses.friction_factor / 8) for leg in cells.legs),
    )


def build_shares(columns: Columns, vehicles: list[tuple[float, float]]) -> Shares:
    """`vehicles` holds heights, each with its share of the drag."""

    def traffic(profile: Profile) -> Array:
        tops = [(min(height, profile.floors[-1]), share) for height, share in vehicles]
        return np.asarray(sum(s * np.diff(np.minimum(profile.floors, z)) / z for z, s in tops))

    def head(profile: Profile) -> Array:
        floors = profile.floors[:-1]
        place = np.interp(HEAD_HEIGHT, floors, np.arange(len(floors)))
        return np.asarray(np.maximum(1 - np.abs(np.arange(len(floors)) - place), 0))

    return Shares(
        top=columns.table(lambda p: p.share_between(*_TOP)),
        low=columns.table(lambda p: p.share_between(*_LOW)),
        outlet=columns.table(lambda p: p.share_between(*_OUTLET)),
        traffic=columns.table(traffic),
        head=columns.table(head),
        climb=columns.table(lambda p: np.diff(p.floors ** (5 / 3))),
    )


def build_faces(columns: Columns, strata: Strata) -> Faces:
    cells, before, after = columns.cells, strata.area[:, :-1], strata.area[:, 1:]
    legs, lintels = cells.legs, _lintels(columns)
    span = cells.join_faces(np.diff(_points(leg)) for leg in legs)
    area = np.minimum(np.minimum(before, after), lintels) * (span > 0)
    # Where a vault meets a wider box, the layers that both have carry the smaller section's area.
    opening = np.min([each.sum(axis=0) for each in (before, after, lintels)], axis=0)
    area *= opening * _inverse(area.sum(axis=0))
    wet = strata.wall[:-1].copy()
    wet[0] += strata.wall[-1]
    narrower = np.where(after < before, wet[:, 1:], wet[:, :-1])
    narrower = np.where(np.isclose(after, before), (wet[:, 1:] + wet[:, :-1]) / 2, narrower)
    factor = cells.join_faces(leg.tube.losses.friction_factor / 8 for leg in legs)
    unseen = cells.join_faces(map(_unseen_losses, legs)) * area.sum(axis=0) ** 2
    unseen *= np.isinf(lintels[0])  # under a lintel, the layers' own momentum gives the loss
    rises = (
        integrate(_points(leg), leg.tube.sections, [s.slope for s in leg.tube.sections])
        for leg in legs
    )
    drag = factor * narrower * span * (area > 0) + unseen * area
    return Faces(area, drag, _lifts(columns), span, cells.join_faces(rises))


def _lintels(columns: Columns) -> Array:
    """The layers' areas under a low section that lies between two centres; elsewhere infinite."""
    lintels = np.full((LAYERS, columns.cells.size - 1), np.inf)
    for leg, first in zip(columns.cells.legs, columns.first, strict=True):
        used = _sections_at(leg) + first
        for face in np.flatnonzero(np.diff(used) > 1):
            one, *between, other = columns.profiles[used[face] : used[face + 1] + 1]
            lowest = min(between, key=lambda p: (len(p.area), p.area.sum()))
            if len(lowest.area) < min(len(one.area), len(other.area)):
                lintels[:, leg.ghost + face] = _stacked([lowest.area], LAYERS)[:, 0]
    return lintels


def _lifts(columns: Columns) -> Array:
    """On the lower of a face's two sides, so that level layers at rest stay so."""
    gaps = _gaps(columns)
    lifts = GRAVITY * np.vstack((gaps[:1], gaps[1:] / 2))
    for leg in (leg for leg in columns.cells.legs if leg.shaft):
        lifts[:, leg.ghost : leg.cells.stop + 1] = 0.0
    return np.asarray(np.minimum(lifts[:, :-1], lifts[:, 1:]))


def _unseen_losses(leg: Leg) -> Array:
    """A section too short to hold a cell's centre keeps only its loss."""

    def resistance(one: float, other: float) -> float:
        return (section_change_resistance(one, other) + section_change_resistance(other, one)) / 2

    used, losses = _sections_at(leg), np.zeros(len(leg.grid.faces))
    for face in np.flatnonzero(np.diff(used) > 1):
        areas = [section.area for section in leg.tube.sections[used[face] : used[face + 1] + 1]]
        chain = sum(resistance(*pair) for pair in pairwise(areas))
        losses[face] = max(chain - resistance(areas[0], areas[-1]), 0.0)
    return losses


def build_mouths(columns: Columns, junctions: Junctions) -> Array:
    """A ramp's layers meet those at the same fraction of the area; a shaft opens at the top."""
    mouths = np.zeros((len(columns.cells.legs), 2, LAYERS, LAYERS))
    for index, leg in enumerate(columns.cells.legs[1:], 1):
        own = columns.profiles[columns.kind[leg.ghost]].area
        bands = [_TOP] if leg.shaft else list(pairwise(np.append(0, np.cumsum(own)) / own.sum()))
        for side, share in enumerate((1 - junctions.weight[index], junctions.weight[index])):
            main = columns.profiles[columns.kind[junctions.joint[index] + side]]
            for layer, band in enumerate(bands):
                mouths[index, side, layer, : len(main.area)] = share * main.share_between(*band)
    return mouths
