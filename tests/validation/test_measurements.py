"""The models against fire tests, with a limit on each error; and the errors that reports quote."""

import pytest

from reportgen.analysis.validation import hot_missed, stored_validation
from reportgen.core.smoke.settings import SmokeSettings
from validation import layers, level_tube, summary, verification
from validation.comparison import DATA

measured = pytest.mark.skipif(not DATA.is_dir(), reason="the measurements are not at hand")
STALE = "run python -m validation"

# The median error, then the size of the bias: just above what the models achieve.
LIMITS = {
    "longitudinal/flow": (0.10, 0.05),
    "longitudinal/heat": (0.13, 0.10),
    "cold/flow": (0.25, 0.25),
    "cold-fds/flow": (0.03, 0.03),
    "cstb/heat": (0.27, 0.15),
    "cstb/radiation": (0.40, 0.40),
    "wu-bakar/critical": (0.15, 0.15),
    "wu-bakar-layered/critical": (0.08, 0.05),
}
LAYER_LIMITS = {
    "head_error": 0.26,
    "ceiling_error": 0.26,
    "flow_error": 0.26,
    "hot_missed": 0.21,
    "smoke_missed": 0.05,
    "arrival_late": 0.11,
    "arrival_error": 32,
}


@measured
def test_errors_are_within_their_limits_and_as_the_report_quotes_them():
    scores = summary.scores(summary.comparisons(summary.longitudinal_runs()))
    for name, (error, bias) in LIMITS.items():
        assert scores[name]["error"] <= error, name
        assert abs(scores[name]["bias"]) <= bias, name
    for name, score in scores.items():
        assert stored_validation()["scores"][name] == pytest.approx(score, abs=0.01), STALE


@measured
def test_the_layered_model_is_within_its_limits_and_as_the_report_quotes_it():
    compared = layers.compare(smoke="layered")
    found = layers.measures(compared)
    assert {name for name, limit in LAYER_LIMITS.items() if found[name] > limit} == set()
    quoted = stored_validation()["families"]["layered"]["all"]
    assert quoted == pytest.approx(found, abs=0.01, rel=0.04), STALE
    missed = layers.hot_missed(compared.windows, SmokeSettings.head_margin)
    assert hot_missed(SmokeSettings.head_margin) == pytest.approx(missed, abs=0.005)
    assert missed <= 0.10


def test_the_stored_errors_are_those_of_these_models():
    stored = stored_validation()
    for model, values in verification.predictions().items():
        assert values == pytest.approx(stored["predictions"][model], rel=2e-3, abs=1e-3), STALE
    for run in level_tube.RUNS:
        found = level_tube.compare(run, "layered")
        assert found == pytest.approx(stored["fds"][run]["layered"], rel=0.02), STALE
