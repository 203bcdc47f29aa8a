"""An FDS input file for the stretch around a scenario's fire (CETU 2023 §5.2.2 to 5.2.4)."""

import math
import re
import zlib
from collections.abc import Iterator

import numpy as np

from reportgen.core.case import Case
from reportgen.core.constants import GRAVITY, ZERO_CELSIUS
from reportgen.core.fire import SourceTerms
from reportgen.core.smoke.ambient import pressure_at
from reportgen.core.smoke.results import SmokeRun
from reportgen.core.tunnel import MAIN
from reportgen.exchange.fds.airflow import Inlet, duct_lines, end_lines, inlet_of
from reportgen.exchange.fds.burner import burner_lines, vehicle_block
from reportgen.exchange.fds.deck_notes import comment_lines, run_command
from reportgen.exchange.fds.domain import DeckOptions, Domain, lay_domain, mesh_lines
from reportgen.exchange.fds.fuel import fuel_of
from reportgen.exchange.fds.namelist import Value, line, plain, ramp_lines
from reportgen.exchange.fds.placement import HEAD_HEIGHT
from reportgen.exchange.fds.quantities import slice_lines

_LINING = 0.3  # m, thicker than heat goes in an hour
_FRAME_STEP = 5.0  # s
_LONGEST_CHID = 50
_GAUGE = "RADIATIVE HEAT FLUX GAS"
_GAUGE_DISTANCES = (0, 2, 4, 6, 8, 11, 14, 18, 24, 32, 44)  # m from each end of the vehicle


def write_deck(
    case: Case, smoke: SmokeRun, name: str, title: str, options: DeckOptions | None = None
) -> str:
    """The deck, in ASCII. `name` becomes the CHID, and so the name of every file of the run."""
    options = options or DeckOptions()
    chid = _chid(name)
    domain = lay_domain(case, options)
    inlet = inlet_of(case, smoke.leg(case.fire.leg).level("mean"), domain)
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
        "Radiation on people who face the fire": _gauges(case, domain),
    }
    blocks = [[f"! {heading}", *lines] for heading, lines in parts.items()]
    command = run_command(f"{chid if chid == name else 'NAME'}.fds", len(meshes))
    head = [
        f"! Run in FDS 6.7.7 or later:  {command}",
        f"! Read the results back with  fields: {{fds: {chid}.smv}}"
        if case.fire.leg == MAIN
        else "! The results of a branch cannot be read back: view them in Smokeview.",
        *comment_lines(case, smoke, domain, inlet),
    ]
    kept = [head, *(block for block in blocks if len(block) > 1), [line("TAIL")]]
    return "\n\n".join(map("\n".join, kept)) + "\n"


def _chid(name: str) -> str:
    """A name that loses letters gets a checksum, lest two runs write the same files."""
    chid = re.sub(r"[^A-Za-z0-9_+-]+", "_", plain(name))
    if chid and len(chid) <= _LONGEST_CHID and all(plain(c) for c in name if c.isalnum()):
        return chid
    return f"{chid[: _LONGEST_CHID - 9] or 'fire'}_{zlib.crc32(ascii(name).encode()):08x}"


def _clock(case: Case) -> Iterator[str]:
    step = case.duration / math.ceil(case.duration / _FRAME_STEP)
    yield line("TIME", T_END=case.duration)
    yield line("DUMP", DT_HRR=step, DT_DEVC=step, DT_SLCF=step, SMOKE3D=False)


def _pressure_solver(inlet: Inlet | None, meshes: int) -> str:
    tunnel = {"TUNNEL_PRECONDITIONER": True} if inlet and meshes > 1 else {}
    return line("PRES", MAX_PRESSURE_ITERATIONS=30, **tunnel)


def _surroundings(case: Case, domain: Domain) -> Iterator[str]:
    """The grid stays level and gravity leans."""
    sections = domain.sections(case)
    steepest = max((section.slope for section in sections), key=abs)
    angle = math.atan(steepest)
    misc: dict[str, Value | tuple[Value, ...]] = {
        "TMPA": round(case.air.temperature - ZERO_CELSIUS, 2),
        "P_INF": round(pressure_at(case.fire_tube.altitude)),
        "GVEC": (round(-GRAVITY * math.sin(angle), 4), 0, round(-GRAVITY * math.cos(angle), 4)),
    }
    if all(section.slope == steepest for section in sections):
        yield line("MISC", **misc)
        return
    yield line("MISC", **misc, RAMP_GX="SLOPE")
    ends = [(s.start + 0.25, s.end - 0.25) for s in sections]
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
    yield line("SPEC", ID="VEHICLE", FORMULA=fuel_of(case.fire).formula)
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
        yield from slice_lines(HEAD_HEIGHT, ("temperature", "co", "co2", "intensity", "velocity"))
        yield line("SLCF", PBZ=HEAD_HEIGHT, QUANTITY="DENSITY", SPEC_ID="SOOT")
    for quantity in ("TEMPERATURE", "U-VELOCITY"):
        yield line("SLCF", PBY=0, QUANTITY=quantity)


def _gauges(case: Case, domain: Domain) -> Iterator[str]:
    """Rows of three across the width, in the middle of cells, on both sides of the vehicle."""
    (first, last), (nx, ny, _) = vehicle_block(case, domain)[0], domain.counts
    steps = np.unique(np.round(np.divide(_GAUGE_DISTANCES, domain.sizes[0])).astype(int))
    slabs = [(int(n), 1) for n in first - 1 - steps[::-1]] + [(int(n), -1) for n in last + steps]
    for slab, facing in slabs:
        for row in (ny // 6, ny // 2, ny - 1 - ny // 6) if 0 <= slab < nx else ():
            box = domain.box((slab, slab + 1), (row, row + 1), (0, 0))
            place = (sum(box[:2]) / 2, sum(box[2:4]) / 2, HEAD_HEIGHT)
            name = f"FLUX_{slab}_{row}"
            yield line("DEVC", ID=name, XYZ=place, QUANTITY=_GAUGE, ORIENTATION=(facing, 0, 0))
