"""Results that an earlier build stored: a `results.json`, or the one attached to a report."""

import io
import json
from pathlib import Path
from typing import Any

from reportgen.core.errors import InputError, Problem
from reportgen.study.decoding import decode, read_bytes

RESULTS_FORMAT = 1
_LARGEST = 500_000_000  # bytes
_SHAPE = {"format": int, "scenarios": list, "inputs": dict, "input_files": dict}


def read_results(path: Path) -> dict[str, Any]:
    content = _attached(path) if path.suffix.lower() == ".pdf" else read_bytes(path, _LARGEST)
    try:
        results = json.loads(decode(content, str(path)))
    except (ValueError, RecursionError) as error:
        line = getattr(error, "lineno", None)
        raise InputError(
            Problem("this is not valid JSON; run the study again", str(path), line)
        ) from None
    if not isinstance(results, dict) or not all(
        isinstance(results.get(k), t) for k, t in _SHAPE.items()
    ):
        raise _refusal(
            path, "these are not reportgen's results; give a study, its results.json or its PDF"
        )
    if results["format"] > RESULTS_FORMAT:
        raise _refusal(path, f"these results are in format {results['format']}; upgrade reportgen")
    return results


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
