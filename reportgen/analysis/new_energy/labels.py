"""The report's names for carriers, phenomena and outcomes."""

from reportgen.core.message import N_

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
