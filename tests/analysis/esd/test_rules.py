import pytest

from tests.esd_studies import analysed
from tests.study.studies import TUNNEL

STATE = "reference_state"
MINE = f"{STATE}.rules.mine={{text: Mine, source: Brief, "
FANS = "ventilation.jet_fans=[{name: A, at: 100 m, count: 2, flow: 20 m³/s, speed: 30 m/s}]"


@pytest.mark.parametrize(
    ("overrides", "rule", "verdict"),
    [
        ((), "exits-urban", "met"),
        (("tunnel.exits=[201 m, 400 m, 600 m, 800 m]",), "exits-urban", "departure"),
        (("tunnel.sections=[{from: 0 m, to: 50 m, slope: -6 %}]",), "gradient", "departure"),
        ((f"{STATE}.equipment.hydrants=null",), "hydrants", "unknown"),
        ((f"{STATE}.equipment.hydrants.spacing=null",), "hydrants", "unknown"),
        (
            (f"{STATE}.equipment.hydrants.spacing=null", f"{STATE}.equipment.hydrants.present=no"),
            "hydrants",
            "departure",
        ),
        ((f"{STATE}.equipment.backup-power.present=false",), "backup-power", "departure"),
        ((f"{STATE}.trans_european=null",), "backup-power", "unknown"),
        ((), "exits", "met"),  # 5,000 vehicles a lane
        (("tunnel.lanes.forward=5",), "exits", "not-applicable"),  # 2,000
        ((FANS,), "longitudinal-ventilation", "met"),
        ((FANS, "traffic.peak.congested=true"), "longitudinal-ventilation", "to-justify"),
        ((FANS, "tunnel.lanes.backward=1"), "longitudinal-ventilation", "to-justify"),
        ((MINE + "at_least: {height: 7 m}}",), "mine", "met"),
        ((MINE + "at_least: {height: 7.1 m}}",), "mine", "departure"),
        ((MINE + "needs: sirens}",), "mine", "unknown"),
        ((MINE + "needs: guidance}",), "mine", "departure"),
        ((MINE + "met: false}",), "mine", "departure"),
        (
            (MINE.replace("mine", "exits-urban") + "at_most: {exit_spacing: 150 m}}",),
            "exits-urban",
            "departure",
        ),
    ],
)
def test_verdicts_follow_the_study(tmp_path, overrides, rule, verdict):
    rules = analysed(tmp_path, *overrides).data["rules"]
    assert [each["verdict"] for each in rules if each["id"] == rule] == [verdict]


def test_a_provision_cannot_stand_for_a_fact_of_the_same_name(tmp_path):
    overrides = (f"{STATE}.equipment.urban={{name: Urban lights}}", f"{STATE}.urban=null")
    assert analysed(tmp_path, *overrides).esd.rules[0].verdict == "unknown"


def test_a_bare_tunnel_has_no_esd_finding(tmp_path):
    results = analysed(tmp_path, text=TUNNEL)
    assert [results.data[key] for key in ("rules", "triggers", "game")] == [[], [], None]
    assert not results.findings
    assert not any(check.findings for check in results.checklist)
