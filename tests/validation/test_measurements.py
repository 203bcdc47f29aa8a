"""The model against fire tests, with a limit on each error."""

import pytest

from reportgen.analysis.validation import stored_validation
from validation import summary
from validation.comparison import DATA

pytestmark = pytest.mark.skipif(not DATA.is_dir(), reason="the measurements are not at hand")

# The median error, then the size of the bias: just above what the model achieves.
LIMITS = {
    "longitudinal/flow": (0.10, 0.05),
    "longitudinal/heat": (0.13, 0.10),
    "transverse/flow": (0.72, 0.45),
    "transverse/heat": (0.55, 0.35),
    "cold/flow": (0.25, 0.25),
    "cold-fds/flow": (0.03, 0.03),
    "cstb/heat": (0.27, 0.15),
    "cstb/radiation": (0.40, 0.40),
    "wu-bakar/critical": (0.15, 0.15),
}


@pytest.fixture(scope="module")
def scores():
    return summary.scores(summary.comparisons(summary.memorial_runs()))


@pytest.mark.parametrize("name", LIMITS)
def test_errors_stay_within_their_limits(scores, name):
    error, bias = LIMITS[name]
    assert scores[name]["error"] <= error
    assert abs(scores[name]["bias"]) <= bias


def test_the_report_quotes_the_errors_of_this_model(scores):
    for name, score in scores.items():
        stored = stored_validation()["scores"][name]
        assert stored == pytest.approx(score, abs=0.003), "run python -m validation"
