"""An FDS input file for the stretch around a scenario's fire (CETU 2023 §5.2.2 to 5.2.4)."""

import math
import re
import textwrap
from collections.abc import Iterator

from reportgen.core.case import Case
from reportgen.core.constants import GRAVITY, ZERO_CELSIUS
from reportgen.core.fire import SourceTerms
from reportgen.core.smoke.air import pressure_at
from reportgen.core.smoke.results import SmokeRun
from reportgen.core.smoke.schedule import phases_of
from reportgen.core.tunnel import Section
from reportgen.exchange.fds.airflow import Inlet, duct_lines, end_lines, inlet_of
from reportgen.exchange.fds.burner import burner_lines, vehicle_block
from reportgen.exchange.fds.domain import DeckOptions, Domain, lay_domain, mesh_lines
from reportgen.exchange.fds.namelist import Value, line, plain, ramp_lines
from reportgen.exchange.fds.placement import HEAD_HEIGHT
from reportgen.exchange.fds.quantities import slice_lines

_FUEL = "C2.76H1.7O0.7"  # CETU 2023 §5.2.4
_LINING = 0.3  # m, thicker than heat goes in an hour
_FRAME_STEP = 5.0  # s
_REVERSED = 0.05  # m/s


def write_deck(
    case: Case, smoke: SmokeRun, name: str, title: str, options: DeckOptions | None = None
) -> str:
    """The deck, in ASCII. `name` becomes the CHID, and so the name of every file of the run."""
    options = options or DeckOptions()
    chid = re.sub(r"[^A-Za-z0-9_-]+", "_", plain(name))[:50] or "fire"
    domain = lay_domain(case, options)
    inlet = inlet_of(case, smoke.fields, domain)
    meshes = list(mesh_lines(domain, options.meshes, vehicle_block(case, domain)[0]))
    parts = {
        "Run": [line("HEAD", CHID=chid, TITLE=plain(title)[:200] or chid), *_clock(case)],
        "Meshes": [*meshes, _pressure_solver(inlet, len(meshes))],
        "Ambient air and slope": _surroundings(case, domain),
        "Lining": _lining(case),
        "Reaction, after CETU 2023 section 5.2.4": _reaction(case),
        "Burning vehicle: four zones whose sum is the fire curve": burner_lines(case, domain),
        "Ends": end_lines(inlet, domain),
        "Extraction and supply": duct_lines(case, domain),
        "Slices: at head height for reportgen, on the axis for viewing": _slices(case),
    }
    blocks = [[f"! {heading}", *lines] for heading, lines in parts.items()]
    notes = [
        textwrap.fill(n, 98, initial_indent="! - ", subsequent_indent="!   ")
        for n in _notes(case, smoke, domain, inlet)
    ]
    head = [f"! Read the results back with  fields: {{fds: {chid}.smv}}", *notes]
    kept = [head, *(block for block in blocks if len(block) > 1), [line("TAIL")]]
    return "\n\n".join(map("\n".join, kept)) + "\n"


def _clock(case: Case) -> Iterator[str]:
    step = case.duration / math.ceil(case.duration / _FRAME_STEP)
    yield line("TIME", T_END=case.duration)
    yield line("DUMP", DT_HRR=step, DT_DEVC=step, DT_SLCF=step, SMOKE3D=False)


def _pressure_solver(inlet: Inlet | None, meshes: int) -> str:
    tunnel = {"TUNNEL_PRECONDITIONER": True} if inlet and meshes > 1 else {}
    return line("PRES", MAX_PRESSURE_ITERATIONS=30, **tunnel)


def _sections(case: Case, domain: Domain) -> list[Section]:
    return [
        s for s in case.tunnel.sections if min(s.end, domain.end) - max(s.start, domain.start) > 1
    ]


def _surroundings(case: Case, domain: Domain) -> Iterator[str]:
    """The grid stays level and gravity leans."""
    sections = _sections(case, domain) or [case.tunnel.section_at(case.fire.at)]
    steepest = max((section.slope for section in sections), key=abs)
    angle = math.atan(steepest)
    misc: dict[str, Value | tuple[Value, ...]] = {
        "TMPA": round(case.air.temperature - ZERO_CELSIUS, 2),
        "P_INF": round(pressure_at(case.tunnel.altitude)),
        "GVEC": (round(-GRAVITY * math.sin(angle), 4), 0, round(-GRAVITY * math.cos(angle), 4)),
    }
    if all(section.slope == steepest for section in sections):
        yield line("MISC", **misc)
        return
    yield line("MISC", **misc, RAMP_GX="SLOPE")
    ends = [(max(s.start, domain.start) + 0.25, min(s.end, domain.end) - 0.25) for s in sections]
    shares = [section.slope / steepest for section in sections for _ in range(2)]
    yield from ramp_lines("SLOPE", "X", [x for pair in ends for x in pair], shares)


def _lining(case: Case) -> Iterator[str]:
    wall = case.smoke
    yield line(
        "MATL",
        ID="LINING",
        DENSITY=wall.wall_density,
        CONDUCTIVITY=wall.wall_conductivity,
        SPECIFIC_HEAT=wall.wall_heat_capacity / 1e3,
    )
    yield line(
        "SURF", ID="WALL", MATL_ID="LINING", THICKNESS=_LINING, BACKING="INSULATED", DEFAULT=True
    )


def _reaction(case: Case) -> Iterator[str]:
    # The formula goes on SPEC: recent versions of FDS deprecate C, H and O on REAC.
    yield line("SPEC", ID="VEHICLE", FORMULA=_FUEL)
    yield line(
        "REAC",
        FUEL="VEHICLE",
        HEAT_OF_COMBUSTION=case.fire.terms.heat_of_combustion / 1e3,
        SOOT_YIELD=case.fire.terms.soot_yield,
        CO_YIELD=case.fire.co_yield,
        RADIATIVE_FRACTION=round(case.smoke.radiated_share, 3),
    )


def _slices(case: Case) -> Iterator[str]:
    if case.fire.terms.mass_extinction == SourceTerms().mass_extinction:
        yield from slice_lines(HEAD_HEIGHT)
    else:  # the reader applies the study's coefficient to the soot
        yield from slice_lines(HEAD_HEIGHT, ("temperature", "co", "co2", "radiation", "velocity"))
        yield line("SLCF", PBZ=HEAD_HEIGHT, QUANTITY="DENSITY", SPEC_ID="SOOT")
    for quantity in ("TEMPERATURE", "U-VELOCITY"):
        yield line("SLCF", PBY=0, QUANTITY=quantity)


def _notes(case: Case, smoke: SmokeRun, domain: Domain, inlet: Inlet | None) -> Iterator[str]:
    """What the deck simplifies, for the engineer who takes it over."""
    size = " x ".join(f"{size:.3g}" for size in domain.sizes)
    yield (
        f"Tunnel from x = {domain.start:g} m to {domain.end:g} m, as a rectangle of "
        f"{domain.area:.1f} m2 without stopped vehicles; {math.prod(domain.counts)} cells of "
        f"{size} m. Check the sensitivity to the cell size."
    )
    if len({(s.area, s.height) for s in _sections(case, domain)}) > 1:
        yield "The section changes within this stretch; the one at the fire is used throughout."
    yield from _flow_notes(case, smoke, domain, inlet)
    running = {
        name for p in phases_of(case) for name in (*p.controlled, *filter(p.fans.get, p.fans))
    }
    banks = [b for b in case.ventilation.jet_fans if b.name in running]
    if inside := [f"{b.at:g}" for b in banks if domain.start <= b.at <= domain.end]:
        yield (
            f"Jet fans run at x = {', '.join(inside)} m. They act through the 1D flow only: their "
            "jets, which mix the smoke, are not modelled."
        )


def _flow_notes(case: Case, smoke: SmokeRun, domain: Domain, inlet: Inlet | None) -> Iterator[str]:
    if inlet is None:
        yield "The 1D run finds almost no air coming in, so both ends are open."
        return
    end = domain.end if inlet.node else domain.start
    yield f"The flow of the 1D run is imposed at x = {end:g} m; the other end is open."
    if inlet.speed.min() < -_REVERSED:
        yield "That flow reverses. Smoke that has left the stretch comes back as clean air."
    layer = smoke.backlayer.towards_end if inlet.node else smoke.backlayer.towards_start
    if layer.max() >= abs(end - case.fire.at) and 0 < end < case.tunnel.length:
        yield "Backlayering may reach the imposed end, which would stop it: lengthen the stretch."
