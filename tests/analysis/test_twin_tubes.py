"""Twin tubes. Expected values are hand calculations, or those of each tube studied alone."""

import re

import pytest

from reportgen.analysis.run import analyse
from reportgen.cli.deck import export_deck
from reportgen.core.errors import InputError
from reportgen.document.compose import compose
from reportgen.document.narrative.caveats import caveats
from reportgen.document.narrative.risk import headline
from reportgen.figures.style import drawn
from reportgen.language import ENGLISH
from reportgen.study.loading import load
from reportgen.work.pool import Work
from tests.evacuation_studies import plain
from tests.twin_studies import RAMP, TWINS, twins

SOUTH_ALONE = """
format: 1
tunnel: {length: 500 m, area: 45 m², perimeter: 32 m, height: 7 m, lanes: {backward: 1},
         exits: [100 m]}
traffic: {peak: {speed: 50 km/h, backward: {car: 600 veh/h}}}
ventilation:
  jet_fans: [{name: own, at: 400 m, count: 3, flow: 20 m³/s, speed: 30 m/s}]
  plans: {blow: [{jet_fans: {own: -3}}]}
model: {cell_size: 25 m}
scenarios:
  - id: S
    duration: 8 min
    fire: {at: 250 m, curve: hgv-30}
    traffic: peak
    ventilation: blow
    timeline: {closure: 2 min, ventilation: 2 min, sirens: 2 min}
"""
DOSSIER = """
reference_state: {status: new, urban: true, trans_european: true}
hazards:
  daily_traffic: {car: 20000 veh/day}
  triggers: [{id: T, name: Fire, rate: 2 /10⁸ veh·km}]
game: {set: {tunnel.tubes.south.exits: [200 m, 400 m]}}
new_energy:
  penetration: {hydrogen: 1 %}
  hydrogen_tanks: [{name: car, volume: 60 L, pressure: 70 MPa, orifice: 2 mm}]
"""
RISK = """
risk:
  simulation:
    fires: 1 /year
    sizes: [{curve: hgv-100}]
    positions: 3
    duration: 15 min
    traffic: [{name: peak}]
    timeline: {closure: 5 min}
    bus: {share: 50 %, distance: 30 m}
    acceptance: [dutch]
"""


def analysed(study):
    return analyse(study, Work(1))


def test_a_tube_is_the_study_of_it_alone(tmp_path):
    study = twins(tmp_path)
    (tmp_path / "alone.yaml").write_text(SOUTH_ALONE, encoding="utf-8")
    alone = load(tmp_path / "alone.yaml")
    assert [each.id for each in study.model.scenarios] == ["S", "N"]
    assert study.case(study.scenario("S")) == alone.case(alone.scenario("S"))
    assert study.case(study.sensitivities("S")[0].scenario).fire.at == 300
    north = study.case(study.scenario("N", {"fire.at": "PK 12+590"}))
    assert (north.fire.at, north.tunnel.main.area, north.traffic.backward) == (590, 60, {})


def test_an_override_reaches_the_tubes_that_inherit_it(tmp_path):
    study = twins(tmp_path, "tunnel.area=70 m²", "tunnel.tubes.north.height=8 m")
    for each in (study, study.variant({})):
        sections = [tube.tunnel.main for tube in each.tubes]
        assert [(main.area, main.height) for main in sections] == [(70, 8), (45, 7)]
    assert study.inputs()["tunnel.tubes.south.area"].value == 45


@pytest.mark.parametrize(
    ("change", "key", "told"),
    [
        ("scenarios.N.tube=null", "scenarios.N.tube", "give one of north, south"),
        ("scenarios.N.tube=nort", "scenarios.N.tube", "did you mean 'north'"),
        ("scenarios.N.id=s", "scenarios.s.id", "used twice"),
        ("scenarios.S.fire.at=550 m", "scenarios.S.fire.at", "in tube 'south'"),
        ("tunnel.tubes.south.area=1 kg", "tunnel.tubes.south.area", "m²"),
        ("tunnel.tubes.south.aera=40 m²", "tunnel.tubes.south.aera", "did you mean 'area'"),
        ("tunnel.tubes.south=null", "tunnel.tubes", "2 to 8 tubes"),
        ("tunnel.tubes.south=45 m²", "tunnel.tubes.south", "give a map"),
        ("tunnel.tubes.south.traffic_share=100 %", "tunnel.tubes", "share out 100 %"),
        ("tunnel.start_chainage=null", "tunnel.tubes", "give one for all"),
        (
            "tunnel.tubes.south.traffic.peak.forward={car: 9 veh/h}",
            "tunnel.tubes.south.traffic.peak.forward",
            "have no lane",
        ),
        (
            "scenarios.N.sensitivities=[{id: other, set: {tube: south}}]",
            "scenarios.N.sensitivities.other.set.tube",
            "cannot change here",
        ),
    ],
)
def test_refusals(tmp_path, change, key, told):
    with pytest.raises(InputError) as raised:
        twins(tmp_path, change)
    assert any(p.key == key and told in p.message for p in raised.value.problems), raised.value


def test_a_shared_fault_is_told_once(tmp_path):
    with pytest.raises(InputError) as raised:
        twins(tmp_path, "tunnel.height=tall")
    assert [problem.key for problem in raised.value.problems] == ["tunnel.height"]


def test_each_tube_takes_its_direction_of_a_shared_table(tmp_path):
    rows = "hour,forward [veh/h],backward [veh/h]\n7,900,400\n8,1200,500\n"
    (tmp_path / "hours.csv").write_text(rows, encoding="utf-8")
    table = "traffic.counted={speed: 70 km/h, hourly: {csv: hours.csv, hgv_share: 0 %, hour: 8}}"
    tubes = twins(tmp_path, table).tubes
    cases = [tube.model.traffic["counted"].to_core(tube.tunnel) for tube in tubes]
    flows = [3600 * case.flow(way) for case in cases for way in (1, -1)]
    assert flows == pytest.approx([1200, 0, 0, 500])


def counted(folder, *changes, more=""):
    """Twins whose traffic `peak` is a table: 500 veh/h, without a direction."""
    for name, flow in (("hours", 500), ("south", 300)):
        (folder / f"{name}.csv").write_text(f"hour,cars,hgv\n8,{flow},0\n", encoding="utf-8")
    table = "traffic.peak={speed: 70 km/h, hourly: {csv: hours.csv, hour: 8}}"
    typed = ("traffic.peak.forward=null", "traffic.peak.backward=null")
    return twins(folder, table, *typed, *changes, more=more)


@pytest.mark.parametrize(
    ("changes", "more", "key"),
    [
        ((), "", "scenarios.S.traffic"),
        (("scenarios.S.traffic=null",), RISK, "risk.simulation.traffic.peak.name"),
        (
            ("scenarios.S.traffic=null", "scenarios.S.sensitivities.moved.set={traffic: peak}"),
            "",
            "scenarios.S.sensitivities.moved.set.traffic",
        ),
    ],
)
def test_a_table_without_directions_cannot_serve_both_tubes(tmp_path, changes, more, key):
    with pytest.raises(InputError) as raised:
        counted(tmp_path, *changes, more=more)
    (problem,) = raised.value.problems
    assert problem.key == key and "hours.csv has no column for this tube's direction" in str(
        problem
    )


def test_a_table_without_directions_that_one_tube_uses_is_a_doubt(tmp_path):
    (account,) = counted(tmp_path, "scenarios.S.traffic=null").tables_read
    assert ["names no direction" in each.message.template for each in account.findings] == [True]


def test_each_tube_may_have_its_own_table_without_directions(tmp_path):
    study = counted(tmp_path, "tunnel.tubes.south.traffic.peak.hourly.csv=south.csv")
    cases = [study.case(study.scenario(name)).traffic for name in "NS"]
    flows = [3600 * case.flow(way) for case in cases for way in (1, -1)]
    assert flows == pytest.approx([500, 0, 0, 300])
    assert not [finding for account in study.tables_read for finding in account.findings]


def test_a_tube_with_a_table_of_its_own_may_still_share_another(tmp_path):
    rows = (f"{hour},{900 if hour == 8 else 90},{700 if hour == 17 else 70}" for hour in range(24))
    (tmp_path / "day.csv").write_text("\n".join(("hour,forward,backward", *rows)), encoding="utf-8")
    shared = "traffic.day={speed: 70 km/h, hourly: {csv: day.csv, hgv_share: 0 %}}"
    study = counted(tmp_path, "tunnel.tubes.south.traffic.peak.hourly.csv=south.csv", shared)
    cases = [tube.model.traffic["day"].to_core(tube.tunnel) for tube in study.tubes]
    flows = [3600 * case.flow(way) for case in cases for way in (1, -1)]
    assert flows == pytest.approx([900, 0, 0, 700])
    hours = (dict(a.uses[0].meaning.values)["hour"] for a in study.tables_read if "day" in a.file)
    assert list(hours) == [8, 17]


def test_the_dossier_of_two_tubes(tmp_path):
    results = analysed(twins(tmp_path, "tunnel.tubes.north.traffic_share=70 %", more=DOSSIER))
    data = results.data
    assert [each["tube"] for each in data["scenarios"]] == ["south", "north"]
    parts = [20000 * share * km * 365.25 * 2e-8 for share, km in ((0.7, 0.6), (0.3, 0.5))]
    assert [each["per_year"] for each in data["triggers"][0]["tubes"]] == pytest.approx(parts)
    assert data["triggers"][0]["per_year"] == pytest.approx(sum(parts))
    assert [s.facts["lane-traffic"] for s in results.esd.states] == pytest.approx([7e3, 6e3])
    # Exits are 200 m apart in one tube, and up to 400 m in the other.
    verdicts = [(r["verdict"], *(t["verdict"] for t in r["tubes"])) for r in data["rules"]]
    assert ("departure", "met", "departure") in verdicts
    exits = [pair.reference.case.tunnel.exits for pair in results.esd.game.pairs]
    assert exits == [(200, 400), (200, 400)]
    assert [each["area_m2"] for each in data["new_energy"]["blast_by_section"]] == [45, 60]
    assert not [f for f in data["findings"] if f["code"] == "unused-input"]
    html = compose(results, ["tunnel", "hazards", "game"]).html.replace("\u00a0", " ")
    for text in ("closed to air", "PK 40+250", "PK 12+450", ">40+400<", "tube “Southern”"):
        assert text in html


def test_the_traffic_cases_are_counted_over_both_tubes(tmp_path):
    flows = "{speed: 50 km/h, forward: {car: 90 veh/h}, backward: {car: 90 veh/h}}"
    changes = (f"traffic.night={flows}", f"traffic.noon={flows}", "scenarios.N.traffic=night")

    def status(traffic):
        third = f"  - {{id: M, tube: north, traffic: {traffic}, fire: {{at: 9 m, curve: car-8}}}}"
        checks = analysed(twins(tmp_path, *changes, more=third)).checklist
        return next(check.status for check in checks if check.id == "traffic-cases")

    assert (status("peak"), status("noon")) == ("met", "not-met")


def test_a_bus_that_comes_by_a_ramp_is_a_bus_in_the_base_case(tmp_path):
    study = twins(tmp_path, *RAMP, "traffic.peak.entering.slip.coach=20 veh/h")
    (check,) = (check for check in analysed(study).checklist if check.id == "buses")
    assert dict(check.findings[0].message.values) == {"id": "N"}


def test_the_risk_names_the_lanes_that_its_traffic_leaves_empty(tmp_path):
    results = analysed(twins(tmp_path, RAMP[0], "scenarios=null", more=RISK))
    (told,) = (f for f in results.risk.findings if f.code == "risk-ramp-without-traffic")
    assert plain(ENGLISH.say(told.message)).startswith("Tube “north”. Traffic “peak”. ")


def test_the_risk_gives_the_share_of_fires_whose_passing_traffic_meets_smoke(tmp_path):
    """The entry joins at 200 m and stays open. Only a fire before it, at 167 m, lets it flow on.

    The fire grows only after its own queue is out, when a run would otherwise have ended.
    """
    keys = {
        "timeline": "{closure: 1 min, sirens: 1 min, branch_closure: {slip: 29 min}}",
        "sizes.1.curve": "[[0 s, 0 MW], [18 min, 0 MW], [20 min, 100 MW]]",
        "air.portal_pressure": "30 Pa",
        "duration": "30 min",
    }
    changes = (f"risk.simulation.{key}={value}" for key, value in keys.items())
    study = twins(tmp_path, *RAMP, "scenarios=null", *changes, more=RISK)
    risk = analysed(study).risk
    base = risk.simulation.base
    (flagged,) = (mask for f, mask in base.flagged.items() if f.code == "traffic-in-smoke")
    sites = [site for site, met in zip(base.profile.sites, flagged.ravel(), strict=True) if met]
    assert ("north", "main", 167) in [(s.tube, s.leg, round(s.at)) for s in sites]
    assert not [s for s in sites if s.tube == "south" or (s.leg == "main" and s.at > 200)]
    (told,) = (f for f in risk.findings if f.code == "risk-traffic-in-smoke")
    share = 100 * base.profile.share_of_fires(flagged)
    assert f"{share:.0f} % of the fires" in plain(ENGLISH.say(told.message))


def test_the_headline_names_a_tube_that_crosses_its_own_line(tmp_path):
    """The whole tunnel has the line of both tubes' lengths, and nearly all its risk is in one."""
    study = twins(tmp_path, "scenarios=null", "traffic.peak.backward.car=1 veh/h", more=RISK)
    ratio = analysed(study).data["risk"]["simulation"]["acceptance"][0]["highest_ratio"]
    results = analysed(study.variant({"risk.simulation.fires": f"{0.9 / ratio} /year"}))
    said = plain(" ".join(headline(results, ENGLISH)))
    assert "does not cross the line “Dutch criterion”: it reaches 90 % of it" in said
    # By hand: 0.9 × 1,100 m / 600 m.
    assert re.search(r"tube “north” crosses the line .*, by a factor of up to 1\.[67]\.", said)
    assert "“Southern” crosses" not in said


def test_the_summary_keeps_the_main_caveats_of_the_risk_beside_scenarios(tmp_path):
    """The scenarios have the right plans, and the simulated fires of both tubes an adverse wind."""
    wind = "risk.simulation.air.portal_pressure=-40 Pa"
    said = list(caveats(analysed(twins(tmp_path, wind, more=RISK)), ENGLISH))
    assert "air that carries the smoke over the queue (risk)" in said


def test_a_faulty_table_is_told_once(tmp_path):
    (tmp_path / "bad.csv").write_text("hour,cars,hgv\n8,many,0\n", encoding="utf-8")
    with pytest.raises(InputError) as raised:
        counted(tmp_path, "traffic.peak.hourly.csv=bad.csv")
    assert [problem.key for problem in raised.value.problems] == ["traffic.peak.hourly"]


def test_the_dossier_names_what_a_ramp_changes(tmp_path):
    changes = (
        "scenarios.N.timeline.branch_closure={slip: 3 min}",
        "game.set={tunnel.tubes.north.branches.slip.exits: [75 m]}",
    )
    results = analysed(twins(tmp_path, *RAMP, *changes, more=DOSSIER.replace("game: {set", "# ")))
    document = compose(results)
    rows = {each.name: each.in_print.rows for each in document.tables}
    assert rows["game-differences"][0] == ("Emergency exits in “slip” (m), tube “north”", "–", "75")
    assert not any("branches" in row[0] or row[1] == row[2] for row in rows["game-differences"])
    assert [row[-2:] for row in rows["actions"] if row[0] == "Closure"] == [(120, 180)]
    chronogram = next(each for each in document.pictures if each.name == "N-chronogram")
    assert "slip closed: 3 min" in plain(chronogram.alt)
    assert "ways out: 200 m (north) and 400 m (Southern)" in plain(document.html)


def test_inputs_that_no_tube_reads_are_named(tmp_path):
    idle = "tunnel.tubes.south.ventilation.plans.idle=[{jet_fans: {own: 1}}]"
    results = analysed(twins(tmp_path, "tunnel.tubes.north.area=50 m²", idle))
    keys = [key for f in results.input_findings for key in dict(f.message.values)["keys"]]
    assert sorted(keys) == ["tunnel.area", "tunnel.tubes.south.ventilation.plans.idle"]


def test_fires_follow_the_vehicle_kilometres(tmp_path):
    results = analysed(twins(tmp_path, *RAMP, "scenarios=null", more=RISK))
    data, simulation = results.data["risk"]["simulation"], results.risk.simulation
    travel = {
        ("north", "main"): 1500 * 200 + 2000 * 400,
        ("north", "slip"): 500 * 150,
        ("south", "main"): 600 * 500,
    }
    total = sum(travel.values())
    fires = {(leg["tube"], leg["in"]): leg["fires_per_year"] for leg in data["legs"]}
    assert fires == pytest.approx({leg: each / total for leg, each in travel.items()})
    assert simulation.base.profile.at([0]).frequency.sum() == pytest.approx(1500 * 200 / total)
    tubes = [tube["fatalities_per_year"] for tube in data["tubes"]]
    assert min(tubes) > 0
    assert sum(tubes) == pytest.approx(data["fatalities_per_year"])
    lines = [simulation.lines_for(simulation.base, tube) for tube in ("", "south")]
    assert [line.constant for (line,) in lines] == pytest.approx([0.11, 0.05])
    html = compose(results, ["tunnel", "risk"]).html
    assert "Ramp “slip”" in html


def test_a_tube_has_the_risk_of_its_own_fires(tmp_path):
    whole = analysed(twins(tmp_path, "scenarios=null", more=RISK)).data["risk"]["simulation"]
    (tmp_path / "alone.yaml").write_text(SOUTH_ALONE + RISK, encoding="utf-8")
    alone = analysed(load(tmp_path / "alone.yaml", ["scenarios=null"])).data["risk"]["simulation"]
    share = 600 * 500 / (600 * 500 + 1500 * 600)
    south = whole["tubes"][1]["fatalities_per_year"]
    assert south == pytest.approx(share * alone["fatalities_per_year"])
    assert south > 0


def test_the_chapter_on_a_network(tmp_path):
    """Wind: 0.7 × 1.292 × 6² / 2. Draught: (1.292 − 1.225) × 9.81 × 12 m, and × −1 m."""
    air = "scenarios.N.air={outside_temperature: 0 °C, wind: {start: 6 m/s}}"
    results = analysed(twins(tmp_path, *RAMP, air, "tunnel.slope=2 %"))
    document = compose(results, ["tunnel"])
    rows = {each.name: each.rows for each in document.tables}
    assert rows["ramps-north"] == (("slip", 200, 150, 1, 0, 35, 6, 6, None, 150),)
    start, ramp = (row[-3:] for row in rows["portal-air-north"])
    assert start == pytest.approx((16.28, 7.92, 24.2), abs=0.02)
    assert ramp == pytest.approx((0, -0.66, -0.66), abs=0.02)
    assert [row[-1] for row in rows["traffic-north"]] == pytest.approx([1500, 500])
    plan = next(each for each in document.pictures if each.name == "plan")
    with drawn(plan, results.study.language) as figure:
        north, south = ({text.get_text() for text in axes.texts} for axes in figure.axes)
        assert {"West", "East", "slip", "N"} <= north
        assert {"Southern", "S"} <= south
        assert "40+100" in [label.get_text() for label in figure.axes[1].get_xticklabels()]


def test_a_deck_is_that_of_its_tube(tmp_path):
    (tmp_path / "alone.yaml").write_text(SOUTH_ALONE, encoding="utf-8")
    decks = []
    for study in (twins(tmp_path), load(tmp_path / "alone.yaml")):
        export_deck(study, "S", tmp_path / "S.fds", None, None, None)
        lines = (tmp_path / "S.fds").read_text(encoding="utf-8").splitlines()
        decks.append([line for line in lines if line.startswith(("&MESH", "&VENT", "&RAMP"))])
    assert decks[0] == decks[1] != []


def test_a_tube_may_have_any_name(tmp_path):
    name, path = "Tube <b>1.2/é", tmp_path / "study.yaml"
    text = TWINS.replace("north: {}", f"'{name}':").replace("tube: north", f"tube: '{name}'")
    path.write_text(text + RISK, encoding="utf-8")
    results = analysed(load(path))
    assert results.data["scenarios"][1]["tube"] == name
    document = compose(results)
    names = {each.name for each in (*document.tables, *document.pictures)}
    for kind in ("long-section", "traffic", "risk-along"):
        assert f"{kind}-Tube-b-1-2-é" in names
    assert "<b>1.2" not in document.html


def test_variants_and_samples_reach_one_tube(tmp_path):
    variant = "variants=[{id: wide, set: {tunnel.tubes.south.area: 60 m²}}]"
    area = "{key: tunnel.tubes.south.area, low: 40 m², high: 50 m²}"
    changes = (variant, f"uncertainty={{samples: 5, inputs: [{area}]}}")
    study = twins(tmp_path, "scenarios=null", *(f"risk.simulation.{c}" for c in changes), more=RISK)
    simulation = analysed(study).risk.simulation
    base = simulation.base.by_tube
    for other in (simulation.variants[0], *simulation.uncertainty.samples):
        assert other.by_tube["north"].same_as(base["north"])
    assert not simulation.variants[0].by_tube["south"].same_as(base["south"])


def test_what_is_shared_may_name_the_equipment_exits_and_traffic_of_one_tubes_ramp(tmp_path):
    banks = "[{name: shared, at: 100 m, count: 2, thrust: 800 N}, "
    banks += "{name: slip, in: slip, at: 80 m, count: 2, thrust: 600 N}]"
    changes = (
        f"ventilation.jet_fans={banks}",
        "ventilation.plans.blow=[{jet_fans: {shared: 2, slip: -2}}]",
        "tunnel.tubes.south.ventilation=null",
        "tunnel.tubes.south.exits=null",
        "tunnel.exits=[250 m, {in: slip, at: 100 m}]",
        "traffic.night={speed: 50 km/h, backward: {car: 90 veh/h}}",
        "traffic.night.entering={slip: {car: 36 veh/h}}",
        "scenarios.N.traffic=night",
    )
    study = twins(tmp_path, *RAMP, *changes)
    north, south = (study.case(study.scenario(name)) for name in "NS")
    assert north.plan_zone.steps[0].jet_fans == {"shared": 2, "slip": -2}
    assert south.plan_zone.steps[0].jet_fans == {"shared": 2}
    assert (north.tunnel.leg("slip").exits, south.tunnel.exits) == ((100,), (250,))
    assert north.traffic.entering["slip"]["car"] == pytest.approx(0.01)
