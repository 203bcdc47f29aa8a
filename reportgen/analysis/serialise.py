"""Results as plain JSON values."""

import datetime
import math
from collections.abc import Mapping
from typing import Any

import numpy as np

from reportgen.core.errors import CalculationError
from reportgen.core.message import Finding, Message
from reportgen.language import ENGLISH

_DIGITS = 10  # the last bits of a float depend on the units typed and on the processor
_AS_THEY_ARE = frozenset((type(None), bool, int, str))


def plain(value: Any, key: str = "") -> Any:
    """Messages are worded in English. A number that is not finite stops the run."""
    if type(value) in _AS_THEY_ARE:
        return value
    if isinstance(value, np.ndarray | np.generic):
        value = value.tolist()
    if isinstance(value, float):
        if not math.isfinite(value):
            raise CalculationError(f"the result {key} is {value}")
        return float(f"{value:.{_DIGITS}g}") + 0.0
    if isinstance(value, Mapping):
        return {name: plain(item, name) for name, item in value.items()}
    if isinstance(value, list | tuple):
        return [plain(item, key) for item in value]
    if isinstance(value, Finding):
        return {"code": value.code, "message": plain(value.message), "clause": value.clause}
    if isinstance(value, Message):
        return ENGLISH.say(value).replace("\u00a0", " ")
    return value.isoformat() if isinstance(value, datetime.date) else value
