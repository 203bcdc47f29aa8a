"""Defaults as records. A group of parameters is a frozen dataclass whose fields come from here.

The study file accepts each field under its own name, and the report lists it with its source.
"""

from dataclasses import dataclass, field, fields
from typing import Any, Literal, TypeVar

T = TypeVar("T")
Status = Literal["cited", "calibrated", "indicative", "chosen", "study"]


@dataclass(frozen=True)
class Default:
    """What is known of one default.

    `unit` is that of the stored value: SI, or "" for a pure number. `shown` is the unit that people
    type and read, where it differs. `within` bounds what a study may give, in `unit`.
    `understood` is a unit that the label names, and that a study may write or leave out.
    """

    label: str
    source: str
    status: Status
    unit: str = ""
    shown: str | None = None
    within: tuple[float, float] | None = None
    understood: str = ""


def default(
    value: T,
    unit: str,
    label: str,
    status: Status,
    source: str,
    *,
    within: tuple[float, float] | None = None,
    shown: str | None = None,
    understood: str = "",
) -> T:
    """A dataclass field with its record. Mark `label`, and a `source` made of words, with `N_`.

    Status is `cited` (read in the source), `calibrated` (fitted on the tests that `source` names),
    `indicative` (usual practice, unchecked) or `chosen` (a decision where the method is silent, or
    a numerical setting). `study` is for values that the study gave.
    """
    record = Default(label, source, status, unit, shown, within, understood)
    return field(default=value, metadata={"default": record})


def defaults_of(group: Any) -> dict[str, Default]:
    """The records of a parameter dataclass or instance, by field name."""
    return {f.name: f.metadata["default"] for f in fields(group) if "default" in f.metadata}


@dataclass(frozen=True)
class Record:
    """A parameter as one study used it. `value` is in `unit`, the one that people read."""

    key: str
    label: str
    value: float | str | bool
    unit: str
    source: str
    status: Status
