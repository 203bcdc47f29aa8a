"""The key under a space-time graph: its bands, then only the lines and symbols that it shows."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from typing import Literal

from reportgen.figures.scenario import people
from reportgen.figures.scenario.bands import Scale
from reportgen.figures.scenario.plot import EXIT, FIRE, IMPORTED, LEFT, RIGHT
from reportgen.figures.scenario.scene import Scene
from reportgen.figures.scenario.sheet import Look, Sheet, text_width
from reportgen.figures.style import GREY, INK, WIDTH
from reportgen.language import Language

ROW, BANDS = 3.7, 7.4  # mm high
_KEY_WIDTHS = {"line": 5.5, "symbol": 2.6, "area": 5.5, "label": 3.0}
_GAP = 3.6


@dataclass(frozen=True)
class Key:
    shape: Literal["line", "symbol", "area", "label"]
    look: Look
    text: str

    @property
    def width(self) -> float:
        return _KEY_WIDTHS[self.shape] + 1.2 + text_width(self.text)


def scene_keys(scene: Scene, lang: Language) -> Iterator[Key]:
    lines, outcomes = scene.lines, {line.outcome for line in scene.lines}
    driven = any(line.drive.x[0] != line.drive.x[-1] for line in lines)
    ends = people.ENDS
    candidates = (
        (True, Key("symbol", FIRE, lang.tr("Fire"))),
        (scene.exits, Key("symbol", EXIT, lang.tr("Emergency exit"))),
        (driven, Key("line", people.DRIVE, lang.tr("Vehicle arriving"))),
        (
            any(not ln.bounding for ln in lines),
            Key("line", people.WALK, lang.tr("Wait, then walk")),
        ),
        (any(ln.wrong_way for ln in lines), Key("line", people.WRONG_WAY, lang.tr("Wrong way"))),
        (any(ln.bounding for ln in lines), Key("line", people.BOUND, lang.tr("First unaffected"))),
        (lines, Key("label", {}, lang.tr("Vehicles on this path"))),
        ("escaped" in outcomes, Key("symbol", ends["escaped"], lang.tr("Out of the tube"))),
        (
            "incapacitated" in outcomes,
            Key("symbol", ends["incapacitated"], lang.tr("Loss of self-evacuation")),
        ),
        ("inside" in outcomes, Key("symbol", ends["inside"], lang.tr("Still in the tube"))),
        (scene.imported, Key("line", IMPORTED, scene.imported_label)),
    )
    return (key for shown, key in candidates if shown)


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
    elif key.shape == "area":
        sheet.boxes([(x, y - 1.2, x + width, y + 1.2)], **key.look)
    else:
        people.draw_label(sheet, (x + width / 2, y), "n")
    sheet.text(x + width + 1.2, y, key.text)


def draw_bands(sheet: Sheet, scale: Scale, bottom: float) -> None:
    """One cell a band across the plot's width, with its range and its effect written in it."""
    width, middle = (RIGHT - LEFT) / len(scale.labels), bottom + BANDS / 2
    lefts = [LEFT + index * width for index in range(len(scale.labels))]
    cells = [(left, middle - 3.1, left + width, middle + 3.1) for left in lefts]
    sheet.boxes(cells, facecolors=scale.colours, edgecolor=GREY, linewidth=0.4)
    for left, label, colour in zip(lefts, scale.labels, scale.colours, strict=True):
        ink = "white" if colour == scale.colours[-1] else INK
        look: Look = {"color": ink, "va": "center", "linespacing": 1.0}
        sheet.text(left + width / 2, middle, label, "center", **look)
