"""Expected values are read off the study's text and converted by hand."""

import datetime
import math
import pickle

import pytest

from reportgen.core.errors import InputError
from reportgen.core.ventilation import DuctFlow, SpeedControl
from reportgen.files.ledger import recording
from reportgen.study.loading import load
from reportgen.study.text.inputs import Input
from tests.study.studies import FULL, TUNNEL, loaded, only_problem, written


def first_case(study):
    return study.case(study.model.scenarios[0])


def test_a_tunnel_alone_is_a_study(tmp_path):
    study = loaded(tmp_path, TUNNEL + "scenarios:\n")
    assert (study.tunnel.length, study.tunnel.lanes, study.model.scenarios) == (1000, 2, ())


def test_a_scenario_becomes_a_case_in_si(tmp_path):
    case = first_case(loaded(tmp_path))
    assert (case.duration, case.air.temperature, case.fire.curve.peak) == (1800, 288.15, 30e6)
    assert (case.traffic.speed, case.traffic.forward) == (20, {"car": 0.45, "hgv": 0.05})
    assert (case.timeline.ventilation, case.timeline.closure) == (120, None)
    assert case.tunnel.exits == (250, 500, 750)
    assert case.ventilation.extraction[0].dampers == (250, 350, 450, 550)
    start, later = case.plan.zone_for(500).steps
    assert start.jet_fans == {"north": 4}
    assert (later.after, later.extraction) == (120, {"duct": DuctFlow(110, 150)})


@pytest.mark.parametrize(
    ("clean", "typed"),
    [
        ("length: 1000 m", "Length\u00a0:\u00a01\u00a0000,0 m"),
        ("length: 1000 m", "length:\t1 km\t# comment"),
        ("  area: 60 m²", "\u00a0\u00a0area: '60 m2'"),
        ("at: 500 m", "at: 0+500"),
        ("ventilation: 2 min", "ventilation: 2:00"),
        ("curve: hgv-30", "curve: HGV-30"),
        ("traffic: peak", "traffic: PEAK"),
        ("{north: 4}", "{North: 4}"),
        ("car: 1620 veh/h, hgv: 180 veh/h", "HGV: 180 véh/h, Car: 27 /min"),
        ("jet_fans:\n", "Jet-Fans:\n"),
        ("format: 1", "---\nformat: 1"),
        ("{at: 500 m, curve: hgv-30}", "{<<: {at: 1 m, curve: hgv-30}, at: 500 m}"),
    ],
)
def test_spelling_changes_nothing(tmp_path, clean, typed):
    assert clean in FULL
    assert first_case(loaded(tmp_path, FULL.replace(clean, typed))) == first_case(loaded(tmp_path))


def test_text_is_never_read_as_another_type(tmp_path):
    report = "report: {revision: 1.10, client: no, title: '{{ 7*7 }}', date: 01/02/2026}\n"
    read = loaded(tmp_path, TUNNEL + report).model.report
    assert (read.revision, read.client, read.title) == ("1.10", "no", "{{ 7*7 }}")
    assert read.date == datetime.date(2026, 2, 1)


def test_text_in_two_languages_follows_the_report(tmp_path):
    text = TUNNEL + "report: {title: {fr: Étude, en: Study}, client: {fr: Ville}}\n"
    assert loaded(tmp_path, text).model.report.title == "Étude"
    english = loaded(tmp_path, text, "report.language=EN").model.report
    assert (english.language, english.title, english.client) == ("en", "Study", "Ville")


def test_sections_tile_the_tunnel(tmp_path):
    sections = "[{from: 600 m, to: 1 km, slope: -2 %}, {from: 100 m, to: 200 m, area: 50 m2}]"
    tunnel = loaded(tmp_path, TUNNEL, f"tunnel.sections={sections}", "tunnel.slope=1 %").tunnel
    assert [(s.start, s.end, s.area, s.slope) for s in tunnel.sections] == [
        (0, 100, 60, 0.01),
        (100, 200, 50, 0.01),
        (200, 600, 60, 0.01),
        (600, 1000, 60, -0.02),
    ]


def test_chainages_count_from_the_start_portal(tmp_path):
    exits = "tunnel.exits=[12+950, 300 m, 0 m, 13+400]"
    assert loaded(tmp_path, FULL, "tunnel.start_chainage=12+400", exits).tunnel.exits == (300, 550)


def test_a_plan_by_zones_follows_the_fire(tmp_path):
    plan = """ventilation.plans.push={zones: [
        {from: 400 m, to: 1 km, steps: [{air_speed: {target: -2 m/s}}]},
        {from: 0 m, to: 400 m, steps: [{extraction: {duct: 80 m3/s}}]}]}"""
    plan = first_case(loaded(tmp_path, FULL, plan)).plan
    assert plan.zone_for(100).steps[0].extraction == {"duct": DuctFlow(80, math.inf)}
    assert plan.zone_for(500).steps[0].control == SpeedControl(-2, ("north",))


def test_extends_merges_maps_replaces_lists_and_keeps_paths_with_their_file(tmp_path):
    fields = written(tmp_path, "", "dossier d'été/runs/fields.csv")
    text = FULL + "    fields: {csv: runs\\fields.csv}\n"
    base = written(tmp_path, text, "dossier d'été/base.yaml")
    over = "extends: dossier d'été/base.yaml\ntunnel: {area: 50 m², exits: [100 m], name: null}\n"
    study = loaded(tmp_path, over)
    assert (study.tunnel.main.area, study.tunnel.length, study.tunnel.exits) == (50, 1000, (100,))
    assert study.model.tunnel.name == "Tunnel"
    assert (study.sources, study.ledger.paths) == ((study.path, base), {study.path, base, fields})
    assert study.problem("scenarios.S1.fire.at", "x").file == str(base)


def test_overrides_reach_list_items_and_take_keys_back(tmp_path):
    overrides = ["scenarios.s1.fire.at=450,5 m", "scenarios.S1.timeline.sirens=null"]
    case = first_case(loaded(tmp_path, FULL, *overrides, "ventilation.jet_fans.1.count=6"))
    assert (case.fire.at, case.timeline.sirens) == (450.5, None)
    assert case.ventilation.jet_fans[0].count == 6


def test_an_id_may_hold_a_dot(tmp_path):
    study = loaded(tmp_path, FULL.replace("id: S1", "id: S1.2"), "scenarios.S1.2.fire.at=1 m")
    assert study.scenario("S1.2").fire.at == 1


def test_an_override_leaves_the_other_uses_of_an_alias_alone(tmp_path):
    text = TUNNEL + "scenarios: [{id: a, fire: &f {at: 5 m, curve: bus}}, {id: b, fire: *f}]\n"
    study = loaded(tmp_path, text, "scenarios.b.fire.at=9 m")
    assert [scenario.fire.at for scenario in study.model.scenarios] == [5, 9]


def test_a_scenario_overrides_shared_parameters_one_at_a_time(tmp_path):
    own = "    evacuation: {model: DOSE}\n"
    study = loaded(tmp_path, FULL + own + "evacuation: {hesitation: 2 min, co_limit: 0.6 %}\n")
    rules = first_case(study).evacuation
    assert (rules.model, rules.hesitation, study.model.evacuation.model) == (
        "dose",
        120,
        "thresholds",
    )
    records = {record.key: record for record in study.records()}
    limit = records["evacuation.co_limit"]
    assert (limit.value, limit.unit, limit.status) == (6000, "ppm", "study")
    assert records["evacuation.temperature_limit"].value == 120
    assert records["evacuation.temperature_limit"].status == "cited"
    assert records["ventilation.jet_fans.north.efficiency"].status == "indicative"
    assert [key for key in records if "S1" in key] == ["scenarios.S1.evacuation.model"]
    (inherited,) = study.records("scenarios.S1.evacuation.hesitation")
    assert (inherited.value, inherited.status) == (120, "study")


def test_inputs_are_flat_and_the_same_on_any_machine(tmp_path):
    def inputs(folder):
        written(folder, "", "fields.csv")
        return loaded(
            folder, FULL + "    fields: {csv: fields.csv}\n", "tunnel.exits=[0.3km]"
        ).inputs()

    found = inputs(tmp_path / "a")
    assert found == inputs(tmp_path / "b")
    assert found["scenarios.S1.timeline.sirens"] == Input("3 min", 180, "s")
    assert found["ventilation.jet_fans.north.count"] == Input("4", 4)
    assert found["tunnel.exits"] == Input("[0.3km]", (300,), "m")


def test_a_variant_is_checked_and_leaves_its_study_alone(tmp_path):
    study = pickle.loads(pickle.dumps(loaded(tmp_path)))
    study.path.unlink()
    assert study.variant({"tunnel.exits": {"every": "400 m"}}).tunnel.exits == (400, 800)
    assert study.scenario("S1", {"fire.at": "20 m"}).fire.at == 20
    assert (study.variant({}).tunnel.exits, study.scenario("S1").fire.at) == ((250, 500, 750), 500)
    with pytest.raises(InputError, match="outside the tunnel"):
        study.variant({"tunnel.length": "450 m"})


def test_a_failed_study_tells_which_files_to_watch(tmp_path):
    base = written(tmp_path, FULL + "    fields: {csv: later.csv}\n", "base.yaml")
    path = written(tmp_path, "extends: base.yaml\n")
    with recording() as read, pytest.raises(InputError):
        load(path)
    assert read.paths == {path, base, tmp_path / "later.csv"}


@pytest.mark.parametrize(
    ("override", "codes"),
    [
        ("scenarios.S1.duration=20 min", []),
        ("scenarios.S1.timeline.ventilation=null", ["plan-not-started"]),
        ("scenarios.S1.timeline.ventilation=2 h", ["plan-not-started"]),
        ("scenarios.S1.ventilation=null", ["no-plan"]),
        # A circle of 100 m² is 35.4 m round, and the perimeter stays 32 m.
        ("tunnel.area=100 m²", ["short-perimeter"]),
    ],
)
def test_doubtful_input_is_a_finding(tmp_path, override, codes):
    study = loaded(tmp_path, FULL, override)
    findings = study.findings(study.scenario("S1"))
    assert [finding.code for finding in findings] == codes


def test_a_fire_curve_from_a_table(tmp_path):
    text = FULL.replace("hgv-30", "{csv: fire.csv}")
    written(tmp_path, "Temps (min);Puissance (MW)\n0;0\n10;12,5\n", "fire.csv")
    assert first_case(loaded(tmp_path, text)).fire.curve.points == ((0, 0), (600, 12.5e6))
    written(tmp_path, "Temps (min);Puissance (MW)\n0;0\n10;beaucoup\n", "fire.csv")
    problem = only_problem(tmp_path, text)
    assert problem.key == "scenarios.S1.fire.curve"
    assert "fire.csv:3" in problem.message


@pytest.mark.parametrize(("hour", "flow"), [("", 1800), (", hour: 3", 360)])
def test_traffic_from_a_table_takes_the_busiest_hour_unless_told(tmp_path, hour, flow):
    rows = [f"{h};{1800 if h == 17 else 360};10" for h in range(24)]
    written(tmp_path, "\n".join(["Heure;Débit (véh/h);PL (%)", *rows]), "day.csv")
    text = FULL.replace(
        "forward: {car: 1620 veh/h, hgv: 180 veh/h}", f"hourly: {{csv: day.csv{hour}}}"
    )
    expected = {"car": 0.9 * flow / 3600, "hgv": 0.1 * flow / 3600}
    assert first_case(loaded(tmp_path, text)).traffic.forward == pytest.approx(expected)
