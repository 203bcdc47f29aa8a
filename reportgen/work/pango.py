"""Where Pango is, which WeasyPrint needs and pip does not bring, and in which version."""

import contextlib
import ctypes
import os
import sys
from pathlib import Path

# The libraries that WeasyPrint loads: each with the function that gives its version, if any.
_LIBRARIES = {
    "pango-1.0": "pango_version_string",
    "harfbuzz": "hb_version_string",
    "harfbuzz-subset": "",
}
_WINDOWS_VARIABLE, _MACOS_VARIABLE = "WEASYPRINT_DLL_DIRECTORIES", "DYLD_FALLBACK_LIBRARY_PATH"
_WINDOWS_FOLDERS = (
    r"C:\msys64\ucrt64\bin",
    r"C:\msys64\mingw64\bin",
    r"C:\Program Files\GTK3-Runtime Win64\bin",
)
_MACOS_FOLDERS = ("/opt/homebrew/lib", "/usr/local/lib", "/opt/local/lib")  # Homebrew, MacPorts


def search_variables() -> dict[str, str]:
    """Return the environment variables with which WeasyPrint finds Pango.

    Linux needs none: its loader knows the system's folders, and conda's Python names its own.
    """
    if (folder := _folder()) is None:
        return {}
    if sys.platform == "win32":
        # Windows looks along PATH for a library that is named without ".dll", as conda's are.
        others = {name: _listed_in(name) for name in (_WINDOWS_VARIABLE, "PATH")}
    else:  # setting the variable takes away its default
        others = {_MACOS_VARIABLE: _listed_in(_MACOS_VARIABLE) or ["/usr/local/lib", "/usr/lib"]}
    return {name: os.pathsep.join([str(folder), *rest]) for name, rest in others.items()}


def library_versions() -> list[str]:
    """Return a line for each of Pango's libraries, such as "pango-1.0 1.50.12" or "no harfbuzz"."""
    return [_version(name, function) for name, function in _LIBRARIES.items()]


def _folder() -> Path | None:
    """Return the first folder that has Pango: the user's choice, then conda's, then the system's.

    A folder without it is passed over, since its GLib may not suit the Pango of another.
    """
    prefix = Path(sys.base_prefix)  # conda's environment, also under a venv made from it
    folders: list[str | Path] = []
    if sys.platform == "win32":
        folders = [*_listed_in(_WINDOWS_VARIABLE), prefix / "Library" / "bin", *_WINDOWS_FOLDERS]
    elif sys.platform == "darwin":
        folders = [*_listed_in(_MACOS_VARIABLE), prefix / "lib", *_MACOS_FOLDERS]
    files = (Path(folder, name) for folder in folders for name in _file_names("pango-1.0"))
    return next((file.parent for file in files if os.access(file, os.R_OK)), None)


def _listed_in(variable: str) -> list[str]:
    return list(filter(None, os.environ.get(variable, "").split(os.pathsep)))


def _file_names(library: str) -> list[str]:
    if sys.platform == "win32":  # that of MSYS2, then those of conda
        return [f"lib{library}-0.dll", f"{library}-0.dll", f"{library}.dll"]
    return [f"lib{library}.0.dylib" if sys.platform == "darwin" else f"lib{library}.so.0"]


def _version(name: str, function: str) -> str:
    for file in _file_names(name):
        with contextlib.suppress(OSError, AttributeError):
            library = ctypes.CDLL(str(Path(_folder() or "", file)))
            if not function:
                return name
            version = ctypes.CFUNCTYPE(ctypes.c_char_p)((function, library))
            return f"{name} {version().decode()}"
    return f"no {name}"
