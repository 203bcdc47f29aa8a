"""The sentences of the chapter on the tunnel."""

from collections.abc import Iterator, Sequence
from typing import Any

from reportgen.analysis.esd import EsdResult
from reportgen.analysis.esd.state import TunnelState
from reportgen.analysis.results import Results
from reportgen.core.tunnel import Tunnel
from reportgen.language import Language
from reportgen.study.blocks.esd import ReferenceState
from reportgen.study.tubes import named_for


def context(results: Results, lang: Language) -> dict[str, Any]:
    block = results.study.model.reference_state or ReferenceState()
    return {
        "tube": " ".join(_tubes(results.esd.states, list(_setting(block, lang)), lang)),
        "tube_suffixes": ["", *(named_for("", s.tube.id) for s in results.esd.states if s.tube.id)],
        "comparison": comparison(results.esd, lang),
    }


def _tubes(states: Sequence[TunnelState], setting: list[str], lang: Language) -> Iterator[str]:
    if len(states) == 1:
        yield _tube(states[0].tunnel, lang)
        yield from _branches(states[0].tunnel, lang)
        yield from setting
        return
    yield lang.tr("The tunnel has {n} tubes.", n=len(states))
    yield from setting
    for state in states:
        yield _twin(state, lang)
        yield from _branches(state.tunnel, lang)
    yield lang.tr(
        "Cross-passages are exits, closed to air: no smoke passes from one tube to another, and "
        "whoever reaches one is taken to be safe. Each fire is calculated in its own tube alone."
    )


def _twin(state: TunnelState, lang: Language) -> str:
    tunnel = state.tunnel
    values = {"name": state.tube.name, "length": tunnel.length}
    if tunnel.forward_lanes and tunnel.backward_lanes:
        return lang.tr(
            "Tube “{name}” is {length:n} m long and carries two-way traffic on {n} lanes.",
            n=tunnel.lanes,
            **values,
        )
    return lang.trn(
        "Tube “{name}” is {length:n} m long, with one lane towards {portal:portal}.",
        "Tube “{name}” is {length:n} m long, with {n} lanes towards {portal:portal}.",
        tunnel.lanes,
        portal=state.portals[bool(tunnel.forward_lanes)],
        **values,
    )


def _branches(tunnel: Tunnel, lang: Language) -> Iterator[str]:
    shafts = sum(branch.shaft for branch in tunnel.branches)
    ramps = len(tunnel.branches) - shafts
    counts = (
        (ramps, lang.trn("{n} ramp", "{n} ramps", ramps)),
        (shafts, lang.trn("{n} shaft", "{n} shafts", shafts)),
    )
    if tunnel.branches:
        yield lang.tr("It has {branches}.", branches=[text for count, text in counts if count])


def _tube(tunnel: Tunnel, lang: Language) -> str:
    if tunnel.forward_lanes and tunnel.backward_lanes:
        return lang.tr(
            "The tube is {length:n} m long and carries two-way traffic on {lanes} lanes.",
            length=tunnel.length,
            lanes=tunnel.lanes,
        )
    return lang.trn(
        "The tube is {length:n} m long and carries one-way traffic on a single lane.",
        "The tube is {length:n} m long and carries one-way traffic on {n} lanes.",
        tunnel.lanes,
        length=tunnel.length,
    )


def _setting(block: ReferenceState, lang: Language) -> Iterator[str]:
    if block.urban is not None:
        yield lang.tr("It is in a town.") if block.urban else lang.tr("It is outside any town.")
    if block.trans_european:
        yield lang.tr("It belongs to the trans-European road network.")
    year = str(block.opening_year)
    if block.opening_year and block.status == "new":
        yield lang.tr("The reference state is that planned for its opening, in {year}.", year=year)
    elif block.opening_year:
        yield lang.tr("The reference state is that of its authorisation in {year}.", year=year)


def comparison(esd: EsdResult, lang: Language) -> str:
    return " ".join(_verdicts(esd, lang))


def _verdicts(esd: EsdResult, lang: Language) -> Iterator[str]:
    unknown = sum(each.verdict == "unknown" for each in esd.rules)
    if count := len(esd.departures):
        yield lang.trn(
            "The tunnel departs from one of these rules.",
            "The tunnel departs from {n} of these rules.",
            count,
        )
    elif not unknown:
        yield lang.tr("No departure from these rules is found.")
    elif any(each.verdict == "met" for each in esd.rules):
        yield lang.tr("No departure is found from the rules that can be assessed.")
    if count := len(esd.to_justify):
        yield lang.trn(
            "Extra measures or a justification are called for by one rule.",
            "Extra measures or a justification are called for by {n} rules.",
            count,
        )
    if unknown:
        yield lang.trn(
            "For want of an input, one rule cannot be assessed.",
            "For want of an input, {n} rules cannot be assessed.",
            unknown,
        )
