"""Quicker ways through WeasyPrint's most trodden steps, for their usual case. No byte changes."""

from collections.abc import Iterator
from contextlib import contextmanager
from functools import cache
from typing import Any

from weasyprint import css
from weasyprint.css.properties import INHERITED, INITIAL_NOT_COMPUTED, INITIAL_VALUES, Dimension
from weasyprint.layout import percent
from weasyprint.text import line_break

from reportgen.document.pdf.engine.measuring import replaced

_computed, _resolved = css.ComputedStyle.__missing__, percent.resolve_one_percentage
_pyphen = line_break.pyphen
_SPECIAL = ("float", "display", "position", "page", "text_decoration_")


def _logical_names(name: str) -> list[str]:
    logical = css.PHYSICAL_FUNCTIONS.get(name)
    return [logical(block="ttb", inline=way) for way in ("ltr", "rtl")] if logical else []


# Properties that are simply inherited or initial, unless a rule sets one of these names.
_SET_BY = {
    name: frozenset((name, *_logical_names(name)))
    for name in INITIAL_VALUES
    if not name.startswith(_SPECIAL) and (name in INHERITED or name not in INITIAL_NOT_COMPUTED)
}


@contextmanager
def shortcuts() -> Iterator[None]:
    with (
        replaced(css.ComputedStyle, "__missing__", _property),
        replaced(percent, "resolve_one_percentage", _length),
        replaced(_pyphen, "language_fallback", cache(_pyphen.language_fallback)),
    ):
        yield


def _property(style: Any, name: str) -> Any:
    names, parent = _SET_BY.get(name), style.parent_style
    if names is None or parent is None or not style.cascaded.keys().isdisjoint(names):
        return _computed(style, name)
    value = style[name] = parent[name] if name in INHERITED else INITIAL_VALUES[name]
    return value


def _length(box: Any, name: str, whole: float) -> None:
    value = box.style[name]
    if type(value) is Dimension and value.unit == "px":
        setattr(box, name, value.value)
    else:
        _resolved(box, name, whole)
