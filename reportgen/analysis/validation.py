"""The smoke models' measured errors, as `python -m validation` last stored them."""

import json
from functools import cache
from pathlib import Path
from typing import Any

import numpy as np

SUMMARY = Path(__file__).with_suffix(".json")


@cache
def stored_validation() -> dict[str, Any]:
    summary: dict[str, Any] = json.loads(SUMMARY.read_text(encoding="utf-8"))
    return summary


def hot_missed(margin: float) -> float:
    """Of the points measured at 80 °C or more at 2 m, the share that the layered model misses."""
    margins, missed, _ = zip(*stored_validation()["margins"], strict=True)
    return float(np.interp(margin, margins, missed))
