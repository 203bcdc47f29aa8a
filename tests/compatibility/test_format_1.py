"""What worked with the first release still works: its files, functions and options."""

import inspect
import json
import shutil
from itertools import count
from pathlib import Path

import pytest
import typer

import reportgen
from reportgen.analysis.comparing.changes import compare
from reportgen.cli.commands import app
from reportgen.core.queue import form_queue
from reportgen.core.smoke.run import simulate_smoke
from reportgen.exchange.stored import read_results
from tests.reports import command

STORED = Path(__file__).parent / "format-1"
BUILD = "--out --lang --set --format --chapters --since --theme --jobs --no-cache"
OPTIONS = {
    "build": BUILD,
    "watch": BUILD,
    "run": "--out --set --jobs --no-cache",
    "check": "--set --strict --jobs --no-cache",
    "init": "--from",
    "diff": "--jobs --no-cache",
    "sweep": "--out --lang --set --jobs --no-cache",
    "fds-deck": "--out --set --stretch --cell --meshes",
    "schema": "--out",
}
# The stored results that were wrong; the changelog says why.
CORRECTED = (
    *(f".risk.simulation.uncertainty.{key}" for key in ("p05", "p95", "fn", "acceptance")),
    # Rules that this study's calculations never read.
    *(
        f".parameters.evacuation.{name}"
        for name in ("bus_", "articulated_bus_", "coach_", "nearby_exit_distance")
    ),
)
ARGUMENTS = {
    "load": "path overrides",
    "analyse": "study jobs cache",
    "build": "study out lang formats chapters since theme jobs cache",
}


@pytest.fixture(scope="module")
def today():
    return reportgen.analyse(STORED, jobs=1).data


def shape(node, path=""):
    """Each key that holds a value, with the kind of that value."""
    if isinstance(node, dict):
        return {pair for key, child in node.items() for pair in shape(child, f"{path}.{key}")}
    if isinstance(node, list):
        return {pair for child in node for pair in shape(child, f"{path}[]")}
    kind = "number" if type(node) in (int, float) else type(node).__name__
    return set() if node is None else {(path, kind)}


def test_every_stored_key_is_still_written(today):
    stored = shape(json.loads((STORED / "results.json").read_bytes()))
    assert len(stored) > 500
    assert stored - shape(today) == set()


def test_the_study_is_read_as_it_was(today):
    changes = compare(read_results(STORED / "results.json"), today)
    assert (changes.inputs, changes.reasons) == ((), ())
    added = [change.key for change in changes.results if change.old is None]
    assert [key for key in added if ".standard_errors." not in key] == []
    # By hand: 0.02 a year × (1 − 0.99 × 0.98) × 12.
    assert today["risk"]["event_trees"][0]["fatalities_per_year"] == pytest.approx(0.007152)


def numbers(node, path="", times=None):
    """Each number by its path, in which a parameter goes by its key and a reading by its time."""
    if isinstance(node, dict):
        children, times = node.items(), node.get("time_s")
    elif isinstance(node, list):
        names = times if isinstance(times, list) else map(key_or_rank, node, count())
        children = zip(names, node, strict=True)
    else:
        return {path: node} if type(node) in (int, float) else {}
    found = (numbers(child, f"{path}.{key}", times) for key, child in children)
    return {key: value for each in found for key, value in each.items()}


def key_or_rank(item, rank):
    return item.get("key", rank) if isinstance(item, dict) else rank


def test_every_stored_number_is_still_the_result(today):
    def about(key, value):
        # The air is now stored more often, which moves a time that is read between two records.
        if ".probes." in key:
            return pytest.approx(value, rel=0.01, abs=0.05)
        return pytest.approx(value, rel=1e-4, abs=1 if key.endswith("_s") else 0)

    stored, now = numbers(json.loads((STORED / "results.json").read_bytes())), numbers(today)
    kept = {key: value for key, value in stored.items() if not key.startswith(CORRECTED)}
    assert len(kept) > 2000
    assert {k: (v, now.get(k)) for k, v in kept.items() if now.get(k) != about(k, v)} == {}


def test_a_report_is_built_against_the_stored_results(tmp_path, capsys):
    options = ("--since", STORED / "results.json", "--format", "html", "--chapters", "changes")
    assert command(capsys, "build", STORED, "--out", tmp_path, "--jobs", 1, *options).status == 0


def test_the_smoke_model_is_where_the_first_manual_said():
    study = reportgen.load(STORED)
    case = study.case(study.scenario("S1"))
    run = simulate_smoke(case, form_queue(case))
    assert run.fields.time[-1] == case.duration
    assert run.heat_release.shape == run.fire_velocity.shape == run.backlayering.shape


@pytest.mark.parametrize("name", OPTIONS)
def test_commands_keep_their_options(name):
    parameters = typer.main.get_command(app).commands[name].params
    assert set(OPTIONS[name].split()) <= {option for each in parameters for option in each.opts}


@pytest.mark.parametrize("name", ARGUMENTS)
def test_functions_keep_their_arguments(name):
    first = ARGUMENTS[name].split()
    assert list(inspect.signature(getattr(reportgen, name)).parameters)[: len(first)] == first


def test_a_theme_copied_from_the_first_templates_still_serves(tmp_path):
    report = reportgen.build(STORED, tmp_path, lang="fr", formats=["html"], theme=STORED / "theme")
    text = report.read_text(encoding="utf-8")
    assert "The author" not in text and "one-dimensional" not in text
    assert "Limites de l’étude" in text


def test_remarks_that_the_first_release_never_made_do_not_fail_a_strict_check(
    tmp_path, capsys, monkeypatch
):
    monkeypatch.setattr("reportgen.building.summary.departures", lambda results: [])
    study = shutil.copy(STORED / "study.yaml", tmp_path)
    checked = command(capsys, "check", study, "--strict", "--set", "tunnel.name=Memorial Tunnel")
    assert "Left from the example" in checked.out and checked.status == 0
