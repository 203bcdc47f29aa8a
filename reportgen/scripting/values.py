"""A script's values as they would be typed in a study, so that one reader checks both."""

import contextlib
import datetime
import json
import math
import re
from collections.abc import Mapping
from typing import Any

import numpy as np

from reportgen.notation.units import convert

_BASE_UNITS = {"[mass]": "kg", "[length]": "m", "[time]": "s", "[temperature]": "K"}
_MIDNIGHT = re.compile(r"[ T]00[:.0]*$")
_LIKE_THOUSANDS = re.compile(r"-?\d{1,3}\.\d{3}")


def override(key: str, value: object) -> str:
    """Return `KEY=VALUE`, as `--set` takes it."""
    plain = typed(value)
    return f"{key}={plain if isinstance(plain, str) else json.dumps(plain, ensure_ascii=False)}"


def typed(value: Any) -> Any:
    """Return the value made of nothing but maps, lists, text, numbers, booleans and None."""
    if hasattr(value, "magnitude") and hasattr(value, "units"):
        return [typed(each) for each in value] if _is_array(value.magnitude) else _quantity(value)
    if isinstance(value, datetime.timedelta | np.timedelta64):
        return _duration(value)
    if isinstance(value, datetime.datetime | np.datetime64):
        return _MIDNIGHT.sub("", str(value))  # a date, unless it has a time of day
    if isinstance(value, np.ndarray) and value.dtype.kind in "mM":
        # `tolist` would turn nanoseconds into bare numbers.
        return [typed(each) for each in value] if value.ndim else typed(value[()])
    if hasattr(value, "tolist"):  # numpy's arrays and numbers, pandas' series
        value = value.tolist()
    if isinstance(value, Mapping):
        return {str(key): typed(each) for key, each in value.items()}
    if isinstance(value, list | tuple):
        return [typed(each) for each in value]
    return value if value is None or isinstance(value, int | float) else str(value)


def _is_array(magnitude: Any) -> bool:
    return getattr(magnitude, "ndim", 0) > 0


def _duration(span: datetime.timedelta | np.timedelta64) -> str:
    """Return a time span in seconds. One of no definite length is left to be refused."""
    if isinstance(span, datetime.timedelta):  # pandas' is one
        return _written(span.total_seconds(), "s")
    if np.isnat(span) or np.datetime_data(span.dtype)[0] in ("generic", "Y", "M"):
        return str(span)
    return _written(float(span / np.timedelta64(1, "s")), "s")


def _quantity(quantity: Any) -> str:
    """In its own unit if that symbol means the same to us (pint's Mm is no mm), else in SI."""
    number, symbol = float(quantity.magnitude), f"{quantity.units:~C}"
    powers = dict(quantity.dimensionality)
    if set(powers) - set(_BASE_UNITS) or "radian" in f"{quantity.to_root_units().units:C}":
        return _written(number, symbol)  # an angle is no slope; `veh` is read as a symbol
    base = " ".join(
        unit if power == 1 else f"{unit}^{power:g}"
        for dimension, unit in _BASE_UNITS.items()
        if (power := powers.get(dimension))
    )
    in_si = float(quantity.to(base or "dimensionless").magnitude)
    with contextlib.suppress(ValueError):
        if math.isclose(convert(number, symbol, base), in_si, rel_tol=1e-9):
            return _written(number, symbol)
    return _written(in_si, base)


def _written(number: float, unit: str) -> str:
    digits = f"{number:.15g}"
    if _LIKE_THOUSANDS.fullmatch(digits):
        digits += "0"
    unit = unit.removeprefix("1").replace("**2", "²").replace("**3", "³")
    return f"{digits} {unit}".strip()
