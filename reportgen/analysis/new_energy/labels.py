"""The report's names for carriers, phenomena and outcomes."""

from reportgen.analysis.scenario import ScenarioResult
from reportgen.core.message import N_, Message

LEE_RYU = N_("Lee and Ryu 2022")
CARRIER = {"hydrogen": N_("Hydrogen"), "cng": N_("CNG"), "lng": N_("LNG"), "battery": N_("Battery")}
EVENT = {
    "not-serious": N_("Not serious"),
    "fire": N_("Ordinary fire"),
    "jet-fire": N_("Jet fire"),
    "vce": N_("Cloud explosion"),
    "tank-rupture": N_("Tank rupture"),
    "runaway": N_("Thermal runaway"),
}
FIRE_TYPE = {
    "engulfing": N_("Engulfing fire"),
    "partial": N_("Partial fire"),
    "local": N_("Local fire"),
}
HEATING = {
    "engulfed-earliest": N_("Engulfing fire, at the earliest"),
    "engulfed-latest": N_("Engulfing fire, at the latest"),
    "nearby-fire": N_("Fire a few metres away"),
    "hot-smoke": N_("Hot smoke"),
}


def run_name(run: ScenarioResult, base: ScenarioResult | None = None) -> Message:
    """A scenario by its id; a sensitivity of `base` by that id and its own title."""
    if base is None:
        return Message("{id}", id=run.id)
    return Message("{id} ({sensitivity})", id=base.id, sensitivity=run.title or run.id)
