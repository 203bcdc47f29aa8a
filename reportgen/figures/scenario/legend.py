"""The key under a space-time graph: its bands, then only the lines and symbols that it shows."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from typing import Literal

from reportgen.core.evacuation.results import Outcome
from reportgen.core.message import N_
from reportgen.figures.scenario import people
from reportgen.figures.scenario.bands import Scale
from reportgen.figures.scenario.lettering import text_width
from reportgen.figures.scenario.plot import EXIT, FIRE, IMPORTED, LEFT, RIGHT
from reportgen.figures.scenario.scene import Line, Role, Scene
from reportgen.figures.scenario.sheet import Look, Sheet
from reportgen.figures.style import GREY, INK, WIDTH
from reportgen.language import Language

ROW, BANDS = 3.7, 7.4  # mm high
_KEY_WIDTHS = {"line": 5.5, "symbol": 2.6, "area": 5.5, "label": 2.9, "gap": 5.5}
_GAP = 3.4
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
    shape: Literal["line", "symbol", "area", "label", "gap"]
    look: Look
    text: str

    @property
    def width(self) -> float:
        return _KEY_WIDTHS[self.shape] + 1.2 + text_width(self.text)


def scene_keys(scene: Scene, lang: Language) -> Iterator[Key]:
    yield Key("symbol", FIRE, lang.tr("Fire"))
    if scene.exits:
        yield Key("symbol", EXIT, lang.tr("Emergency exit"))
    if scene.lines:
        yield from _people_keys(scene.lines, lang)
    if scene.frame.detailed < scene.frame.duration:
        yield Key("gap", {}, lang.tr("Change of time scale"))
    if scene.imported:
        yield Key("line", IMPORTED, scene.imported_label)


def _people_keys(lines: Sequence[Line], lang: Language) -> Iterator[Key]:
    yield Key("label", people.LABEL, lang.tr("Vehicles on this path"))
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


def in_rows(keys: Iterable[Key]) -> list[list[Key]]:
    rows: list[list[Key]] = [[]]
    for key in keys:
        if rows[-1] and sum(k.width + _GAP for k in rows[-1]) + key.width > WIDTH - LEFT - 1:
            rows.append([])
        rows[-1].append(key)
    return rows


def draw_keys(sheet: Sheet, rows: list[list[Key]]) -> None:
    for index, row in enumerate(rows):
        x, y = LEFT, (len(rows) - index - 0.5) * ROW
        for key in row:
            _draw_key(sheet, key, x, y)
            x += key.width + _GAP


def _draw_key(sheet: Sheet, key: Key, x: float, y: float) -> None:
    width = _KEY_WIDTHS[key.shape]
    if key.shape == "line":
        sheet.lines([[(x, y), (x + width, y)]], **key.look)
    elif key.shape == "symbol":
        sheet.symbols([(x + width / 2, y)], **key.look)
    elif key.shape == "gap":
        sheet.lines([[(x, y + side), (x + width, y + side)] for side in (-0.35, 0.35)], color=GREY)
    elif key.shape == "area":
        sheet.boxes([(x, y - 1.2, x + width, y + 1.2)], **key.look)
    else:
        sheet.boxes([(x, y - width / 2, x + width, y + width / 2)], edgecolor=INK, **key.look)
        sheet.text(x + width / 2, y + 0.2, "n", "center", people.LABEL_FONT)
    sheet.text(x + width + 1.2, y, key.text)


def draw_bands(sheet: Sheet, scale: Scale, bottom: float) -> None:
    """One cell a band across the plot's width, with its range and its effect written in it."""
    width, middle = (RIGHT - LEFT) / len(scale.labels), bottom + BANDS / 2
    lefts = [LEFT + index * width for index in range(len(scale.labels))]
    cells = [(left, middle - 3.1, left + width, middle + 3.1) for left in lefts]
    sheet.boxes(cells, facecolors=scale.colours, edgecolor=GREY, linewidth=0.4)
    for left, label, colour in zip(lefts, scale.labels, scale.colours, strict=True):
        ink = "white" if colour == scale.colours[-1] else INK
        rows = label.splitlines()
        for index, row in enumerate(rows):
            y = middle + 2.7 * ((len(rows) - 1) / 2 - index)
            sheet.text(left + width / 2, y, row, "center", color=ink)
