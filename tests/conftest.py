"""Every test has a cache of its own, so that none depends on another or on the user's."""

import pytest

from reportgen.analysis.work import collect_rarely

collect_rarely()  # as the commands do, or layout would take much longer


@pytest.fixture(scope="session", autouse=True)
def _session_cache(tmp_path_factory):
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("REPORTGEN_CACHE", str(tmp_path_factory.mktemp("cache")))
        patch.delenv("SOURCE_DATE_EPOCH", raising=False)
        yield


@pytest.fixture(autouse=True)
def cache_folder(_session_cache, monkeypatch, tmp_path_factory):
    folder = tmp_path_factory.mktemp("cache")
    monkeypatch.setenv("REPORTGEN_CACHE", str(folder))
    return folder
