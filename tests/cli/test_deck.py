import pytest

from reportgen.cli.deck import export_deck
from reportgen.core.errors import InputError
from reportgen.study.loading import load

STUDY = """format: 1
tunnel: {length: 200 m, area: 16 m², perimeter: 16 m, height: 4 m, lanes: {forward: 1}}
scenarios:
  - id: S1
    duration: 1 min
    fire: {at: 100 m, curve: car-8}
    air: {imposed_velocity: 3 m/s}
    source_terms: {heat_of_combustion: 45 MJ/kg}
    sensitivities:
      - {id: slower, title: Slower, set: {air.imposed_velocity: 2 m/s}}
      - {id: cold, title: Cold, set: {air.temperature: 0 °C}}
  - id: S2
    fire: {at: 100 m, curve: car-8}
    sensitivities: [{id: cold, title: Cold, set: {air.temperature: 0 °C}}]
"""


@pytest.fixture
def export(tmp_path):
    (tmp_path / "study.yaml").write_text(STUDY, encoding="utf-8")
    study = load(tmp_path / "study.yaml")
    return lambda name, out="": export_deck(study, name, tmp_path / out, ("50 m", "150 m"), None, 3)


def test_the_run_is_named_after_the_file_and_the_user_is_told_how_to_start_it(export, tmp_path):
    told, deck = export("s1", "run b.fds"), (tmp_path / "run b.fds").read_text()
    assert "CHID='run_b'" in deck
    assert "&SURF ID='INLET', VEL=-3, " in deck
    assert "&VENT XB=50,50,-2,2,0,4, SURF_ID='INLET' /" in deck
    for words in ("mpiexec -n 3 fds 'run b.fds'", "run_b.smv", "6.7.7", "No fuel meets"):
        assert words in told


@pytest.mark.parametrize("name", ["slower", "s1/slower"])
def test_a_sensitivity_is_exported_by_its_id(export, tmp_path, name):
    export(name)
    assert "VEL=-2, " in (tmp_path / "S1+slower.fds").read_text()


@pytest.mark.parametrize(("name", "words"), [("cold", "S1/cold, S2/cold"), ("S9", "no scenario")])
def test_a_name_that_is_not_one_run_is_refused(export, name, words):
    with pytest.raises(InputError, match=words):
        export(name)
