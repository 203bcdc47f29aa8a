"""The written analysis. Its times and counts are hand calculations in uniform air."""

import re
from dataclasses import replace

import pytest

from reportgen.analysis.scenario import run_scenarios
from reportgen.core.message import Finding, Message
from reportgen.document.narrative.evacuation import scenario_text
from reportgen.document.narrative.evacuation.caveats import shared_caveats
from reportgen.document.narrative.evacuation.sensitivities import unchanged
from reportgen.study.loading import load
from reportgen.tables.evacuation.run import with_sensitivities
from tests.evacuation_studies import plain, runs_in, scenario_in

PAIR = "vehicles: [{at: 440 m, type: car, people: 2}]"


def told(zone):
    return plain(zone[1])


@pytest.fixture
def written(tmp_path):
    def write(code, *keys, **air):
        return scenario_text(*runs_in(tmp_path, *keys, code=code, **air))

    return write


def test_the_wrong_way_in_english(written):
    # 0.3 m/s: 60 m take 200 s; the other turns after 57.6 m, and is out at 674 s.
    (zone,) = written("en", PAIR, air="60,2.5,500,0").zones
    assert plain(zone[0]) == "Zone 1: evacuation in difficult conditions."
    assert told(zone) == (
        "One vehicle, 60 m from the fire, upstream, holds 2 users. "
        "Alerted by the arrival of smoke, they both set off on foot from T₀ + 1 min 30 s. "
        "With no visibility, one goes the wrong way, towards the fire. "
        "One turns back on seeing the flames. "
        "Visibility falls under 2 m for both users, starting at T₀, and slows the walk to 0.3 m/s. "
        "Exposure reaches 60 °C, 500 ppm of CO and 0.0 kW/m². "
        "They both get out by the exit at 380 m, the last at T₀ + 11 min 10 s."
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


def test_the_first_page_says_who_where_when_and_why(written):
    # As above: stopped at 430 m, 50 m from the exit. The fire gains 3 MW a minute.
    text = written("en", "vehicles: [{at: 445 m, type: car, people: 2}]", air="20,1,0,3")
    assert plain(text.outcome) == (
        "Of 2 users held in the tunnel, 2 lose the ability to self-evacuate at T₀ + 2 min, "
        "70 m from the fire, upstream. Nobody gets out."
    )
    assert plain(" ".join(text.why)) == (
        "What causes the losses. Users are stopped by the radiation, while walking away "
        "from the fire. At the first loss, the fire releases 6.0 MW of its 30 MW. "
        "Smoke slows the walk. The nearest way out on their side of the fire is "
        "still 50 m away."
    )


def test_zones_that_share_a_fate_share_a_paragraph(written):
    (zone,) = written("en", "traffic: jam", "timeline: {sirens: 0 s}").zones
    assert plain(zone[0]) == "Zones 1 and 2: unhindered evacuation."


def test_stretches_far_apart_are_located_one_by_one(written):
    # The fire is at 500 m. Nobody stands between 20 m and 300 m from it.
    cars = ", ".join(f"{{at: {x} m, type: car}}" for x in (480, 520, 800, 850))
    (zone,) = written("en", f"vehicles: [{cars}]", "timeline: {sirens: 0 s}").zones
    assert told(zone).startswith(
        "20 m from the fire, on both sides, and between 300 m and 350 m from the fire, downstream,"
    )


@pytest.mark.parametrize(
    ("stopped", "said"),
    [
        (False, "nobody is stopped. The layered"),
        (True, "2 users are stopped by the temperature, at"),
    ],
)
def test_the_headcount_on_section_means(tmp_path, stopped, said):
    run, _ = runs_in(tmp_path, PAIR, air="130,0,0,0")
    spared, _ = runs_in(tmp_path, PAIR)
    means = (run if stopped else spared).result
    text = scenario_text(replace(run, result=replace(run.result, on_section_means=means)), ())
    assert said in text.compared
    assert ("gives more" in text.compared) != stopped


def test_a_sensitivity_that_puts_users_in_smoke_says_so(tmp_path):
    # Both pairs get out. C = 4 and K = 1 /m leave 4 m of sight: 60 m take 120 s in place of 60 s.
    keys = (PAIR, "timeline: {sirens: 0 s}")
    (base, _), (smoky, _) = runs_in(tmp_path, *keys), runs_in(tmp_path, *keys, air="20,1,0,0")
    assert plain(unchanged(base, [smoky])).endswith(
        "However, smoke hinders 2 users (0 in the base case) "
        "and the last user gets out 1 min later."
    )
    assert "However" not in unchanged(smoky, [smoky])


def test_the_first_page_says_what_makes_users_borderline(written):
    # Out after 150 s, in air that gains 0.6 °C a second: 110 °C, and 128 °C 30 s later.
    text = written("en", PAIR, "timeline: {sirens: 0 s}", air="20,0,0,0", later="1100,0,0,0")
    assert "Were they 30 s later, the temperature would stop" in plain(text.why[1])


def test_the_first_rank_is_borderline_only_if_a_little_nearer_would_stop_it(tmp_path):
    def why(*changes):
        keys = ("vehicles: [{at: 490 m, type: car, people: 2}]", "air: {imposed_velocity: 4 m/s}")
        scenario_in(tmp_path, *keys, "duration: 5 min", air=None)
        study = load(tmp_path / "study.yaml", changes)
        runs = with_sensitivities(run_scenarios(study)[0], study.model, study.language)
        return plain(scenario_text(*runs).why[1])

    # They leave a fire of 5.5 MW, with 1.5 kW/m² at 10 m: far from the 5 kW/m² that stop people.
    assert "borderline" not in why("report.language=en")
    # A third of 16.5 MW gives 4.4 kW/m² at 10 m, and 5.4 kW/m² at 9 m.
    curve = "scenarios.S.fire.curve=[[0 s, 1 MW], [60 s, 1 MW], [70 s, 16.5 MW]]"
    assert "A little nearer the fire, the radiation would stop" in why("report.language=en", curve)


def test_a_finding_of_several_scenarios_is_made_once(tmp_path):
    run, _ = runs_in(tmp_path, PAIR)

    def having(name, *findings):
        return replace(run, result=replace(run.result, id=name, findings=findings))

    slow = [Finding("slow", Message("Slow for {n} s.", n=n), general="Slow.") for n in (1, 2)]
    own = Finding("own", Message("Only here."))
    runs = [
        (having("A", slow[0], own), [having("a", slow[1], own)]),
        (having("B"), [having("b", slow[1])]),
    ]
    (caveat,) = caveats = shared_caveats(runs)
    assert plain(caveat.text).endswith(", for example. Slow for 1 s.")
    assert caveat.scope == "Applies to A and B (sensitivities only)."
    texts = [scenario_text(*each, caveats) for each in runs]
    assert [(text.findings, text.caveats) for text in texts] == [((own,), (1,)), ((), (1,))]


def test_vehicles_still_driving_at_the_end_are_not_said_to_stop(written):
    # 0.5 × (500/20 + 10) rounds to 18 vehicles. The sixth stops at 11 - 30/20 s, the next at 11 s.
    text = " ".join(map(told, written("en", "traffic: peak", "duration: 10 s").zones))
    assert sum(map(int, re.findall(r"(\d+) vehicles are still driving up", text))) == 18 - 6


def test_nobody_in_the_tunnel(written):
    text = written("en")
    assert text.outcome == "Nobody is held in the tunnel in this scenario."
    assert text.zones == ()
    assert [step.text for step in text.queue] == ["No vehicle is held in the tunnel."]


def test_nobody_affected(written):
    text = written("en", PAIR, "timeline: {sirens: 1 min, rescue: 10 min}")
    assert plain(text.outcome) == (
        "None of the 2 users held in the tunnel loses the ability to self-evacuate. "
        "The evacuation is complete at T₀ + 3 min 30 s."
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
    assert "Personne ne sort du tube" in text.outcome


def test_everybody_stopped(written):
    text = written("en", "traffic: jam", air="130,0,0,0")
    assert "Of 300 users held in the tunnel, 300 lose the ability" in text.outcome
    assert "before leaving the vehicle" in text.why[1] and "alert comes too late" in text.why[1]


def test_the_distance_to_safety_is_not_measured_through_the_fire(written):
    text = written("en", "vehicles: [{at: 520 m, type: car}]", air="130,0,0,0")
    assert "is still 480 m away" in plain(text.why[1])


def test_the_queue_can_be_worked_again_from_its_formula(written):
    bus = "vehicles: [{at: 450 m, type: bus}]"
    side, people = written("en", "traffic: peak", "timeline: {closure: 2 min}", bus).queue
    assert plain(side.formula.substituted) == (
        "min(0.5 × 500/20 + 0.5 × 120, 2 × 50) = min(12.5 + 60.0, 100)"
    )
    assert plain(side.formula.result) == "73 vehicles, over 370 m"
    assert plain(people.formula.substituted) == "65 cars × 1.5 + 7 HGVs × 1.5 + 1 bus × 65"
    assert people.formula.result == "173 users"


def test_sides_of_a_two_way_tunnel_are_named_by_their_portals(written):
    text = written("fr", "traffic: jam", lanes="{forward: 1, backward: 1}", air="130,0,0,0")
    assert plain(text.queue[0].text).startswith("Côté « Nord »")
    assert "vers la tête extrémité" in plain(text.queue[0].text)


def test_a_sensitivity_says_what_changed_and_what_that_did(written):
    # 120 °C at 300 s. They are out at 90 + 120 s, or would be at 200 + 120 s.
    keys = "sensitivities: [{id: slow, set: {evacuation.hesitation: 200 s}}]"
    (slow,) = written("en", PAIR, keys, air="20,1,0,0", later="620,1,0,0").sensitivities
    assert plain(slow.changes) == "Time from awareness to setting off: 200 s (base case: 90 s)."
    assert plain(slow.outcome) == (
        "The number who lose the ability to self-evacuate goes from 0 in the base case to 2. "
        "The loss occurs 110 m from the fire, upstream, and is due to the temperature."
    )


def test_sensitivities_that_change_nothing_share_a_sentence(written):
    text = written("en", PAIR, "timeline: {sirens: 0 s}", "sensitivities: [long-hesitation, dose]")
    assert [each.outcome for each in text.sensitivities] == ["", ""]
    assert re.fullmatch(
        "The sensitivities “.+” and “.+” change neither .+ count. "
        "With “.+”, the last user gets out 1 min 30 s later.",
        plain(text.unchanged),
    )


def test_the_spread_of_smoke(written):
    # K passes 0.4 /m everywhere at 1,000 s.
    text = plain(dict(written("en", later="20,0.72,0,0").provisions)["Smoke."])
    assert text.count("stream (reached at T₀ + 16 min 50 s)") == 2


def test_what_a_longitudinal_plan_achieves(tmp_path):
    # The air is held at 4 m/s, above any critical velocity of a tube 7 m high (0.43·√(9.81 × 7)).
    keys = ("ventilation: push", "timeline: {ventilation: 2 min}", "air: {imposed_velocity: 4 m/s}")
    text = scenario_text(*runs_in(tmp_path, PAIR, *keys, air=None))
    ventilation = plain(dict(text.provisions)["Ventilation."])
    assert "The plan “push” starts at T₀ + 2 min." in ventilation
    assert "from 3 min after that it is steady at +4.0 m/s. It then stays above" in ventilation
    assert ventilation.endswith("No user meets reduced visibility.")
    assert "It stays clear upstream." in dict(text.provisions)["Smoke."]


def test_who_the_smoke_hinders_before_the_plan_starts(written):
    # K passes 0.4 /m everywhere at 200 s.
    for start, said in ((3, "only after the plan has started"), (4, "before the plan starts, and")):
        keys = ("ventilation: push", f"timeline: {{ventilation: {start} min}}")
        text = written("en", PAIR, *keys, later="20,3.6,0,0")
        assert said in dict(text.provisions)["Ventilation."]


def test_a_bus_and_a_nearby_exit(written):
    keys = ("vehicles: [{at: 360 m, type: bus}]", "evacuation: {nearby_exits: true}")
    story = told(written("en", *keys, "timeline: {sirens: 0 s}").zones[0])
    assert "This includes 1 bus with 65 users." in story
    assert "65 make for a nearby exit" in story


def test_each_side_of_the_fire_has_its_own_distances(written):
    cars = ", ".join(f"{{at: {x} m, type: car}}" for x in (450, 480, 520, 600))
    (zone,) = written("en", f"vehicles: [{cars}]", "timeline: {sirens: 0 s}").zones
    assert told(zone).startswith(
        "Between 20 m and 50 m from the fire, upstream, and between 20 m and 100 m from the fire, "
        "downstream,"
    )


@pytest.mark.parametrize(
    ("air", "seen"),
    [("20,0,0,0", "of 10 m or more."), ("20,1,0,0", "under 10 m all the way upstream and all")],
)
def test_what_the_rescuers_find(written, air, seen):
    # The fire grows by 3 MW a minute, and K = 1 /m leaves 4 m of visibility.
    text = written("en", PAIR, "timeline: {rescue: 5 min}", air=air)
    assert f"Rescuers find a fire of 15 MW, and visibility {seen}" in told(text.provisions[-1])


def test_a_bus_that_a_sensitivity_adds_is_followed(written):
    # The last gets off 300 s after the sirens, and walks 70 m to the exit.
    keys = ("sensitivities: [{kind: bus, at: 450 m}]", "timeline: {sirens: 0 s}")
    text = plain(written("en", PAIR, *keys).unchanged)
    assert (
        "carries 65 users; they all get out, the last at T₀ + 6 min 10 s, having met 20 °C" in text
    )


def test_smoke_that_has_left_the_fire_is_not_said_to_start_there(tmp_path):
    # K = 0.4 /m leaves 10 m, and is passed from 800 m, which is 300 m beyond the fire, to 900 m.
    smoke = {0: 0, 795: 0, 800: 1, 900: 1, 905: 0, 1000: 0}
    rows = (f"{t},{x},20,{k},0,0" for t in (0, 1800) for x, k in smoke.items())
    header = "time [s],x [m],temperature [°C],extinction [1/m],co [ppm],radiation [kW/m²]"
    (tmp_path / "patch.csv").write_text("\n".join((header, *rows)), encoding="utf-8")
    keys = ("fields: {csv: patch.csv}", "timeline: {rescue: 0 s}")
    said = told(scenario_text(*runs_in(tmp_path, *keys, air=None)).provisions[-1])
    assert "no fire burning, and visibility under 10 m from 300 m to 400 m downstream" in said


def test_those_who_have_not_entered_are_not_in_the_tube_for_the_rescuers(written):
    # At 0.5 veh/s and 20 m/s, 12 or 13 vehicles of 1.5 people are within the 500 m at ignition.
    text = written("en", "traffic: peak", "timeline: {closure: 2 min, rescue: 0 s}")
    assert re.search(r"arrive, (18|19|20) users are still", told(text.provisions[-1]))


def test_an_added_bus_is_told_apart_from_the_base_cases_coach(written):
    # Nothing alerts anybody 400 m from the fire.
    keys = ("vehicles: [{at: 490 m, type: coach}]", "sensitivities: [{kind: bus, at: 100 m}]")
    (bus,) = written("en", *keys).sensitivities
    assert "The added vehicle carries 65 users; nobody in it gets out." in plain(bus.outcome)
