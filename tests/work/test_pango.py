"""Where Pango is looked for. The other systems are only imitated, by their name and their files."""

import os
import sys

import pytest

from reportgen.work import pango
from tests.reports import write

MACOS, WINDOWS = "DYLD_FALLBACK_LIBRARY_PATH", "WEASYPRINT_DLL_DIRECTORIES"


@pytest.fixture(autouse=True)
def _empty_folders(tmp_path, monkeypatch):
    monkeypatch.setattr(sys, "base_prefix", str(tmp_path / "conda"))
    for system in ("_MACOS_FOLDERS", "_WINDOWS_FOLDERS"):
        monkeypatch.setattr(pango, system, (str(tmp_path / "system"),))
    for variable in (MACOS, WINDOWS):
        monkeypatch.delenv(variable, raising=False)


def searched(platform):
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(sys, "platform", platform)
        return {name: value.split(os.pathsep) for name, value in pango.search_variables().items()}


@pytest.mark.parametrize(
    "platform, variable, usual, in_conda",
    [
        ("darwin", MACOS, "libpango-1.0.0.dylib", "lib/libpango-1.0.0.dylib"),
        ("win32", WINDOWS, "libpango-1.0-0.dll", "Library/bin/pango-1.0-0.dll"),
    ],
)
def test_the_users_folder_comes_first_then_condas_then_the_systems(
    tmp_path, monkeypatch, platform, variable, usual, in_conda
):
    (tmp_path / "conda" / in_conda).parent.mkdir(parents=True)
    assert searched(platform) == {}
    monkeypatch.setenv(variable, chosen := str(tmp_path / "chosen"))
    for file in (f"system/{usual}", f"conda/{in_conda}", f"chosen/{usual}"):
        assert write(tmp_path / file, "").parent.samefile(searched(platform)[variable][0])
        assert chosen in searched(platform)[variable]


def test_the_usual_searches_are_kept(tmp_path):
    for name in ("libpango-1.0.0.dylib", "libpango-1.0-0.dll"):
        write(tmp_path / "system" / name, "")
    assert "/usr/lib" in searched("darwin")[MACOS]
    assert searched("win32")["PATH"][0] == str(tmp_path / "system")
    assert set(searched("win32")["PATH"]) > set(filter(None, os.environ["PATH"].split(os.pathsep)))
    assert searched("linux") == {}
