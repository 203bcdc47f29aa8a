"""What the report says of an FDS run: meshes, boundaries and source terms (CETU 2023 §5.2.4)."""

import math
from collections import Counter, defaultdict
from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from reportgen.core.case import Case
from reportgen.core.constants import Array
from reportgen.core.fire import Fire, SourceTerms
from reportgen.core.message import N_, Finding, Message
from reportgen.exchange.fds.boundaries import boundary_rows, place_of
from reportgen.exchange.fds.namelist import InputFile
from reportgen.exchange.fds.output import Mesh, Output
from reportgen.exchange.fds.placement import Placement
from reportgen.exchange.fds.series import read_series
from reportgen.exchange.source import Row

_CLAUSE = "CETU 2023 §5.2.4"
_SAME_TERMS = 0.05
_SAME_ENERGY = 0.15
_SAME_PLACE = 25.0  # m


@dataclass(frozen=True)
class Reaction:
    heat: float  # J/kg
    soot_yield: float
    co_yield: float

    @property
    def soot(self) -> float:
        """In g/MJ, which is what makes two reactions comparable."""
        return self.soot_yield / self.heat * 1e9

    @property
    def co(self) -> float:
        return self.co_yield / self.heat * 1e9


@dataclass(frozen=True)
class Declared:
    """What the study says of the run, for want of its input file."""

    mesh: str = ""
    boundaries: str = ""
    heat_of_combustion: float | None = None
    soot_yield: float | None = None
    co_yield: float | None = None

    def reaction(self, fire: Fire) -> Reaction:
        """What is not declared is taken to be that of the scenario's fire."""
        return Reaction(
            self.heat_of_combustion or fire.terms.heat_of_combustion,
            fire.terms.soot_yield if self.soot_yield is None else self.soot_yield,
            fire.co_yield if self.co_yield is None else self.co_yield,
        )


def run_rows(
    output: Output, deck: InputFile, place: Placement, case: Case, declared: Declared
) -> Iterator[Row]:
    yield N_("Program"), Message("Fire Dynamics Simulator {version}", version=output.version)
    yield from _mesh_rows(output.meshes)
    if declared.mesh:
        yield N_("Cell size"), _from_study(declared.mesh)
    if deck.records:
        yield from boundary_rows(deck, place)
    else:
        yield N_("Boundary condition"), _from_study(declared.boundaries or Message("not given"))
    ran = _reaction(output, deck)
    terms = _described(ran) if ran else _from_study(_described(declared.reaction(case.fire)))
    if ran and (count := len(deck.all("REAC"))) > 1:
        terms = Message("{terms}, in the first of {count} reactions", terms=terms, count=count)
    yield N_("Source terms"), terms
    if (released := _heat_release(output)) is not None:
        peak = float(released[1].max()) / 1e6
        yield N_("Heat release"), Message("Peak of {peak:.1f} MW in the run", peak=peak)


def _from_study(what: str | Message) -> Message:
    return Message("From the study: {what}", what=what)


def _mesh_rows(meshes: tuple[Mesh, ...]) -> Iterator[Row]:
    counts: Counter[Message] = Counter()
    cells: dict[Message, int] = defaultdict(int)
    for mesh in meshes:
        x, y, z = (_cell_size(np.diff(nodes)) for nodes in mesh.nodes)
        size = Message("{x} × {y} × {z} m", x=x, y=y, z=z)
        counts[size] += 1
        cells[size] += math.prod(len(nodes) - 1 for nodes in mesh.nodes)
    for size, count in counts.items():
        told = Message(
            "{size} (meshes: {count}; cells: {cells:.0f})",
            size=size,
            count=count,
            cells=cells[size],
        )
        yield N_("Cell size"), told


def _cell_size(sizes: Array) -> Message:
    if np.ptp(sizes) < 0.003:  # nodes are known to the millimetre
        return Message("{size:n}", size=round(float(sizes.mean()), 3))
    low, high = round(float(sizes.min()), 2), round(float(sizes.max()), 2)
    return Message("({low:n} to {high:n})", low=low, high=high)


def _reaction(output: Output, deck: InputFile) -> Reaction | None:
    """FDS makes neither soot nor CO unless told to."""
    if not deck.all("REAC"):
        return None
    first = deck.all("REAC")[0].number
    heat = (first("HEAT_OF_COMBUSTION") or 0) * 1e3 or output.heat_of_combustion
    return Reaction(heat, first("SOOT_YIELD") or 0, first("CO_YIELD") or 0) if heat else None


def _described(reaction: Reaction) -> Message:
    return Message(
        "{heat:.1f} MJ/kg; soot yield {soot_yield:n} % ({soot:.1f} g/MJ); CO yield {co_yield:n} % "
        "({co:.1f} g/MJ)",
        heat=reaction.heat / 1e6,
        soot_yield=100 * reaction.soot_yield,
        soot=reaction.soot,
        co_yield=100 * reaction.co_yield,
        co=reaction.co,
    )


def _heat_release(output: Output) -> tuple[Array, Array] | None:
    """Times and powers (W), or None: the file only serves to cross-check the study."""
    heat = read_series(output.heat_release_file, {"HRR"}, "kW").get("HRR")
    return (heat[0], heat[1] * 1e3) if heat else None


def run_findings(
    output: Output, deck: InputFile, place: Placement, case: Case, declared: Declared
) -> Iterator[Finding]:
    if (ran := _reaction(output, deck)) is None:
        yield _unread_terms(output)
    yield from _unusual_terms(ran or declared.reaction(case.fire), case)
    if ran and case.fire.terms != SourceTerms():
        yield from _other_terms(ran, case)
    yield from _other_fire(output, case)
    yield from _fire_elsewhere(deck, place, case)
    if output.has_unstructured_solids:
        told = Message(
            "The FDS model has &GEOM solids. Only &OBST solids are left out of the mean across "
            "the width."
        )
        yield Finding("fds-geometry", told, "CETU 2023 §5.3.1")


def _unread_terms(output: Output) -> Finding:
    told = Message(
        "The source terms of the FDS run could not be read from {file}. Those of the study are "
        "printed, and must be checked against the run.",
        file=output.input_file.name,
    )
    return Finding("fds-input-missing", told, _CLAUSE)


def _unusual_terms(ran: Reaction, case: Case) -> Iterator[Finding]:
    terms = SourceTerms()
    co_yield = terms.under_ventilated_co_yield if case.fire.under_ventilated else terms.co_yield
    usual = Reaction(terms.heat_of_combustion, terms.soot_yield, co_yield)
    if max(abs(ran.soot / usual.soot - 1), abs(ran.co / usual.co - 1)) > _SAME_TERMS:
        told = Message(
            "The FDS run releases {soot:.1f} g of soot and {co:.1f} g of CO per MJ, against "
            "{usual_soot:.1f} g and {usual_co:.1f} g for the standard fire.",
            soot=ran.soot,
            co=ran.co,
            usual_soot=usual.soot,
            usual_co=usual.co,
        )
        yield Finding("fds-source-terms", told, _CLAUSE)


def _other_terms(ran: Reaction, case: Case) -> Iterator[Finding]:
    asked = Declared().reaction(case.fire)
    pairs = (ran.soot, asked.soot), (ran.co, asked.co)
    if not all(math.isclose(*pair, rel_tol=_SAME_TERMS) for pair in pairs):
        told = Message(
            "The FDS run releases {soot:.1f} g of soot and {co:.1f} g of CO per MJ, against "
            "{asked_soot:.1f} g and {asked_co:.1f} g in the scenario.",
            soot=ran.soot,
            co=ran.co,
            asked_soot=asked.soot,
            asked_co=asked.co,
        )
        yield Finding("fds-other-source-terms", told, _CLAUSE)


def _other_fire(output: Output, case: Case) -> Iterator[Finding]:
    if (released := _heat_release(output)) is None:
        return
    time = np.linspace(0, min(case.duration, released[0][-1]), 500)
    ran, curve = np.interp(time, *released).mean(), case.fire.curve.power(time).mean()
    if not math.isclose(ran, curve, rel_tol=_SAME_ENERGY, abs_tol=1e4):
        told = Message(
            "Over the scenario the FDS fire averages {ran:.1f} MW, and the study's fire curve "
            "{curve:.1f} MW.",
            ran=float(ran) / 1e6,
            curve=float(curve) / 1e6,
        )
        yield Finding("fds-heat-release", told, "CETU 2023 §5.2.3")


def _fire_elsewhere(deck: InputFile, place: Placement, case: Case) -> Iterator[Finding]:
    burning = {s.text("ID") for s in deck.all("SURF") if s.number("HRRPUA") or s.number("MLRPUA")}
    spans = [
        span
        for record in deck.all("VENT") + deck.all("OBST")
        if burning.intersection(record.surfaces) and (span := place_of(record, place))
    ]
    if spans and np.abs(np.array(spans) - case.fire.at).min() > _SAME_PLACE:
        told = Message(
            "The fire of the FDS run is at {ran:position} and that of the study at {at:position}: "
            "check the axis and the origin.",
            ran=float(np.mean(spans)),
            at=case.fire.at,
        )
        yield Finding("fds-fire-position", told)
