"""The cover and the one-page summary."""

from importlib import import_module
from typing import Any

from reportgen.analysis.results import Results
from reportgen.document.narrative.synthesis import outcomes
from reportgen.language import Language

_HEADLINED = ("new_energy", "risk", "structure")


def context(results: Results, lang: Language) -> dict[str, Any]:
    model = results.study.model
    title = lang.word(model.report.title) or _default_title(results, lang)
    revision = model.report.revision and lang.tr("revision {name}", name=model.report.revision)
    return {
        "title": title,
        "facts": _cover_facts(results, lang),
        "footer": " · ".join(
            filter(None, (lang.word(model.tunnel.name), title, model.report.reference, revision))
        ),
        "tunnel_in_brief": tunnel_in_brief(results, lang),
        "outcomes": outcomes(results.scenarios, lang),
        "headlines": headlines(results, lang),
    }


def tunnel_in_brief(results: Results, lang: Language) -> str:
    tunnel, trn = results.study.tunnel, lang.trn
    lanes = trn("{n} lane, one-way", "{n} lanes, one-way", tunnel.lanes)
    if tunnel.forward_lanes and tunnel.backward_lanes:
        lanes = lang.tr("{n} lanes, two-way", n=tunnel.lanes)
    exits = lang.tr("It has no exit other than its portals.")
    if tunnel.exits:
        exits = trn(
            "It has {n} emergency exit; the widest gap between two ways out is {gap:.0f} m.",
            "It has {n} emergency exits; the widest gap between two ways out is {gap:.0f} m.",
            len(tunnel.exits),
            gap=tunnel.widest_exit_gap,
        )
    return lang.tr(
        "The tube is {length:.0f} m long, with {lanes}. {exits}",
        length=tunnel.length,
        lanes=lanes,
        exits=exits,
    )


def headlines(results: Results, lang: Language) -> list[tuple[str, str]]:
    """The name and the main result of each chapter beyond the ESD."""
    modules = {
        topic: import_module(f"{__package__}.{topic}")
        for topic in _HEADLINED
        if getattr(results, topic)
    }
    said = {topic: " ".join(module.headline(results, lang)) for topic, module in modules.items()}
    return [(topic.replace("_", "-"), text) for topic, text in said.items() if text]


def _default_title(results: Results, lang: Language) -> str:
    if results.scenarios:
        return lang.tr("Specific hazard investigation")
    if results.risk:
        return lang.tr("Quantitative risk analysis")
    if results.structure:
        return lang.tr("Structural reliability in fire")
    return (
        lang.tr("New energy carriers")
        if results.new_energy
        else lang.tr("Description of the tunnel")
    )


def _cover_facts(results: Results, lang: Language) -> list[tuple[str, str]]:
    report, tr = results.study.model.report, lang.tr
    facts = {
        tr("Prepared for"): report.client,
        tr("Prepared by"): report.author,
        tr("Document reference"): report.reference,
        tr("Revision"): report.revision,
        tr("Date"): lang.date(report.date) if report.date else "",
    }
    return [(name, lang.word(value)) for name, value in facts.items() if value]
