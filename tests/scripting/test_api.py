import re
from pathlib import Path

import numpy as np
import pint
import pytest

import reportgen
from reportgen.notation.quantities import parse_quantity
from reportgen.scripting.frames import table_frame
from reportgen.scripting.values import typed
from reportgen.tables.table import Column, Number, table
from tests.reports import STUDY, small_study

MANUAL = Path(__file__).parents[2] / "docs" / "api.md"
Q = pint.UnitRegistry().Quantity


@pytest.fixture(scope="module")
def results(tmp_path_factory):
    text = STUDY.replace("Test tube", "A <b> tube")
    return reportgen.analyse(small_study(tmp_path_factory.mktemp("study"), text), jobs=1)


def test_the_examples_of_the_manual_run(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    names = {}
    for code in re.findall(r"```python\n(.*?)```", MANUAL.read_text(encoding="utf-8"), re.S):
        exec(code, names)
    assert names["results"].study.tunnel.exits == (200, 400)
    assert names["last_escape"][1] < names["last_escape"][2]
    assert "Short tube" in names["page"].read_text(encoding="utf-8")
    assert "Draft for the meeting" in Path("visibility.svg").read_text(encoding="utf-8")
    assert names["hottest"].idxmax() == pytest.approx(500, abs=30)
    assert names["overhead"]["temperature [°C]"].mean() > names["air"]["temperature [°C]"].mean()
    assert names["problem"].key == "tunnel.length"


@pytest.mark.parametrize(
    "quantity, unit, expected",
    [
        (Q(1.234, "km"), "m", 1234),
        (Q(1.234, "m"), "m", 1.234),
        (Q(0.001, "Mm"), "m", 1000),
        (Q(1, "mile"), "m", 1609.344),
        (Q(500, "ms"), "s", 0.5),
        (Q(3e10, "mW"), "W", 3e7),
        (Q(30, "MW"), "W", 3e7),
        (Q(20, "degC"), "K", 293.15),
        (Q(5, "delta_degC"), "K", 5),
        (Q(2, "percent"), "", 0.02),
        (Q(0.02, ""), "", 0.02),
        (Q(3600, "m**3/h"), "m³/s", 1),
        (Q(1200, "1/h"), "1/s", 1 / 3),
        (Q(1e-7, "1/year"), "1/year", 1e-7),
        (Q(1.5, "W/m/K"), "W/m/K", 1.5),
        (Q(np.float32(2), "bar"), "Pa", 2e5),
    ],
)
def test_a_quantity_keeps_its_value(quantity, unit, expected):
    assert parse_quantity(typed(quantity), unit) == pytest.approx(expected, rel=1e-12)


def test_an_angle_is_not_taken_for_a_slope(results):
    with pytest.raises(reportgen.InputError, match="slope"):
        reportgen.load(results.study.path, {"tunnel.slope": Q(2, "degree")})


def test_a_mapping_gives_what_its_file_gives(results):
    content = {"extends": Path("study.yaml"), "tunnel": {"length": Q(1, "km")}}
    changes = {
        "tunnel.exits": Q(np.array([0.3]), "km"),
        "scenarios.S1.timeline": {"sirens": Q(1, "min")},
    }
    study = reportgen.load(content, changes, folder=results.study.folder)
    assert reportgen.analyse(study).data["fingerprint"] == results.data["fingerprint"]
    assert b"1 km" in study.ledger.content(study.path)


def test_every_table_is_a_frame_of_numbers_with_units(results):
    assert all(frame.attrs["caption"] for frame in results.tables.values())
    summary = results.tables["summary"]
    (escape,) = [name for name, unit in summary.attrs["units"].items() if unit == "s"]
    assert summary[escape].tolist() == pytest.approx([250], abs=1)  # see tests/reports.py
    with pytest.raises(KeyError, match="did you mean 'summary'"):
        results.tables["sumary"]


def test_rows_with_their_own_units_keep_them():
    rows = [(Number(90, "time"), None), (Number(3, unit="m"), 2.5)]
    frame = table_frame(table("t", "T", [Column("Value"), Column("Gap", "n", "m")], rows))
    assert list(frame) == ["Value", "Value unit", "Gap [m]"]
    assert (frame["Value unit"].tolist(), frame["Gap [m]"].dtype) == (["s", "m"], float)


def test_a_figure_is_drawn_only_when_asked_for(results, monkeypatch):
    monkeypatch.setattr("reportgen.figures.portable.drawn", None)
    assert "S1-visibility" in results.figures
    assert "S1-visibility" in repr(results.figures)


def test_fields_are_those_given(tmp_path):
    study = small_study(tmp_path)
    rows = [(t, x, 20 + x / 100, t / 18000, 50, 0.5) for t in (0, 1800) for x in (0, 1000)]
    header = (tmp_path / "air.csv").read_text(encoding="utf-8").splitlines()[0]
    np.savetxt(tmp_path / "air.csv", rows, "%g", ",", header=header, comments="", encoding="utf-8")
    air = reportgen.analyse(study).fields("S1")[header.split(",")]
    corners = air[air["time [s]"].isin([0, 1800]) & air["x [m]"].isin([0, 1000])]
    assert corners.to_numpy() == pytest.approx(np.array(rows))


def test_a_branchs_fields_are_those_of_its_probes(tmp_path):
    ramp = "{name: ramp, at: 520 m, length: 200 m, area: 36 m², perimeter: 24 m, height: 5 m, "
    changes = {
        "tunnel.branches": f"[{ramp} slope: 4 %, lanes: {{out: 1}}}}]",
        "model.smoke": "layered",
        "scenarios.S1": {"fields": None, "duration": "5 min"},
        "scenarios.S1.probes": [{"in": "ramp", "at": "50 m"}],
    }
    results = reportgen.analyse(reportgen.load(small_study(tmp_path), changes))
    (probe,) = results.data["scenarios"][0]["probes"]
    for level in ("head", "ceiling"):
        air = results.fields("S1", level, branch="ramp")
        last = air[air["time [s]"] == 300]
        at_probe = np.interp(50, last["x [m]"], last["temperature [°C]"])
        assert at_probe == pytest.approx(probe[f"{level}_temperature_c"][-1])
    assert probe["ceiling_temperature_c"][-1] > probe["head_temperature_c"][-1] + 5


@pytest.mark.parametrize("arguments", [("S2",), ("S1", "roof"), ("S1", "head", "ramp")])
def test_unknown_fields_are_refused(results, arguments):
    with pytest.raises(KeyError, match="there is no"):
        results.fields(*arguments)


def test_a_notebook_shows_a_summary(results):
    assert "A &lt;b&gt; tube" in results.study._repr_html_()
    assert "Last escape" in results._repr_html_()
    assert "Last escape" in repr(results)
