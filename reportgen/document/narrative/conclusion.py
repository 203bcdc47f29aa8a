"""The facts that the conclusion recalls (CETU 2023 §6). The judgement is the consultant's."""

from collections.abc import Iterator
from typing import Any

from reportgen.analysis.results import Results
from reportgen.document.narrative.summary import headlines, tunnel_in_brief
from reportgen.document.narrative.synthesis import outcomes, sensitivity_effects
from reportgen.language import Language


def context(results: Results, lang: Language) -> dict[str, Any]:
    return {
        "tunnel_in_brief": tunnel_in_brief(results, lang),
        "outcomes": outcomes(results.scenarios, lang),
        "sensitivities": sensitivity_effects(results.scenarios, lang),
        "sensitivity_count": len(results.runs) - len(results.scenarios),
        "headlines": headlines(results, lang),
        "comparison": " ".join(_comparison(results, lang)),
        "indicative_count": sum(record.status == "indicative" for record in results.records),
        "modelled": any(run.smoke for run in results.runs),
    }


def _comparison(results: Results, lang: Language) -> Iterator[str]:
    verdicts, trn = [rule.verdict for rule in results.esd.rules], lang.trn
    if not verdicts:
        return
    yield lang.tr(
        "The tunnel meets {n} of the {total} rules that apply to it.",
        n=verdicts.count("met"),
        total=len(verdicts) - verdicts.count("not-applicable"),
    )
    if count := verdicts.count("departure"):
        yield lang.tr("It departs from {n}.", n=count)
    if count := verdicts.count("to-justify"):
        yield trn("{n} calls for a justification.", "{n} call for a justification.", count)
    if count := verdicts.count("unknown"):
        yield trn(
            "{n} could not be assessed for lack of data.",
            "{n} could not be assessed for lack of data.",
            count,
        )
