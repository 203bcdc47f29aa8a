"""Imported fields as a scenario gets them."""

import math

import numpy as np
import pytest

from reportgen.analysis.air import air_of
from reportgen.core.errors import InputError
from reportgen.core.queue import form_queue
from reportgen.study.loading import load
from tests.exchange.fds_runs import Run, mesh

STUDY = """format: 1
tunnel: {name: T, length: 200 m, area: 16 m², perimeter: 16 m, height: 4 m, lanes: {forward: 1}}
scenarios:
  - id: S1
    duration: 60 s
    air: {temperature: 20 °C, imposed_velocity: 3 m/s}
    fire: {at: 100 m, curve: [[0 s, 0 MW], [30 s, 3 MW]]}
"""
HEADER = "time [s],x [m],temperature [°C],extinction [1/m],co [ppm]\n"


def study_with(folder, fields=None):
    (folder / "study.yaml").write_text(STUDY + (f"    fields: {fields}" if fields else ""), "utf-8")
    return load(folder / "study.yaml")


def result_of(folder, fields=None):
    study = study_with(folder, fields)
    case = study.case(scenario := study.scenario("S1"))
    return air_of(study, scenario, case, form_queue(case))


def value(fields, name, x, time=60.0):
    return fields.at(name, time, x).item()


def test_a_table_is_cut_to_the_scenario_and_gets_radiation(tmp_path):
    rows = "".join(f"{t},{x},20,{t / 100},0\n" for t in (0, 100) for x in (-50, 250))
    (tmp_path / "f.csv").write_text(HEADER + rows, "utf-8")
    result = result_of(tmp_path, "{csv: f.csv}")
    fields = result.fields
    assert (*fields.time[[0, -1]], *fields.x[[0, -1]]) == (0, 60, 0, 200)
    assert value(fields, "extinction", 7) == pytest.approx(0.6)
    # A third of 3 MW over a sphere of 10 m, at the bend of the curve.
    assert value(fields, "radiation", 110, time=30) == pytest.approx(1e6 / (400 * math.pi))
    assert (result.elsewhere, fields.velocity, fields.flow, fields.co2) == (None,) * 4
    assert [finding.code for finding in result.findings] == ["radiation-computed"]
    assert result.source.to_json() == {
        "kind": "table",
        "files": ["f.csv"],
        "from_m": 0,
        "to_m": 200,
    }


def test_the_model_fills_the_tube_beyond_an_fds_domain(tmp_path):
    Run([mesh(x=(80, 120, 20))], times=(0.0, 30.0, 60.0), planned=60).usual().write(tmp_path)
    result, model = result_of(tmp_path, "{fds: run.smv}"), result_of(tmp_path)
    assert (model.model, result.model, result.source.kind) == (
        "section-mean",
        "section-mean",
        "fds",
    )
    for x in (80, 101, 120):
        assert value(result.fields, "temperature", x) == pytest.approx(273.15 + 80 + x)
    for x in (0, 79.9, 120.1, 150, 200):
        assert value(result.fields, "co", x) == pytest.approx(value(model.fields, "co", x))
    assert value(result.fields, "co", 150) > 0
    assert (np.diff(result.fields.x) > 0).all()
    assert "fds-partial-domain" in [finding.code for finding in result.findings]


def test_a_refusal_also_points_at_the_study(tmp_path):
    Run([mesh(x=(0, 200, 20))]).usual().write(tmp_path)
    with pytest.raises(InputError, match=r"(?s)study\.yaml:8: .*run\.smv: its slices end"):
        result_of(tmp_path, "{fds: run.smv}")


def test_an_fds_run_of_another_case_is_a_finding(tmp_path):
    run = Run([mesh(x=(0, 200, 20))], times=(0.0, 30.0, 60.0), planned=60).usual()
    run.add("U-VELOCITY", lambda *_: -3.0).write(tmp_path)
    found = {finding.code for finding in result_of(tmp_path, "{fds: run.smv}").findings}
    assert {"fds-air-flow", "fds-ambient"} <= found


@pytest.mark.parametrize(("velocity", "told"), [(-2, 1), (2, 0)])
def test_imported_air_that_runs_against_the_traffic_is_a_finding(tmp_path, velocity, told):
    rows = "".join(f"{t},{x},20,0,0,{velocity}\n" for t in (0, 200) for x in (0, 200))
    (tmp_path / "f.csv").write_text(HEADER.replace("\n", ",velocity [m/s]\n") + rows, "utf-8")
    changes = {"scenarios.S1.duration": "200 s", "scenarios.S1.traffic": "day"}
    changes["traffic.day"] = {"speed": "50 km/h", "forward": {"car": "600 veh/h"}}
    study = study_with(tmp_path, "{csv: f.csv}").variant(changes)
    case = study.case(scenario := study.scenario("S1"))
    findings = air_of(study, scenario, case, form_queue(case)).findings
    assert [finding.code for finding in findings].count("smoke-blown-over-queue") == told
