"""The comments that head a deck: what it simplifies, for the engineer who takes it over."""

import math
import shlex
import textwrap
from collections.abc import Iterator

import numpy as np

from reportgen.core.case import Case
from reportgen.core.fire import Fire
from reportgen.core.smoke.results import SmokeRun
from reportgen.core.tunnel import MAIN
from reportgen.exchange.fds.airflow import SLOW_AIR, Inlet, openings_outside, running_fans
from reportgen.exchange.fds.domain import Domain
from reportgen.exchange.fds.fuel import fuel_of
from reportgen.exchange.fds.namelist import plain

_REVERSED = 0.05  # m/s
_WARNINGS = (
    "FDS warns that SPEC VEHICLE is not a predefined species. It may also warn of the spacing of "
    "a RAMP, whose sharpest steps it rounds. Both are expected."
)


def run_command(file: str, meshes: int) -> str:
    """Without mpiexec, every mesh runs on one core."""
    return f"mpiexec -n {meshes} " * (meshes > 1) + f"fds {shlex.quote(file)}"


def advice(deck: str, file: str) -> str:
    """For the screen: the comments that head `deck`, and the command for its own `file`."""
    _, *comments = deck.partition("\n\n")[0].splitlines()
    command = run_command(file, deck.count("\n&MESH "))
    told = (comment.removeprefix("! ") for comment in comments)
    return "\n".join((f"Run it in its folder, in FDS 6.7.7 or later:  {command}", *told))


def comment_lines(case: Case, smoke: SmokeRun, domain: Domain, inlet: Inlet | None) -> list[str]:
    notes = (
        *_shape(case, domain),
        *_ends(case, smoke, domain, inlet),
        *_equipment(case, domain),
        *_fuel(case.fire),
        _WARNINGS,
    )
    return [textwrap.fill(n, 98, initial_indent="! - ", subsequent_indent="!   ") for n in notes]


def _shape(case: Case, domain: Domain) -> Iterator[str]:
    size = " x ".join(f"{size:.3g}" for size in domain.sizes)
    yield (
        f"Tunnel from x = {domain.start:g} m to {domain.end:g} m, as a rectangle of "
        f"{domain.area:.1f} m2 without stopped vehicles; {math.prod(domain.counts)} cells of "
        f"{size} m. Check the sensitivity to the cell size."
    )
    if len({(s.area, s.height) for s in domain.sections(case)}) > 1:
        yield "The section changes within this stretch; the one at the fire is used throughout."
    if case.fire.leg != MAIN:
        yield f"This is branch {plain(case.fire.leg)}: x runs from its junction to its portal."


def _ends(case: Case, smoke: SmokeRun, domain: Domain, inlet: Inlet | None) -> Iterator[str]:
    if inlet is None:
        yield "The air is slow and nothing outside the deck drives it, so both ends are open."
        return
    end = domain.end if inlet.node else domain.start
    yield f"The flow of the 1D run is imposed at x = {end:g} m; the other end is open."
    if inlet.speed.min() < -_REVERSED and inlet.speed.max() > _REVERSED:
        yield "That flow reverses. Smoke that has left the stretch comes back as clean air."
    layer = smoke.backlayer.towards_end if inlet.node else smoke.backlayer.towards_start
    slow = np.abs(inlet.speed).mean() < SLOW_AIR
    if slow or layer.max() >= abs(end - case.fire.at):
        remedy = ": lengthen the stretch" if 0 < end < case.fire_tube.length else ""
        yield f"The smoke layer may reach the imposed end, which would turn it back{remedy}."


def _equipment(case: Case, domain: Domain) -> Iterator[str]:
    running = running_fans(case)
    banks = [b for b in case.ventilation.jet_fans if b.name in running and b.leg == case.fire.leg]
    if inside := [f"{b.at:g}" for b in banks if domain.start <= b.at <= domain.end]:
        yield (
            f"Jet fans run at x = {', '.join(inside)} m. They act through the 1D flow only: their "
            "jets, which mix the smoke, are not modelled."
        )
    for duct, dampers in openings_outside(case, domain):
        where = f", at x = {', '.join(f'{x:g}' for x in dampers)} m" if dampers else ""
        yield (
            f"Duct {plain(duct.name)} is also open outside the stretch{where}. That part acts "
            "through the 1D flow only."
        )


def _fuel(fire: Fire) -> Iterator[str]:
    if not (fuel := fuel_of(fire)).suits(fire):
        oxygen, co2 = fuel.per_heat(fire)
        yield (
            f"No fuel meets all the source terms of the study. This one releases "
            f"{1e-6 / oxygen:.1f} MJ per kg of oxygen and {co2 * 1e6:.3f} kg of CO2 per MJ, where "
            f"the study has {fire.terms.heat_per_oxygen / 1e6:.1f} and "
            f"{fire.terms.co2_per_heat * 1e6:.3f}."
        )
