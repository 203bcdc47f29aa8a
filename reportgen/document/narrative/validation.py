"""The values that the annex on the smoke model quotes."""

from typing import Any

from reportgen.analysis.results import Results
from reportgen.analysis.validation import stored_validation
from reportgen.core.defaults import defaults_of
from reportgen.core.smoke.settings import SmokeSettings
from reportgen.language import Language


def context(results: Results, lang: Language) -> dict[str, Any]:
    summary = stored_validation()
    used = [results.study.model.model, *(run.case.smoke for run in results.runs if run.smoke)]
    return {
        "scores": summary["scores"],
        "natural": next(test for test in summary["tests"] if test["ventilation"] == "natural"),
        "backlayer": summary["backlayer"],
        "cells": [
            {
                "size": size,
                "error": max(errors[index] for errors in summary["convergence"].values()),
            }
            for index, size in enumerate(summary["cells_m"])
        ],
        "changed_settings": tuple(
            f"model.{name}"
            for name in defaults_of(SmokeSettings)
            if any(getattr(settings, name) != getattr(SmokeSettings, name) for settings in used)
        ),
    }
