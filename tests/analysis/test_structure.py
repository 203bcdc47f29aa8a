import pytest

from reportgen.analysis.scenario import run_scenarios
from reportgen.analysis.serialise import plain
from reportgen.analysis.structure import analyse_structure
from reportgen.core.structure.materials import steel_strength
from tests.structure_studies import HEATED, LINING, structure_study

SCENARIO = (
    "scenarios=[{id: S, fire: {at: 900 m, curve: %s}, air: {imposed_velocity: 3 m/s},"
    " vehicles: [{at: %s, type: car}], timeline: {rescue: 12 min}}]"
)
OWN_FIRE = "structure.fires.any.heating={scenario: S}"


@pytest.fixture
def analysed(tmp_path):
    def analyse(*changes, casualties=None):
        study = structure_study(tmp_path, *changes)
        return analyse_structure(study, run_scenarios(study), casualties)

    return analyse


def codes(result):
    return {finding.code.removeprefix("structure-") for finding in result.findings}


def test_one_fire_by_hand(analysed):
    result = analysed()
    data = plain(result.to_json())
    (fire,) = data["fires"]
    assert (fire["beta"], fire["target_beta"]) == pytest.approx((3.5, 3.209), abs=1e-3)
    assert fire["design"]["resistance_kn"] == pytest.approx(900 - 0.8 * 3.2087 * 80, abs=0.01)
    assert data["failures_per_year"] == pytest.approx(3.4894e-7, rel=1e-4)
    assert data["within_target"] and not result.findings
    assert data["casualties"]["within_target"] is data["rescue"]["within_maximum"] is None


def test_several_fires_share_the_target_and_add_their_failures(analysed):
    result = analysed("structure.fires=[{name: a, kind: lorry}, {name: b, kind: rail}]")
    # 4e-4 a year, and 6e-4 × 2 km; each may bring 5e-7 failures a year.
    allowed = [fire.check.allowed_probability for fire in result.fires]
    assert allowed == pytest.approx([5e-7 / 4e-4, 5e-7 / 1.2e-3])
    assert result.failure.value == pytest.approx(1.6e-3 * 2.3263e-4, rel=1e-4)
    assert result.governing.title == "b"
    assert "generic-frequency" in codes(result)
    rates = {r.key: r.value for r in result.records if ".kind." in r.key}
    assert rates == {"structure.kind.lorry": 4e-4, "structure.kind.rail": 6e-4}


def test_heat_scales_the_resistance_and_protection_keeps_it(analysed):
    bare = analysed(HEATED, LINING)
    (fire,) = bare.fires
    kept = steel_strength(fire.heating.steel_peak, "cold-worked")
    assert 0.1 < kept < 0.6
    assert fire.check.beta == pytest.approx((900 * kept - 550) / ((80 * kept) ** 2 + 60**2) ** 0.5)
    assert bare.failure.within is False and "beyond-laws" in codes(bare)
    protected = analysed(HEATED, LINING, "structure.lining.protection=25 mm")
    assert protected.fires[0].check.beta == 3.5
    assert len(protected.records) == len(bare.records) + 2


def test_steel_that_has_lost_everything_still_gives_finite_results(analysed):
    changes = ("structure.lining.cover=5 mm", "structure.load.deviation=0 kN")
    result = analysed(HEATED, LINING, *changes, "structure.fires.any.heating.duration=8 h")
    assert plain(result.to_json())["failures_per_year"] == pytest.approx(1.5e-3)


@pytest.mark.parametrize(
    "model, code", [("section-mean", "section-mean"), ("layered", "layer-mean")]
)
def test_the_finding_says_which_gas_heats_the_lining(analysed, model, code):
    result = analysed(SCENARIO % ("car-8", "890 m"), LINING, OWN_FIRE, f"model.smoke={model}")
    assert codes(result) & {"section-mean", "layer-mean"} == {code}


def test_a_scenarios_fire_is_followed_past_the_scenarios_end(analysed):
    result = analysed(SCENARIO % ("hgv-100", "890 m"), LINING, OWN_FIRE)
    assert result.fires[0].burns == 100 * 60  # 10 + 60 + 20 min, and 10 more
    assert result.fires[0].heating.steel_peak_time > 70 * 60
    assert codes(result) == {"section-mean"}


def test_a_fire_that_never_ends_is_flagged(analysed):
    result = analysed(SCENARIO % ("[[0 s, 0 MW], [5 min, 50 MW]]", "890 m"), LINING, OWN_FIRE)
    assert "fire-cut-short" in codes(result)


def test_times_against_their_maxima(analysed):
    limits = ("structure.evacuation={maximum: 20 min}", "structure.rescue={maximum: 10 min}")
    result = analysed(SCENARIO % ("hgv-30", "890 m"), *limits)
    # 1 MW at 20 s, 90 s of hesitation, then 890 m at 1 m/s.
    assert (result.evacuation.value, result.evacuation.within) == (pytest.approx(1000, abs=1), True)
    assert (result.rescue.value, result.rescue.within) == (720, False)


def test_people_who_stay_inside_are_beyond_any_maximum(analysed):
    limit = "structure.evacuation={maximum: 8 h, time: 5 min}"
    evacuation = analysed(SCENARIO % ("hgv-30", "100 m"), limit).evacuation
    assert (evacuation.value, evacuation.never, evacuation.within) == (None, True, False)


def test_a_given_casualty_probability_prevails_over_the_simulated_one(analysed):
    target = "structure.casualties={target: 1e-3 /year}"
    simulated = analysed(target, casualties=2e-3)
    assert (simulated.casualties.within, simulated.casualties_simulated) == (False, True)
    given = analysed(target, "structure.casualties.probability=0 /year", casualties=2e-3)
    assert (given.casualties.within, given.casualties_simulated) == (True, False)


@pytest.mark.parametrize(
    ("change", "code"),
    [
        ("structure.fires.any.frequency=1e-7 /year", "no-target"),
        # β = 3.3 against 3.21, yet R_d = 674.6 is under S_d = 684.8.
        ("structure.resistance.mean=880 kN", "checks-disagree"),
        ("structure.resistance.deviation=300 kN", "wide-scatter"),
    ],
)
def test_findings(analysed, change, code):
    assert codes(analysed(change)) == {code}
