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
_NUDGE = 1e-6  # m


@dataclass(frozen=True)
class Columns:
    """The profile of every cell, ghosts included."""

    cells: Cells
    profiles: tuple[Profile, ...]
    references: tuple[Profile, ...]  # for each profile, the tallest of its leg
    kind: Indices  # each cell's profile

    def table(self, values: Callable[[Profile], Array], rows: int = LAYERS) -> Array:
        return _stacked([values(profile) for profile in self.profiles], rows)[:, self.kind].copy()


def cut_columns(cells: Cells) -> Columns:
    profiles: list[Profile] = []
    references: list[Profile] = []
    kinds = []
    for leg in cells.legs:
        outlines = [
            SectionShape(s.area, s.perimeter, s.height, leg.tube.width) for s in leg.tube.sections
        ]
        used = _sections_at(leg)
        highest = max((outlines[i] for i in set(used.tolist())), key=lambda o: (o.height, o.area))
        tallest = None if leg.shaft else highest
        kinds.append(used + len(profiles))
        profiles += [profile_of(outline, tallest) for outline in outlines]
        references += [profile_of(highest, tallest)] * len(outlines)
    kind = np.pad(np.concatenate(kinds), (0, cells.size - cells.used), "edge")
    return Columns(cells, tuple(profiles), tuple(references), kind)


def _points(leg: Leg) -> Array:
    return np.concatenate(([0.0], leg.grid.centres, leg.grid.faces[-1:]))


def _sections_at(leg: Leg) -> Indices:
    """A centre on a joint takes the section towards the fire, which a mirror does not change."""
    x, grid = _points(leg), leg.grid
    fire = (grid.faces[grid.first_burning] + grid.faces[grid.last_burning + 1]) / 2
    joints = [section.end for section in leg.tube.sections[:-1]]
    return np.asarray(np.searchsorted(joints, x + _NUDGE * np.sign(fire - x)))


def _stacked(columns: list[Array], rows: int) -> Array:
    table = np.zeros((rows, len(columns)))
    for index, column in enumerate(columns):
        table[: len(column), index] = column
    return table


def _inverse(values: Array) -> Array:
    return np.divide(1, values, out=np.zeros_like(values), where=values > 0)


def build_strata(columns: Columns) -> Strata:
    cells = columns.cells
    area, width = columns.table(lambda p: p.area), columns.table(lambda p: p.width, LAYERS + 1)
    wall = np.vstack((columns.table(lambda p: p.wall), width[:1]))
    length = cells.join(np.diff(leg.grid.faces) for leg in cells.legs)
    # Pressure is built up on the tallest section's levels, which every cell of a leg shares.
    steps = _stacked([np.diff(p.centroid, prepend=0.0) for p in columns.references], LAYERS)
    gap = steps[:, columns.kind].copy()
    lift = GRAVITY * np.vstack((gap[:1], gap[1:] / 2))
    for leg in (leg for leg in cells.legs if leg.shaft):
        lift[:, leg.ghost : leg.cells.stop + 1] = 0.0
    return Strata(
        area=area,
        per_area=_inverse(area * (length > 0)),
        per_volume=_inverse(area * length),
        width=width,
        per_width=_inverse(width),
        thickness=area * _inverse(width[:-1]),
        per_gap=_inverse(gap),
        wall=wall,
        per_wall=_inverse(wall * (length > 0)),
        lift=lift,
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


def build_faces(cells: Cells, strata: Strata) -> Faces:
    legs, before, after = cells.legs, strata.area[:, :-1], strata.area[:, 1:]
    span = cells.join_faces(np.diff(_points(leg)) for leg in legs)
    area = np.minimum(before, after) * (span > 0)
    wet = strata.wall[:-1].copy()
    wet[0] += strata.wall[-1]
    narrower = np.where(after < before, wet[:, 1:], wet[:, :-1])
    narrower = np.where(np.isclose(after, before), (wet[:, 1:] + wet[:, :-1]) / 2, narrower)
    factor = cells.join_faces(leg.tube.losses.friction_factor / 8 for leg in legs)
    unseen = cells.join_faces(map(_unseen_losses, legs)) * area.sum(axis=0) ** 2
    rises = (
        integrate(_points(leg), leg.tube.sections, [s.slope for s in leg.tube.sections])
        for leg in legs
    )
    drag = factor * narrower * span * (area > 0) + unseen * area
    return Faces(area, drag, span, cells.join_faces(rises))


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
