"""Every test has a cache of its own, so that none depends on another or on the user's."""

import logging

import pytest

from reportgen.work.process import claim_process

claim_process()  # as the commands do; test_guest.py starts hosts of its own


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


@pytest.fixture(scope="session")
def _warnings():
    heard, handler = [], logging.Handler(logging.WARNING)
    handler.emit = lambda record: heard.append(record.getMessage())
    logging.getLogger("reportgen.report").addHandler(handler)
    return heard


@pytest.fixture(autouse=True)
def told(_warnings):
    """What builds have warned of. A test takes out those it expects; any other fails it."""
    yield _warnings
    unexpected, _warnings[:] = _warnings[:], []
    assert not unexpected
