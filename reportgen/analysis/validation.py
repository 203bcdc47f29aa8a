"""The smoke model's measured errors, as `python -m validation` last stored them."""

import json
from functools import cache
from pathlib import Path
from typing import Any

SUMMARY = Path(__file__).with_suffix(".json")


@cache
def stored_validation() -> dict[str, Any]:
    summary: dict[str, Any] = json.loads(SUMMARY.read_text(encoding="utf-8"))
    return summary
