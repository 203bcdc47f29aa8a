"""The box that a deck meshes. Everything in it is placed by cell index, and so fits the grid."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace
from itertools import pairwise

import numpy as np

from reportgen.core.case import Case
from reportgen.core.errors import InputError, Problem
from reportgen.core.tunnel import Section
from reportgen.exchange.fds.namelist import line
from reportgen.exchange.fds.placement import HEAD_HEIGHT

Span = tuple[int, int]

_REACH = 150.0  # m on each side of the fire
_SHORTEST = 30.0  # m: the burning vehicle, and some air at each end
_CELL_SIZES = (0.05, 1.0)  # m
_CELLS_IN_A_MESH = 40_000
_MOST_CELLS = 200_000_000
_FEWEST_SLABS = 4  # cells along one mesh


@dataclass(frozen=True)
class DeckOptions:
    """`stretch` and `cell_size` in metres; what is left out is chosen for the tunnel."""

    stretch: tuple[float, float] | None = None
    cell_size: float | None = None
    meshes: int | None = None


@dataclass(frozen=True)
class Domain:
    """x is the tunnel's, y is 0 on its axis, z is 0 on the road."""

    start: float
    counts: tuple[int, int, int]
    sizes: tuple[float, float, float]

    @property
    def end(self) -> float:
        return self.start + self.counts[0] * self.sizes[0]

    @property
    def area(self) -> float:
        return self.counts[1] * self.sizes[1] * self.counts[2] * self.sizes[2]

    @property
    def whole(self) -> tuple[Span, Span, Span]:
        nx, ny, nz = self.counts
        return (0, nx), (0, ny), (0, nz)

    def sections(self, case: Case) -> list[Section]:
        """The tunnel's sections, cut to the domain; slivers are left out."""
        cut = (
            replace(s, start=max(s.start, self.start), end=min(s.end, self.end))
            for s in case.fire_tube.sections
        )
        return [s for s in cut if s.end - s.start > 1] or [case.fire_tube.section_at(case.fire.at)]

    def cells(self, length: float, axis: int) -> int:
        return max(round(length / self.sizes[axis]), 1)

    def node_at(self, x: float) -> int:
        return min(max(round((x - self.start) / self.sizes[0]), 0), self.counts[0])

    def centred(self, width: float) -> Span:
        """A strip along the axis, at most half as wide as the tube."""
        cells = min(self.cells(width, 1), self.counts[1] // 2)
        first = (self.counts[1] - cells) // 2
        return first, first + cells

    def box(self, *spans: Span) -> tuple[float, ...]:
        """The XB of three spans of nodes."""
        origins = (self.start, -self.counts[1] * self.sizes[1] / 2, 0.0)
        axes = zip(spans, origins, self.sizes, strict=True)
        return tuple(origin + node * size for span, origin, size in axes for node in span)


def lay_domain(case: Case, options: DeckOptions) -> Domain:
    """A rectangle with the area of the section at the fire, and a grid line at head height."""
    start, end = _stretch(case, options.stretch)
    section, wanted = case.fire_tube.section_at(case.fire.at), _cell_size(options.cell_size)
    dz = HEAD_HEIGHT / round(HEAD_HEIGHT / wanted)
    nx, nz = round((end - start) / wanted), round(section.height / dz)
    width = section.area / (max(nz, 1) * dz)
    ny = round(width / wanted)
    if min(ny, nz) < 4 or nz * dz <= HEAD_HEIGHT:
        message = (
            f"cells of {wanted:g} m do not fit a section {width:.1f} m wide and {section.height:g} "
            "m high; a deck needs four cells each way, and a ceiling above head height"
        )
        raise _fault("--cell", message)
    if nx * ny * nz > _MOST_CELLS:
        message = f"gives {nx * ny * nz / 1e6:.0f} million cells; enlarge it or shorten --stretch"
        raise _fault("--cell", message)
    return Domain(start, (nx, ny, nz), ((end - start) / nx, round(width / ny, 4), dz))


def _cell_size(given: float | None) -> float:
    low, high = _CELL_SIZES
    if given is not None and not low <= given <= high:
        raise _fault("--cell", f"found {given:g} m; give {low:g} m to {high:g} m")
    return given or 0.5


def _stretch(case: Case, given: tuple[float, float] | None) -> tuple[float, float]:
    at, length = case.fire.at, case.fire_tube.length
    start, end = sorted(given) if given else (round(at) - _REACH, round(at) + _REACH)
    if given is None:  # leave no stub of tube to the 1D model
        start, end = (
            (0.0 if start < _SHORTEST else start),
            (length if end > length - _SHORTEST else end),
        )
    if not (0 <= start <= at <= end <= length and end - start >= _SHORTEST):
        message = (
            f"found {start:g} m to {end:g} m; give at least {_SHORTEST:g} m of the tunnel (0 to "
            f"{length:g} m) around the fire at {at:g} m"
        )
        raise _fault("--stretch", message)
    _refuse_junctions(case, start, end)
    return start, end


def _refuse_junctions(case: Case, start: float, end: float) -> None:
    """The 1D flow, which the ends take, changes over the cell that holds a junction."""
    at, clear, tube = case.fire.at, case.smoke.cell_size, case.fire_tube
    inside = [b for b in tube.branches if start - clear < b.at < end + clear]
    if not inside:
        return
    low = math.ceil(max([start, *(b.at + clear for b in inside if b.at <= at)]))
    high = math.floor(min([end, *(b.at - clear for b in inside if b.at > at)]))
    remedy = "the fire is too near it for a deck"
    if low <= at <= high and high - low >= _SHORTEST:
        remedy = f'give --stretch "{low} m" "{high} m"'
    nearest = min(inside, key=lambda branch: abs(branch.at - at))
    message = (
        f"the junction with '{nearest.name}', at {nearest.at:g} m, lies in or beside the stretch "
        f"from {start:g} m to {end:g} m, and a deck draws one leg; {remedy}"
    )
    raise _fault("--stretch", message)


def mesh_lines(domain: Domain, count: int | None, uncut: Span) -> Iterator[str]:
    """Meshes in a row. No boundary touches `uncut`, so that no burning face lies on one."""
    nx, ny, nz = domain.counts
    first, last = uncut[0] - 2, uncut[1] + 2
    allowed = np.array([n for n in range(0, nx, _FEWEST_SLABS) if not first < n < last])
    allowed = allowed[(allowed > 0) & (allowed <= nx - _FEWEST_SLABS)]
    wanted = count or min(math.ceil(nx * ny * nz / _CELLS_IN_A_MESH), 32)
    evenly = np.linspace(0, nx, wanted + 1)[1:-1] if allowed.size else np.empty(0)
    cuts = sorted({int(allowed[np.abs(allowed - node).argmin()]) for node in evenly})
    if count and len(cuts) + 1 < count:
        raise _fault("--meshes", f"{count} meshes do not fit this stretch; ask for fewer")
    for span in pairwise((0, *cuts, nx)):
        yield line("MESH", IJK=(span[1] - span[0], ny, nz), XB=domain.box(span, (0, ny), (0, nz)))


def _fault(option: str, message: str) -> InputError:
    return InputError(Problem(message, key=option))
