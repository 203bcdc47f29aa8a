"""The key of a figure: its bands, and only the lines and symbols that it shows."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from itertools import accumulate, pairwise
from typing import Literal

from reportgen.core.evacuation.results import Outcome
from reportgen.core.message import N_
from reportgen.figures.scenario import people
from reportgen.figures.scenario.bands import Scale
from reportgen.figures.scenario.lettering import Font, text_width
from reportgen.figures.scenario.plot import EXIT, FIRE, IMPORTED, JUNCTION
from reportgen.figures.scenario.scene import LabelledPath, Role, Scene
from reportgen.figures.scenario.sheet import Box, Look, Plate
from reportgen.figures.style import GREY, INK, WIDTH
from reportgen.language import Language

ROW = 3.6  # mm high
_LEFT = 8.5  # mm
_KEY_WIDTHS = {"line": 5.5, "symbol": 2.6, "area": 3.6, "label": 2.9}
_GAP = 3.0
_ROLES: dict[Role, str] = {
    "main": N_("Wait, then walk"),
    "bound": N_("First unaffected"),
    "other": N_("Other unaffected"),
}
_OUTCOMES: dict[Outcome, str] = {
    "escaped": N_("Out of the tube"),
    "incapacitated": N_("Loss of self-evacuation"),
    "inside": N_("Still in the tube"),
}


@dataclass(frozen=True)
class Key:
    shape: Literal["line", "symbol", "area", "label"]
    look: Look
    text: str

    @property
    def width(self) -> float:
        return _KEY_WIDTHS[self.shape] + 1.2 + text_width(self.text)


def scene_keys(scene: Scene, lang: Language) -> Iterator[Key]:
    yield Key("symbol", FIRE, lang.tr("Fire"))
    if any(strip.exits for strip in scene.strips):
        yield Key("symbol", EXIT, lang.tr("Emergency exit"))
    if scene.lines:
        yield from _people_keys(scene.lines, lang)
    if scene.strips[0].junctions:
        yield Key("symbol", JUNCTION, lang.tr("Junction"))
    if scene.imported:
        yield Key("line", IMPORTED, scene.imported_label)


def _people_keys(lines: Sequence[LabelledPath], lang: Language) -> Iterator[Key]:
    yield Key("label", people.LABEL, lang.tr("Vehicles on this path"))
    yield Key("line", people.STANDING, lang.tr("Where they stand (under the graph)"))
    if any(line.drive.x[0] != line.drive.x[-1] for line in lines):
        yield Key("line", people.DRIVE, lang.tr("Vehicle arriving"))
    for role, text in _ROLES.items():
        if any(line.role == role for line in lines):
            yield Key("line", people.PATHS[role], lang.say(text))
    if any(line.wrong_way for line in lines):
        yield Key("line", people.WRONG_WAY, lang.tr("Wrong way"))
    for outcome, text in _OUTCOMES.items():
        if any(line.outcome == outcome for line in lines):
            yield Key("symbol", people.ENDS[outcome], lang.say(text))
        if outcome == "incapacitated" and any(len(set(ln.stops)) > len(ln.ends) for ln in lines):
            yield Key("symbol", people.MERGED_STOP, lang.tr("Same, merged paths"))


def in_rows(keys: Iterable[Key], left: float = _LEFT) -> list[list[Key]]:
    rows: list[list[Key]] = [[]]
    for key in keys:
        if rows[-1] and sum(k.width + _GAP for k in rows[-1]) + key.width > WIDTH - left - 1:
            rows.append([])
        rows[-1].append(key)
    return rows


def draw_keys(sheet: Plate, rows: list[list[Key]], left: float = _LEFT) -> None:
    for index, row in enumerate(rows):
        x, y = left, (len(rows) - index - 0.5) * ROW
        for key in row:
            _draw_key(sheet, key, x, y)
            x += key.width + _GAP


def _draw_key(sheet: Plate, key: Key, x: float, y: float) -> None:
    width = _KEY_WIDTHS[key.shape]
    if key.shape == "line":
        sheet.lines([[(x, y), (x + width, y)]], **key.look)
    elif key.shape == "symbol":
        sheet.symbols([(x + width / 2, y)], **key.look)
    elif key.shape == "area":
        sheet.boxes([(x, y - 1.2, x + width, y + 1.2)], **key.look)
    else:
        sheet.boxes([(x, y - width / 2, x + width, y + width / 2)], edgecolor=INK, **key.look)
        sheet.text(x + width / 2, y + 0.2, "n", "center", people.LABEL_FONT)
    sheet.text(x + width + 1.2, y, key.text)


def draw_bands(sheet: Plate, scale: Scale, box: Box) -> None:
    """One cell a band, with its range and its effect written in it."""
    (left, bottom, right, top), font = box, Font(7)
    needs = [max(text_width(row, font) for row in label.splitlines()) for label in scale.labels]
    spare = (right - left - sum(needs)) / len(needs)
    edges = list(accumulate((need + spare for need in needs), initial=left))
    cells = [(start, bottom, end, top) for start, end in pairwise(edges)]
    sheet.boxes(cells, facecolors=scale.colours, edgecolor=GREY, linewidth=0.4)
    for (start, end), label, colour in zip(
        pairwise(edges), scale.labels, scale.colours, strict=True
    ):
        ink, rows = "white" if colour == scale.colours[-1] else INK, label.splitlines()
        for index, row in enumerate(rows):
            y = (bottom + top) / 2 + 2.6 * ((len(rows) - 1) / 2 - index)
            sheet.text((start + end) / 2, y, row, "center", font, ink)
