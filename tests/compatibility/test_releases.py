"""Today's program offers what each release offered. Expected names are what that release wrote."""

import csv
import json
import pkgutil
import shutil

import pytest
from ruamel.yaml import YAML

import reportgen
from reportgen.analysis.approval.record import read_record
from reportgen.document.compose import compose
from reportgen.document.office.spreadsheets import csv_file
from reportgen.figures.style import render
from tests.reports import STUDY, command, small_study, write
from tools.release import FORMATS, STORE, arguments, files_in, header_of, keys_in, options, releases

# The release whose order of columns is kept, where the first two differ.
IN_ORDER_SINCE = "0.2.0"
# Their borderline columns come last when they hold only noughts.
MOVE_WITH_THE_RESULTS = ("game", "summary-outcomes")


def offered(release):
    return json.loads((STORE / release / "offered.json").read_bytes())


def lines_of(release, name):
    return (STORE / release / name).read_text(encoding="utf-8").splitlines()


def tables_of(results):
    return {table.name: csv_file(table) for table in compose(results).tables}


def test_every_file_is_still_written(release, results, tmp_path, told):
    reportgen.build(results["en"], tmp_path, formats=FORMATS, jobs=1)
    assert set(offered(release)["files"]) - set(files_in(tmp_path)) == set()
    told[:] = [each for each in told if "approved" not in each]  # a corrected result moves a text


@pytest.mark.parametrize("lang", ["en", "fr"])
def test_every_column_is_still_in_its_file(release, results, lang):
    tables, in_order = tables_of(results[lang]), releases()[releases().index(IN_ORDER_SINCE) :]
    for name, header in offered(release)["headers"][lang].items():
        old, new = header.split("|"), header_of(tables[name]).split("|")
        assert [each for each in old if new.count(each) != old.count(each)] == [], name
        if release in in_order and name not in MOVE_WITH_THE_RESULTS:
            assert new[: len(old)] == old, name


def test_a_former_header_holds_the_same_values_and_is_not_printed(results):
    name = f"{results['en'].scenarios[0].id}-conditions"
    rows = list(csv.DictReader(tables_of(results["en"])[name].decode("utf-8-sig").splitlines()))
    assert [r["Highest temperature [°C]"] for r in rows] == [r["Max. temp. [°C]"] for r in rows]
    assert all(float(row["Highest temperature [°C]"]) >= 0 for row in rows)
    html = compose(results["en"], ["scenario"]).html
    assert "Max. temp." in html and "Highest temperature" not in html


def test_every_key_of_the_results_is_still_written(release, results):
    written = keys_in(json.loads(results["en"].to_json()))
    assert set(lines_of(release, "results-keys.txt")) - written == set()


def test_commands_keep_their_options(release):
    today = options()
    for name, flags in offered(release)["options"].items():
        assert set(flags.split()) <= set(today[name].split()), name


def test_functions_keep_their_arguments_and_defaults(release):
    today = arguments()
    for name, signature in offered(release)["arguments"].items():
        assert f"{today[name]}; ".startswith(f"{signature}; "), name


def test_documented_names_are_still_there(release, results):
    with pytest.raises(reportgen.InputError) as refused:
        reportgen.load({})
    objects = {
        "results": results["en"],
        "study": results["en"].study,
        "problem": refused.value.problems[0],
    }
    for name in lines_of(release, "documented.txt"):
        owner, _, attribute = name.partition(".")
        if owner in objects:
            getattr(objects[owner], attribute)
        else:
            assert pkgutil.resolve_name(name), name


def test_exit_statuses_are_those_of_the_first_manual(tmp_path, capsys):
    study, out = small_study(tmp_path), ("--out", tmp_path / "out")
    assert command(capsys, "run", study, *out).status == 0
    assert command(capsys, "check", study).status == 0
    assert command(capsys, "check", study, "--strict").status == 2
    assert command(capsys, "run", study, *out, "--set", "tunnel.length=3 s").status == 2
    assert command(capsys, "run", tmp_path / "absent.yaml").status == 2


@pytest.mark.parametrize("record", sorted(STORE.glob("*/study/prose/approved.yaml")))
def test_a_stored_approval_opens_whole(record, tmp_path, capsys):
    (approved,) = read_record(record).values()
    entries = YAML(typ="safe").load(record)
    assert set(approved) == {text for entry in entries for text in entry["texts"]}
    for entry in entries:
        for text in entry["texts"]:
            assert entry["results"].items() <= dict(approved[text]).items(), text
    study = shutil.copytree(record.parents[1], tmp_path / "study")
    checked = command(capsys, "check", study, "--jobs", 1)
    assert checked.status == 0 and "Not approved yet" not in checked.out


def test_borderline_columns_and_files_stay_when_nobody_is_borderline(tmp_path):
    study = small_study(tmp_path, STUDY + "game: {set: {tunnel.exits: [350 m]}}\n")
    document = compose(reportgen.analyse(study, jobs=1), ["scenario", "game"])
    tables = {table.name: table for table in document.tables}
    assert tables["S1-borderline"].rows == ()
    assert list(tables["summary-outcomes"].frame["Borderline"]) == [0]
    assert list(tables["game"].frame["Borderline, studied"]) == [0]
    assert list(tables["game"].frame["Last one out, studied [s]"]) == [250]  # see tests/reports.py
    assert "Borderline, studied" not in document.html


def test_a_text_may_still_cite_the_close_up_and_the_table_of_borderline_users(tmp_path):
    study = small_study(tmp_path)
    text = "See {{ figure:S1-close-up }} and {{ table:S1-borderline }}."
    write(tmp_path / "prose" / "scenarios" / "S1.md", text)
    document = compose(reportgen.analyse(study, jobs=1), ["scenario"])
    (close_up,) = (each for each in document.pictures if each.name == "S1-close-up")
    assert "most exposed" in close_up.caption and "100\u00a0m from the fire" in close_up.note
    assert render(close_up, document.lang).startswith(b"\x89PNG")
