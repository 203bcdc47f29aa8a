"""Compiled: the front of the backlayer that the correlation gives."""

from reportgen.core.constants import Array
from reportgen.core.smoke.jit import entry


@entry
def move_front(
    time: Array, against: Array, critical: Array, steady: Array, still: float, lengths: Array
) -> None:
    length = 0.0
    for row in range(1, len(time)):
        step = time[row] - time[row - 1]
        if not against[row] > -still:
            length = 0.0
        elif steady[row] > length:
            length = min(steady[row], length + max(critical[row] - abs(against[row]), 0.0) * step)
        else:
            length = max(steady[row], length - max(against[row], still) * step)
        lengths[row] = length
