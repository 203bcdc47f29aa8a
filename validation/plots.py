"""The pictures of docs/validation.md."""

import io
from collections.abc import Iterator, Mapping
from functools import partial

from matplotlib.figure import Figure
from PIL import Image

from reportgen.core.constants import MINUTE, ZERO_CELSIUS
from reportgen.figures.picture import Picture
from reportgen.figures.style import BLUE, INK, RED, new_figure, render
from reportgen.figures.validation import draw_agreement, memorial_picture
from reportgen.language import ENGLISH
from validation import memorial
from validation.comparison import Point, probe, select
from validation.layering import Runs
from validation.summary import Data

_WIDTH = 1000  # pixels
_SHOWN = {"615B": 302, "612B": 302, "607": 302, "501": 209, "214A": 207}  # the loop in the smoke
_FLOW_LOOP = 207


def pictures(summary: Data, runs: Runs, points: Mapping[str, list[Point]]) -> Iterator[Picture]:
    yield memorial_picture(summary["pairs"], ENGLISH)
    yield Picture("validation-histories", "", partial(_histories, runs))
    others = {
        "Cold flow (m³/s)": {"Tests": _pairs(points["cold"]), "FDS": _pairs(points["cold-fds"])},
        "CSTB 2, temperature rise (K)": {"": _pairs(select(points["cstb"], "heat"))},
        "Wu and Bakar (m/s)": {"": _pairs(points["wu-bakar"])},
    }
    yield Picture("validation-others", "", partial(draw_agreement, others, "Measured", "Computed"))


def _pairs(points: list[Point]) -> list[tuple[float, float]]:
    return [(point.measured, point.computed) for point in points]


def _histories(runs: Runs) -> Figure:
    figure = new_figure(28 * len(_SHOWN) + 10)
    grid = figure.subplots(len(_SHOWN), 2, sharex=True)
    for (left, right), (test, loop) in zip(grid, _SHOWN.items(), strict=True):
        run, flow_at, at = runs[test], *map(memorial.loop_position, (_FLOW_LOOP, loop))
        flow, heat = probe(run, "flow", flow_at), probe(run, "temperature", at) - ZERO_CELSIUS
        for axes, title, measured, computed, colour in (
            (left, f"flow at {flow_at:.0f} m (m³/s)", memorial.flow(test, _FLOW_LOOP), flow, BLUE),
            (
                right,
                f"temperature at {at:.0f} m (°C)",
                memorial.section_mean(test, loop),
                heat,
                RED,
            ),
        ):
            measured = measured.loc[: run.fields.time[-1]]
            axes.plot(measured.index / MINUTE, measured, ".", color=INK, ms=3, label="Measured")
            axes.plot(run.fields.time / MINUTE, computed, color=colour, label="Computed")
            axes.set_title(f"Test {test}: {title}", loc="left")
    grid[0, 0].legend(ncols=2, loc="lower right")
    figure.supxlabel("Time from ignition (min)", size=9)
    return figure


def small_png(picture: Picture) -> bytes:
    image = Image.open(io.BytesIO(render(picture, ENGLISH))).convert("RGB")
    image.thumbnail((_WIDTH, 10 * _WIDTH), Image.Resampling.LANCZOS)
    png = io.BytesIO()
    image.quantize(96, Image.Quantize.MEDIANCUT).save(png, "PNG", optimize=True)
    return png.getvalue()
