"""Radiation from an FDS run, as the smoke model defines it: on a person who faces the fire."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from reportgen.core.case import Case
from reportgen.core.constants import STEFAN_BOLTZMANN, Array
from reportgen.core.message import N_, Finding, Message
from reportgen.core.smoke.radiation import radiation_field, refine_near_fire
from reportgen.exchange.fds.cuts import NEAR_HEAD_HEIGHT
from reportgen.exchange.fds.output import Device, Mesh, Output
from reportgen.exchange.fds.placement import HEAD_HEIGHT, UP, Placement
from reportgen.exchange.fds.series import read_series
from reportgen.exchange.imported import TIME_TOLERANCE, ImportedField
from reportgen.exchange.source import Row

# The index may drop "GAS". GAUGE HEAT FLUX is left out: it adds convection to the radiation.
_GAUGES = ("RADIATIVE HEAT FLUX", "RADIOMETER")
_FACING = 0.9  # the cosine of about 25°
_WIDEST_GAP = 15.0  # m between two rows of gauges


@dataclass(frozen=True)
class Radiation:
    grid: ImportedField
    rows: tuple[Row, ...]
    findings: tuple[Finding, ...]


def radiation_of(
    output: Output,
    place: Placement,
    floor: float,
    case: Case,
    gas: ImportedField,
    intensity: ImportedField | None,
) -> Radiation | None:
    """From gauges where there are some; elsewhere from the intensity, else from the formula."""
    gauged = list(_gauged_stretches(output, place, floor, case))
    if not (gauged or intensity):
        return None
    time = (intensity or gas).time
    x = intensity.x if intensity else refine_near_fire(gas.x, case.fire.at)
    x = np.unique(np.concatenate([x, *(grid.x for grid in gauged)]).round(4))
    if intensity:
        ambient = float(np.median(gas.values[0]))
        flux = facing_flux(intensity.on(time, x), gas.on(time, x), ambient)
    else:
        flux = radiation_field(case, time, x, gas.on(time, x))
    for grid in gauged:
        inside = (x >= grid.x[0]) & (x <= grid.x[-1])
        flux[:, inside] = grid.on(time, x[inside])
    rows = tuple((N_("Radiation"), told) for told in _described(gauged, bool(intensity)))
    return Radiation(
        ImportedField(time, x, np.maximum(flux, 0)), rows, () if intensity else (_computed(),)
    )


def facing_flux(intensity: Array, gas: Array, ambient: float) -> Array:
    """From the intensity U summed over all directions, and temperatures in K.

    Inside hot smoke it comes from all sides, and a face gets a quarter. In clear air, whatever the
    gas around does not emit is taken to come from the front.
    """
    from_front = intensity - 3 * STEFAN_BOLTZMANN * gas**4
    return np.maximum(intensity / 4, from_front) - STEFAN_BOLTZMANN * ambient**4


def _gauged_stretches(
    output: Output, place: Placement, floor: float, case: Case
) -> Iterator[ImportedField]:
    """The mean of each row of gauges, by stretch of close rows on one side of the fire."""
    at = case.fire.at
    gauges = {d.name: d for d in output.devices if _faces_the_fire(d, output, place, floor, at)}
    rows = defaultdict(list)
    for file in output.device_files if gauges else ():
        for name, (time, values) in read_series(file, gauges, "kW/m2").items():
            if time[-1] >= case.duration - TIME_TOLERANCE:
                x = round(float(place.to_tunnel(gauges[name].place)[place.along]), 2)
                rows[x].append((time, values * 1e3))
    places = np.array(sorted(rows))
    breaks = (np.diff(places) > _WIDEST_GAP) | np.diff(places > at)
    for stretch in np.split(places, np.flatnonzero(breaks) + 1):
        if len(stretch) > 1:
            time = rows[stretch[0]][0][0]
            means = [np.mean([np.interp(time, *s) for s in rows[x]], axis=0) for x in stretch]
            yield ImportedField(time, stretch, np.transpose(means))


def _faces_the_fire(
    device: Device, output: Output, place: Placement, floor: float, fire_at: float
) -> bool:
    low, high = place.across or (-np.inf, np.inf)
    towards = place.sign * np.sign(fire_at - place.to_tunnel(device.place)[place.along])
    return bool(
        device.quantity.removesuffix(" GAS") in _GAUGES
        and abs(device.place[UP] - floor - HEAD_HEIGHT) <= NEAR_HEAD_HEIGHT
        and low <= device.place[place.sideways] <= high
        and towards * device.facing[place.along] > _FACING * np.linalg.norm(device.facing)
        and any(_in_air(device.place, mesh) for mesh in output.meshes)
    )


def _in_air(point: Array, mesh: Mesh) -> bool:
    axes = list(zip(mesh.nodes, point, strict=True))
    if not all(nodes[0] <= at < nodes[-1] for nodes, at in axes):
        return False
    cell = np.array([nodes.searchsorted(at, "right") - 1 for nodes, at in axes])
    return not ((mesh.solids[:, ::2] <= cell) & (cell < mesh.solids[:, 1::2])).all(axis=1).any()


def _described(gauged: list[ImportedField], has_intensity: bool) -> Iterator[Message]:
    for grid in gauged:
        yield Message(
            "From {start:x-position} to {end:position}: {count} rows of gauges that face the fire",
            start=float(grid.x[0]),
            end=float(grid.x[-1]),
            count=len(grid.x),
        )
    if has_intensity:
        rule = Message(
            "From the integrated intensity U and the gas temperature T: the larger of U/4 and "
            "U − 3σT⁴, less the ambient radiation"
        )
        yield Message("{what}, elsewhere", what=rule) if gauged else rule


def _computed() -> Finding:
    told = Message(
        "The FDS run gives radiation only where it has gauges. Elsewhere it is computed from the "
        "fire, as a point source, and from the imported temperature."
    )
    return Finding("radiation-computed", told)
