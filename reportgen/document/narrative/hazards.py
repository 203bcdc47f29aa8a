"""The worked examples of the chapter on hazards."""

from typing import Any

from reportgen.analysis.esd.triggers import TriggerResult
from reportgen.analysis.results import Results
from reportgen.core.esd.triggers import FREQUENCY_CLASSES
from reportgen.language import Language
from reportgen.study.blocks.esd import Hazards
from reportgen.study.blocks.esd.hazards import DAYS_A_YEAR


def context(results: Results, lang: Language) -> dict[str, Any]:
    block, triggers = results.study.model.hazards or Hazards(), results.esd.triggers
    rated = [each for each in triggers if each.rate is not None]
    example = max(rated, key=lambda t: (bool(t.scenarios), t.model.share < 1), default=None)
    bounds = zip(FREQUENCY_CLASSES, block.frequency_classes.bounds, strict=False)
    return {
        "worked": example and _worked(example, results.study.driven_length, lang),
        "classes": [lang.tr("{name} from {bound:n}", name=n, bound=bound) for n, bound in bounds],
        "indicative_classes": any(
            record.status == "indicative" and record.key.startswith("hazards.frequency_classes")
            for record in results.esd.records
        ),
        "unjudged": [each.id for each in triggers if each.severity is None],
        "trigger_findings": [f for f in results.esd.findings if not f.code.startswith("game")],
    }


def _worked(trigger: TriggerResult, length: float, lang: Language) -> dict[str, str]:
    """The formulas of one trigger, with its numbers."""
    driven = lang.number(trigger.vehicle_km or 0.0, ".0f")
    daily, days = lang.number(trigger.daily_traffic or 0.0), lang.number(DAYS_A_YEAR, ".2f")
    rate, share = lang.number(trigger.rate or 0.0), lang.number(trigger.model.share)
    # A mean length is no round number, and a reader redoes the product.
    kilometres = lang.number(length / 1000, ".7f").rstrip("0").rstrip(".,")
    return {
        "id": trigger.id,
        "travel": f"P = {daily} × {days} × {kilometres}",
        "travel_result": f"{driven} {lang.tr('veh·km')}",
        "frequency": f"f = {rate} × {driven} / 10⁸ × {share}",
        "frequency_result": lang.tr("{value:sci3} per year", value=trigger.per_year),
    }
