"""Wind at a portal, as the pressure that it makes there."""

from collections.abc import Mapping
from dataclasses import dataclass, replace

from reportgen.core.case import Air
from reportgen.core.constants import AIR_GAS_CONSTANT
from reportgen.core.defaults import default
from reportgen.core.message import N_
from reportgen.core.smoke.ambient import pressure_at
from reportgen.core.tunnel import Tunnel


@dataclass(frozen=True)
class Wind:
    """Its pressure is `coefficient` times ρ·speed²/2. In the lee, the coefficient is negative."""

    speed: float
    coefficient: float = default(
        0.7,
        "",
        N_("Pressure coefficient of the wind"),
        "indicative",
        N_("Usual practice"),
        within=(-2, 2),
    )


def with_wind(air: Air, tunnel: Tunnel, winds: Mapping[str, Wind]) -> Air:
    """`winds` are by portal: "start", "end" or a branch's name."""
    outside = air.outside_temperature or air.temperature
    density = pressure_at(tunnel.altitude) / (AIR_GAS_CONSTANT * outside)
    made = {name: wind.coefficient * density * wind.speed**2 / 2 for name, wind in winds.items()}

    def above_end(portal: str) -> float:
        return made.get(portal, 0.0) - made.get("end", 0.0)

    names = (branch.name for branch in tunnel.branches)
    return replace(
        air,
        portal_pressure=air.portal_pressure + above_end("start"),
        branch_pressure={n: air.branch_pressure.get(n, 0.0) + above_end(n) for n in names},
    )
