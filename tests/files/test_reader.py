import ast
import os
import sys
import traceback
from pathlib import Path

import pytest
from PIL import Image

import reportgen
from reportgen.core.errors import InputError
from reportgen.files import ledger, reader
from reportgen.resources import PACKAGE
from reportgen.work.fingerprint import content_fingerprint
from tests.reports import small_study, write

FUNCTIONS = {"open", "scandir", "listdir", "memmap", "fromfile", "file_fingerprint"}
METHODS = {"read_bytes", "read_text", "open", "exists", "is_file", "is_dir", "stat", "iterdir"}
METHODS |= {"glob", "rglob", "walk", "isfile", "isdir", *FUNCTIONS}
# They touch only the program's own files, its cache, or what it writes.
EXEMPT = {
    *("files/reader.py", "files/ledger.py", "files/publishing.py", "resources.py"),
    *("work/cache.py", "work/fingerprint.py", "work/installation.py", "language/catalogue.py"),
    *("building/job.py", "building/starting.py", "building/watching.py", "cli/options.py"),
    *("core/kernel_cache.py", "work/interpreter.py"),
}
OURS = {"TEMPLATES", "EXAMPLES", "SUMMARY", "installed(", "font"}
OURS |= {"reader.", "BytesIO", "attachments"}  # not from the disk, or through the reader


def other_ways(source):
    """The lines that reach the disk, but for those on the program's own files."""
    lines = source.splitlines()
    for node in ast.walk(ast.parse(source)):
        is_method = isinstance(node, ast.Attribute) and node.attr in METHODS
        if is_method or (isinstance(node, ast.Name) and node.id in FUNCTIONS):
            line = lines[node.lineno - 1].strip()
            if not any(word in line for word in OURS):
                yield line


def test_no_module_goes_to_the_disk_by_itself():
    modules = {path.relative_to(PACKAGE).as_posix(): path for path in PACKAGE.rglob("*.py")}
    sources = {name: modules[name].read_text("utf-8") for name in modules.keys() - EXEMPT}
    assert [f"{name}:{call}" for name in sources for call in other_ways(sources[name])] == []
    assert len(list(other_ways("a = p.read_text()\nif filter(Path.is_file, b): open(c)"))) == 3


def test_no_library_opens_a_users_file_behind_the_reader(tmp_path):
    folder, openers = tmp_path / "study", []
    study = small_study(folder)
    write(folder / "prose/synthesis.md", "![plan](plan.png)")
    write(folder / "theme/style.css", "")
    Image.new("RGB", (2, 2)).save(folder / "prose/plan.png")
    watched = [str(folder)]

    def note(event, arguments):
        is_read = watched and event in ("open", "os.scandir", "os.listdir")
        if is_read and str(arguments[0]).startswith(watched[0]):
            files = (Path(frame.f_code.co_filename) for frame, _ in traceback.walk_stack(None))
            openers.append(next(file.name for file in files if file.is_relative_to(PACKAGE)))

    sys.addaudithook(note)
    try:
        options = {"chapters": "synthesis", "theme": folder / "theme", "jobs": 1}
        reportgen.build(study, tmp_path / "out", formats="html", **options)
    finally:
        watched.clear()  # a hook cannot be removed
    assert set(openers) == {"reader.py", "ledger.py"}


@pytest.mark.parametrize(
    "edit, changed",
    [
        (lambda folder: write(folder / "read.txt", "same"), []),
        (lambda folder: write(folder / "unread.txt", "other"), []),
        (lambda folder: write(folder / "read.txt", "SAME"), ["read.txt"]),
        (lambda folder: write(folder / "missing.txt", ""), ["missing.txt"]),
        (lambda folder: write(folder / "listed" / "new.md", ""), ["listed"]),
        (lambda folder: write(folder / "mapped.bin", "abcd"), ["mapped.bin"]),
    ],
)
def test_a_ledger_knows_what_has_changed(tmp_path, edit, changed):
    with ledger.recording() as outer, ledger.recording():
        assert reader.read_text(write(tmp_path / "read.txt", "same")) == "same"
        assert reader.map_bytes(write(tmp_path / "mapped.bin", "abc"))[:] == b"abc"
        assert reader.files_in(tmp_path / "listed") == []
        with pytest.raises(InputError, match="no such file"):
            reader.read_bytes(tmp_path / "missing.txt")
    edit(tmp_path)
    assert [path.name for path in outer.changed()] == changed


def test_a_build_never_sees_two_states_of_a_file(tmp_path, monkeypatch):
    monkeypatch.setattr(ledger, "LARGE", 5)
    small, large = write(tmp_path / "small", "one"), write(tmp_path / "large", "one one")
    with ledger.recording():
        reader.read_bytes(small), reader.read_bytes(large)
        write(small, "two"), write(large, "two two")
        assert reader.read_bytes(small) == b"one"
        with pytest.raises(InputError, match="saved while"):
            reader.read_bytes(large)


def test_a_large_file_at_rest_is_hashed_again_once_saved(tmp_path, monkeypatch):
    monkeypatch.setattr(ledger, "LARGE", 0)
    monkeypatch.setattr(ledger, "_AT_REST", -1)
    for moment, text in enumerate(("one", "two")):
        os.utime(write(tmp_path / "run.sf", text), (moment, moment))
        with ledger.recording() as read:
            reader.map_bytes(tmp_path / "run.sf")
        assert read.hashes == {tmp_path / "run.sf": content_fingerprint(text.encode())}
