"""The car at 390 m is alerted at 60 s, sets off at 150 s and walks at 1 m/s, away from the fire."""

import pytest

from reportgen.analysis.run import analyse
from reportgen.core.errors import InputError
from reportgen.study.loading import load
from reportgen.work.pool import Work
from tests.esd_studies import analysed
from tests.study.studies import written

SPARSE = "tunnel.exits=[600 m]"
COMPLIANT = "[200 m, 400 m, 600 m, 800 m]"


def last_escapes(results):
    first = results.data["game"]["scenarios"][0]
    return first["studied"]["last_escape_s"], first["reference"]["last_escape_s"]


def test_changes_give_the_reference_tunnel(tmp_path):
    results = analysed(tmp_path, SPARSE, f"game={{set: {{tunnel.exits: {COMPLIANT}}}}}")
    assert last_escapes(results) == pytest.approx((150 + 390, 150 + 190), abs=2)
    assert [pair.id for pair in results.esd.game.pairs[0].sensitivities] == ["alerts-ignored"]
    assert not results.esd.findings
    counts = results.data["game"]["scenarios"][0]["reference"]
    assert (counts["escaped"], counts["whole"]["escaped"]) == (1.5, 2)


def test_another_file_gives_the_same_and_is_tracked(tmp_path):
    text = f"format: 1\nextends: study.yaml\ntunnel: {{exits: {COMPLIANT}}}\n"
    other = written(tmp_path, text, "reference.yaml")
    results = analysed(tmp_path, SPARSE, f"game={{file: '{other.as_posix()}'}}")
    assert last_escapes(results) == pytest.approx((540, 340), abs=2)
    assert any(name.endswith(other.name) for name in results.input_files)


@pytest.mark.parametrize(
    ("changes", "codes"),
    [
        ("tunnel.exits: [600 m]", {"game-not-compliant"}),
        ("scenarios.S2.fire.curve: car-8", {"game-other-scenario"}),
        ("tunnel.slope: 1 %", {"game-same-fields"}),
        ("scenarios.S2.fields: null, scenarios.S2.timeline.ventilation: 1 min", {"game-no-plan"}),
    ],
)
def test_an_unfair_comparison_is_a_finding(tmp_path, changes, codes):
    results = analysed(tmp_path, f"game={{set: {{{changes}}}}}")
    assert {finding.code for finding in results.esd.findings} >= codes


@pytest.mark.parametrize(
    ("changes", "remedy"),
    [("scenarios.S2.id: S9", "it needs this study's own"), ("tunnel.exit: []", "'exits'")],
)
def test_a_faulty_reference_tunnel_is_refused(tmp_path, changes, remedy):
    with pytest.raises(InputError, match=remedy):
        analysed(tmp_path, f"game={{set: {{{changes}}}}}")


def test_a_reference_file_follows_the_study_that_it_extends(tmp_path):
    text = f"extends: study.yaml\ntunnel: {{exits: {COMPLIANT}}}\n"
    written(tmp_path, text, "reference.yaml")
    results = analysed(tmp_path, SPARSE, "game.file=reference.yaml", "evacuation.hesitation=30 s")
    assert last_escapes(results) == pytest.approx((90 + 390, 90 + 190), abs=2)
    assert not results.esd.findings


def test_a_reference_beneath_the_study_keeps_its_own_inputs(tmp_path):
    analysed(tmp_path)
    written(tmp_path, f"extends: study.yaml\ntunnel: {{exits: {COMPLIANT}}}\n", "reference.yaml")
    text = "extends: study.yaml\nevacuation: {hesitation: 30 s}\ngame: {file: reference.yaml}\n"
    results = analyse(load(written(tmp_path, text, "studied.yaml"), [SPARSE]), Work(jobs=1))
    assert last_escapes(results) == pytest.approx((90 + 390, 150 + 190), abs=2)
    assert {finding.code for finding in results.esd.findings} == {"game-other-assumptions"}
