"""The cover and the one-page summary."""

from importlib import import_module
from typing import Any

from reportgen.analysis.results import Results
from reportgen.core.message import N_
from reportgen.document.narrative.caveats import caveats, limits
from reportgen.document.narrative.synthesis import gravest, in_brief
from reportgen.document.narrative.tunnel import comparison
from reportgen.figures.summary import tunnel_in_brief
from reportgen.language import Language

_HEADLINED = {
    "risk": N_("Quantitative risk"),
    "new_energy": N_("New energy carriers"),
    "structure": N_("Structure"),
}
_ROOM_FOR_A_PICTURE = 700  # characters of headlines; with more, the page has none


def context(results: Results, lang: Language) -> dict[str, Any]:
    # The table has it too, and the plan of two tubes leaves no room to say it twice.
    worst = () if results.study.twin else gravest(results.scenarios, lang)
    said = headlines(results, lang)
    return {
        "title": _title(results, lang),
        "facts": _cover_facts(results, lang),
        "footer": _footer(results, lang),
        "outcomes": [*in_brief(results.scenarios, lang), *worst],
        "comparison": comparison(results.esd, lang),
        "limits": list(limits(results, lang)),
        "caveats": list(caveats(results, lang)),
        "headlines": said,
        "has_room": sum(len(text) for _, text in said) <= _ROOM_FOR_A_PICTURE,
        "headline_titles": {t.replace("_", "-"): lang.say(name) for t, name in _HEADLINED.items()},
        "tunnel_in_brief": tunnel_in_brief(results, lang),  # for themes made for 0.1.0
    }


def _footer(results: Results, lang: Language) -> str:
    model = results.study.model
    revision = model.report.revision and lang.tr("revision {name}", name=model.report.revision)
    parts = (lang.word(model.tunnel.name), _title(results, lang), model.report.reference, revision)
    return " · ".join(filter(None, parts))


def headlines(results: Results, lang: Language) -> list[tuple[str, str]]:
    """The name and the main result of each chapter beyond the ESD."""
    found = []
    for topic in (topic for topic in _HEADLINED if getattr(results, topic)):
        if said := import_module(f"{__package__}.{topic}").headline(results, lang):
            found.append((topic.replace("_", "-"), " ".join(said)))
    return found


def _title(results: Results, lang: Language) -> str:
    if given := results.study.model.report.title:
        return lang.word(given)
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
