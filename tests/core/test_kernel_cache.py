"""Whatever state Numba's cache is in, a kernel gives its result."""

import pytest
from numba import config
from numba.core import caching

from reportgen.core import kernel_cache
from reportgen.core.compiled import cached


def new_kernel():
    def double(x):
        return 2 * x

    return cached(double, ())


@pytest.fixture(autouse=True)
def _own_folder(tmp_path, monkeypatch):
    monkeypatch.setattr(config, "CACHE_DIR", str(tmp_path))
    kernel_cache._say_once.cache_clear()


@pytest.mark.parametrize("suffix, length", [("nbi", 0), ("nbi", 40), ("nbc", 0), ("nbc", 500)])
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
def test_a_cache_that_cannot_be_written_is_told_once(monkeypatch, caplog, part, step):
    def refuse(*arguments):
        raise PermissionError

    monkeypatch.setattr(part, step, refuse)
    assert (new_kernel()(1.0), new_kernel()(2.0)) == (2, 4)
    assert caplog.text.count("NUMBA_CACHE_DIR") == 1
