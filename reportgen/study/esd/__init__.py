"""The blocks of an ESD around its scenarios: reference state, functions, hazards and GAME."""

from reportgen.study.esd.functions import Functions
from reportgen.study.esd.game import Game
from reportgen.study.esd.hazards import Hazards, yearly_vehicle_km
from reportgen.study.esd.reference_state import ReferenceState

__all__ = ["Functions", "Game", "Hazards", "ReferenceState", "yearly_vehicle_km"]
