import os
import sys
from dataclasses import dataclass
from functools import partial

import numpy as np
import pytest

from reportgen.document.pdf.layout import load_engine
from reportgen.work.cache import Cache
from reportgen.work.fingerprint import code_fingerprint, fingerprint, program_fingerprint
from reportgen.work.installation import installed_versions
from reportgen.work.pool import Work

CALLS = []


@dataclass(frozen=True)
class Pair:
    first: object
    second: object


def square(n):
    CALLS.append(n)
    return str(n * n).encode()


def test_different_contents_have_different_fingerprints():
    values = [
        *(1, 1.0, True, "1", b"1", None, (1,), [1], ((1,), 2), (1, (2,)), ("ab", "c"), ("a", "bc")),
        *(np.zeros(4), np.zeros((2, 2)), np.zeros(4, int), {"a": 1}, Pair(1, 2), Pair(2, 1)),
        *(partial(square, 1), partial(square, n=1)),
    ]
    assert len({fingerprint(value) for value in values}) == len(values)
    assert fingerprint(Pair(np.arange(3.0), "x")) == fingerprint(Pair(np.arange(3.0), "x"))


@pytest.mark.parametrize("value", [object(), partial(lambda: 0), np.array([object()])])
def test_unknown_content_has_no_fingerprint(value):
    with pytest.raises(TypeError):
        fingerprint(value)


@pytest.mark.parametrize("damage", [lambda b: b[:-1], lambda b: b"", lambda b: b[:-1] + b"!"])
def test_a_damaged_entry_is_computed_again(tmp_path, damage):
    work, tasks = Work(1, Cache(tmp_path)), [partial(square, 12)]
    assert list(work.run("", tasks)) == [b"144"]
    (entry,) = tmp_path.iterdir()
    sound = entry.read_bytes()
    entry.write_bytes(damage(sound))
    assert list(work.run("", tasks)) == [b"144"]
    assert entry.read_bytes() == sound


def test_an_entry_under_another_key_is_not_trusted(tmp_path):
    cache = Cache(tmp_path)
    cache.put(cache.key(1), b"one")
    (tmp_path / cache.key(1)).rename(tmp_path / cache.key(2))
    assert cache.get(cache.key(2)) is None


def test_an_interrupted_run_resumes(tmp_path):
    work, tasks = Work(1, Cache(tmp_path)), [partial(square, n) for n in range(4)]
    running = work.run("", tasks)
    next(running), next(running)
    CALLS.clear()
    assert list(work.run("", tasks)) == [b"0", b"1", b"4", b"9"]
    assert CALLS == [2, 3]


def test_trimming_drops_the_oldest_entries_and_nothing_else(tmp_path):
    cache = Cache(tmp_path)
    (tmp_path / "notes.txt").write_bytes(bytes(5000))
    for age in range(4):
        cache.put(cache.key(age), bytes(1000))
        os.utime(tmp_path / cache.key(age), (1000 - age, 1000 - age))
    Cache(tmp_path, size_limit=2500).put(cache.key("new"), b"")
    kept = {"notes.txt", cache.key(0), cache.key(1), cache.key("new")}
    assert {path.name for path in tmp_path.iterdir()} == kept


def test_the_cache_never_passes_its_limit(tmp_path):
    cache = Cache(tmp_path, size_limit=10_000)
    for n in range(200):
        cache.put(cache.key(n), bytes(n))
        size = sum(path.stat().st_size for path in tmp_path.iterdir())
        assert size <= 10_000
    assert size > 9000


def test_any_library_is_part_of_the_program(tmp_path, monkeypatch):
    monkeypatch.syspath_prepend(tmp_path)
    before = program_fingerprint.__wrapped__()
    (tmp_path / "contourpy-99.0.dist-info").mkdir()
    assert program_fingerprint.__wrapped__() != before


def test_line_ends_are_no_part_of_the_program(tmp_path, monkeypatch):
    def checked_out(text):
        for name in ("module.py", "page.j2"):
            (tmp_path / name).write_bytes(text)
        return code_fingerprint.__wrapped__(), program_fingerprint.__wrapped__()

    code_fingerprint()  # so that its cache keeps that of the real source
    monkeypatch.setattr("reportgen.work.fingerprint.PACKAGE", tmp_path)
    monkeypatch.setattr("reportgen.work.fingerprint.TEMPLATES", tmp_path)
    assert checked_out(b"a = 1\r\nb = 2\r\n") == checked_out(b"a = 1\nb = 2\n")
    assert not set(checked_out(b"a = 1\nb = 2\n")) & set(checked_out(b"a = 1\nb = 3\n"))


def test_pango_is_part_of_the_program():
    load_engine()
    ffi = sys.modules["weasyprint.text.ffi"]
    major, rest = divmod(ffi.pango.pango_version(), 10_000)
    assert f"pango-1.0 {major}.{rest // 100}.{rest % 100}" in installed_versions()
    assert ("harfbuzz-subset" in installed_versions()) == bool(ffi.harfbuzz_subset)


def test_a_cache_that_cannot_be_written_changes_nothing(tmp_path):
    (tmp_path / "file").touch()
    assert list(Work(1, Cache(tmp_path / "file")).run("", [partial(square, 3)])) == [b"9"]
