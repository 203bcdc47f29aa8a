import errno
import json
import os
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from unittest import mock

import pytest

from reportgen.core.errors import SystemFault
from reportgen.files.publishing import publish, write_file
from tests.reports import files_of

OLD = {"report.pdf": b"old", "results.json": b"old", "tables/a.csv": b"old"}
NEW = {"report.pdf": b"new", "tables/b.csv": b"new", "results.json": b"new"}


def test_only_our_own_unedited_files_are_removed(tmp_path):
    publish(tmp_path, OLD | {"tables/edited.csv": b"old"})
    theirs = {"tables/edited.csv": b"edited", "tables/mine.csv": b"mine"}
    for name, content in theirs.items():
        (tmp_path / name).write_bytes(content)
    publish(tmp_path, NEW, tidy=True)
    assert files_of(tmp_path) == NEW | theirs


def test_the_list_of_written_files_cannot_reach_outside(tmp_path):
    publish(tmp_path / "out", OLD)
    (tmp_path / "victim").write_bytes(b"old")
    listing = tmp_path / "out" / ".reportgen" / "written.json"
    known = json.loads(listing.read_bytes())["tables/a.csv"]
    listing.write_text(json.dumps({"tables/../../victim": known}), encoding="utf-8")
    publish(tmp_path / "out", NEW, tidy=True)
    assert (tmp_path / "victim").exists()


def test_a_full_disk_leaves_the_last_output(tmp_path, monkeypatch):
    publish(tmp_path, OLD)

    def full(descriptor):
        raise OSError(errno.ENOSPC, "No space left on device")

    monkeypatch.setattr(os, "fsync", full)
    with pytest.raises(SystemFault, match=r"No space left.*unchanged"):
        publish(tmp_path, NEW, tidy=True)
    assert files_of(tmp_path) == OLD


@pytest.mark.parametrize("locked", ["report.pdf", "results.json"])
def test_a_locked_file_leaves_the_last_output(tmp_path, monkeypatch, locked):
    publish(tmp_path, OLD)
    replace = Path.replace

    def unless_locked(source, target):
        if target.name == locked:
            raise PermissionError(errno.EACCES, "Access denied", str(source), None, str(target))
        return replace(source, target)

    monkeypatch.setattr(Path, "replace", unless_locked)
    with pytest.raises(SystemFault, match=f"{locked}.*close any program"):
        publish(tmp_path, NEW, tidy=True)
    assert files_of(tmp_path) == OLD


def test_builds_at_once_do_not_mix(tmp_path):
    builds = [{f"tables/{n}.csv": bytes([build]) for n in range(20)} for build in range(4)]
    with ThreadPoolExecutor(4) as pool:
        list(pool.map(lambda files: publish(tmp_path, files), builds))
    assert files_of(tmp_path) in builds


def test_a_name_that_only_changes_case_is_spared_where_the_disk_ignores_case(tmp_path):
    publish(tmp_path, {"figures/S1.png": b"same"})
    if not (tmp_path / "figures/s1.png").exists():
        (tmp_path / "figures/s1.png").symlink_to("S1.png")  # two spellings, one file
    for _ in range(2):
        publish(tmp_path, {"figures/s1.png": b"same"}, tidy=True)
        assert (tmp_path / "figures/s1.png").read_bytes() == b"same"


def test_a_removed_name_is_forgotten(tmp_path):
    publish(tmp_path, OLD)
    publish(tmp_path, NEW, tidy=True)
    (tmp_path / "tables/a.csv").write_bytes(b"old")  # the user puts a copy back
    publish(tmp_path, NEW, tidy=True)
    assert (tmp_path / "tables/a.csv").exists()


def test_a_file_over_the_size_limit_is_named(tmp_path, monkeypatch):
    def too_large(descriptor):
        raise OSError(errno.EFBIG, "File too large")

    monkeypatch.setattr(os, "fsync", too_large)
    with pytest.raises(SystemFault, match=r"report\.pdf: cannot write.*ulimit -f"):
        publish(tmp_path, NEW)


def test_what_a_killed_writer_left_is_removed_by_the_next(tmp_path):
    left = [".a[1].yaml.4242.part", ".reportgen/staging/new-0"]
    theirs = [".a[1].yaml.mine.part", ".b.yaml.4242.part"]
    (tmp_path / ".reportgen" / "staging").mkdir(parents=True)
    for name in (*left, *theirs):
        (tmp_path / name).write_bytes(b"half")
    write_file(tmp_path / "a[1].yaml", b"new")
    publish(tmp_path, OLD)
    assert [name for name in (*left, *theirs) if (tmp_path / name).exists()] == theirs


def test_an_interrupted_writer_leaves_nothing(tmp_path, monkeypatch):
    monkeypatch.setattr(os, "fsync", mock.Mock(side_effect=KeyboardInterrupt))
    with pytest.raises(KeyboardInterrupt):
        write_file(tmp_path / "a.yaml", b"new")
    assert not list(tmp_path.iterdir())


@pytest.mark.skipif(os.name == "nt", reason="Windows removes no file that is open")
def test_a_writer_that_another_overtakes_still_writes(tmp_path, monkeypatch):
    def overtaken(descriptor):
        monkeypatch.undo()
        write_file(tmp_path / "a.yaml", b"quick")

    monkeypatch.setattr(os, "fsync", overtaken)
    write_file(tmp_path / "a.yaml", b"slow")
    assert {p.name: p.read_bytes() for p in tmp_path.iterdir()} == {"a.yaml": b"slow"}
