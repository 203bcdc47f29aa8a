"""The index of an FDS run, its .smv file: meshes, solids, slices and devices."""

import re
from collections import defaultdict
from dataclasses import dataclass, field
from pathlib import Path

import numpy as np

from reportgen.core.constants import Array, Indices, Mask
from reportgen.core.errors import InputError, Problem
from reportgen.files.reader import is_file, read_bytes

_MAX_INDEX_BYTES = 200_000_000
_SLICE = re.compile(r"^SLC([FC]) +(\d+) .*&((?: +\d+){6}) *! *(\d+).*\n(.*)\n(.*)", re.MULTILINE)
_ANY_SLICE = re.compile(r"^SLC[FC] +\d+", re.MULTILINE)
_DEVICE = re.compile(r"^DEVICE *\n(.*)%(.*)\n(.*)", re.MULTILINE)
_SWITCH = re.compile(r"^(SHOW|HIDE)_OBST *(\d+) *\n *(\d+) +(\S+)", re.MULTILINE)


@dataclass(frozen=True, eq=False)
class Mesh:
    """`solids` are rows of first and last nodes; `switches` say when one (by row) comes or goes."""

    nodes: tuple[Array, Array, Array]
    solids: Indices
    switches: dict[int, dict[float, bool]] = field(default_factory=dict)

    def gas(self, times: Array, levels: slice = slice(None)) -> Mask:
        """The cells (x, y, z) of these levels that no obstruction fills at any of `times`."""
        gas = np.ones([len(nodes) - 1 for nodes in self.nodes], bool)
        for row, (i, i2, j, j2, k, k2) in enumerate(self.solids):
            there = np.ones(len(times), bool)
            for time, shown in sorted(self.switches.get(row, {}).items()):
                there[times >= time] = shown
            gas[i:i2, j:j2, k:k2] &= not there.any()
        return gas[:, :, levels]


@dataclass(frozen=True)
class SlicePart:
    """What one mesh wrote of a slice. `bounds` are its first and last node along x, y and z."""

    mesh: Mesh
    file: Path
    bounds: tuple[tuple[int, int], ...]
    cell_centred: bool

    def is_flat(self, axis: int) -> bool:
        return self.bounds[axis][0] == self.bounds[axis][1]

    def is_on_a_face(self, axis: int) -> bool:
        """Return whether the part is flat along `axis`, and at either end of its mesh."""
        node, last = self.bounds[axis][0], len(self.mesh.nodes[axis]) - 1
        return self.is_flat(axis) and (node <= int(self.cell_centred) or node == last)

    def edges(self, axis: int) -> Array:
        first, last = self.bounds[axis]
        return self.mesh.nodes[axis][first : last + 1]

    def points(self, axis: int) -> Array:
        """Where the values stand. A cell-centred plane holds the cells that end at its node."""
        if not self.cell_centred:
            return self.edges(axis)
        cells, nodes = self.cells(axis), self.mesh.nodes[axis]
        return ((nodes[:-1] + nodes[1:]) / 2)[cells]

    def cells(self, axis: int) -> slice:
        """The cells that the slice lies in or, for a plane of nodes, between."""
        first, last = self.bounds[axis]
        if first < last:
            return slice(first, last)
        return slice(max(first - 1, 0), max(first, 1) if self.cell_centred else first + 1)


@dataclass(frozen=True)
class Slice:
    quantity: str
    parts: tuple[SlicePart, ...]


@dataclass(frozen=True)
class Device:
    name: str
    quantity: str
    place: Array
    facing: Array


@dataclass(frozen=True)
class Output:
    path: Path
    meshes: tuple[Mesh, ...]
    slices: tuple[Slice, ...]
    devices: tuple[Device, ...]
    version: str
    planned_end: float | None  # s
    heat_of_combustion: float | None  # J/kg
    gravity: tuple[float, ...]  # empty where the index does not give it
    input_file: Path
    heat_release_file: Path
    device_files: tuple[Path, ...]
    has_unstructured_solids: bool


def open_output(path: Path) -> Output:
    if path.suffix.lower() != ".smv":
        message = f"is not an .smv file; name the one that FDS wrote, such as {path.stem}.smv"
        raise InputError(Problem(message, str(path)))
    if not is_file(path):
        message = "no such file; name the .smv file of the FDS run, with its .sf files beside it"
        raise InputError(Problem(message, str(path)))
    text = read_bytes(path, _MAX_INDEX_BYTES).decode("utf-8-sig", "replace").replace("\r", "")
    if _ANY_SLICE.search(text) and not _SLICE.search(text):
        message = (
            "does not number its slices, as in FDS 6.7.0 and before, so their meshes cannot be "
            "joined; run the case with FDS 6.7.1 or later"
        )
        raise InputError(Problem(message, str(path)))
    try:
        return _output(path, text)
    except (LookupError, ValueError, OverflowError) as error:
        message = "is damaged, or is not the .smv file of an FDS 6 run; copy it from the run again"
        raise InputError(Problem(message, str(path))) from error


def _output(path: Path, text: str) -> Output:
    def entries(keyword: str) -> list[str]:
        return [found.strip() for found in re.findall(rf"^{keyword} *\n(.*)", text, re.MULTILINE)]

    def entry(keyword: str) -> str:
        return next(iter(entries(keyword)), "")

    meshes, times, heat = _meshes(text), _numbers(entry("TIMES")), entry(r"HoC *\n *\d+")
    # Given &CATF, FDS joins the files into CHID_cat.fds, and runs that.
    chid = entry("CHID") or path.stem
    given = re.split(r"[/\\]", entry("INPF"))[-1] or f"{chid}.fds"
    return Output(
        path,
        meshes,
        _slices(text, meshes, path),
        tuple(
            Device(name.strip(), quantity.strip(), *_numbers(where, 6).reshape(2, 3))
            for name, quantity, where in _DEVICE.findall(text)
            if "FLUX" in quantity or "RADIOMETER" in quantity
        ),
        version=entry("FDSVERSION") or entry("VERSION"),
        planned_end=float(times[1]) if times.size else None,
        heat_of_combustion=float(heat) * 1e3 if heat else None,
        gravity=tuple(_numbers(entry("GVEC"))),
        input_file=_beside(path, f"{chid}.fds" if chid.endswith("_cat") else given),
        heat_release_file=_beside(path, entry(r"CSVF *\n *hrr") or f"{path.stem}_hrr.csv"),
        device_files=tuple(_beside(path, name) for name in entries(r"CSVF *\n *devc")),
        has_unstructured_solids=bool(re.search(r"^GEOM\s", text, re.MULTILINE)),
    )


def _numbers(line: str, count: int | None = None) -> Array:
    numbers = np.array(line.split()[:count], float)
    if not np.isfinite(numbers).all():
        raise ValueError("not a number")
    return numbers


def _meshes(text: str) -> tuple[Mesh, ...]:
    meshes = tuple(map(_mesh, re.split(r"^GRID\b.*\n", text, flags=re.MULTILINE)[1:]))
    if not meshes:
        raise ValueError("no mesh")
    for verb, mesh, row, time in _SWITCH.findall(text):
        meshes[int(mesh) - 1].switches.setdefault(int(row) - 1, {})[float(time)] = verb == "SHOW"
    return meshes


def _mesh(text: str) -> Mesh:
    def after(keyword: str, count: int | None = None) -> list[str]:
        """A block gives a count and as many lines, which are skipped, before those wanted."""
        first, rest = re.split(rf"^{keyword} *\n", text, maxsplit=1, flags=re.MULTILINE)[1].split(
            "\n", 1
        )
        skipped = int(first)
        last = skipped + (skipped if count is None else count)
        if len(lines := rest.split("\n", last)) <= last:
            raise ValueError("cut short")
        return lines[skipped:last]

    cells = [int(word) for word in text.split(maxsplit=3)[:3]]
    # To the millimetre, so that neighbouring meshes meet.
    x, y, z = (
        np.array([_numbers(line)[1] for line in after(f"TRN{axis}", count + 1)]).round(3)
        for axis, count in zip("XYZ", cells, strict=True)
    )
    if not all(len(nodes) > 1 and (np.diff(nodes) > 0).all() for nodes in (x, y, z)):
        raise ValueError("nodes out of order")
    solids = np.array([line.split()[:6] for line in after("OBST")], int).reshape(-1, 6)
    return Mesh((x, y, z), solids.clip(min=0))


def _slices(text: str, meshes: tuple[Mesh, ...], index: Path) -> tuple[Slice, ...]:
    parts = defaultdict(list)
    for kind, number, nodes, rank, file, quantity in _SLICE.findall(text):
        mesh, ends = meshes[int(number) - 1], [int(word) for word in nodes.split()]
        bounds = tuple(zip(ends[::2], ends[1::2], strict=True))
        if not all(a <= b < len(n) for (a, b), n in zip(bounds, mesh.nodes, strict=True)):
            raise ValueError("a slice outside its mesh")
        part = SlicePart(mesh, _beside(index, file.strip()), bounds, kind == "C")
        parts[rank, quantity.strip().upper()].append(part)
    return tuple(Slice(quantity, _entered(found)) for (_, quantity), found in parts.items())


def _entered(parts: list[SlicePart]) -> tuple[SlicePart, ...]:
    """Return the parts of one slice, less those of the meshes that it only touches.

    FDS also writes a slice in a mesh on whose face it ends, such as a duct above the tube or a
    gallery beside it. That part is flat along an axis on which the slice is not, and holds the
    other mesh's air.
    """
    spanned = [axis for axis in range(3) if not all(part.is_flat(axis) for part in parts)]
    return tuple(part for part in parts if not any(map(part.is_on_a_face, spanned)))


def _beside(index: Path, name: str) -> Path:
    """A file that the index names. It is looked for in the index's own folder, never above."""
    given = Path(name)
    return index.parent / (given.name if given.anchor or ".." in given.parts else given)
