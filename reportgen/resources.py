"""Where the templates and example studies are, in a wheel or in a checkout."""

from importlib.util import find_spec
from pathlib import Path

PACKAGE = Path(__file__).resolve().parent
_ROOT = PACKAGE if (PACKAGE / "templates").is_dir() else PACKAGE.parent

TEMPLATES = _ROOT / "templates"
EXAMPLES = _ROOT / "inputs"


def installed(library: str) -> Path:
    """A library's folder, found without the time that importing it takes."""
    spec = find_spec(library)
    if spec is None or spec.origin is None:
        raise ModuleNotFoundError(library)
    return Path(spec.origin).parent


def symbol_font(name: str = "DejaVuSans") -> Path:
    """For the signs that the report's font lacks. It comes with matplotlib."""
    return installed("matplotlib") / "mpl-data" / "fonts" / "ttf" / f"{name}.ttf"
