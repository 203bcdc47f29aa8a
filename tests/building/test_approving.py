"""A car stands 100 m from an exit, in air that is clear until `heated` makes it 150 °C."""

import docx
import pytest

import reportgen
from reportgen.analysis.approval.record import read_record, record_text
from reportgen.analysis.approval.review import Review
from reportgen.building.approving import approve
from reportgen.document.compose import compose
from tests.reports import AIR, STUDY, command, page_texts, small_study, write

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
    first = [("rules.no", {"verdict": "on", "compensated": False}), ("risk", {"a: b": 1e-06})]
    twice = [("rules.no", {"verdict": "1"}), ("rules.no", {"verdict": "2"})]
    record = {
        "study.yaml": {"a.md": first, "é: #.md": twice, "c.md": []},
        "b.yaml": {"a.md": first},
    }
    assert read_record(write(tmp_path / "approved.yaml", record_text(record))) == record


def test_a_long_line_of_facts_is_read_back(tmp_path):
    facts = {f"acceptance line {rank} of the tube": "not above" for rank in range(60)}
    record = {"study.yaml": {"risk.md": [("risk.simulation", facts)]}}
    assert read_record(write(tmp_path / "approved.yaml", record_text(record))) == record


def gates(capsys, study):
    """Return the exit statuses of `approve --check`, and of the same with `--strict`."""
    check = ("approve", study, "--check")
    return command(capsys, *check).status, command(capsys, *check, "--strict").status


def test_a_strict_check_fails_without_a_record_and_on_a_text_never_approved(study, capsys):
    assert gates(capsys, study) == (0, 2)
    assert command(capsys, "approve", study, "--strict").status == 2
    assert (
        "approved.yaml: no text was" in command(capsys, "approve", study, "--check", "--strict").err
    )
    command(capsys, "approve", study)
    assert gates(capsys, study) == (0, 0)
    write(study.parent / "prose" / "operator.md", "New.")
    assert gates(capsys, study) == (0, 2)
    strict = ("approve", study, "--check", "--strict")
    assert "operator.md: was never approved" in command(capsys, *strict).err
    assert command(capsys, *strict, "--text", "synthesis").status == 0


TEXT = "- texts: [scenarios/S1.md, limits.md]\n"
RESULTS = "  results:\n"
CLEAR = "    scenarios.S1: {users: 2, incapacitated: 0, inside: 0, borderline: 0}\n"
OTHER = CLEAR.replace("incapacitated: 0", "incapacitated: 12")
SECOND_TEXT = "- texts: [scenarios/S2.md]\n" + RESULTS + CLEAR.replace("S1", "S2")
MERGES = {
    "entries": f"{TEXT}{RESULTS}ONE{TEXT}{RESULTS}TWO",
    "results": f"{TEXT}{RESULTS}ONE{RESULTS}TWO",
    "subjects": f"{TEXT}{RESULTS}ONETWO",
    "facts": TEXT + RESULTS + CLEAR.replace("0,", "FIRST, incapacitated: LAST,", 1),
    "markers": f"{TEXT}{RESULTS}<<<<<<< HEAD\nONE=======\nTWO>>>>>>> other\n",
    "diff3": f"{TEXT}{RESULTS}<<<<<<< HEAD\nONE||||||| a\n    old: {{}}\n=======\nTWO>>>>>>> b\n",
}


def merged(study, text, order=1):
    words = ("ONE", "FIRST", "TWO", "LAST")
    one, two = [(CLEAR, "0"), (OTHER, "12")][::order]
    for word, value in zip(words, (*one, *two), strict=True):
        text = text.replace(word, value)
    return write(study.parent / "prose" / "approved.yaml", text + SECOND_TEXT)


@pytest.mark.parametrize("order", [1, -1])
@pytest.mark.parametrize("merge", MERGES)
def test_two_records_of_a_text_fail_and_approving_another_keeps_both(study, capsys, merge, order):
    path = merged(study, MERGES[merge], order)
    assert command(capsys, "approve", study, "--check").status == 2
    assert command(capsys, "approve", study, "--text", "scenarios/S1").status == 0
    approved = read_record(path)["study.yaml"]
    stopped = {text: sorted(f["incapacitated"] for _, f in approved[text]) for text in approved}
    assert stopped == {"scenarios/S1.md": [0], "limits.md": [0, 12], "scenarios/S2.md": [0]}
    told = command(capsys, "approve", study, "--check").err
    assert "limits.md: to be re-read" in told and "two records of scenarios.S1" in told
    command(capsys, "approve", study, "--text", "limits")
    assert command(capsys, "approve", study, "--check").status == 0


def test_two_records_fail_even_if_they_agree(study, capsys, monkeypatch):
    monkeypatch.setattr("reportgen.building.summary.departures", lambda results: [])
    merged(study, f"{TEXT}{RESULTS}ONE")
    assert command(capsys, "check", study, "--strict").status == 0
    merged(study, f"{TEXT}{RESULTS}ONE" * 2)
    assert command(capsys, "check", study, "--strict").status == 2


def test_conflict_markers_that_yaml_takes_for_names_are_refused(study):
    names = "[scenarios/S1.md,\n<<<<<<< HEAD\n limits.md,\n=======\n a.md,\n>>>>>>> other\n b.md]"
    merged(study, f"- texts: {names}\n{RESULTS}{OTHER}")
    with pytest.raises(reportgen.InputError, match=r"approved\.yaml:2: a merge has left"):
        stale(study)
    approve(reportgen.analyse(study), ["scenarios/S1"])
    assert "limits.md" in stale(study)


def test_a_record_beyond_mending_is_not_replaced_for_one_text(study):
    path = write(study.parent / "prose" / "approved.yaml", SECOND_TEXT + "- texts: [")
    with pytest.raises(reportgen.InputError, match="damaged"):
        approve(reportgen.analyse(study), ["limits"])
    assert path.read_text("utf-8").startswith(SECOND_TEXT)


@pytest.mark.parametrize("name", ["synthesis.en.md", "Synthesis.md", "provisions.md"])
def test_renaming_a_stale_text_lifts_no_mark(study, capsys, name):
    prose = study.parent / "prose"
    for other in set(TEXTS) - {"synthesis.md"}:
        (prose / other).unlink()
    approve(reportgen.analyse(study))
    (prose / "synthesis.md").rename(prose / name)
    assert gates(capsys, study) == (0, 2)
    heated(study)
    told = command(capsys, "approve", study, "--check")
    assert told.status == 2 and f"{name}: to be re-read" in told.err
    assert "takes that of synthesis.md; scenarios.S1 incapacitated: 0 -> 2" in told.err
    assert "To be re-read" in compose(reportgen.analyse(study), ["synthesis", "conclusion"]).html
    command(capsys, "approve", study, "--text", name)
    assert gates(capsys, study) == (0, 0)


def test_a_new_text_is_not_marked_for_what_moved_under_the_others(study):
    approve(reportgen.analyse(study))
    heated(study)
    write(study.parent / "prose" / "operator.md", "New.")
    assert "operator.md" not in stale(study)


VARIANT = "format: 1\nextends: BASE\n" + STUDY[STUDY.index("scenarios:") :].replace("air.", "hot.")


@pytest.mark.parametrize("name", ["study.yaml", "current.yaml"])
@pytest.mark.parametrize("extends", [True, False])
def test_studies_that_share_their_texts_keep_their_own_approvals(study, name, extends):
    study = study.rename(study.with_name(name))
    write(study.with_name("hot.csv"), AIR.replace(",20,", ",150,"))
    text = VARIANT.replace("BASE", name) if extends else STUDY.replace("air.", "hot.")
    variant = write(study.with_name("variant.yaml"), text)
    approve(reportgen.analyse(study))
    assert stale(variant) == {"scenarios/S1.md", "synthesis.md", "synthesis.fr.md", "limits.md"}
    approve(reportgen.analyse(variant), ["synthesis"])
    assert (stale(study), stale(variant)) == (set(), {"scenarios/S1.md", "limits.md"})
    for each in (variant, study):
        approve(reportgen.analyse(each))
        assert not stale(study) and not stale(variant)


def test_a_renamed_study_keeps_its_marks_and_takes_over_its_record(study):
    approve(reportgen.analyse(study))
    heated(study)
    study = study.rename(study.with_name("tunnel.yaml"))
    approve(reportgen.analyse(study), ["synthesis"])
    assert stale(study) == {"scenarios/S1.md", "limits.md"}
    assert list(read_record(study.parent / "prose" / "approved.yaml")) == ["tunnel.yaml"]
