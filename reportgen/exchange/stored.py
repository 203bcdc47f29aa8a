"""Results that an earlier build stored: a `results.json`, or the one attached to a report."""

import io
import json
import re
import sys
from pathlib import Path
from typing import Any

from pydantic import BaseModel, ConfigDict, ValidationError

from reportgen import limits
from reportgen.core.errors import InputError, Problem
from reportgen.files.decoding import decode
from reportgen.files.reader import read_bytes

RESULTS_FORMAT = 1
_LARGEST = 500_000_000  # bytes
_SURROGATE = re.compile(r"[\ud800-\udfff]")
_NOT_OURS = "these are not reportgen's results; give a study, its results.json or its PDF"


class _Part(BaseModel):
    """The parts of the results that a comparison relies on. Any other key is let through."""

    model_config = ConfigDict(strict=True, defer_build=True)


class _Finding(_Part):
    code: str
    message: str


class _Chapter(_Part):
    findings: list[_Finding] = []


class _Run(_Chapter):
    id: str
    users: float
    incapacitated: float
    sensitivities: list["_Run"] = []


class _Trigger(_Part):
    id: str
    frequency_class: str | None


class _Input(_Part):
    typed: str


class _Program(_Part):
    version: str


class _Results(_Chapter):
    program: _Program
    fingerprint: str = ""
    inputs: dict[str, _Input]
    input_files: dict[str, str | None]
    scenarios: list[_Run]
    triggers: list[_Trigger] | None = None
    new_energy: _Chapter | None = None
    risk: _Chapter | None = None
    structure: _Chapter | None = None


def read_results(path: Path) -> dict[str, Any]:
    content = _attached(path) if path.suffix.lower() == ".pdf" else read_bytes(path, _LARGEST)
    try:
        results = json.loads(decode(content, str(path)))
    except (ValueError, RecursionError) as error:
        line = getattr(error, "lineno", None)
        raise InputError(
            Problem("this is not valid JSON; run the study again", str(path), line)
        ) from None
    if not isinstance(results, dict) or not isinstance(results.get("format"), int):
        raise _refusal(path, _NOT_OURS)
    if results["format"] > RESULTS_FORMAT:
        raise _refusal(path, f"these results are in format {results['format']}; upgrade reportgen")
    if (key := _damaged_key(results)) is not None:
        message = "is missing, or not as reportgen wrote it; run the study again"
        raise InputError(Problem(message, str(path), key=key[:200]))
    return results


def _damaged_key(results: dict[str, Any]) -> str | None:
    if unsound := [key for key, node in results.items() if not _is_sound({key: node})]:
        return unsound[0]
    try:
        _Results.model_validate(results)
    except ValidationError as error:
        parts = error.errors()[0]["loc"]
        return ".".join(str(part + 1 if isinstance(part, int) else part) for part in parts)
    return None


def _is_sound(node: Any, depth: int = 0) -> bool:
    """JSON can hold NaN, half a character and any depth of nesting; our results hold none."""
    if isinstance(node, dict | list):
        parts = [*node, *node.values()] if isinstance(node, dict) else node
        return depth < limits.NESTING and all(_is_sound(part, depth + 1) for part in parts)
    if isinstance(node, str):
        return not _SURROGATE.search(node)
    return node is None or abs(node) <= sys.float_info.max


def _attached(path: Path) -> bytes:
    import pikepdf

    try:
        with pikepdf.open(io.BytesIO(read_bytes(path, _LARGEST))) as pdf:
            return pdf.attachments["results.json"].get_file().read_bytes()
    except (pikepdf.PdfError, pikepdf.PasswordError, KeyError):
        message = "this PDF has no results attached; give one as reportgen wrote it, or its study"
        raise _refusal(path, message) from None


def _refusal(path: Path, message: str) -> InputError:
    return InputError(Problem(message, str(path)))
