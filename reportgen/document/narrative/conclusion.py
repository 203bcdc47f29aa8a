"""The facts that the conclusion recalls (CETU 2023 §6). The judgement is the consultant's."""

from typing import Any

from reportgen.analysis.results import Results
from reportgen.document.narrative.caveats import UNTESTED_REACH
from reportgen.document.narrative.smoke_model import limit, models_used
from reportgen.document.narrative.summary import headlines
from reportgen.document.narrative.synthesis import gravest, outcomes
from reportgen.document.narrative.tunnel import comparison
from reportgen.figures.summary import tunnel_in_brief
from reportgen.language import Language


def context(results: Results, lang: Language) -> dict[str, Any]:
    return {
        "tunnel_in_brief": tunnel_in_brief(results, lang),
        "outcomes": [*outcomes(results.scenarios, lang), *gravest(results.scenarios, lang)],
        "sensitivity_count": len(results.runs) - len(results.scenarios),
        "retained_count": sum(bool(trigger.scenarios) for trigger in results.esd.triggers),
        "headlines": headlines(results, lang),
        "comparison": comparison(results.esd, lang) if results.esd.rules else "",
        "indicative_count": sum(record.status == "indicative" for record in results.records),
        "model_limits": [limit(settings, lang) for settings in models_used(results)],
        # For themes made for 0.1.0, whose sentence is on section means.
        "modelled": any(settings.smoke != "layered" for settings in models_used(results)),
        "untested_reach": UNTESTED_REACH,
    }
