import pytest

from reportgen.study.blocks.esd import yearly_vehicle_km
from tests.esd_studies import CLEAR_AIR, ESD
from tests.study.studies import TUNNEL, loaded, only_problem, written

RULE = "reference_state.rules.mine={text: Mine, source: Brief, "


@pytest.fixture
def folder(tmp_path):
    written(tmp_path, CLEAR_AIR, "clear.csv")
    return tmp_path


def test_yearly_travel_by_hand(folder):
    # 1 km, 365.25 days.
    assert yearly_vehicle_km(loaded(folder, ESD).model.hazards, 1000) == {
        "car": 3_287_250,
        "hgv": 365_250,
    }
    assert yearly_vehicle_km(loaded(folder, TUNNEL).model.hazards, 1000) == {}


def test_daily_traffic_in_other_units(folder):
    study = loaded(folder, ESD, "hazards.daily_traffic.hgv=365 250 véh/an")
    assert yearly_vehicle_km(study.model.hazards, 1000)["hgv"] == pytest.approx(365_250)


@pytest.mark.parametrize(
    ("override", "remedy"),
    [
        ("reference_state.equipment.hydrant={}", "did you mean 'hydrants'"),
        ("reference_state.equipment.hydrants.present=false", "has no spacing"),
        ("reference_state.equipment.exits={spacing: 100 m}", "only a name or a description"),
        ("reference_state.equipment.control-centre={name: Room}", "keep one"),
        ("reference_state.departures.exit-urban={}", "did you mean 'exits-urban'"),
        (RULE + "needs: sirene}", "did you mean 'sirens'"),
        (RULE + "needs: sirens, met: true}", "tests 2"),
        (RULE + "at_most: {}}", "tests 0"),
        ("functions.means.escap={}", "did you mean 'escape'"),
        ("functions.means.watch.main=[cameras]", "lists no 'cameras'"),
        ("functions.means.watch.supporting=[control-centre]", "keep one"),
        ("hazards.triggers.E1.hazard=fires", "did you mean 'fire'"),
        ("hazards.triggers.E1.frequency=1 /year", "one source"),
        ("hazards.triggers.E1.national=null", "one source"),
        ("hazards.triggers.E1.vehicles=[bus]", "daily_traffic for bus"),
        ("hazards.triggers.E1.severity=VI", "found 'VI'"),
        ("hazards.daily_traffic.car=9000", "without a unit"),
        ("hazards.frequency_classes.b=2", "must fall"),
        ("scenarios.S1.trigger=E2", "there is no 'E2'"),
        ("game={description: Compliant}", "by set or by file"),
    ],
)
def test_refusals_give_the_remedy(folder, override, remedy):
    assert remedy in only_problem(folder, ESD, override).message


def test_keys_in_any_letter_case(folder):
    text = ESD.replace("hydrants:", "Hydrants:").replace("main: [exits]", "main: [EXITS]")
    text = text.replace("    watch: {main", "    Watch: {main")
    model = loaded(folder, text, "reference_state.departures.Exits_Urban={}").model
    assert model.reference_state.equipment["hydrants"].spacing == 200
    assert model.functions.means["escape"].main == ("exits",)
    assert list(model.functions.means) == ["watch", "escape"]
    assert list(model.reference_state.departures) == ["exits-urban"]


def test_one_key_in_two_letter_cases_is_refused(folder):
    text = ESD.replace("    backup-power:", "    Hydrants: {spacing: 900 m}\n    backup-power:")
    assert "twice" in only_problem(folder, text).message
