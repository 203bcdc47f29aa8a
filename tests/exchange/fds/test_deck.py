"""Decks are parsed back, and their heat and air flows summed from the text alone."""

import re
from dataclasses import replace
from types import SimpleNamespace

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from reportgen.core.air import LegAir
from reportgen.core.case import Air, Case, Timeline
from reportgen.core.errors import InputError
from reportgen.core.fields import Fields
from reportgen.core.fire import STANDARD_FIRES, Fire, FireCurve, SourceTerms
from reportgen.core.queue import form_queue
from reportgen.core.smoke.run import simulate_smoke
from reportgen.core.tunnel import Branch, Section, Tunnel
from reportgen.core.ventilation import (
    Duct,
    DuctFlow,
    JetFanBank,
    Plan,
    PlanZone,
    SpeedControl,
    Step,
    Ventilation,
)
from reportgen.exchange.fds.deck import write_deck
from reportgen.exchange.fds.domain import DeckOptions
from reportgen.exchange.fds.namelist import parse
from reportgen.exchange.fds.placement import Placement
from reportgen.exchange.fds.reader import read_fds
from tests.exchange.fds_runs import CO, SMOKE, Run

HGV = STANDARD_FIRES["hgv-30"].curve


def case_of(curve=HGV, at=500.0, area=62.0, height=5.6, slopes=(0.0,), **others):
    main, edges = Section(0.0, 1000.0, area, 33.0, height), np.linspace(0, 1000, len(slopes) + 1)
    parts = (replace(main, start=edges[i], end=edges[i + 1], slope=s) for i, s in enumerate(slopes))
    return Case(Tunnel(main, tuple(parts), 2), Fire(at, curve), **others)


def steady(case, flows=(150.0, 150.0), temperature=288.15):
    """A 1D run whose flow goes linearly from one value to the other, the same all along."""
    ones, still = np.ones((2, 2)), np.zeros(2)
    axes = np.array([0, case.duration]), np.array([0, 1000.0])
    fields = Fields(*axes, ones * temperature, ones, ones, ones, flow=ones * np.c_[list(flows)])
    layer = SimpleNamespace(towards_start=still, towards_end=still)
    return SimpleNamespace(fields=fields, leg=lambda _: LegAir(fields=fields), backlayer=layer)


def text_of(case, run=None, **options):
    return write_deck(case, run or steady(case), "S1", "Title", DeckOptions(**options))


def ramp(deck, name, at, variable="T"):
    points = [(r.number(variable), r.number("F")) for r in deck.all("RAMP") if r.text("ID") == name]
    assert (np.diff([place for place, _ in points]) > 0).all()
    return np.interp(at, *zip(*points, strict=True))


def sides(record):
    box = record.numbers("XB")
    return np.subtract(box[1::2], box[::2])


def zone_heat(deck, time):
    surfaces = {s.text("ID"): s for s in deck.all("SURF")}
    for block in deck.all("OBST"):
        faces = zip(
            block.texts("SURF_ID6"), np.repeat(sides(block).prod() / sides(block), 2), strict=True
        )
        yield sum(
            area
            * 1e3
            * surfaces[name].number("HRRPUA")
            * ramp(deck, surfaces[name].text("RAMP_Q"), time)
            for name, area in faces
            if name != "INERT"
        )


def outflow(deck, kind, time):
    surfaces = {s.text("ID"): s for s in deck.all("SURF") if s.text("ID").startswith(kind)}
    return sum(
        np.prod([side for side in sides(vent) if side])
        * s.number("VEL")
        * ramp(deck, s.text("RAMP_V"), time)
        for vent in deck.all("VENT")
        if (s := surfaces.get(vent.text("SURF_ID")))
    )


def nodes_of(mesh):
    box, counts = mesh.numbers("XB"), mesh.numbers("IJK")
    return [np.linspace(*box[2 * a : 2 * a + 2], int(counts[a]) + 1) for a in range(3)]


def test_zones_are_lit_in_turn_as_in_cetu_2023():
    """§5.2.3: for 30 MW in 10 min, the front has 7.5 MW at 2 min 30 s and the next at 5 min."""
    deck = parse(text_of(case_of()))
    heat = np.array(list(zone_heat(deck, [150, 300, 450, 600])))
    np.testing.assert_allclose(heat, 7.5e6 * np.triu(np.ones((4, 4))), atol=1)
    assert [block.numbers("XB")[0] for block in deck.all("OBST")] == [503, 500, 497, 494]


@settings(max_examples=40, derandomize=True, deadline=None)
@given(
    points=st.dictionaries(
        st.integers(0, 9000), st.integers(1, 200), min_size=1, max_size=6
    ).filter(lambda points: min(points) < 1800),
    at=st.floats(0, 1000),
    area=st.floats(40, 120),
    height=st.floats(4.3, 8),
    cell=st.floats(0.2, 1),
    meshes=st.integers(1, 8),
)
def test_any_fire_is_exact_and_on_the_grid(points, at, area, height, cell, meshes):
    curve = FireCurve(tuple((float(t), mw * 1e6) for t, mw in sorted(points.items())))
    deck = parse(text_of(case_of(curve, at, area, height), cell_size=cell, meshes=meshes))
    time = np.arange(0.5, 1800, 7)
    np.testing.assert_allclose(sum(zone_heat(deck, time)), curve.power(time), rtol=1e-6, atol=10)
    grids = [nodes_of(mesh) for mesh in deck.all("MESH")]
    assert len(grids) == meshes
    assert [grid[0][0] for grid in grids[1:]] == [grid[0][-1] for grid in grids[:-1]]
    assert sides(deck.all("MESH")[0])[1:].prod() == pytest.approx(area, rel=1e-3)
    assert np.abs(grids[0][2] - 2).min() < 1e-6
    for record in deck.all("OBST") + deck.all("VENT"):
        for n, edge in enumerate(record.numbers("XB")):
            assert min(np.abs(grid[n // 2] - edge).min() for grid in grids) < 1e-6
    along = [edge for block in deck.all("OBST") for edge in block.numbers("XB")[:2]]
    assert any(grid[0][0] < min(along) and max(along) < grid[0][-1] for grid in grids)


@pytest.mark.parametrize(("flow", "inlet_at"), [(150.0, 350), (-150.0, 650)])
def test_the_flow_is_imposed_where_air_comes_in(flow, inlet_at):
    deck = parse(text_of(case := case_of(), steady(case, (flow, flow))))
    ends = {vent.text("SURF_ID"): vent.numbers("XB")[0] for vent in deck.all("VENT")}
    assert ends == {"INLET": inlet_at, "OPEN": 1000 - inlet_at}
    assert outflow(deck, "INLET", 600) == pytest.approx(-150, rel=1e-3)


def test_a_reversal_keeps_its_sign_and_hot_inflow_its_mass():
    text = text_of(case := case_of(), steady(case, (200.0, -50.0), temperature=2 * 288.15))
    assert outflow(parse(text), "INLET", [1, 1800]) == pytest.approx([-100, 50], rel=0.01)
    assert "reverses" in text


def planned(step, equipment, **others):
    plan = Plan("plan", (PlanZone(0, 1000, (step,)),))
    return case_of(ventilation=equipment, plan=plan, timeline=Timeline(ventilation=120), **others)


FANS = Ventilation((JetFanBank("J", 100, 8, 20, 30),))
HOLD = Step(control=SpeedControl(0.0, ("J",)))
DAMPERS = Ventilation(extraction=(Duct("smoke", 0, 1000, (400.0, 600.0, 700.0, 900.0)),))
DRAW = Step(extraction={"smoke": DuctFlow(20, within=200)})
WHOLE = (0.0, 1000.0)


@pytest.mark.parametrize(
    ("case", "stretch", "imposed_at"),
    [
        (case_of(), None, None),
        (case_of(slopes=(0.03,)), WHOLE, None),
        (planned(DRAW, DAMPERS), WHOLE, None),
        (case_of(slopes=(0.03,)), None, 350),
        (case_of(slopes=(-0.03,)), None, 650),
        (planned(HOLD, FANS, slopes=(0.03,)), WHOLE, 0),
        (planned(HOLD, FANS), (450.0, 700.0), 700),
        (planned(DRAW, DAMPERS), (300.0, 550.0), 300),
        (case_of(air=Air(imposed_velocity=0.0)), None, 350),
        (case_of(air=Air(portal_pressure=1.0)), WHOLE, 0),
    ],
)
def test_slow_air_is_imposed_unless_the_deck_holds_all_that_drives_it(case, stretch, imposed_at):
    deck = parse(text_of(case, steady(case, (0.0, 0.0)), stretch=stretch))
    ends = {vent.text("SURF_ID"): vent.numbers("XB")[0] for vent in deck.all("VENT")}
    assert ends.get("INLET") == imposed_at
    assert outflow(deck, "INLET", 600) == 0


def test_air_held_still_on_a_slope_keeps_the_1d_flow():
    case = planned(HOLD, FANS, slopes=(0.03,), duration=600.0)
    run = simulate_smoke(case, form_queue(case))
    time = np.arange(60.0, 600, 60)
    flow = run.fields.at("flow", time, 350)
    assert flow.min() < -3  # the hot gas swells
    np.testing.assert_allclose(-outflow(parse(text_of(case, run)), "INLET", time), flow, atol=0.5)


def test_open_dampers_beyond_the_stretch_are_told():
    case = planned(DRAW, DAMPERS)
    assert "Duct smoke is also open outside the stretch, at x = 700 m." in text_of(case)
    assert "also open" not in text_of(case, stretch=(350.0, 750.0))


def with_ramp(at):
    ducts = tuple(replace(duct, leg="ramp") for duct in DAMPERS.extraction)
    fans = (JetFanBank("J", 450, 8, 20, 30, leg="ramp"),)
    case = planned(
        Step(jet_fans={"J": 2}, extraction={"smoke": DuctFlow(20)}), Ventilation(fans, ducts)
    )
    section = Section(0.0, 800.0, 36.0, 24.0, 5.0)
    ramp = Branch("ramp", at, Tunnel(section, (section,), 1))
    return replace(case, tunnel=replace(case.tunnel, branches=(ramp,)))


def test_a_deck_has_the_section_and_the_equipment_of_the_fires_leg():
    case, equipment = with_ramp(900), ("EXTRACTION", "Jet fans run", "also open")
    assert not [words for words in equipment if words in text_of(case)]
    text = text_of(replace(case, fire=replace(case.fire, leg="ramp")))
    assert [words for words in (*equipment, "branch ramp", "36.0 m2") if words not in text] == []


@pytest.mark.parametrize(("at", "remedy"), [(600, '--stretch "350 m" "590 m"'), (505, "too near")])
def test_a_junction_in_the_stretch_is_refused(at, remedy):
    case = with_ramp(at)
    with pytest.raises(InputError, match=f"junction with 'ramp'.*{remedy}"):
        text_of(replace(case, smoke=replace(case.smoke, cell_size=10.0)))


def burnt(terms):
    """MJ per kg of oxygen and kg of CO₂ per MJ, from the balance of atoms that FDS makes."""
    case = case_of()
    text = text_of(replace(case, fire=replace(case.fire, terms=terms)))
    (spec,), (reac,) = parse(text).all("SPEC"), parse(text).all("REAC")
    atoms = dict(re.findall(r"([CHO])([\d.]+)", spec.text("FORMULA")))
    c, h, o = (float(atoms.get(element, 0)) for element in "CHO")
    mass = 12.011 * c + 1.008 * h + 15.999 * o
    co, soot = reac.number("CO_YIELD") * mass / 28.01, reac.number("SOOT_YIELD") * mass / 12.011
    co2, heat = c - co - soot, reac.number("HEAT_OF_COMBUSTION") / 1e3 * mass
    assert co2 >= 0
    return heat / (32 * (co2 + (co + h / 2 - o) / 2)), 44.01 * co2 / heat, "No fuel meets" in text


def test_the_standard_fuel_is_that_of_cetu():
    assert "FORMULA='C2.76H1.7O0.7'" in text_of(case_of())


def test_a_richer_fuel_keeps_its_oxygen_and_tells_of_its_co2():
    """45 MJ/kg at 0.1 kg/MJ is 4.5 kg of CO₂ from 1 kg of fuel; pure carbon gives 3.7."""
    oxygen, co2, told = burnt(SourceTerms(heat_of_combustion=45e6))
    assert (oxygen, co2, told) == (pytest.approx(13.1, rel=0.005), pytest.approx(0.062, 0.02), True)


@settings(max_examples=60, derandomize=True, deadline=None)
@given(
    heat=st.floats(8, 60) | st.floats(1, 150),
    soot=st.floats(0, 0.5),
    co=st.floats(0, 0.5),
    co2=st.floats(0, 0.1) | st.floats(0, 0.3),
    oxygen=st.floats(5, 20),
)
def test_any_source_terms_are_met_or_told(heat, soot, co, co2, oxygen):
    terms = SourceTerms(heat * 1e6, soot, co, co, co2 / 1e6, oxygen * 1e6)
    *found, told = burnt(terms)
    assert told or found == pytest.approx([oxygen, co2], rel=0.035, abs=2e-4)


def test_terms_that_a_fuel_can_meet_are_met():
    terms = SourceTerms(30e6, 0.1, 0.02, co2_per_heat=0.07e-6, heat_per_oxygen=14e6)
    assert burnt(terms) == pytest.approx((14, 0.07, False), rel=0.005)


@pytest.mark.parametrize("at", [500.0, 0.0])
def test_gauges_face_the_fire_from_the_air(at):
    deck = parse(text_of(case_of(at=at)))
    block = [edge for solid in deck.all("OBST") for edge in solid.numbers("XB")[:2]]
    start, end = deck.all("MESH")[0].numbers("XB")[0], deck.all("MESH")[-1].numbers("XB")[1]
    assert len({gauge.text("ID") for gauge in deck.all("DEVC")}) == len(deck.all("DEVC")) > 30
    for gauge in deck.all("DEVC"):
        (x, _, z), facing = gauge.numbers("XYZ"), gauge.numbers("ORIENTATION")
        assert (z, facing) == (2, (1 if x < min(block) else -1, 0, 0))
        assert start < x < min(block) or max(block) < x < end


@pytest.mark.parametrize("names", [("a", "b"), ("甲", "乙"), ("x" * 50 + "1", "x" * 50 + "2")])
def test_two_files_never_share_their_results(names):
    case = case_of()
    chids = {parse(write_deck(case, steady(case), n, "")).records[0].text("CHID") for n in names}
    assert len(chids) == 2
    assert max(map(len, chids)) <= 50


def test_ducts_take_their_share_of_the_flow():
    """Three of the five open dampers are in the stretch, and 300 m of the 1000 m of supply."""
    dampers = Duct("smoke", 0, 1000, tuple(np.arange(100.0, 1000, 100)))
    normal = Step(supply={"fresh": DuctFlow(100)})
    equipment = Ventilation((), (dampers,), (Duct("fresh", 0, 1000),), normal)
    step = Step(extraction={"smoke": DuctFlow(150, within=200)}, supply={"fresh": DuctFlow(20)})
    deck = parse(text_of(planned(step, equipment)))
    assert outflow(deck, "EXTRACTION", [100, 150, 600]) == pytest.approx([0, 45, 90], rel=1e-4)
    assert outflow(deck, "SUPPLY", [100, 600]) == pytest.approx([-30, -6], rel=1e-3)


def test_the_ends_and_ducts_balance_the_real_1d_run():
    """Cold flow, extracted mid-tube: half of the 120 m³/s comes in at each end."""
    equipment = Ventilation(extraction=(Duct("centre", 400, 600),))
    cold = FireCurve(((0.0, 0.0), (1800.0, 0.0)))
    case = planned(Step(extraction={"centre": DuctFlow(120)}), equipment, curve=cold)
    deck = parse(text_of(case, simulate_smoke(case, form_queue(case))))
    assert outflow(deck, "EXTRACTION", 1500) == pytest.approx(120, rel=1e-4)
    assert outflow(deck, "INLET", 1500) == pytest.approx(-60, rel=0.02)


def test_running_fans_in_the_stretch_are_told():
    banks = tuple(JetFanBank(f"b{x}", x, 2, 20, 30) for x in (100, 420, 600))
    text = text_of(planned(Step(jet_fans={"b100": 2, "b420": 2, "b600": 0}), Ventilation(banks)))
    assert "Jet fans run at x = 420 m." in text


def test_gravity_leans_with_the_slope():
    """Uphill towards +x at 3 %: g·sin = 0.294 m/s² pulls towards -x."""
    (misc,) = parse(text_of(case_of(slopes=(0.03,), air=Air(278.15)))).all("MISC")
    assert misc.numbers("GVEC") == pytest.approx((-0.294, 0, -9.802), abs=1e-3)
    assert misc.number("TMPA") == 5
    deck = parse(text_of(case_of(slopes=(-0.015, 0.03))))
    (misc,) = deck.all("MISC")
    pull = misc.numbers("GVEC")[0] * ramp(deck, misc.text("RAMP_GX"), [400, 600], "X")
    assert pull == pytest.approx([0.147, -0.294], abs=1e-3)


def test_users_text_is_inert():
    case, words = case_of(), "L'été \" / &TAIL /\n&OBST XB=0,1,0,1,0,1 / ! ../.."
    text = write_deck(case, steady(case), words, words)
    groups = [record.group for record in parse(text).records]
    assert groups == [record.group for record in parse(text_of(case)).records]
    assert text.isascii()
    assert text.count("&") == text.count("/") == len(groups) + 1
    assert parse(text).records[0].text("CHID").replace("_", "").isalnum()


@pytest.mark.parametrize(
    ("options", "option"),
    [
        ({"stretch": (0.0, 300.0)}, "--stretch"),
        ({"stretch": (400.0, 1200.0)}, "--stretch"),
        ({"stretch": (495.0, 505.0)}, "--stretch"),
        ({"cell_size": 0.0}, "--cell"),
        ({"cell_size": 3.0}, "--cell"),
        ({"cell_size": 0.05, "stretch": (0.0, 1000.0)}, "--cell"),
        ({"meshes": 400}, "--meshes"),
    ],
)
def test_options_that_cannot_work_are_refused(options, option):
    with pytest.raises(InputError, match=f"^{option}: "):
        text_of(case_of(), **options)


@pytest.mark.parametrize("coefficient", [8700.0, 7600.0])
def test_the_reader_finds_nothing_amiss_in_a_run_laid_out_by_the_deck(tmp_path, coefficient):
    case = case_of(duration=20.0)
    case = replace(case, fire=replace(case.fire, terms=SourceTerms(mass_extinction=coefficient)))
    text = text_of(case, cell_size=1.0, meshes=3)
    deck = parse(text)
    run = Run(list(map(nodes_of, deck.all("MESH"))), [b.numbers("XB") for b in deck.all("OBST")])
    written = {
        "TEMPERATURE": ("TEMPERATURE", 15),
        "EXTINCTION COEFFICIENT": (SMOKE, 0.87),
        "SOOT DENSITY": ("SOOT DENSITY", 1e-4),
        CO: (CO, 1e-4),
    }
    for asked in deck.all("SLCF"):
        name = f"{asked.text('SPEC_ID')} {asked.text('QUANTITY')}".strip()
        if name in written and asked.number("PBZ"):
            quantity, value = written[name]
            run.add(quantity, lambda *_, value=value: value, plane=(2, asked.number("PBZ")))
    imported = read_fds(run.write(tmp_path, text), Placement(), case, model=steady(case).fields)
    assert (imported.source.start, imported.source.end, imported.findings) == (350, 650, ())
    np.testing.assert_allclose(imported.grids["extinction"].values, coefficient * 1e-4, rtol=1e-6)
