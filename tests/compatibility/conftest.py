import pytest

import reportgen
from tools.release import STORE, releases


@pytest.fixture(scope="session", params=releases())
def release(request):
    return request.param


@pytest.fixture(scope="session")
def results(release):
    """Today's results of a release's study, by language."""
    study = STORE / release / "study"
    return {
        lang: reportgen.analyse(reportgen.load(study, {"report.language": lang}), jobs=1)
        for lang in ("en", "fr")
    }
