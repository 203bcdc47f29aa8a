import json

import numpy as np
import pytest

from reportgen.analysis.scenario import run_scenarios
from reportgen.core.evacuation.results import Path
from reportgen.core.smoke.run import simulate_smoke
from reportgen.work.cache import Cache
from reportgen.work.fingerprint import fingerprint
from reportgen.work.packing import pack, unpack
from reportgen.work.pool import Work
from tests.study.studies import FULL, loaded


def test_results_come_back_as_they_were(tmp_path):
    (run,) = run_scenarios(loaded(tmp_path))
    fields, evacuation = unpack(pack((run.fields, run.evacuation)))
    assert fingerprint(fields) == fingerprint(run.fields)
    assert fingerprint(evacuation) == fingerprint(run.evacuation)
    assert np.ptp(fields.temperature) > 50


def test_columns_keep_each_items_own_type_and_length():
    paths = (
        Path(np.array([0.0, 1.0]), np.array([2, 3]), ("a", "b")),
        Path(np.array([]), np.array([4.5])),
    )
    mixed = (paths, (), ((), (1, None, True)), (np.zeros((2, 2)), np.ones(3)), (paths[0], None))
    assert fingerprint(unpack(pack(mixed))) == fingerprint(mixed)


def test_only_the_cores_dataclasses_can_be_built():
    for name in (["pathlib", "Path"], ["reportgen.core.errors", "InputError"]):
        with pytest.raises(TypeError):
            unpack(json.dumps({"class": name, "fields": {}}).encode() + b"\0")


def test_a_change_of_behaviour_shares_its_smoke_and_a_change_of_air_does_not(tmp_path):
    text = FULL + "    sensitivities: [long-hesitation, alerts-ignored, late-ventilation]\n"
    study = loaded(tmp_path, text)
    (base,) = run_scenarios(study, Work(1, Cache(tmp_path / "cache")))
    assert [run.smoke is base.smoke for run in base.sensitivities] == [True, True, False]
    assert fingerprint(base.fields) == fingerprint(simulate_smoke(base.case, base.queue).fields)
