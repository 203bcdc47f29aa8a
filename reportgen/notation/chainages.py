"""Chainages, as drawings and road registers give them."""

import re
from dataclasses import replace

from reportgen.core.chainage import Chainage
from reportgen.notation.numbers import split_number, tidy
from reportgen.notation.spelling import quoted

_PREFIX = re.compile(
    r"(P\.? ?[KRM]\.?|KP|km|K|ch(?:ainage|\.)?|)(?: ?[:=])? ?([0-9].*)", re.IGNORECASE
)
_PLUS = re.compile(r"([0-9]+) ?\+ ?([0-9]{1,4})([.,][0-9]+)?(?: ?m)?")
_DOTTED = re.compile(r"[1-9][0-9]{0,2}\.[0-9]{3}(?: ?m)?")
_IN_METRES = ("pm", "ch", "chainage")


def parse_chainage(text: str) -> float | None:
    """The metres in a chainage; None for any other text.

    >>> [parse_chainage(text) for text in ("1+250", "PK 1,25", "PR 1+50", "PM 700", "700 m")]
    [1250.0, 1250.0, 1050.0, 700.0, None]
    """
    typed = typed_chainage(text)
    return typed.start if typed else None


def typed_chainage(text: str) -> Chainage | None:
    """The chainage that starts at `text`, and is written as `text` is."""
    found = _PREFIX.fullmatch(tidy(text))
    if not found:
        return None
    prefix, rest = found.groups()
    if plus := _PLUS.fullmatch(rest):
        km, metres, decimals = plus.groups("")
        if not prefix and len(metres) < 3:
            raise ValueError(
                f"cannot read {quoted(text)}; write three digits, as in {km}+{metres:0>3}"
            )
        return Chainage(1000 * int(km) + float(metres + decimals.replace(",", ".")), prefix=prefix)
    return replace(_one_number(prefix, rest), prefix=prefix) if prefix else None


def _one_number(prefix: str, rest: str) -> Chainage:
    in_metres = re.sub("[. ]", "", prefix.lower()) in _IN_METRES
    in_km = rest.lower().endswith("km") or not (in_metres or rest.endswith("m"))
    number, unit = split_number(rest, "," if in_km else None)
    if unit.lower() not in ("", "m", "km"):
        raise ValueError(
            f"cannot read the chainage {quoted(f'{prefix} {rest}')}; write it like PK 1+250"
        )
    if in_km:
        return Chainage(round(1000 * number, 6), form="m" if in_metres else "km")
    if _DOTTED.fullmatch(rest):
        raise ValueError(
            f"'{prefix} {rest}' is ambiguous: it can be read as {1000 * number:.0f} m or as "
            f"{number:g} m; write {prefix} {1000 * number:.0f} or {prefix} {number:.4f}"
        )
    return Chainage(number, form="m" if in_metres else "km+m")
