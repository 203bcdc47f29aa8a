"""The frames of one slice file.

The file is mapped, so that of a 3D slice only the level at head height is read.
"""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from reportgen.core.constants import Array, Indices
from reportgen.core.errors import InputError, Problem
from reportgen.exchange.fds.output import SlicePart
from reportgen.files.reader import is_file, map_bytes

# Fortran frames each record with its length: three labels of 30 letters, then six indices.
_HEADER_BYTES = 3 * (4 + 30 + 4) + (4 + 6 * 4 + 4)


@dataclass(frozen=True)
class Frames:
    """`values` (record, x, y, z) stays on disk; `records` are those that hold `time`."""

    time: Array
    records: Indices
    values: NDArray[np.float32]


def open_frames(part: SlicePart) -> Frames:
    nx, ny, nz = (last - first + 1 for first, last in part.bounds)
    marks = [(name, "<i4") for name in ("open", "close", "begin", "end")]
    layout = np.dtype(
        [marks[0], ("time", "<f4"), marks[1], marks[2], ("values", "<f4", (nz, ny, nx)), marks[3]]
    )
    records = _mapped(part, layout)
    time = records["time"].astype(float)
    if (records["end"] != 4 * nx * ny * nz).any() or not np.isfinite(time).all():
        raise _fault(part, "is damaged, or belongs to another run; copy it from the run again")
    values = records["values"].transpose(0, 3, 2, 1)
    if part.cell_centred:  # such a slice starts with a layer of ghost cells
        values = values[:, int(nx > 1) :, int(ny > 1) :, int(nz > 1) :]
    kept = not_rewritten(time)
    return Frames(time[kept], kept, values)


def _mapped(part: SlicePart, layout: np.dtype[np.void]) -> NDArray[np.void]:
    if not is_file(part.file):
        message = "this slice file is missing; copy all the run's .sf files beside its .smv file"
        raise _fault(part, message)
    data = map_bytes(part.file)
    count = (len(data) - _HEADER_BYTES) // layout.itemsize
    if count < 1:
        raise _fault(part, "holds no result: the run was interrupted, or the copy cut short")
    return np.frombuffer(data, layout, count, _HEADER_BYTES)


def not_rewritten(time: Array) -> Indices:
    """A restarted run writes some times again: the later frames stand."""
    next_earliest = np.append(np.minimum.accumulate(time[::-1])[-2::-1], np.inf)
    return np.flatnonzero(time < next_earliest)


def _fault(part: SlicePart, message: str) -> InputError:
    return InputError(Problem(message, str(part.file)))
