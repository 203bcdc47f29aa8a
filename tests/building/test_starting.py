import json
import re

import pytest

import reportgen
from reportgen.resources import EXAMPLES
from reportgen.study.leftovers import leftovers
from tests.reports import command, files_of, small_study, write


def test_a_blank_study_builds_and_asks_for_its_texts(tmp_path, capsys):
    assert command(capsys, "init", tmp_path, "--from", "blank").status == 0
    files = files_of(tmp_path)
    schema = re.match(r"# yaml-language-server: \$schema=(\S+)", files["study.yaml"].decode())[1]
    assert json.loads(files[schema]) == json.loads(command(capsys, "schema").out)
    assert {content for name, content in files.items() if name.endswith(".md")} == {b""}
    checked = command(capsys, "check", tmp_path, "--set", "scenarios.S1.duration=5 min")
    assert checked.status == 0
    assert "scenarios/S1" in checked.out
    assert "tunnel.name: this is still the example's" in checked.out
    assert "does not use this file" not in checked.out


def test_the_lines_that_a_blank_study_offers_are_sound(tmp_path, capsys):
    command(capsys, "init", tmp_path, "--from", "blank")
    text = (tmp_path / "study.yaml").read_text(encoding="utf-8")
    write(tmp_path / "study.yaml", re.sub(r"# (?=ventilation:|title:|date:|  )", "", text))
    study = reportgen.load(tmp_path)
    assert study.case(study.scenario("S1")).plan is not None


def test_a_study_started_from_the_interchange_has_its_tubes_and_ramps(tmp_path, capsys):
    assert command(capsys, "init", tmp_path, "--from", "interchange").status == 0
    assert files_of(tmp_path) == files_of(EXAMPLES / "interchange")
    ramps = {t.tube.id: [b.name for b in t.tunnel.branches] for t in reportgen.load(tmp_path).tubes}
    assert ramps == {"east": ["Quay entry"], "west": ["Quay exit"]}


def example_text(name):
    return (EXAMPLES / "mountain" / "prose" / name).read_text(encoding="utf-8")


def test_what_is_left_of_an_example_is_named(tmp_path):
    study = small_study(tmp_path)
    write(tmp_path / "prose/limits.md", example_text("limits.md").replace("\n", " \n"))
    write(tmp_path / "prose/tunnel.en.md", f"Ours.\n\n{example_text('tunnel.en.md')}")
    write(tmp_path / "prose/operator.md", "Ours alone.")
    write(tmp_path / "prose/scenarios/M1.md", example_text("scenarios/M1.md"))
    found = leftovers(reportgen.load(study, {"report.client": "Invented owner"}))
    said = [re.sub(r".*[/\\]", "", p.key or p.file) + " " + p.message.split()[0] for p in found]
    assert said == ["report.client this", "limits.md this", "tunnel.en.md part", "M1.md this"]
    assert not list(leftovers(reportgen.load(EXAMPLES / "memorial")))


@pytest.mark.parametrize("added, status", [("", 0), ("Ours.", 2)])
def test_an_untouched_text_on_other_scenarios_is_left_out(tmp_path, capsys, added, status, told):
    study = small_study(tmp_path)
    write(tmp_path / "prose/synthesis.md", example_text("synthesis.en.md") + added)
    options = ("--format", "html", "--chapters", "synthesis", "--jobs", 1)
    ran = command(capsys, "build", study, "--out", tmp_path / "out", *options)
    assert (ran.status, "synthesis.md" in ran.err) == (status, True)
    assert ("the report leaves it out" in ran.err) == (status == 0)
    assert len(told) == (status == 0)
    told.clear()
