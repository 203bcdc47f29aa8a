"""The provisions that the report can name in both languages. A study names any other itself."""

from typing import Annotated

from pydantic import AfterValidator

from reportgen.core.message import N_
from reportgen.notation.spelling import fold
from reportgen.study.reading.values import Identifier

# Keys of provisions, rules and functions, read in any letter case.
Key = Annotated[Identifier, AfterValidator(fold)]

# These follow from the `tunnel` and `ventilation` blocks.
BUILT = {
    "exits": N_("Emergency exits"),
    "guidance": N_("Guidance lights at the exits"),
    "ventilation": N_("Mechanical ventilation"),
}
EQUIPMENT = {
    "lighting": N_("Normal lighting"),
    "safety-lighting": N_("Safety lighting and marker lights"),
    "height-control": N_("Height control"),
    "cameras": N_("Video surveillance"),
    "incident-detection": N_("Automatic incident detection"),
    "fire-detection": N_("Fire detection"),
    "air-sensors": N_("Air quality and air speed sensors"),
    "emergency-stations": N_("Emergency stations"),
    "closure": N_("Closure equipment"),
    "message-signs": N_("Message signs and lane signals"),
    "radio": N_("Radio rebroadcast"),
    "sirens": N_("Evacuation sirens"),
    "hydrants": N_("Fire main and hydrants"),
    "drainage": N_("Collection of spilt liquids"),
    "fire-protection": N_("Fire protection of the structure"),
    "backup-power": N_("Back-up power supply"),
}
ORGANISATION = {
    "control-centre": N_("Control centre"),
    "traffic-rules": N_("Traffic regulations"),
    "patrols": N_("Operator's patrols"),
    "fire-service": N_("Fire and rescue service"),
    "response-plan": N_("Intervention and safety plan"),
    "exercises": N_("Training and exercises"),
    "maintenance": N_("Inspection and maintenance"),
}
NAMES = BUILT | EQUIPMENT | ORGANISATION
