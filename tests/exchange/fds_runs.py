"""Writes small FDS runs from known formulas, in the layout of real .smv and .sf files."""

import struct
from dataclasses import dataclass, field

import numpy as np

from reportgen.core.case import Case
from reportgen.core.fire import Fire, FireCurve
from reportgen.core.tunnel import Section, Tunnel

SMOKE, CO = "SOOT EXTINCTION COEFFICIENT", "CARBON MONOXIDE VOLUME FRACTION"
IN_SOLIDS = {"TEMPERATURE": 20.0, "SOOT DENSITY": 1.195}  # what FDS writes there; else 0


def tube_case(length=40.0, duration=20.0, at=20.0, **others):
    section = Section(0.0, length, 16.0, 16.0, 4.0)
    fire = Fire(at, FireCurve(((0.0, 0.0), (20.0, 3e6))))
    return Case(Tunnel(section, (section,), 2), fire, duration, **others)


def mesh(x=(0, 40, 20), y=(-2, 2, 4), z=(0, 4, 4)):
    """Each axis is (start, end, cells), or an array of nodes."""
    return [np.linspace(*a[:2], a[2] + 1) if isinstance(a, tuple) else a for a in (x, y, z)]


@dataclass
class Run:
    meshes: list = field(default_factory=lambda: [mesh()])
    solids: list = field(default_factory=list)  # XB of each
    times: tuple = (0.0, 10.0, 20.0)
    planned: float = 20.0
    slices: list = field(default_factory=list)
    entries: str = ""  # more of the index

    def add(self, quantity, formula, plane=(2, 2.0), cells=False, box=None):
        """Add a slice of `formula(t, x, y, z)` on the plane (axis, coordinate), or in 3D for None.

        A `box`, as XB, limits it. As in FDS, every mesh that the box touches writes a part.
        """
        self.slices.append((quantity, formula, plane, cells, box))
        return self

    def usual(self, skip=(), **where):
        """Temperature 20 + t + x, extinction x / 100, CO 100 ppm."""
        formulas = {
            "TEMPERATURE": lambda t, x, y, z: 20 + t + x,
            SMOKE: lambda t, x, y, z: np.abs(x) / 100,
            CO: lambda t, x, y, z: 1e-4,
        }
        for quantity, formula in formulas.items():
            if quantity not in skip:
                self.add(quantity, formula, **where)
        return self

    def write(self, folder, deck=None):
        text = f"FDSVERSION\nFDS-6.9.1\n\nCHID\n run\n\nTIMES\n 0.0 {self.planned}\n\n"
        text += "SURFACE\n INERT\n 5000 1\n 0 1 1 1 0.8 0.4 1\n null\n\nTOFFSET\n 0 0 0\n\n"
        text += "".join(self._grid(nodes) for nodes in self.meshes)
        for m, nodes in enumerate(self.meshes, 1):
            for s, found in enumerate(self.slices, 1):
                text += self._slice(folder, m, s, nodes, *found)
        text += self.entries
        if deck is not None:
            (folder / "run.fds").write_text(deck, encoding="utf-8")
        (folder / "run.smv").write_text(text, encoding="utf-8")
        return folder / "run.smv"

    def _boxes(self, nodes):
        for box in self.solids:
            ends = [np.abs(nodes[i // 2] - end).argmin() for i, end in enumerate(box)]
            if all(np.subtract(ends[1::2], ends[::2])):
                yield box, ends

    def _grid(self, nodes):
        text = f"GRID   same name\n {_words(len(n) - 1 for n in nodes)} 0\n\n"
        text += f"PDIM\n {_words(end for n in nodes for end in n[[0, -1]])} 0 0 0\n\n"
        for axis, along in zip("XYZ", nodes, strict=True):
            text += f"TRN{axis}\n 0\n" + "".join(f" {i} {v}\n" for i, v in enumerate(along)) + "\n"
        boxes = list(self._boxes(nodes))
        text += f"OBST\n {len(boxes)}\n"
        text += "".join(f" {_words(b)} {n} 0 0 0 0 0 0\n" for n, (b, _) in enumerate(boxes, 1))
        text += "".join(f" {_words(ends)} -1 -1\n" for _, ends in boxes)
        return text + "\nVENT\n 0 0\n\nCVENT\n 0\n\n"

    def _slice(self, folder, m, s, nodes, quantity, formula, plane, cells, box):
        bounds = [(0, len(n) - 1) for n in nodes]
        for axis, (low, high) in enumerate(np.reshape(box or (), (-1, 2))):
            if high < nodes[axis][0] or low > nodes[axis][-1]:
                return ""
            first, last = (np.abs(nodes[axis] - end).argmin() for end in (low, high))
            bounds[axis] = (first, last) if first < last else (max(first, int(cells)),) * 2
        if plane:
            axis, at = plane
            if not nodes[axis][0] <= at <= nodes[axis][-1]:
                return ""
            index = np.searchsorted(nodes[axis], at) if cells else np.abs(nodes[axis] - at).argmin()
            bounds[axis] = (max(index, int(cells)),) * 2
        points = [np.append(-999, (n[1:] + n[:-1]) / 2) if cells else n for n in nodes]
        window = tuple(slice(low, high + 1) for low, high in bounds)
        grid, blank = np.meshgrid(*points, indexing="ij"), self._blank(nodes, cells)
        data = b"".join(_record(label.ljust(30).encode()) for label in (quantity[:30], "q", "u"))
        data += _record(struct.pack("<6i", *np.ravel(bounds)))
        for time in self.times:
            values = np.where(blank, IN_SOLIDS.get(quantity, 0.0), formula(time, *grid))[window]
            data += _record(struct.pack("<f", time)) + _record(values.astype("<f4").tobytes("F"))
        (folder / f"run_{m}_{s}.sf").write_bytes(data)
        head = (
            f"{'SLCC' if cells else 'SLCF'} {m} # STRUCTURED & {_words(np.ravel(bounds))} ! {s} 0"
        )
        return f"{head}\n run_{m}_{s}.sf\n {quantity}\n q\n u\n"

    def _blank(self, nodes, cells):
        """Solid cells, or the nodes that have only solid cells around them."""
        solid = np.ones([len(n) + 1 for n in nodes], bool)
        solid[1:-1, 1:-1, 1:-1] = False
        for _, (i, i2, j, j2, k, k2) in self._boxes(nodes):
            solid[i + 1 : i2 + 1, j + 1 : j2 + 1, k + 1 : k2 + 1] = True
        if cells:
            return solid[:-1, :-1, :-1]
        return np.lib.stride_tricks.sliding_window_view(solid, (2, 2, 2)).all(axis=(3, 4, 5))


def _words(values):
    return " ".join(map(str, values))


def _record(content):
    mark = struct.pack("<i", len(content))
    return mark + content + mark
