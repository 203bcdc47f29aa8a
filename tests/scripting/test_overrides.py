"""Overrides keep what a script or a command line gives: text as text, and times with their unit."""

import datetime

import numpy as np
import pandas as pd
import pytest

import reportgen
from reportgen.scripting.values import typed
from tests.study.studies import FULL, loaded, only_problem, written

TEXTS = ["[Draft] ESD", "[Draft]", "a: b", "#1", "{draft} ESD", '"A" and "B"', '"A" #1', "'90s"]


@pytest.mark.parametrize("text", TEXTS)
def test_a_key_of_text_takes_what_looks_like_yaml(tmp_path, text):
    assert loaded(tmp_path, FULL, f"report.title={text}").model.report.title == text
    study = reportgen.load(tmp_path, {"Scenarios.S1.Title": text, "tunnel.portals.end": text})
    assert study.scenario("S1").title == study.model.tunnel.portals.end == text
    assert study.inputs()["tunnel.portals.end"].value == text


def test_so_does_one_in_a_language_a_tube_or_a_sensitivity(tmp_path):
    text = FULL.replace("S1", "S1.a") + "    sensitivities: [{id: b, set: {fire.at: 9 m}}]\n"
    study = loaded(
        tmp_path,
        text,
        "report.title.fr=[A] 1",
        "scenarios.S1.a.sensitivities.b.set.reason=[B] 2",
        "tunnel.tubes={north: {}, south: {}}",
        "tunnel.tubes.north.name=[C] 3",
        "scenarios.S1.a.tube=north",
    )
    (sensitivity,) = study.sensitivities("S1.a")
    found = study.model.report.title, sensitivity.scenario.reason, study.tubes[0].tube.name
    assert found == ("[A] 1", "[B] 2", "[C] 3")


@pytest.mark.parametrize(
    "given, title",
    [('"[A] \\"1\\""', '[A] "1"'), ("'l''eau'", "l'eau"), ("{en: Two, fr: Deux}", "Deux")],
)
def test_quotes_and_maps_of_languages_are_still_read(tmp_path, given, title):
    assert loaded(tmp_path, FULL, f"report.title={given}").model.report.title == title


def test_lists_and_maps_are_still_read_and_still_checked(tmp_path):
    study = loaded(tmp_path, FULL, "tunnel.exits=[300 m]", "tunnel.lanes={forward: 3}")
    assert (study.tunnel.exits, study.tunnel.forward_lanes) == ((300,), 3)
    for mistake in ("tunnel.exits=[300 m", "report.title={fr: Deux"):
        assert "not valid YAML" in only_problem(tmp_path, FULL, mistake).message


@pytest.mark.parametrize(
    "span, seconds",
    [
        (pd.Timedelta("2min 30s"), 150),
        (pd.Timedelta(milliseconds=1234), 1.234),
        (datetime.timedelta(days=1), 86_400),
        (np.timedelta64(3, "m"), 180),
        (np.timedelta64(1_500_000_000, "ns"), 1.5),
        (np.array(2, "timedelta64[s]"), 2),
    ],
)
def test_a_time_span_is_a_duration(tmp_path, span, seconds):
    study = reportgen.load(written(tmp_path, FULL), {"scenarios.S1.timeline.sirens": span})
    assert study.scenario("S1").timeline.sirens == seconds


@pytest.mark.parametrize("holder", [pd.Series, pd.TimedeltaIndex, np.array])
def test_so_is_each_of_an_array(holder):
    spans = holder(np.array([0, 60], "timedelta64[s]").astype("timedelta64[ns]"))
    assert typed(spans) == ["0 s", "60 s"]


@pytest.mark.parametrize("span", [pd.NaT, np.timedelta64("NaT", "s"), np.timedelta64(1, "M")])
def test_a_span_of_no_definite_length_is_refused(tmp_path, span):
    with pytest.raises(reportgen.InputError, match="sirens"):
        reportgen.load(written(tmp_path, FULL), {"scenarios.S1.timeline.sirens": span})


@pytest.mark.parametrize(
    "day",
    [
        pd.Timestamp("2026-03-31"),
        np.datetime64("2026-03-31", "ns"),
        datetime.datetime(2026, 3, 31),
    ],
)
def test_a_timestamp_at_midnight_is_a_date(tmp_path, day):
    study = reportgen.load(written(tmp_path, FULL), {"report.date": day})
    assert study.model.report.date == datetime.date(2026, 3, 31)
