"""How people are counted, set off, walk and are stopped (CETU 2023 §5.1)."""

from dataclasses import dataclass
from typing import Literal

from reportgen.core.defaults import default
from reportgen.core.message import N_

_KINETICS = "CETU 2023 §5.1.2"


@dataclass(frozen=True)
class EvacuationRules:
    model: Literal["thresholds", "dose"] = default(
        "thresholds", "", N_("Criteria for being stopped"), "cited", "CETU 2023 §5.1.3"
    )
    hesitation: float = default(
        90.0, "s", N_("Time from awareness to setting off"), "cited", _KINETICS, within=(0, 3600)
    )
