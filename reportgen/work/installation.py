"""What the program runs on: a change to any of it may change a result or a page."""

import contextlib
import ctypes
import os
import sys
from pathlib import Path

# The libraries that WeasyPrint loads: each with the function that gives its version, if any.
_NATIVE = (
    ("pango-1.0", "pango_version_string"),
    ("harfbuzz", "hb_version_string"),
    ("harfbuzz-subset", ""),
)
_WINDOWS_FOLDERS = (
    r"C:\msys64\ucrt64\bin;C:\msys64\mingw64\bin;C:\Program Files\GTK3-Runtime Win64\bin"
)


def installed_versions() -> list[str]:
    return [sys.version, *_distributions(), *(_native_version(*library) for library in _NATIVE)]


def _distributions() -> list[str]:
    """All that are installed, by their folders' names: reading their metadata is far slower."""
    found: list[str] = []
    for folder in sys.path:
        with contextlib.suppress(OSError):
            names = (entry.name for entry in Path(folder).iterdir())
            found += sorted(name for name in names if name.endswith((".dist-info", ".egg-info")))
    return list(dict.fromkeys(found))


def _native_version(name: str, function: str) -> str:
    for file in _file_names(name):
        with contextlib.suppress(OSError, AttributeError):
            library = ctypes.CDLL(file)
            if not function:
                return name
            version = ctypes.CFUNCTYPE(ctypes.c_char_p)((function, library))
            return f"{name} {version().decode()}"
    return f"no {name}"


def _file_names(name: str) -> list[str]:
    if sys.platform == "win32":
        folders = os.environ.get("WEASYPRINT_DLL_DIRECTORIES", _WINDOWS_FOLDERS).split(";")
        return [str(Path(folder, f"lib{name}-0.dll")) for folder in folders]
    if sys.platform == "darwin":
        folders = ["", "/opt/homebrew/lib", "/usr/local/lib"]
        return [str(Path(folder, f"lib{name}.0.dylib")) for folder in folders]
    return [f"lib{name}.so.0"]
