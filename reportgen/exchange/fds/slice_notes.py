"""What the report says of the slices that were read, and of their shortcomings."""

from collections import defaultdict
from collections.abc import Iterator, Mapping

import numpy as np

from reportgen.core.case import Case
from reportgen.core.message import N_, Finding, Message
from reportgen.exchange.fds.averaging import Mean
from reportgen.exchange.fds.cuts import NEAR_HEAD_HEIGHT, Cut
from reportgen.exchange.fds.quantities import Optics
from reportgen.exchange.source import Row

_CLAUSE = "CETU 2023 §5.3.1"
_LONGEST_STEP = 31.0  # s: people walk 30 m in that time
_WIDEST = 1.6  # times area over height; at head height a round tube reaches about 1.3


def slice_rows(cuts: Mapping[str, Cut], means: Mapping[str, Mean], floor: float) -> Iterator[Row]:
    quantities = defaultdict(list)
    for field, cut in cuts.items():
        quantities[_described(cut, means[field], floor)].append(cut.quantity)
    for how, names in quantities.items():
        yield N_("Slices used"), Message("{how}: {names}", how=how, names=", ".join(names))


def _described(cut: Cut, mean: Mean, floor: float) -> Message:
    shapes = {
        "plane": Message("Horizontal slice averaged over {width:.1f} m", width=mean.width),
        "volume": Message("3D slice averaged over {width:.1f} m", width=mean.width),
        "line": Message("Single line along the tube"),
    }
    return Message(
        "{shape}, {height:n} m above the road (z = {z:n} m), every {step:n} s",
        shape=shapes[cut.shape],
        height=cut.height,
        z=floor + cut.height,
        step=float(f"{_step(mean):.2g}") if _step(mean) < 10 else round(_step(mean)),
    )


def _step(mean: Mean) -> float:
    return float(np.median(np.diff(mean.grid.time))) if len(mean.grid.time) > 1 else 0.0


def slice_findings(
    cuts: Mapping[str, Cut], means: Mapping[str, Mean], optics: Optics, case: Case
) -> Iterator[Finding]:
    breathed = {field: cut for field, cut in cuts.items() if field != "velocity"}
    if lines := [cut.quantity for cut in breathed.values() if cut.shape == "line"]:
        yield Finding("fds-centre-line", _centre_line(lines), _CLAUSE)
    if (worst := max(breathed.values(), key=lambda cut: cut.miss)).miss > NEAR_HEAD_HEIGHT:
        yield Finding("fds-slice-height", _off_height(worst), _CLAUSE)
    if (step := max(_step(means[field]) for field in breathed)) > _LONGEST_STEP:
        yield Finding("fds-time-step", _long_step(step))
    if cuts["extinction"].quantity.endswith("VISIBILITY"):
        yield Finding("fds-visibility", _from_visibility(optics))
    tube = max(section.area / section.height for section in case.tunnel.sections)
    if (width := means["temperature"].width) > _WIDEST * tube:
        yield Finding("fds-width", _too_wide(width, tube), _CLAUSE)


def _centre_line(quantities: list[str]) -> Message:
    return Message(
        "The FDS run gives {names} on one line along the tube only. These values are used, whereas "
        "the method asks for the mean across the width.",
        names=", ".join(quantities),
    )


def _off_height(cut: Cut) -> Message:
    return Message(
        "The FDS slice of {name} is {height:n} m above the road, whereas the method asks for 2 m.",
        name=cut.quantity,
        height=cut.height,
    )


def _long_step(step: float) -> Message:
    return Message(
        "The FDS slices are {step:.0f} s apart, which blurs the arrival of smoke.", step=step
    )


def _from_visibility(optics: Optics) -> Message:
    return Message(
        "Extinction is derived from the visibility of FDS, with a factor of {factor:n}. FDS caps "
        "visibility at {cap:n} m, so smoke thinner than {thinnest:.2f} m⁻¹ counts as clear air.",
        factor=optics.visibility_factor,
        cap=optics.visibility_cap,
        thinnest=optics.visibility_factor / optics.visibility_cap,
    )


def _too_wide(width: float, tube: float) -> Message:
    return Message(
        "The FDS values are averaged over {width:.0f} m of air, and the tube is about {tube:.0f} m "
        "wide. Air outside the tube would dilute the smoke: limit the mean with “across”.",
        width=width,
        tube=tube,
    )
