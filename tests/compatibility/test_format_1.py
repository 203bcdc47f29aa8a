"""The study of the first release gives the results that it gave, but for the corrected ones."""

import json
import re
import shutil
from itertools import count
from pathlib import Path

import pytest

import reportgen
from reportgen.analysis.comparing.changes import compare
from reportgen.core.queue import form_queue
from reportgen.core.smoke.run import simulate_smoke
from reportgen.exchange.stored import read_results
from tests.reports import command
from tools.release import keys_in

STORED = Path(__file__).parent / "0.1.0"
STUDY = STORED / "study"
# The stored results that were wrong; the changelog says why.
CORRECTED = (
    *(f".risk.simulation.uncertainty.{key}" for key in ("p05", "p95", "fn", "acceptance")),
    # Rules that this study's calculations never read.
    *(
        f".parameters.evacuation.{name}"
        for name in ("bus_", "articulated_bus_", "coach_", "nearby_exit_distance")
    ),
)


@pytest.fixture(scope="module")
def today():
    return reportgen.analyse(STUDY, jobs=1).data


def test_every_stored_key_is_still_written(today):
    stored = keys_in(json.loads((STORED / "results.json").read_bytes()))
    assert len(stored) > 500
    assert stored - keys_in(today) == set()


def test_the_study_is_read_as_it_was(today):
    changes = compare(read_results(STORED / "results.json"), today)
    assert (changes.inputs, changes.reasons) == ((), ())
    added = [change.key for change in changes.results if change.old is None]
    assert [key for key in added if not re.search(r"\.(standard_errors\.|if_inside_)", key)] == []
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
    # Its first rank was borderline only by the test that halved its distance to the fire.
    kept |= {key: 0 for key in kept if key.endswith(".borderline")}
    assert len(kept) > 2000
    assert {k: (v, now.get(k)) for k, v in kept.items() if now.get(k) != about(k, v)} == {}


def test_a_report_is_built_against_the_stored_results(tmp_path, capsys):
    options = ("--since", STORED / "results.json", "--format", "html", "--chapters", "changes")
    assert command(capsys, "build", STUDY, "--out", tmp_path, "--jobs", 1, *options).status == 0


def test_the_smoke_model_is_where_the_first_manual_said():
    study = reportgen.load(STUDY)
    case = study.case(study.scenario("S1"))
    run = simulate_smoke(case, form_queue(case))
    assert run.fields.time[-1] == case.duration
    assert run.heat_release.shape == run.fire_velocity.shape == run.backlayering.shape


def test_remarks_that_the_first_release_never_made_do_not_fail_a_strict_check(
    tmp_path, capsys, monkeypatch
):
    monkeypatch.setattr("reportgen.building.summary.departures", lambda results: [])
    study = shutil.copy(STUDY / "study.yaml", tmp_path)
    checked = command(capsys, "check", study, "--strict", "--set", "tunnel.name=Memorial Tunnel")
    assert "Left from the example" in checked.out and checked.status == 0
