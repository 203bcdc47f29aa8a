import pytest

from reportgen.core.errors import InputError
from tests.structure_studies import HEATED, LINING, structure_study

FIRE = "structure.fires.any"
TWO = "structure.fires=[{name: a, kind: road, share: %s}, {name: b, kind: lorry%s}]"


@pytest.mark.parametrize(
    ("typed", "value", "unit"),
    [
        ("0,9 MN", 900, "kN"),
        ("900 kNm", 900, "kN·m"),
        ("0.9 MN.m/m", 900, "kN·m/m"),
        ("900 kN/m", 900, "kN/m"),
        ("500 N/mm²", 500, "MPa"),
    ],
)
def test_forces_moments_and_stresses(tmp_path, typed, value, unit):
    keys = [f"structure.{v}.{k}" for v in ("resistance", "load") for k in ("mean", "deviation")]
    study = structure_study(tmp_path, *(f"{key}={typed}" for key in keys))
    mean = study.model.structure.resistance.mean
    assert (mean.value, mean.unit) == (pytest.approx(value), unit)


@pytest.mark.parametrize(
    ("changes", "key", "words"),
    [
        (["structure.load.mean=550"], "load.mean", "a unit like kN"),
        (["structure.load.mean=-5 kN"], "load.mean", "positive"),
        (["structure.load.mean=5 m"], "load.mean", "a unit like kN"),
        (["structure.load.deviation=6 MPa"], "load.deviation", "one kind of unit"),
        (["structure.load.deviation=60 MN"], "load.deviation", "greater than the mean"),
        (["structure.load={mean: 5 MPa, deviation: 1 MPa}"], "load", "resistance is in kN"),
        (["structure.load=null"], "load", "is missing"),
        (
            ["structure.load.deviation=0 kN", "structure.resistance.deviation=0 kN"],
            *("load", "above zero"),
        ),
        ([f"{FIRE}.frequency=0 /year"], "frequency", "not plausible"),
        ([f"{FIRE}.kind=road"], "frequency", "either"),
        ([TWO % ("70 %", ", share: 40 %")], "fires", "110 %"),
        ([TWO % ("100 %", "")], "fires", "leave some"),
        ([HEATED], "heating", "needs structure.lining"),
        ([LINING], "lining", "no fire heats it"),
        (
            [HEATED, LINING, "structure.lining.thickness=50 mm", "structure.lining.cover=6 cm"],
            "cover",
            "outside",
        ),
        ([LINING, f"{FIRE}.heating={{curve: iso-834}}"], "duration", "is missing"),
        ([LINING, f"{FIRE}.heating={{scenario: S9}}"], "scenario", "there is no"),
    ],
)
def test_faults_are_refused_with_their_key(tmp_path, changes, key, words):
    with pytest.raises(InputError) as refusal:
        structure_study(tmp_path, *changes)
    (problem,) = refusal.value.problems
    assert problem.key.endswith(key) and words in problem.message
