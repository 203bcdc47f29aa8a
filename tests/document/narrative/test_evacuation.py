"""The written analysis. Its times and counts are hand calculations in uniform air."""

import re

import pytest

from reportgen.document.narrative.evacuation import scenario_text
from reportgen.language import Language
from tests.evacuation_studies import plain, scenario_in

PAIR = "vehicles: [{at: 440 m, type: car, people: 2}]"


def told(zone):
    return plain(" ".join(sentences for _, sentences in zone.parts))


@pytest.fixture
def written(tmp_path):
    def write(code, *keys, **air):
        return scenario_text(*scenario_in(tmp_path, *keys, **air), Language(code))

    return write


def test_the_wrong_way_in_english(written):
    # 0.3 m/s: 60 m take 200 s; the other turns after 57.6 m, and is out at 674 s.
    (zone,) = written("en", PAIR, air="60,2.5,500,0").zones
    assert plain(zone.heading) == "Zone 1: upstream, 60 m from the fire (x = 440 m)"
    assert told(zone) == (
        "One vehicle stands here from the start, with 2 users on board. "
        "The arrival of smoke alerts both users at T₀. "
        "At T₀ + 1 min 30 s, one user sets off on foot, away from the fire. "
        "At T₀ + 1 min 30 s, one user sets off with no visibility and goes the wrong way, "
        "towards the fire. "
        "Visibility is under 10 m for both users between T₀ and T₀ + 11 min 10 s. "
        "It falls under 2 m for both users between T₀ and T₀ + 11 min 10 s, "
        "which slows the walk to 0.3 m/s. "
        "The temperature exceeds 40 °C for both users between T₀ and T₀ + 11 min 10 s, "
        "and reaches about 60 °C. "
        "CO peaks at about 500 ppm at T₀. "
        "At T₀ + 4 min 40 s, one user sees the flames and turns back. "
        "Between T₀ + 4 min 50 s and T₀ + 11 min 10 s, they both get out by the exit at 380 m."
    )


@pytest.mark.parametrize(
    ("people", "sentence"),
    [
        (1, "À T₀ + 2 min, cet usager perd sa capacité d'auto-évacuation à 70 m du foyer"),
        (2, "À T₀ + 2 min, tous deux perdent leur capacité d'auto-évacuation à 70 m du foyer"),
        (5, "À T₀ + 2 min, tous perdent leur capacité d'auto-évacuation à 70 m du foyer"),
    ],
)
def test_french_agrees_in_number(written, people, sentence):
    # 3 kW/m² stops them at 120 s, after 30 s at 0.5 m/s from 445 m.
    vehicle = f"vehicles: [{{at: 445 m, type: car, people: {people}}}]"
    assert sentence in told(written("fr", vehicle, air="20,1,0,3").zones[0])


@pytest.mark.parametrize(
    ("people", "whom"), [(1, "cet usager"), (2, "ces deux usagers"), (5, "tous ces usagers")]
)
def test_french_complements_agree_in_number(written, people, whom):
    vehicle = f"vehicles: [{{at: 490 m, type: car, people: {people}}}]"
    assert f"La vue du foyer alerte {whom} à T₀ + 20 s." in told(written("fr", vehicle).zones[0])


def test_vehicles_still_driving_at_the_end_are_not_said_to_stop(written):
    # 0.5 × (500/20 + 10) rounds to 18 vehicles. The sixth stops at 11 - 30/20 s, the next at 11 s.
    text = " ".join(map(told, written("en", "traffic: peak", "duration: 10 s").zones))
    assert "6 vehicles stop here" in text
    assert sum(map(int, re.findall(r"(\d+) vehicles are still driving up", text))) == 18 - 6


def test_nobody_in_the_tunnel(written):
    text = written("en")
    assert text.outcome == "Nobody is held in the tube in this scenario."
    assert text.zones == ()
    assert [step.text for step in text.queue] == ["No vehicle is held in the tube."]


def test_nobody_affected(written):
    text = written("en", PAIR, "timeline: {sirens: 1 min, rescue: 10 min}")
    assert plain(text.outcome) == (
        "The fire traps 2 users in the tube, in one vehicle. Nobody loses the ability to "
        "self-evacuate. The evacuation is complete at T₀ + 3 min 30 s."
    )
    provisions = plain(" ".join(sentences for _, sentences in text.provisions))
    assert "The longest walk to safety is 60 m." in provisions
    assert "first warning for 2 users out of 2." in provisions
    assert "Everybody is out when the rescue services arrive" in provisions


def test_never_alerted(written):
    text = written("fr", PAIR)
    assert "tous deux sont encore dans leur véhicule, sans avoir jamais été alertés" in told(
        text.zones[0]
    )
    assert "Personne ne sort du tube." in text.outcome


def test_everybody_stopped(written):
    text = written("en", "traffic: jam", air="130,0,0,0")
    assert "All of them lose the ability to self-evacuate. Nobody gets out." in text.outcome
    assert "300 users lose the ability to self-evacuate. Their vehicles are" in text.losses
    assert "no alert in time" in text.zones[0].parts[0][1]


def test_the_distance_to_safety_is_not_measured_through_the_fire(written):
    text = written("en", "vehicles: [{at: 520 m, type: car}]", air="130,0,0,0")
    assert "are then 480 m from the nearest way out" in plain(text.provisions[0][1])


def test_the_queue_can_be_worked_again_from_its_formula(written):
    bus = "vehicles: [{at: 450 m, type: bus}]"
    side, people = written("en", "traffic: peak", "timeline: {closure: 2 min}", bus).queue
    assert plain(side.formula.substituted) == (
        "N = min(0.5 × 500/20 + 0.5 × 120, 2 × 50) = min(12.5 + 60.0, 100)"
    )
    assert plain(side.formula.result) == "73 vehicles, over 370 m"
    assert plain(people.formula.substituted) == "U = 65 cars × 1.5 + 7 HGVs × 1.5 + 1 bus × 65"
    assert people.formula.result == "173 users"


def test_sides_of_a_two_way_tunnel_are_named_by_their_portals(written):
    zones = written("fr", "traffic: jam", lanes="{forward: 1, backward: 1}").zones
    assert "côté « Nord »" in plain(zones[0].heading)
    assert "côté x = 1 000 m" in plain(zones[-1].heading)


def test_a_sensitivity_says_what_changed_and_what_that_did(written):
    # 120 °C at 300 s. They are out at 90 + 120 s, or would be at 200 + 120 s.
    keys = "sensitivities: [{id: slow, set: {evacuation.hesitation: 200 s}}]"
    (slow,) = written("en", PAIR, keys, air="20,1,0,0", later="620,1,0,0").sensitivities
    assert plain(slow.changes) == "Time from awareness to setting off: 200 s (base case: 90 s)."
    assert plain(slow.outcome) == (
        "The number who lose the ability to self-evacuate goes from 0 in the base case to 2. "
        "Their vehicles are 60 m from the fire. The loss occurs at T₀ + 5 min and is due to the "
        "temperature. Nobody gets out."
    )


def test_times_and_margins_are_not_compared_once_the_slowest_are_stopped(written):
    # 120 °C at 300 s. After 210 s, a walk of 100 m is too long and one of 10 m is not.
    cars = "vehicles: [{at: 480 m, type: car}, {at: 390 m, type: car}]"
    keys = "sensitivities: [{id: slow, set: {evacuation.hesitation: 210 s}}]"
    sirens = "timeline: {sirens: 0 s}"
    (slow,) = written("en", cars, sirens, keys, air="20,0,0,0", later="620,0,0,0").sensitivities
    assert "goes from 0 in the base case to 2" in slow.outcome
    assert plain(slow.outcome).endswith("The last to get out does so at T₀ + 3 min 40 s.")


def test_the_spread_of_smoke(written):
    # K passes 0.4 /m everywhere at 1,000 s.
    text = plain(written("en", later="20,0.72,0,0").smoke)
    assert text.count("as far as the portal, which the smoke reaches at T₀ + 16 min 50 s") == 2


def test_what_a_longitudinal_plan_achieves(tmp_path):
    # The air is held at 4 m/s, above any critical velocity of a tube 7 m high (0.43·√(9.81 × 7)).
    keys = ("ventilation: push", "timeline: {ventilation: 2 min}", "air: {imposed_velocity: 4 m/s}")
    text = scenario_text(*scenario_in(tmp_path, PAIR, *keys, air=None), Language("en"))
    ventilation = plain(dict(text.provisions)["Ventilation."])
    assert "The plan “push” starts at T₀ + 2 min." in ventilation
    assert "from T₀ + 5 min it is steady at +4.0 m/s. It then stays above" in ventilation
    assert ventilation.endswith("No user meets reduced visibility.")
    assert text.smoke.startswith("Upstream, visibility at head height stays clear throughout.")


def test_who_the_smoke_hinders_before_the_plan_starts(written):
    # K passes 0.4 /m everywhere at 200 s.
    for start, said in ((3, "only after the plan has started"), (4, "before the plan starts, and")):
        keys = ("ventilation: push", f"timeline: {{ventilation: {start} min}}")
        text = written("en", PAIR, *keys, later="20,3.6,0,0")
        assert said in dict(text.provisions)["Ventilation."]


def test_a_bus_and_a_nearby_exit(written):
    keys = ("vehicles: [{at: 360 m, type: bus}]", "evacuation: {nearby_exits: true}")
    story = told(written("en", *keys, "timeline: {sirens: 0 s}").zones[0])
    assert "The zone holds 1 bus, 140 m from the fire, carrying 65 users." in story
    assert "Between T₀ + 1 min 30 s and T₀ + 5 min, they all make for a nearby exit" in story
