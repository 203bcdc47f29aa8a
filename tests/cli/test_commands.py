import csv
import json
import os
import subprocess
import sys

import pytest

from tests.reports import STUDY, command, files_of, page_texts, small_study, write

HAZARDS = """\
hazards:
  daily_traffic: {car: 10000 veh/day}
  triggers: [{id: fire, name: Car fire, national: car-fire}]
"""


def test_run_writes_results_where_the_study_is_named(tmp_path, capsys, monkeypatch):
    monkeypatch.chdir(tmp_path)
    small_study(tmp_path / "tube")
    ran = command(capsys, "run", "tube", "--set", "scenarios.S1.timeline.sirens=2 min")
    results = json.loads((tmp_path / "outputs" / "tube" / "results.json").read_bytes())
    assert results["scenarios"][0]["last_escape_s"] == pytest.approx(120 + 90 + 100, abs=1)
    assert "5 min 10 s" in ran.out


def test_input_errors_come_together_with_status_2(tmp_path, capsys):
    study = small_study(tmp_path, STUDY.replace("60 m²", "60 m").replace("height", "heigth"))
    ran = command(capsys, "build", study, "--out", tmp_path / "out")
    assert ran.status == 2
    assert "study.yaml:6: tunnel.area" in ran.err
    assert "did you mean 'height'" in ran.err
    assert not (tmp_path / "out").exists()


@pytest.mark.parametrize("flag", ["--format", "--chapters", "--lang", "--since", "--theme"])
def test_a_wrong_option_is_an_input_error(tmp_path, capsys, flag):
    ran = command(capsys, "build", small_study(tmp_path), "--out", tmp_path / "out", flag, "zz")
    assert (ran.status, "zz" in ran.err) == (2, True)


def test_check_warns_and_strict_fails(tmp_path, capsys):
    study = small_study(tmp_path)
    ran = command(capsys, "check", study)
    assert (ran.status, "§4.2.1" in ran.out) == (0, True)
    assert command(capsys, "check", study, "--strict").status == 2


def test_check_names_prose_that_has_no_place(tmp_path, capsys):
    write(tmp_path / "prose" / "sumary.md", "Lost?")
    write(tmp_path / "prose" / "Tunnel.MD", "Found.")
    said = command(capsys, "check", small_study(tmp_path)).out
    assert "sumary.md: the report does not use this file; did you mean 'summary.md'?" in said
    assert "Tunnel.MD" not in said


@pytest.mark.parametrize("arguments", [("init",), ("run", "study.yaml", "--out")])
def test_a_file_in_place_of_a_folder_is_left_alone(tmp_path, capsys, monkeypatch, arguments):
    monkeypatch.chdir(small_study(tmp_path).parent)
    before = files_of(tmp_path)
    ran = command(capsys, *arguments, "air.csv")
    assert (ran.status, "give a folder" in ran.err, files_of(tmp_path)) == (2, True, before)


def test_init_overwrites_nothing(tmp_path, capsys):
    assert command(capsys, "init", tmp_path / "new", "--from", "Mountain").status == 0
    write(tmp_path / "new" / "study.yaml", "mine")
    before = files_of(tmp_path)
    assert command(capsys, "init", tmp_path / "new").status == 2
    assert files_of(tmp_path) == before


def test_schema_is_json(capsys):
    assert "tunnel" in json.loads(command(capsys, "schema").out)["properties"]


def test_diff_names_the_input_its_effect_and_the_reasons_to_update(tmp_path, capsys):
    # 2 fires per 1e8 veh·km: 10,000 cars a day give 0.073 a year (C), 20,000 give 0.146 (B).
    old = small_study(tmp_path / "old", STUDY + HAZARDS)
    text = (STUDY + HAZARDS).replace("10000", "20000").replace("1000 m", "1 km")
    new = small_study(tmp_path / "new", text.replace("type: car", "type: car, people: 4"))
    said = command(capsys, "diff", old, new).out
    assert "hazards.daily_traffic.car: 10000 veh/day -> 20000 veh/day" in said
    assert "scenarios.S1.users: 1.5 -> 4" in said
    assert "changes frequency class, from C to B" in said
    assert "More users are exposed in scenario S1" in said
    assert "tunnel.length" not in said


def test_a_report_can_be_compared_and_its_changes_annexed(tmp_path, capsys):
    study, old, new = small_study(tmp_path), tmp_path / "old", tmp_path / "new"
    command(capsys, "build", study, "--out", old, "--chapters", "bibliography")
    same = command(capsys, "diff", old / "report.pdf", old / "results.json")
    assert same.out == "No input and no result changed.\n"
    small_study(tmp_path, STUDY.replace("60 s", "80 s"))
    since = ("--since", old / "report.pdf", "--chapters", "changes")
    assert command(capsys, "build", study, "--out", new, *since).status == 0
    annex = page_texts(new / "report.pdf")[-1]
    assert "scenarios.S1.timeline.sirens 60 s 80 s" in annex
    assert "scenarios.S1.last_escape_s 250 270" in annex


@pytest.mark.parametrize(
    ("name", "content"), [("a.pdf", "%PDF"), ("a.json", "{"), ("a.json", "[]")]
)
def test_diff_refuses_files_that_are_not_ours(tmp_path, capsys, name, content):
    path = write(tmp_path / name, content)
    ran = command(capsys, "diff", path, path)
    assert (ran.status, name in ran.err) == (2, True)


@pytest.mark.parametrize("users", ['"many"', "NaN", "null"])
def test_diff_refuses_damaged_results(tmp_path, capsys, users):
    command(capsys, "run", small_study(tmp_path), "--out", tmp_path)
    text = (tmp_path / "results.json").read_text(encoding="utf-8")
    damaged = write(tmp_path / "bad.json", text.replace('"users": 1.5', f'"users": {users}'))
    ran = command(capsys, "diff", damaged, tmp_path / "results.json")
    assert (ran.status, "bad.json: scenarios" in ran.err) == (2, True)


def test_sweep_tabulates_and_plots(tmp_path, capsys):
    values = "scenarios.S1.timeline.sirens=1 min; 1,5 min"
    assert command(capsys, "sweep", small_study(tmp_path), values, "--out", tmp_path).status == 0
    rows = csv.DictReader((tmp_path / "sweep.csv").read_text(encoding="utf-8-sig").splitlines())
    assert [round(float(row["scenarios.S1.last_escape_s"])) for row in rows] == [250, 280]
    assert (tmp_path / "sweep.png").read_bytes().startswith(b"\x89PNG")


def test_sweep_refuses_a_comma_that_may_be_decimal(tmp_path, capsys):
    ran = command(capsys, "sweep", small_study(tmp_path), "tunnel.height=6,5 m,7 m")
    assert (ran.status, "decimal" in ran.err) == (2, True)


def test_fds_deck_is_named_after_its_scenario(tmp_path, capsys):
    study = small_study(tmp_path, STUDY.replace("    fields: {csv: air.csv}\n", ""))
    assert command(capsys, "fds-deck", study, "s1", "--out", tmp_path).status == 0
    assert "&REAC" in (tmp_path / "S1.fds").read_text(encoding="utf-8")


def without(names, folder, *arguments):
    """Run the command where some libraries fail to load, in its workers too, in an ASCII locale."""
    (broken := folder / "broken").mkdir(exist_ok=True)
    for name in names:
        (broken / f"{name}.py").write_text("raise OSError('cannot load library')", encoding="utf-8")
    plain = {"LC_ALL": "C", "PYTHONUTF8": "0", "PYTHONCOERCECLOCALE": "0"}
    environment = os.environ | plain | {"PYTHONPATH": str(broken)}
    program = [sys.executable, "-m", "reportgen", *map(str, arguments), "--out", str(folder)]
    return subprocess.run(program, capture_output=True, env=environment, check=False)


def test_run_needs_no_drawing_library(tmp_path):
    heavy = ("matplotlib", "weasyprint", "pandas")
    assert without(heavy, tmp_path, "run", small_study(tmp_path)).returncode == 0


def test_without_pango_html_works_and_pdf_says_what_to_install(tmp_path):
    build = (tmp_path, "build", small_study(tmp_path), "--chapters", "synthesis")
    assert without(("weasyprint",), *build, "--format", "html", "--lang", "fr").returncode == 0
    ran = without(("weasyprint",), *build)
    assert ran.returncode == 1
    for advice in (b"apt-get install libpango", b"ucrt", b"conda-forge", b"cannot load library"):
        assert advice in ran.stderr
    assert b"Traceback" not in ran.stderr
