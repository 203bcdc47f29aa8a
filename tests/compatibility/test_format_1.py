"""What worked with the first release still works: its files, functions and options."""

import inspect
import json
from pathlib import Path

import pytest
import typer

import reportgen
from reportgen.analysis.changes import compare
from reportgen.cli.commands import app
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
    # By hand: 0.02 a year × (1 − 0.99 × 0.98) × 12.
    assert today["risk"]["event_trees"][0]["fatalities_per_year"] == pytest.approx(0.007152)


def test_a_report_is_built_against_the_stored_results(tmp_path, capsys):
    options = ("--since", STORED / "results.json", "--format", "html", "--chapters", "changes")
    assert command(capsys, "build", STORED, "--out", tmp_path, "--jobs", 1, *options).status == 0


@pytest.mark.parametrize("name", OPTIONS)
def test_commands_keep_their_options(name):
    parameters = typer.main.get_command(app).commands[name].params
    assert set(OPTIONS[name].split()) <= {option for each in parameters for option in each.opts}


@pytest.mark.parametrize("name", ARGUMENTS)
def test_functions_keep_their_arguments(name):
    first = ARGUMENTS[name].split()
    assert list(inspect.signature(getattr(reportgen, name)).parameters)[: len(first)] == first
