"""The cache changes nothing but the time taken."""

import random

import reportgen
from reportgen.analysis.work import Work
from reportgen.document.build import build_report
from reportgen.document.request import Request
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
    assert totals == {"Laying out": 2}  # the synthesis, and the front with its fingerprint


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
