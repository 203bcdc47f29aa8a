"""Values as consultants type them in a study. Expected values are worked out by hand."""

import pytest

from reportgen.study.contradictions import doubtful_positions
from tests.study.studies import FULL, TUNNEL, loaded, only_problem, problems

FIRE = "scenarios:\n  - id: S1\n    fire:\n      at: {}\n      curve: car-8\n"


def tube(start, at, *more):
    return "\n".join((f"{TUNNEL}  start_chainage: {start}", *more, FIRE.format(at)))


@pytest.mark.parametrize(
    ("start", "at"),
    [
        ("PK 12+400", "PK 12,9"),
        ("PK 12,400", "12+900"),
        ("12,400 km", "PR 12+0900"),
        ("PK 12+400", "500 m"),
        ("PK 12+400", "PM 500"),
        ("PK 12+400", "PM 12 900"),
        ("PM 200", "PM 700"),
        ("PM 200", "0+700"),
        ("Ch. 1200", "Ch. 1700"),
    ],
)
def test_a_chainage_counts_from_that_of_the_start_portal(tmp_path, start, at):
    assert loaded(tmp_path, tube(start, at)).model.scenarios[0].fire.at == 500


@pytest.mark.parametrize(("at", "others"), [("PM 700", [500]), ("PM 100", []), ("0+900", [])])
def test_a_metric_point_that_could_be_a_chainage_counts_from_the_portal(tmp_path, at, others):
    study = loaded(tmp_path, tube("0+200", at))
    assert study.model.scenarios[0].fire.at == (100 if at == "PM 100" else 700)
    found = doubtful_positions(study.inputs(), study.chainage, study.tunnel.length)
    assert [dict(each.message.values)["x"] for each in found] == others


def test_chainages_may_fall(tmp_path):
    text = tube("PK 13+400", "PK 13+100", "  exits: [13+200, 12+600]")
    assert "chainage_direction: falling" in only_problem(tmp_path, text, "tunnel.exits=[]").message
    study = loaded(tmp_path, text, "tunnel.chainage_direction=Falling")
    assert (study.model.scenarios[0].fire.at, study.tunnel.exits) == (300, (200, 800))


@pytest.mark.parametrize(
    ("text", "override", "words"),
    [
        (tube("PK 12+400", "500 m"), "tunnel.length=PK 13+400", "write 1000 m"),
        (tube("12+400", "500 m"), "tunnel.length=13+400", "write 1000 m"),
        (tube("PK 13+400", "500 m"), "tunnel.length=PK 12,4", "write 1000 m"),
        (tube("PM 200", "500 m"), "tunnel.length=PM 1200", "write 1000 m"),
        (tube("PM 200", "PM 100"), "format=1", "outside the tunnel"),
        (tube("PK 12+400", "12900 m"), "format=1", "from PK 12+400 to PK 13+400"),
        (FULL, "tunnel.chainage_direction=falling", "below zero"),
        (FULL, "traffic.peak.forward.car=1.500 vph", "write 1500 or 1.5"),
        (FULL, "traffic.peak.forward.car=1.500 voitures par heure", "write 1500 or 1.5"),
        (FULL, "tunnel.slope=2°", "3.49 %"),
        (FULL, "tunnel.slope=-1 degré", "-1.75 %"),
        (FULL, "scenarios.S1.timeline.sirens=jamais", "leave the key out"),
        (FULL, "scenarios.S1.ventilation=Aucune", "leave the key out"),
        (FULL, "tunnel.sections=none", "leave the key out"),
        (FULL, "traffic.peak.forward.VL=3 veh/h", "a French car is a coach"),
        (FULL, "traffic.peak.forward.minicar=3 veh/h", "choose from car, hgv"),
        (FULL, "scenarios.S1.fire.curve=[[0 s, 0 W], [9 s, 30,000 kW]]", "30000 kW (thousands)"),
        (FULL, "scenarios.S1.fire={at: 0,700 km}", "write 0.700 km,"),
    ],
)
def test_refusals_say_what_to_write(tmp_path, text, override, words):
    assert words in problems(tmp_path, text, override)[0].message


@pytest.mark.parametrize("start", ["0 m", "12+400"])
def test_a_length_that_cannot_be_the_end_portal_may_have_a_plus(tmp_path, start):
    assert loaded(tmp_path, tube(start, "5 m"), "tunnel.length=1+200").tunnel.length == 1200


def test_vehicles_go_by_the_names_that_the_report_prints(tmp_path):
    flows = "{VL: 3600 véh/h, Poids lourds: 360 vph, autocars: 36 véh/h}"
    text = FULL.replace("{car: 1620 veh/h, hgv: 180 veh/h}", flows)
    model = loaded(tmp_path, text, "scenarios.S1.vehicles=[{at: 9 m, type: bus articulé}]").model
    assert model.traffic["peak"].forward == {"car": 1, "hgv": 0.1, "coach": 0.01}
    assert model.scenarios[0].vehicles[0].type == "articulated-bus"
    assert only_problem(tmp_path, text.replace("360 vph", "360 m")).key.endswith("Poids lourds")


def test_a_rate_may_be_typed_with_the_unit_of_its_label(tmp_path):
    rates = "{accident: 0.5 /10⁶ véh·km, car_fire: 2.5}, frequency_classes: {a: 2 /an}"
    hazards = loaded(tmp_path, f"{TUNNEL}hazards: {{national_rates: {rates}}}").model.hazards
    assert (hazards.national_rates.accident, hazards.national_rates.car_fire) == (50, 2.5)
    assert hazards.frequency_classes.a == 2


@pytest.mark.parametrize("space", ["\u00a0", "\u202f"])
def test_no_break_spaces_are_plain_around_marks_and_kept_in_text(tmp_path, space):
    title = f"Feu,{space}cas{space}:{space}1"
    text = FULL.replace(": ", f":{space}").replace(", ", f",{space}")
    study = loaded(tmp_path, f"{text}    title: {title}\n    reason: '{{a:{space}b}}'\n")
    scenario = study.model.scenarios[0]
    assert (scenario.title, scenario.reason) == (title, f"{{a:{space}b}}")
    assert study.case(scenario) == (plain := loaded(tmp_path)).case(plain.scenario("S1"))


@pytest.mark.parametrize(
    ("override", "codes"),
    [
        ("scenarios.S1.timeline.detection=2 min", []),
        ("scenarios.S1.timeline.detection=150 s", ["before-detection"]),
        ("reference_state.equipment={sirens: {present: false}}", ["provision-absent"]),
        ("reference_state.equipment={closure: {present: false}}", []),
    ],
)
def test_a_timeline_that_the_study_belies_is_a_finding(tmp_path, override, codes):
    study = loaded(tmp_path, FULL, override)
    assert [finding.code for finding in study.findings(study.scenario("S1"))] == codes


def test_text_that_a_numbered_comment_cuts_short_is_a_finding(tmp_path):
    text = FULL.replace("7 m", "7 m #2 tubes").replace("Test tube", "Tube # a note")
    study = loaded(tmp_path, f"{text}    title: Fire at cross-passage #2\n    reason: 'No #3'\n")
    (finding,) = study.cut_texts()
    assert dict(finding.message.values) == {"key": "scenarios.S1.title", "comment": "#2"}
