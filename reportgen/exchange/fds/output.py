"""The index of an FDS run (its .smv file) through fdsreader: meshes, solids and slices."""

import re
import tempfile
import warnings
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy as np

from reportgen.core.constants import Array, Mask
from reportgen.core.errors import InputError, Problem

_BLOCK = re.compile(r"^(?=[A-Za-z])", re.MULTILINE)
_WANTED = re.compile(r"(TOFFSET|SURFACE|GRID|PDIM|TRN[XYZ]|OBST|VENT|SLC[FC]|(SHOW|HIDE)_OBST)\s")
_NO_VENTS = "VENT\n 0 0\n\nCVENT\n 0\n\n"  # fdsreader expects these blocks; we need none of them
_MAX_INDEX_BYTES = 200_000_000


@dataclass(frozen=True, eq=False)
class Mesh:
    nodes: tuple[Array, Array, Array]
    _solids: Any  # fdsreader's mesh

    def gas(self, times: Array, levels: slice = slice(None)) -> Mask:
        """The cells (x, y, z) of these levels that no obstruction fills at any of `times`."""
        region = (slice(None), slice(None), levels)
        mask = self._solids.get_obstruction_mask(times, cell_centered=True, region=region)
        return np.asarray(mask.all(axis=0))


@dataclass(frozen=True)
class Part:
    """What one mesh wrote of a slice. `bounds` are its first and last node along x, y and z."""

    mesh: Mesh
    file: Path
    bounds: tuple[tuple[int, int], ...]
    cell_centred: bool

    def is_flat(self, axis: int) -> bool:
        return self.bounds[axis][0] == self.bounds[axis][1]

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
    parts: tuple[Part, ...]


@dataclass(frozen=True)
class Output:
    path: Path
    meshes: tuple[Mesh, ...]
    slices: tuple[Slice, ...]
    version: str
    planned_end: float | None  # s
    heat_of_combustion: float | None  # J/kg
    input_file: Path
    heat_release_file: Path
    has_unstructured_solids: bool


def open_output(path: Path) -> Output:
    text = _index_text(path)
    try:
        run = _simulation(text)
        meshes = {mesh.id: _mesh(mesh) for mesh in run.meshes}
        slices = tuple(_slice(found, meshes, path) for found in run.slices)
        return _output(path, text, tuple(meshes.values()), slices)
    except (AssertionError, AttributeError, LookupError, ValueError, MemoryError) as error:
        message = "is damaged, or is not the .smv file of an FDS 6 run; copy it from the run again"
        raise InputError(Problem(message, str(path))) from error


def _index_text(path: Path) -> str:
    if path.suffix.lower() != ".smv":
        message = f"is not an .smv file; name the one that FDS wrote, such as {path.stem}.smv"
        raise InputError(Problem(message, str(path)))
    if not path.is_file():
        message = "no such file; name the .smv file of the FDS run, with its .sf files beside it"
        raise InputError(Problem(message, str(path)))
    if path.stat().st_size > _MAX_INDEX_BYTES:
        raise InputError(Problem(f"is over the limit of {_MAX_INDEX_BYTES // 10**6} MB", str(path)))
    try:
        return path.read_text(encoding="utf-8-sig", errors="replace")
    except OSError as error:
        raise InputError(Problem(f"cannot be read: {error.strerror}", str(path))) from error


def _simulation(text: str) -> Any:
    """Parse a copy of the blocks that we need, in a scratch folder.

    Even with its cache off, fdsreader deletes CHID.pickle beside the file that it is given. It also
    opens every boundary and particle file, and mixes up meshes that share a name.
    """
    import fdsreader

    fdsreader.settings.ENABLE_CACHING = False
    fdsreader.settings.DEBUG = True  # raise its errors rather than log them
    blocks = [block for block in _BLOCK.split(text) if _WANTED.match(block)]
    blocks = [_NO_VENTS if block.startswith("VENT") else block for block in blocks]
    named = (re.sub(r"\AGRID.*", f"GRID m{n}.", block) for n, block in enumerate(blocks))
    with tempfile.TemporaryDirectory() as folder, warnings.catch_warnings(action="ignore"):
        copy = Path(folder, "run.smv")
        copy.write_text("CHID\n run\n\n" + "".join(named), "ascii", errors="backslashreplace")
        return fdsreader.Simulation(str(copy))


def _mesh(mesh: Any) -> Mesh:
    # fdsreader keeps single precision; a millimetre makes neighbouring meshes meet again.
    x, y, z = (mesh.coordinates[axis].astype(float).round(3) for axis in "xyz")
    if not all(len(nodes) > 1 and (np.diff(nodes) > 0).all() for nodes in (x, y, z)):
        raise ValueError("nodes out of order")
    return Mesh((x, y, z), mesh)


def _slice(found: Any, meshes: dict[str, Mesh], index: Path) -> Slice:
    parts = (
        Part(
            meshes[part.mesh.id],
            _beside(index, part.filename.encode("ascii").decode("unicode_escape")),
            tuple(zip(part.bound_indices[::2], part.bound_indices[1::2], strict=True)),
            found.cell_centered,
        )
        for part in found.subslices
    )
    return Slice(found.quantity.name.upper(), tuple(parts))


def _beside(index: Path, name: str) -> Path:
    """A file that the index names. It is looked for in the index's own folder, never above."""
    given = Path(name)
    return index.parent / (given.name if given.anchor or ".." in given.parts else given)


def _output(path: Path, text: str, meshes: tuple[Mesh, ...], slices: tuple[Slice, ...]) -> Output:
    def entry(keyword: str) -> str:
        found = re.search(rf"^{keyword} *\n(.*)", text, re.MULTILINE)
        return found[1].strip() if found else ""

    if not meshes:
        raise ValueError("no mesh")
    times, heat = entry("TIMES").split(), entry(r"HoC *\n *\d+")
    return Output(
        path,
        meshes,
        slices,
        version=entry("FDSVERSION") or entry("VERSION"),
        planned_end=float(times[1]) if times else None,
        heat_of_combustion=float(heat) * 1e3 if heat else None,
        input_file=path.parent / (re.split(r"[/\\]", entry("INPF"))[-1] or f"{path.stem}.fds"),
        heat_release_file=_beside(path, entry(r"CSVF *\n *hrr") or f"{path.stem}_hrr.csv"),
        has_unstructured_solids=bool(re.search(r"^GEOM\s", text, re.MULTILINE)),
    )
