"""Workers calculate ahead. The expected results are those of one process without a cache."""

from unittest import mock

import pytest

from reportgen.analysis import scenario
from reportgen.analysis.ahead import calculate_ahead
from reportgen.work.cache import SIZE_LIMIT, Cache
from reportgen.work.fingerprint import fingerprint
from reportgen.work.packing import taken_in
from reportgen.work.pool import Work
from tests.study.studies import FULL, loaded

STUDY = FULL + "    sensitivities: [long-hesitation, late-ventilation]\nmodel: {smoke: layered}\n"


def outcomes(study, work):
    (base,) = scenario.run_scenarios(study, work)
    runs = [(run.fields, run.evacuation) for run in (base, *base.sensitivities)]
    return fingerprint(runs, base.on_section_means.evacuation)


@pytest.mark.parametrize("size_limit", [SIZE_LIMIT, 1000], ids=["kept", "too large to keep"])
def test_the_analysis_finds_everything_done_and_the_same(tmp_path, size_limit):
    study, work = loaded(tmp_path, STUDY), Work(2, Cache(tmp_path / "cache", size_limit))
    expected, meanwhile = outcomes(study, Work(1)), mock.Mock()
    held = calculate_ahead(study, work, meanwhile)
    assert meanwhile.call_count == 1
    assert len(held) == (0 if size_limit == SIZE_LIMIT else 3 + 4)  # smoke runs and evacuations
    with (
        mock.patch("reportgen.analysis.air.simulate_smoke", side_effect=AssertionError),
        mock.patch.object(scenario, "_evacuate", side_effect=AssertionError),
    ):
        assert outcomes(study, work) == expected
    calculate_ahead(study, work, meanwhile)
    assert meanwhile.call_count == 1


def test_a_result_too_large_for_the_cache_is_not_also_held_as_bytes(tmp_path):
    study, work = loaded(tmp_path, STUDY), Work(2, Cache(tmp_path / "cache", 1000))
    with mock.patch("reportgen.analysis.ahead.taken_in", wraps=taken_in) as spy:
        assert calculate_ahead(study, work, mock.Mock())
    assert not any(call.args[0] for call in spy.call_args_list)
