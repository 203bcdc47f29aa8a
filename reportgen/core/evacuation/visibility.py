"""The factor C of the visibility distance d = C/K (CETU 2023 §5.1.2)."""

import numpy as np

from reportgen.core.message import Message
from reportgen.core.tunnel import Tunnel

_EXIT_GAPS = (100.0, 200.0, 400.0)
_FULL_GUIDANCE = (6.0, 5.0, 4.0)
_FLASHING_ONLY = 3.0
_UNGUIDED = 2.0


def visibility_factor(tunnel: Tunnel) -> tuple[float, Message]:
    """C, and the reason for it as a sentence."""
    if tunnel.visibility_factor is not None:
        given = tunnel.visibility_factor
        return given, Message("The study sets C = {factor:n}.", factor=given)
    if not tunnel.has_exits:
        return _UNGUIDED, Message("C = 2, since the portals are the only ways out.")
    if not tunnel.guidance.flashing_lights:
        return _UNGUIDED, Message(
            "C = 2, the lowest value, since no flashing lights mark the exits: "
            "CETU 2023 gives no value for this case."
        )
    if not tunnel.guidance.chevrons:
        return _FLASHING_ONLY, Message("C = 3, since the exits have flashing lights only.")
    gap = tunnel.widest_exit_gap
    factor = float(np.interp(gap, _EXIT_GAPS, _FULL_GUIDANCE))
    return factor, Message(
        "C = {factor:n}, since the exits have flashing lights and chevrons and the widest gap "
        "between two ways out is {gap:.0f} m (6 for 100 m, 5 for 200 m and 4 for 400 m, "
        "linear in between and held beyond).",
        factor=factor,
        gap=gap,
    )
