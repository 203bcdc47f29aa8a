"""Words and roundings that the tables and the written analysis share."""

import math

from reportgen.core.constants import ZERO_CELSIUS
from reportgen.core.evacuation.results import Cause, Cue, Outcome
from reportgen.core.message import N_
from reportgen.core.traffic import VehicleType
from reportgen.language import Language
from reportgen.language.numbers import nearest

MARGIN_STEP = 10  # s

DIRECTIONS = {"away": N_("away from the fire"), "towards": N_("towards the fire")}
CUES: dict[Cue, str] = {
    "fire": N_("the sight of the fire"),
    "smoke": N_("the arrival of smoke"),
    "walker": N_("the sight of others leaving"),
    "sirens": N_("the sound of the sirens"),
    "lights": N_("the sight of the guidance lights"),
}
CAUSES: dict[Cause, str] = {
    "temperature": N_("the temperature"),
    "radiation": N_("the radiation"),
    "co": N_("the carbon monoxide"),
    "toxic-dose": N_("the toxic dose"),
    "thermal-dose": N_("the thermal dose"),
}
OUTCOMES: dict[Outcome, str] = {
    "escaped": N_("Get out"),
    "incapacitated": N_("Unable to self-evacuate"),
    "inside": N_("Still inside"),
}


def vehicles_of_type(kind: VehicleType, n: float, lang: Language) -> str:
    return {
        "car": lang.trn("{n} car", "{n} cars", n),
        "hgv": lang.trn("{n} HGV", "{n} HGVs", n),
        "bus": lang.trn("{n} bus", "{n} buses", n),
        "articulated-bus": lang.trn("{n} articulated bus", "{n} articulated buses", n),
        "coach": lang.trn("{n} coach", "{n} coaches", n),
        "van": lang.trn("{n} van", "{n} vans", n),
        "motorcycle": lang.trn("{n} motorcycle", "{n} motorcycles", n),
    }[kind]


def celsius(kelvin: float) -> int:
    return nearest(kelvin - ZERO_CELSIUS, 5)


def ppm(fraction: float) -> int:
    """To 10 ppm, and to 100 ppm from 1,000 ppm."""
    return nearest(fraction * 1e6, 10 if fraction < 1e-3 else 100)


def safe_margin(margin: float) -> int:
    """Rounded down: a margin is never shown larger than it is."""
    return math.floor(margin / MARGIN_STEP) * MARGIN_STEP


def margin_text(margin: float | None, lang: Language, spec: str = "time") -> str:
    if margin is None:
        return lang.tr("not limited")
    if margin < MARGIN_STEP:
        return lang.tr("under {time}", time=lang.number(MARGIN_STEP, spec))
    return lang.number(safe_margin(margin), spec)
