"""The values that the annex on the smoke model quotes."""

from typing import Any

from reportgen.analysis.results import Results
from reportgen.analysis.validation import hot_missed, stored_validation
from reportgen.core.defaults import defaults_of
from reportgen.core.smoke.layered.run import cell_sizes
from reportgen.core.smoke.settings import SmokeSettings
from reportgen.document.narrative.smoke_model import settings_used
from reportgen.language import Language

# The tables score both models, and the margin is stated with its own effect.
_SCORED = ("smoke", "head_margin")


def context(results: Results, lang: Language) -> dict[str, Any]:
    summary = stored_validation()
    used = settings_used(results) or [results.study.model.model]
    layers = [settings for settings in used if settings.smoke == "layered"]
    return {
        "model": used[0],
        "layers": bool(layers),
        "layer_cells": cell_sizes((layers or used)[0]),
        "margins": [(m, hot_missed(m)) for m in sorted({s.head_margin for s in layers})],
        "branches": any(run.case.tunnel.branches for run in results.runs),
        "changed_settings": tuple(
            _key_of(name, results)
            for name in defaults_of(SmokeSettings)
            if name not in _SCORED
            and any(getattr(settings, name) != getattr(SmokeSettings, name) for settings in used)
        ),
        "errors": summary["families"],
        "scores": summary["scores"],
        "backlayers": summary["backlayers"],
        "fine_cells": summary["fine_cells"],
        "under_layer": summary["under_layer"][-1],
        "fds_smoke": [
            run["fds"]["head_per_m"] / run["layered"]["head_per_m"]
            for run in summary["fds"].values()
        ],
        "coarsest": max(summary["cells_m"]),
        "grid_error": max(map(max, summary["convergence"]["section-mean"].values())),
    }


def _key_of(setting: str, results: Results) -> str:
    """Where the study sets it."""
    own = f"risk.simulation.{setting}"
    return own if not results.scenarios and results.study.gives(own) else f"model.{setting}"
