"""The cache changes nothing but the time taken."""

import json
import random

import pikepdf
import pytest

import reportgen
from reportgen.building import report
from reportgen.building.report import build_report
from reportgen.building.request import Request
from reportgen.work.pool import Work
from tests.reports import AIR, STUDY, command, files_of, small_study, write

CHAPTERS = "scenario,synthesis"


def edits(folder, rng):
    return [
        lambda: small_study(folder, STUDY.replace("60 s", f"{rng.randint(70, 400)} s")),
        lambda: write(folder / "air.csv", AIR.replace(",20,0,", f",{rng.randint(30, 130)},1,")),
        lambda: write(
            folder / "prose" / "synthesis.md", f"{rng.random()} {{{{ scenarios.S1.users }}}}"
        ),
        lambda: write(
            folder / "theme" / "style.css",
            f":root {{ --accent: #{rng.randint(100_000, 900_000)}; }}",
        ),
    ]


def test_random_edits_give_the_same_bytes_with_and_without_the_cache(tmp_path, capsys):
    rng, study = random.Random(7), small_study(tmp_path)
    (tmp_path / "theme").mkdir()

    def built(out, *flags):
        arguments = ("--chapters", CHAPTERS, "--theme", tmp_path / "theme", "--jobs", 1, *flags)
        assert command(capsys, "build", study, "--out", tmp_path / out, *arguments).status == 0
        return files_of(tmp_path / out)

    before = built("cached")
    for step, edit in enumerate(rng.sample(edits(tmp_path, rng), 4)):
        edit()
        after = built("cached")
        assert after["report.pdf"] != before["report.pdf"]
        assert after == built(f"fresh-{step}", "--no-cache")
        before = after


def test_only_what_changed_is_drawn_again(tmp_path):
    study, totals = small_study(tmp_path), {}
    work = Work.of(1, True, lambda label, done, total: totals.update({label: total}))
    request = Request(tmp_path / "out", chapters=("assumptions", "synthesis"))
    build_report(reportgen.analyse(study), request, work)
    assert totals["Drawing"] == 1
    totals.clear()
    write(tmp_path / "prose" / "synthesis.md", "New text.")
    build_report(reportgen.analyse(study), request, work)
    totals.pop("Embedding fonts", None)  # only if the fingerprint brings a new glyph
    totals.pop("Numbering pages", None)  # the contents carry the fingerprint
    assert totals == {"Laying out": 1}


def test_nothing_is_done_until_an_input_or_an_output_changes(tmp_path, capsys, monkeypatch):
    study, out = small_study(tmp_path), tmp_path / "out"

    def said():
        arguments = ("--out", out, "--chapters", "bibliography", "--format", "html,xlsx")
        return command(capsys, "build", study, *arguments).out.splitlines()[-1].split()[0]

    assert [said(), said()] == ["Wrote", "Up"]
    (out / "report.html").unlink()
    assert [said(), said()] == ["Wrote", "Up"]
    before = (out / "report.xlsx").read_bytes()
    monkeypatch.setenv("SOURCE_DATE_EPOCH", "1700000000")
    assert said() == "Wrote"
    assert (out / "report.xlsx").read_bytes() != before


def html_build(capsys, study):
    """The first word of the outcome, and the page."""
    out = study.parent / "out"
    arguments = ("--out", out, "--format", "html", "--chapters", "synthesis", "--jobs", 1)
    said = command(capsys, "build", study, *arguments).out.splitlines()[-1].split()[0]
    return said, (out / "report.html").read_text(encoding="utf-8")


def just_before_composing(monkeypatch, edit):
    compose = report.composed

    def edited(*arguments):
        monkeypatch.setattr(report, "composed", compose)
        edit()
        return compose(*arguments)

    monkeypatch.setattr(report, "composed", edited)


def test_a_new_text_is_noticed_in_any_letter_case(tmp_path, capsys):
    study = small_study(tmp_path)
    write(tmp_path / "prose" / "limits.md", "Other.")
    html_build(capsys, study)
    write(tmp_path / "prose" / ".synthesis.md.swp", "")
    assert html_build(capsys, study)[0] == "Up"
    write(tmp_path / "prose" / "SYNTHESIS.md", "Late text.")
    assert "Late text." in html_build(capsys, study)[1]


@pytest.mark.parametrize("edit", [lambda text: text.unlink(), lambda text: write(text, "Second.")])
def test_a_text_changed_during_a_build_goes_into_the_next(tmp_path, capsys, monkeypatch, edit):
    study, text = small_study(tmp_path), write(tmp_path / "prose" / "synthesis.md", "Early text.")
    just_before_composing(monkeypatch, lambda: edit(text))
    assert "Early text." in html_build(capsys, study)[1]
    said, page = html_build(capsys, study)
    assert (said, "Early text." in page) == ("Wrote", False)


def test_the_attachments_are_those_of_the_results(tmp_path, monkeypatch):
    study = small_study(tmp_path)
    typed, hashes = study.read_bytes(), reportgen.analyse(study).input_files
    just_before_composing(
        monkeypatch, lambda: (write(study, "moved"), write(tmp_path / "air.csv", ""))
    )
    pdf = reportgen.build(study, tmp_path / "out", chapters="bibliography", jobs=1)
    with pikepdf.open(pdf) as opened:
        attached = {name: spec.get_file().read_bytes() for name, spec in opened.attachments.items()}
    assert attached["study.yaml"] == typed
    assert json.loads(attached["results.json"])["input_files"] == hashes


def test_results_are_built_with_the_prose_as_it_now_is(tmp_path):
    study, gone = small_study(tmp_path), write(tmp_path / "prose" / "Limits.md", "Gone.")
    results = reportgen.analyse(study)
    assert list(results.data["input_files"]) == ["air.csv", "prose/Limits.md"]
    gone.unlink()
    write(tmp_path / "prose" / "synthesis.md", "Late text.")
    page = reportgen.build(results, tmp_path / "out", formats="html", chapters="synthesis")
    assert "Late text." in page.read_text(encoding="utf-8")
    assert json.loads(page.with_name("results.json").read_bytes()) == reportgen.analyse(study).data
