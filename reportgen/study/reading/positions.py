"""From a position as it was typed to metres from the start portal."""

from dataclasses import replace

from reportgen.core.chainage import Chainage
from reportgen.language.positions import format_position, named
from reportgen.notation.chainages import typed_chainage
from reportgen.notation.spelling import quoted


def x_of(text: str, metres: float, chainage: Chainage | None, length: float) -> float:
    """`metres` is the quantity that `text` holds, be it a distance or a chainage."""
    x, typed = metres, typed_chainage(text)
    if typed and chainage:
        x = metres if _from_portal(typed, chainage, length) else chainage.x_of(metres)
    if not 0 <= x <= length:
        remedy = _remedy(metres, chainage, length, typed is not None)
        raise ValueError(f"found {quoted(text)}, which is outside the tunnel; {remedy}")
    return x


def _from_portal(typed: Chainage, chainage: Chainage, length: float) -> bool:
    """Beside the road's PK, a tunnel often has its own PM, counted from its portal."""
    return typed.form == "m" != chainage.form and typed.start <= length


def other_reading(text: str, chainage: Chainage, length: float) -> float | None:
    """Where a PM that is counted from the portal would be if it were one of the chainages."""
    typed = typed_chainage(text)
    if not (typed and _from_portal(typed, chainage, length)):
        return None
    x = chainage.x_of(typed.start)
    return x if 0 <= x <= length and x != typed.start else None


def x_in_branch(text: str, metres: float, name: str, length: float) -> float:
    remedy = f"give the distance from its junction, 0 m to {length:g} m"
    if typed_chainage(text):
        raise ValueError(f"found {quoted(text)}, but {quoted(name)} has no chainages; {remedy}")
    if not 0 <= metres <= length:
        raise ValueError(f"found {quoted(text)}, which is outside {quoted(name)}; {remedy}")
    return metres


def refuse_end_chainage(text: str, chainage: Chainage | None) -> None:
    """A length such as 1+200 is let through, where it is too far from the start to be the end."""
    typed = typed_chainage(text)
    if not (typed and chainage and chainage.start):
        return
    if typed.prefix or chainage.falling or typed.start > chainage.start / 2:
        raise ValueError(
            f"found {quoted(text)}, which is a chainage; give a length: if this is the end "
            f"portal, write {abs(typed.start - chainage.start):.10g} m"
        )


def _remedy(metres: float, chainage: Chainage | None, length: float, as_chainage: bool) -> str:
    remedy = f"give a position from 0 m to {length:g} m"
    if chainage is None:
        return remedy + (", or give tunnel.start_chainage" if as_chainage else "")
    remedy += f", or from {_shown(0, chainage)} to {_shown(length, chainage)}"
    if as_chainage and not chainage.falling and -length <= chainage.x_of(metres) < 0:
        remedy += "; if chainages fall along this tube, add tunnel.chainage_direction: falling"
    return remedy


def _shown(x: float, chainage: Chainage) -> str:
    """As it can be typed again."""
    form = replace(chainage, form="km+m")
    return " ".join(named(format_position(x, form, "en"), form).split())
