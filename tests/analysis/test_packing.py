import json

import numpy as np
import pytest

from reportgen.analysis.fingerprint import fingerprint
from reportgen.analysis.packing import pack, unpack
from reportgen.analysis.scenario import run_scenarios
from tests.study.studies import loaded


def test_results_come_back_as_they_were(tmp_path):
    (run,) = run_scenarios(loaded(tmp_path))
    fields, evacuation = unpack(pack((run.fields, run.evacuation)))
    assert fingerprint(fields) == fingerprint(run.fields)
    assert fingerprint(evacuation) == fingerprint(run.evacuation)
    assert np.ptp(fields.temperature) > 50


def test_only_the_cores_dataclasses_can_be_built():
    for name in (["pathlib", "Path"], ["reportgen.core.errors", "InputError"]):
        with pytest.raises(TypeError):
            unpack(json.dumps({"class": name, "fields": {}}).encode() + b"\0")
