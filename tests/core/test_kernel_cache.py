"""Whatever state Numba's cache is in, a kernel gives its result."""

import logging
import shutil
from importlib.resources import files

import pytest
from numba import config
from numba.core import caching

from reportgen.core import compiled, kernel_cache, plain_numba
from reportgen.core.compiled import cached


def new_kernel():
    def double(x):
        return 2 * x

    return cached(double)


@pytest.fixture(params=["as chosen", "plain"])
def _both_compilers(request, monkeypatch):
    if request.param == "plain":
        monkeypatch.setattr(compiled, "compiler", lambda: plain_numba)


@pytest.fixture(autouse=True)
def _own_folder(tmp_path, monkeypatch):
    monkeypatch.setattr(config, "CACHE_DIR", str(tmp_path))
    kernel_cache.say_once.cache_clear()


@pytest.mark.parametrize("suffix, length", [("nbi", 0), ("nbi", 40), ("nbc", 0), ("nbc", 500)])
@pytest.mark.usefixtures("_both_compilers")
def test_a_file_cut_short_is_compiled_again_and_replaced(tmp_path, suffix, length):
    assert new_kernel()(1.0) == 2
    (file,) = tmp_path.rglob(f"*.{suffix}")
    file.write_bytes(file.read_bytes()[:length])
    mending, later = new_kernel(), new_kernel()
    assert (mending(2.0), later(3.0)) == (4, 6)
    assert [len(each.__wrapped__.stats.cache_hits) for each in (mending, later)] == [0, 1]


@pytest.mark.parametrize(
    "part, step",
    [(caching._CacheLocator, "ensure_cache_path"), (caching.IndexDataCacheFile, "save")],
)
@pytest.mark.usefixtures("_both_compilers")
def test_a_cache_that_cannot_be_written_is_told_once(monkeypatch, caplog, part, step):
    def refuse(*arguments):
        raise PermissionError

    monkeypatch.setattr(part, step, refuse)
    assert (new_kernel()(1.0), new_kernel()(2.0)) == (2, 4)
    assert caplog.text.count("NUMBA_CACHE_DIR") == 1


@pytest.mark.skipif(compiled.compiler() is plain_numba, reason="plain Numba has its own notice")
def test_compiling_is_told_and_loading_is_not(caplog):
    for notices in ([kernel_cache.COMPILING], []):
        caplog.clear()
        kernel_cache.say_once.cache_clear()
        with caplog.at_level(logging.INFO, "reportgen"):
            new_kernel()(1.0)
        assert caplog.messages == notices


def test_a_kernel_is_kept_under_the_source_of_the_whole_core_whatever_its_line_ends(tmp_path):
    core = shutil.copytree(
        files("reportgen.core"), tmp_path / "core", ignore=lambda *_: ["__pycache__"]
    )
    keys = [kernel_cache.source_key(core)]
    assert keys[0] in new_kernel().__qualname__
    for file in core.rglob("*.py"):
        file.write_bytes(file.read_bytes().replace(b"\r\n", b"\n").replace(b"\n", b"\r\n"))
    assert kernel_cache.source_key(core) == keys[0]
    for name in ("constants.py", "queue.py", "approaches.py", "smoke/layered/arrays.py"):
        (core / name).write_bytes((core / name).read_bytes() + b"LIMIT = 1")
        keys.append(kernel_cache.source_key(core))
    assert len(set(keys)) == 5
