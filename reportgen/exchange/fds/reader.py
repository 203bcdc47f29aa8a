"""An FDS run as fields at head height along the tube."""

from collections.abc import Iterator, Mapping
from dataclasses import replace
from pathlib import Path

import numpy as np

from reportgen.core.case import Case
from reportgen.core.errors import InputError, Problem
from reportgen.core.fields import Fields
from reportgen.core.message import Finding, Message
from reportgen.exchange.fds import namelist
from reportgen.exchange.fds.averaging import Mean, width_mean
from reportgen.exchange.fds.cuts import Cut, best_cut
from reportgen.exchange.fds.departures import air_departures, slope_departure
from reportgen.exchange.fds.output import Output, open_output
from reportgen.exchange.fds.placement import HEAD_HEIGHT, Placement, road_level
from reportgen.exchange.fds.quantities import REQUIRED, Optics, conversions, slice_lines
from reportgen.exchange.fds.radiation import radiation_of
from reportgen.exchange.fds.run_notes import Declared, run_findings, run_rows
from reportgen.exchange.fds.slice_notes import slice_findings, slice_rows
from reportgen.exchange.imported import TIME_TOLERANCE, Imported, ImportedField
from reportgen.exchange.source import FieldSource
from reportgen.files.reader import is_file, read_text

_LATEST_START = 1.0  # s; some versions write their first frame after one time step
_LEVEL_SHARE = 0.6  # vehicles and kerbs hide part of a level road


def read_fds(
    path: Path,
    place: Placement,
    case: Case,
    declared: Declared | None = None,
    model: Fields | None = None,
) -> Imported:
    """Read the run whose index is `path`, an .smv file. Nothing is written beside it.

    Given the scenario's 1D fields as `model`, a finding tells where the run is of another case.
    """
    output = open_output(path)
    deck = _input_file(output)
    declared = declared or Declared()
    optics = Optics.of(deck, case.fire.terms.mass_extinction)
    floor, level_share = (
        (place.floor, 1.0) if place.floor is not None else road_level(output.meshes)
    )
    to_si = conversions(optics, place)
    found = {
        field: best_cut(output.slices, list(names), place, floor, case.tunnel.length)
        for field, names in to_si.items()
    }
    cuts, start, end = _common_stretch(found, output, floor, case.tunnel.length)
    means = {
        field: width_mean(cut, place, floor + HEAD_HEIGHT, to_si[field][cut.quantity], path)
        for field, cut in cuts.items()
    }
    grids = _above_ambient(means)
    findings = [
        *_check_times(means, output, case.duration),
        *([_uneven_road(floor)] if level_share < _LEVEL_SHARE else []),
        *slice_findings(cuts, means, optics, case),
        *run_findings(output, deck, place, case, declared),
    ]
    rows = [*run_rows(output, deck, place, case, declared), *slice_rows(cuts, means, floor)]
    intensity = grids.pop("intensity", None)
    if radiation := radiation_of(output, place, floor, case, grids["temperature"], intensity):
        grids["radiation"] = radiation.grid
        rows += radiation.rows
        findings += radiation.findings
    if model is not None:
        findings += air_departures(output, deck, place, case, grids, model)
        if level_share >= _LEVEL_SHARE:  # a road in steps stands for a slope
            findings += slope_departure(output, deck, place, case, (start, end))
    source = FieldSource("fds", (path.name,), start, end, tuple(rows))
    return Imported(grids, source, (path,), tuple(findings))


def _input_file(output: Output) -> namelist.InputFile:
    """Empty if it is missing, or is only a part of the input."""
    deck = namelist.parse(read_text(output.input_file) if is_file(output.input_file) else "")
    return namelist.InputFile() if deck.all("CATF") else deck


def _common_stretch(
    found: Mapping[str, Cut | None], output: Output, floor: float, length: float
) -> tuple[dict[str, Cut], float, float]:
    """The stretch where every required field is known, and the cuts that span it."""
    cuts = {field: cut for field, cut in found.items() if cut}
    if missing := [field for field in REQUIRED if field not in cuts]:
        raise _missing_slices(missing, output, floor)
    first = max(cuts[field].start for field in REQUIRED)
    last = min(cuts[field].end for field in REQUIRED)
    start, end = max(first, 0.0), min(last, length)
    if end - start < 1:
        message = (
            f"its slices lie from x = {first:g} m to {last:g} m, outside the tunnel (0 to "
            f"{length:g} m); set `fields.axis`, and `fields.origin` to the FDS coordinate of x = 0"
        )
        raise InputError(Problem(message, str(output.path)))
    return {f: cut for f, cut in cuts.items() if cut.start <= start and cut.end >= end}, start, end


def _missing_slices(fields: list[str], output: Output, floor: float) -> InputError:
    lines = "".join(f"\n    {text}" for text in slice_lines(floor + HEAD_HEIGHT, fields))
    message = (
        f"has no slice of {' or '.join(REQUIRED[field] for field in fields)} along the tunnel near "
        f"{HEAD_HEIGHT:g} m above the road (taken at z = {floor:g} m; see `fields.floor` and "
        f"`fields.axis`). Add to {output.input_file.name} and run FDS again:{lines}"
    )
    return InputError(Problem(message, str(output.path)))


def _check_times(means: Mapping[str, Mean], output: Output, duration: float) -> Iterator[Finding]:
    first = max(mean.grid.time[0] for mean in means.values())
    last = min(mean.grid.time[-1] for mean in means.values())
    planned = output.planned_end or last
    interrupted = last < planned - 1
    if first > _LATEST_START:
        message = f"its slices start at {first:g} s; run FDS from ignition, which is time 0"
        raise InputError(Problem(message, str(output.path)))
    if last < duration - TIME_TOLERANCE:
        cause = f" of the {planned:g} s planned: the run was interrupted" if interrupted else ""
        remedy = "finish the run" if interrupted else "raise T_END and run FDS again"
        message = (
            f"its slices end at {last:.0f} s{cause}. The scenario's duration is {duration:g} s and "
            f"fields are never extrapolated; {remedy}, or shorten `duration`"
        )
        raise InputError(Problem(message, str(output.path)))
    if interrupted:
        told = Message(
            "The FDS run stopped at {last:time}, before its planned end at {planned:time}. It "
            "covers the scenario, but the cause of the stop should be checked.",
            last=float(last),
            planned=float(planned),
        )
        yield Finding("fds-interrupted", told)


def _uneven_road(floor: float) -> Finding:
    told = Message(
        "The road of the FDS model is not level. Heights are counted from z = {floor:n} m, so the "
        "values are not at head height everywhere.",
        floor=floor,
    )
    return Finding("fds-uneven-road", told, "CETU 2023 §5.3.1")


def _above_ambient(means: Mapping[str, Mean]) -> dict[str, ImportedField]:
    """FDS counts the CO₂ that was there before the fire; the method does not."""
    grids = {field: mean.grid for field, mean in means.items()}
    ambient = {"extinction": 0.0, "co": 0.0}
    if "co2" in grids:
        ambient["co2"] = float(grids["co2"].values[0].min())
    return grids | {
        field: replace(grid, values=np.maximum(grid.values - ambient[field], 0))
        for field, grid in grids.items()
        if field in ambient
    }
