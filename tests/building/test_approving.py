"""A car stands 100 m from an exit, in air that is clear until `heated` makes it 150 °C."""

import copy
from types import SimpleNamespace

import docx
import pytest

import reportgen
from reportgen.analysis.approval import facts
from reportgen.analysis.approval.record import read_record, record_text
from reportgen.analysis.approval.review import Review
from reportgen.building.approving import approve
from reportgen.document.compose import compose
from tests.reports import AIR, STUDY, command, page_texts, small_study, write
from tests.risk_studies import simulated

SECOND = STUDY[STUDY.index("  - id: S1") :].replace("S1", "S2").replace("air.csv", "other.csv")
TEXTS = {
    "scenarios/S1.md": "All get out.",
    "scenarios/S2.md": "All get out.",
    "synthesis.md": "Nobody is stopped.",
    "synthesis.fr.md": "Personne.",
    "limits.md": "It stops {{ scenarios.S1.incapacitated }}.",
    "assumptions.md": "The usual ones.",
}


@pytest.fixture
def study(tmp_path):
    write(tmp_path / "other.csv", AIR)
    for name, text in TEXTS.items():
        write(tmp_path / "prose" / name, text)
    return small_study(tmp_path, STUDY + SECOND)


def heated(study):
    write(study.parent / "air.csv", AIR.replace(",20,", ",150,"))


def stale(study, **overrides):
    review = Review(reportgen.analyse(reportgen.load(study, overrides)))
    return {text.relative_to(review.folder).as_posix() for text in review.stale()}


def test_only_the_texts_that_rest_on_what_moved_go_stale(study):
    approve(reportgen.analyse(study))
    assert not stale(study)
    assert not stale(study, **{"scenarios.S1.timeline.sirens": "70 s", "report.language": "fr"})
    heated(study)
    assert stale(study) == {"scenarios/S1.md", "synthesis.md", "synthesis.fr.md", "limits.md"}


def test_texts_are_approved_one_by_one_or_all_at_once(study):
    approve(reportgen.analyse(study))
    heated(study)
    results = reportgen.analyse(study)
    write(study.parent / "prose" / "limits.md", "An edit is no approval.")
    approve(results, ["Synthesis", r"prose\scenarios\S1.md"])
    assert stale(study) == {"limits.md"}
    with pytest.raises(reportgen.InputError, match="did you mean 'limits'"):
        approve(results, ["limit"])
    approve(results)
    assert not stale(study)


def test_a_scenario_that_comes_or_goes_is_a_change(study):
    approve(reportgen.analyse(study))
    small_study(study.parent, STUDY + SECOND.replace("S2", "S3"))
    review = Review(reportgen.analyse(study))
    told = review.problem(review.folder / "synthesis.md").message
    assert told.endswith("scenarios.S3 is new; scenarios.S2 is gone")


def test_approving_changes_nothing_in_the_report(study):
    before = compose(reportgen.analyse(study), ["synthesis"])
    approve(reportgen.analyse(study))
    assert compose(reportgen.analyse(study), ["synthesis"]).html == before.html


def test_check_and_build_name_the_text_and_what_moved_and_every_format_marks_it(
    study, capsys, told, monkeypatch
):
    monkeypatch.setattr("reportgen.building.summary.departures", lambda results: [])
    assert "Approved 6 texts" in command(capsys, "approve", study).out
    assert command(capsys, "check", study, "--strict").status == 0
    assert command(capsys, "approve", study, "--check").status == 0
    heated(study)
    for _ in range(2):  # it records nothing
        assert command(capsys, "approve", study, "--check").status == 2
    said = "synthesis.md: to be re-read, then approved again: scenarios.S1 incapacitated: 0 -> 2; "
    checked = command(capsys, "check", study, "--strict")
    assert checked.status == 2 and checked.out.count(said) == 1
    assert "causes: none -> temperature" in checked.out and "synthesis.fr.md" in checked.out
    out = study.parent / "out"
    build = ("build", study, "--out", out, "--chapters", "synthesis", "--format", "pdf,docx")
    for outcome in ("Wrote", "Up to date"):
        built = command(capsys, *build, "--jobs", 1)
        assert built.status == 0 and outcome in built.out and said in built.err
    told.clear()
    mark = "results have changed since this text was approved (scenario S1)"
    assert f"To be re-read: {mark}" in " ".join(page_texts(out / "report.pdf"))
    assert mark in (out / "report.html").read_text("utf-8")
    assert mark in " ".join(p.text for p in docx.Document(out / "report.docx").paragraphs)
    command(capsys, "approve", study)
    assert not command(capsys, *build[:-1], "html").err
    assert mark not in (out / "report.html").read_text("utf-8")


@pytest.mark.parametrize(
    "text", ["<<<<<<< HEAD\n- a: [", "", "- texts: a", "- {texts: [], results: {a: 1}}"]
)
def test_a_damaged_record_is_refused_and_approving_mends_it(study, text):
    write(study.parent / "prose" / "approved.yaml", text)
    with pytest.raises(reportgen.InputError, match=r"approved\.yaml.*reportgen approve"):
        stale(study)
    approve(reportgen.analyse(study))
    assert not stale(study)


def test_the_record_reads_back_as_it_was_written(tmp_path):
    first = {"rules.no": {"verdict": "on", "compensated": False}, "risk": {"a: b": 1e-06}}
    approved = {"a.md": first, "é: #.md": first | {"rules.no": {"verdict": "1"}}, "c.md": {}}
    write(tmp_path / "approved.yaml", record_text(approved))
    assert read_record(tmp_path) == approved


DESIGN = {"fatalities_per_year": 0.1, "acceptance": [{"name": "NL", "highest_ratio": 0.95}]}
DATA = {
    "triggers": [{"id": "E1", "frequency_class": "B", "severity": "II"}],
    "game": {"reference_departures": []},
    "risk": {"simulation": DESIGN | {"variants": [], "uncertainty": None}},
    "structure": {"within_target": True, "failures_per_year": 1e-8},
}


@pytest.mark.parametrize(
    ("path", "value", "moves"),
    [
        ("triggers.0.frequency_class", "C", True),
        ("game.reference_departures", ["exits"], True),
        ("risk.simulation.acceptance.0.highest_ratio", 1.01, True),
        ("risk.simulation.acceptance.0.highest_ratio", 0.5, False),
        ("risk.simulation.fatalities_per_year", 0.119, False),
        ("risk.simulation.fatalities_per_year", 0.121, True),
        ("structure.within_target", False, True),
        ("structure.failures_per_year", 2e-8, False),
    ],
)
def test_what_counts_as_a_move(path, value, moves):
    node = data = copy.deepcopy(DATA)
    *parents, last = path.split(".")
    for step in parents:
        node = node[int(step) if step.isdigit() else step]
    node[last] = value
    esd = SimpleNamespace(game=None, rules=())
    old, new = (
        facts.facts_of(SimpleNamespace(scenarios=(), esd=esd, data=d)) for d in (DATA, data)
    )
    pairs = ((name, old[s].get(name), new[s][name]) for s in new for name in new[s])
    assert any(facts.has_moved(*pair) for pair in pairs) == moves


def test_a_risk_text_goes_stale_when_the_curve_crosses_a_line(tmp_path):
    text = write(tmp_path / "prose" / "risk.md", "Below the line.")
    study = simulated(tmp_path, acceptance="[dutch]", fires="1e-9 /year", positions=1)
    approve(reportgen.analyse(study, jobs=1))
    worse = study.variant({"risk.simulation.fires": "10 /year"})
    moves = Review(reportgen.analyse(worse, jobs=1)).moves(text)
    assert "risk.simulation acceptance line 1: not above -> above" in map(str, moves)
