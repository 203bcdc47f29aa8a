"""The few computed values of the assumptions chapter."""

from typing import Any

from reportgen.analysis.parameters import fires_used
from reportgen.analysis.results import Results
from reportgen.core.evacuation.visibility import visibility_factor
from reportgen.document.narrative.smoke_model import described, models_used
from reportgen.language import Language

_BLOCKS = ("model", "source_terms", "evacuation")


def context(results: Results, lang: Language) -> dict[str, Any]:
    model = results.study.model
    terms = model.source_terms
    cases = [run.case for run in results.runs]
    cases += [grid.base for grid in results.risk.grids] if results.risk else []
    return {
        "heat": terms.heat_of_combustion / 1e6,
        "soot_rate": terms.soot_yield / terms.heat_of_combustion * 1e9,  # g/MJ
        "co_rate": terms.co_yield / terms.heat_of_combustion * 1e9,
        "standard_fires": any(fire.standard for fire in fires_used(results.scenarios)),
        "doses": any(case.evacuation.model == "dose" for case in cases),
        "toxic_dose": model.evacuation.toxic_dose * 1e6 / 60,  # ppm·min
        "visibility": [(tube, visibility_factor(tube.tunnel)[1]) for tube in results.study.tubes],
        "ramps": any(tube.tunnel.ramps for tube in results.study.tubes),
        "smoke_models": [described(settings, lang) for settings in models_used(results)],
        "imported": [s.id for s in results.scenarios if s.source.kind != "model"],
        "own_assumptions": [
            s.id
            for s in model.scenarios
            if any(getattr(s, b) != getattr(model, b) for b in _BLOCKS)
        ],
    }
