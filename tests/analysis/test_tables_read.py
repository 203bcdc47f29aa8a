"""Every column of a table reaches a result, or is named in a finding."""

import pytest

import reportgen
from reportgen.building.summary import summary
from reportgen.language import Language
from reportgen.tables import inputs
from tests.risk_studies import simulated
from tests.study.studies import TUNNEL, loaded, only_problem, written

STUDY = f"""{TUNNEL}\
traffic:
  day: {{speed: 72 km/h, hourly: {{csv: day.csv, hour: 8}}}}
scenarios:
  - id: S1
    duration: 2 min
    fire: {{at: 500 m, curve: {{csv: fire.csv}}}}
    traffic: day
    timeline: {{closure: 75 s}}
    fields: {{csv: air.csv}}
    probes: [200 m]
"""
TABLES = {
    "day.csv": "Heure;VL;PL;Bus;Vitesse (km/h)\n8;864;108;108;70",
    "fire.csv": "t (s);Puissance (MW);Perte de masse (kg/s)\n0;0;0\n60;8;1",
    "air.csv": "t (s);x (m);T (°C);T paroi (°C);K (1/m);Suies (mg/m³);CO (ppm);CO2 (%);"
    "Flux reçu (kW/m²);U (m/s);Débit (m³/s)\n"
    + "\n".join(f"{t};{x};30;20;1;9;50;1;1;2;120" for t in (0, 120) for x in (0, 1000)),
}
UNUSED = ["Vitesse (km/h)", "Perte de masse (kg/s)", "T paroi (°C)", "Suies (mg/m³)"]
AXES = ("Heure", "t (s)", "x (m)")
COLUMNS = [
    (name, header)
    for name, text in TABLES.items()
    for header in text.partition("\n")[0].split(";")
    if header not in AXES
]


def analysed(folder, study=STUDY, **changed):
    for name, text in (TABLES | changed).items():
        written(folder, text, name)
    return reportgen.analyse(written(folder, study))


def outcome(results):
    (scenario,) = results.scenarios
    return results.data["scenarios"], scenario.fields.co2.tolist()


@pytest.fixture(scope="module")
def base(tmp_path_factory):
    return analysed(tmp_path_factory.mktemp("tables"))


@pytest.mark.parametrize(("name", "header"), COLUMNS)
def test_a_column_changes_the_results_unless_it_is_named_as_unused(tmp_path, base, name, header):
    names, *rows = (row.split(";") for row in TABLES[name].split("\n"))
    for row in rows:
        row[names.index(header)] = str(2 * int(row[names.index(header)]))
    doubled = analysed(tmp_path, **{name: "\n".join(map(";".join, [names, *rows]))})
    told = " ".join(finding["message"] for finding in base.data["scenarios"][0]["findings"])
    assert (outcome(doubled) == outcome(base)) == (f"“{header}”" in told) == (header in UNUSED)


def test_buses_carry_their_passengers(base):
    """1080 veh/h for 25 s + 75 s, one in ten a bus: 27 × 1.5 + 3 × 65 people."""
    assert base.data["scenarios"][0]["users"] == 235.5


def test_the_terminal_names_the_unused_columns(base):
    assert all(f"“{header}”" in summary(base).replace("\u00a0", " ") for header in UNUSED)


def test_results_and_the_annex_list_every_column(base):
    columns = [column for table in base.data["tables_read"] for column in table["columns"]]
    assert len(columns) == len(COLUMNS) + 4
    assert [column["header"] for column in columns if not column["read_as"]] == UNUSED
    (annex,) = (t for t in inputs.tables(base, Language("en")) if t.name == "input-columns")
    assert len(annex.rows) == len(columns)


def test_a_table_that_no_scenario_uses_has_its_findings_too(tmp_path):
    results = analysed(tmp_path, STUDY.partition("scenarios:")[0])
    assert "table-column-unused" in [finding["code"] for finding in results.data["findings"]]
    assert "table-column-unused" in [finding.code for _, finding in results.findings]


TYPED = f"""{TUNNEL}\
traffic:
  day: {{speed: 72 km/h, forward: {{car: 900 veh/h}}}}
scenarios:
  - {{id: S1, fire: {{at: 500 m, curve: CURVE}}, traffic: day}}
"""


@pytest.mark.parametrize(
    ("curve", "lanes", "codes"),
    [
        ("hgv-30", "0", []),
        ("[[0 s, 0 MW], [1 h, 0 MW]]", "0", []),
        ("[[0 s, 0 MW], [1 h, 30 MW]]", "0", ["peak-after-end"]),
        ("hgv-30", "1", ["lane-without-traffic"]),
    ],
)
def test_a_late_peak_and_an_empty_lane_are_findings(tmp_path, curve, lanes, codes):
    study = loaded(tmp_path, TYPED.replace("CURVE", curve), f"tunnel.lanes.backward={lanes}")
    assert [finding.code for finding in study.findings(study.scenario("S1"))] == codes


@pytest.mark.parametrize(
    ("curve", "table", "words"),
    [
        ("[[40 min, 0 MW], [50 min, 30 MW]]", "", "no heat until 2400 s"),
        ("{csv: f.csv}", "Temps;Puissance (MW)\n10:52:00;0\n11:02:00;30", "no heat until 39120 s"),
        ("{csv: f.csv}", "Temps (min);Puissance (W)\n0;0\n10;30", "peaks at 30 W"),
    ],
)
def test_a_fire_that_does_not_happen_is_refused(tmp_path, curve, table, words):
    written(tmp_path, table, "f.csv")
    problem = only_problem(tmp_path, TYPED.replace("CURVE", curve))
    assert problem.key == "scenarios.S1.fire.curve"
    assert words in problem.message


def test_nor_is_such_a_fire_simulated(tmp_path):
    with pytest.raises(reportgen.InputError, match=r"sizes\.1\.curve: releases no heat"):
        simulated(tmp_path, sizes="[{curve: [[40 min, 0 MW], [50 min, 30 MW]]}]")
