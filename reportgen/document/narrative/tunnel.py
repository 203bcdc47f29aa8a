"""The sentences of the chapter on the tunnel."""

from collections.abc import Iterator
from typing import Any

from reportgen.analysis.esd import EsdResult
from reportgen.analysis.results import Results
from reportgen.core.tunnel import Tunnel
from reportgen.language import Language
from reportgen.study.esd import ReferenceState


def context(results: Results, lang: Language) -> dict[str, Any]:
    block = results.study.model.reference_state or ReferenceState()
    return {
        "tube": " ".join((_tube(results.study.tunnel, lang), *_setting(block, lang))),
        "comparison": comparison(results.esd, lang),
    }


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
