"""In HTML a text's notes follow it. In print each goes to the foot of the page that calls it."""

from collections.abc import Sequence
from typing import Any
from xml.etree.ElementTree import Element

from reportgen.document.pdf.engine.pagination import filled, footnote_area

# The notes come numbered: a part does not know how many its chapter has had.
# Those that would take more than two thirds of a page wait for the next one.
CSS = """.footnote { float: footnote } .footnote > p:first-child { display: inline }
::footnote-call { content: "\\2060" } ::footnote-marker { content: "" }
@page { @footnote { max-height: 67% } }"""
_ROUNDING = 0.002  # of a page's height


def to_foot_of_page(root: Element) -> list[Element]:
    """Move each note behind its first call in the text, as a footnote, and return them in order.

    A note that only other notes call goes behind the note before it.
    """
    parents = {child: parent for parent in root.iter() for child in parent}
    lists = root.findall(".//aside[@class='footnotes']")
    for aside in lists:
        parents[aside].remove(aside)
    first_calls = {call.get("href"): call for call in root.findall(".//a[@class='call']")[::-1]}
    moved: list[Element] = []
    for aside in lists:
        for number, note in enumerate(aside[0], int(aside[0].get("start", 1))):
            target = f"#{note.get('id')}"
            before = first_calls[target] if target in first_calls else moved[-1]
            _make_footnote(note, number)
            parent = parents[note] = parents[before]
            note.tail, before.tail = before.tail, None
            parent.insert(list(parent).index(before) + 1, note)
            moved.append(note)
    return moved


def are_well_set(notes: Sequence[Element], pages: Sequence[Any]) -> bool:
    """Tell whether the feet of `pages` hold each of `notes` once, in order and clear of the text.

    WeasyPrint cannot break a footnote between pages, and it loses one in a table's header.
    """
    areas = [area for page in pages if (area := footnote_area(page._page_box))]
    printed = [box.element for area in areas for box in area.children]
    return printed == list(notes) and not any(map(_overflows, areas))


def _make_footnote(note: Element, number: int) -> None:
    opening = note[0] if len(note) and note[0].tag == "p" else note
    opening.text = f"{number}. {opening.text or ''}"
    note.tag = "span"
    note.set("class", "footnote")


def _overflows(area: Any) -> bool:
    """Tell whether a page's notes run past its foot, or its text runs into them."""
    page, last = area.page, area.children[-1]
    depth = (last.border_box_y() + last.border_height() - page.content_box_y()) / page.height
    return bool(max(depth, filled(page)) > 1 + _ROUNDING)
