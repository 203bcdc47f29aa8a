"""The blocks of an ESD around its scenarios: reference state, functions, hazards and GAME."""

from reportgen.study.blocks.esd.functions import Functions
from reportgen.study.blocks.esd.game import Game
from reportgen.study.blocks.esd.hazards import Hazards, yearly_vehicle_km
from reportgen.study.blocks.esd.reference_state import ReferenceState

__all__ = ["Functions", "Game", "Hazards", "ReferenceState", "yearly_vehicle_km"]
