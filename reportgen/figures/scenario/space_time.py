"""Draws space-time graphs, one above the other: position across, time up (CETU 2023 §5.3)."""

from collections.abc import Sequence
from dataclasses import dataclass

from matplotlib.figure import Figure

from reportgen.figures.picture import TimeAxis
from reportgen.figures.scenario import legend
from reportgen.figures.scenario import plot as area
from reportgen.figures.scenario.bands import Scale
from reportgen.figures.scenario.lettering import TITLE, Font
from reportgen.figures.scenario.people import draw_people
from reportgen.figures.scenario.plot import Plot
from reportgen.figures.scenario.scene import Scene
from reportgen.figures.scenario.sheet import Plate
from reportgen.figures.scenario.surface import Surface, draw_surface, outline_look
from reportgen.figures.style import WIDTH
from reportgen.language import Language

LEFT, RIGHT = 8.5, 148.0  # mm
HEADER, NAMES = 9.6, 4.2  # mm high: a title with its bands, and the portals' names
STACKED, ALONE = 38.0, 46.0  # mm, the height of a plot
_BANDS = 76.0  # mm, their left


@dataclass(frozen=True)
class Panel:
    scale: Scale
    surfaces: tuple[Surface, ...]  # one for each of the scene's strips


def draw_graphs(scene: Scene, panels: Sequence[Panel], lang: Language) -> Figure:
    """The axes and the paths are worked out once, and stamped on each graph."""
    outlines = (each for panel in panels for each in enumerate(panel.surfaces[0].outlines))
    keys = [legend.Key("line", outline_look(rank), outline.label) for rank, outline in outlines]
    rows = legend.in_rows([*legend.scene_keys(scene, lang), *keys])
    (height, pitch), base = _heights(len(panels)), len(rows) * legend.ROW + NAMES
    bottom = base + area.TICKS + area.QUEUE
    sheet, rises = Plate(base + len(panels) * pitch), [n * pitch for n in range(len(panels))]
    for panel, rise in zip(reversed(panels), rises, strict=True):
        plot = Plot(scene, (LEFT, bottom + rise, RIGHT, bottom + rise + height))
        sheet.text(LEFT, plot.top + 7, panel.scale.title, font=TITLE)
        sheet.text(LEFT, plot.top + 3.7, panel.scale.remark, font=Font(7.5, italic=True))
        legend.draw_bands(sheet, panel.scale, (_BANDS, plot.top + 2.6, WIDTH - 0.2, plot.top + 8.4))
        for surface in panel.surfaces:
            draw_surface(sheet, plot, surface, panel.scale)
    plot = Plot(scene, (LEFT, bottom, RIGHT, bottom + height))
    with sheet.repeated(rises):
        draw_scene(sheet, plot, lang)
        area.draw_events(sheet, plot)
    area.name_ends(sheet, plot, base - 1.6, lang)
    legend.draw_keys(sheet, rows)
    return sheet.figure


def time_axis(scene: Scene, count: int) -> TimeAxis:
    height, pitch = _heights(count)
    depths = ((HEADER + height) / WIDTH, HEADER / WIDTH)
    repeats = tuple(rank * pitch / WIDTH for rank in range(count))
    return TimeAxis(LEFT / WIDTH, RIGHT / WIDTH, (scene.since, scene.until), depths, repeats)


def _heights(count: int) -> tuple[float, float]:
    """Of one of `count` plots, and of its whole graph."""
    height = STACKED if count > 1 else ALONE
    return height, area.TICKS + area.QUEUE + height + HEADER


def draw_scene(sheet: Plate, plot: Plot, lang: Language) -> None:
    area.draw_tunnel(sheet, plot)
    draw_people(sheet, plot)
    area.draw_axes(sheet, plot, lang)
