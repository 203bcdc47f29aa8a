"""Portals, sides, directions and stretches, by the names that a reader knows them by."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

from reportgen.core.case import Case
from reportgen.core.tunnel import MAIN
from reportgen.language import Language
from reportgen.study.blocks.tunnel import Portals


@dataclass(frozen=True)
class Places:
    """A side or a heading is -1 towards the start portal, or a branch's junction, and else +1."""

    case: Case
    portals: Portals
    lang: Language

    def portal(self, side: int, leg: str = MAIN) -> str:
        """The name of one end of a leg, as a label."""
        if leg != MAIN:
            return self.lang.word(leg) if side > 0 else self.lang.tr("Junction")
        if side < 0:
            return self.lang.word(self.portals.start) or self.lang.tr("Start portal")
        return self.lang.word(self.portals.end) or self.lang.tr("End portal")

    def towards(self, heading: float, leg: str = MAIN) -> str:
        if leg == MAIN:
            return self.lang.tr(
                "towards {portal:portal}", portal=self.portal(1 if heading > 0 else -1)
            )
        if heading > 0:
            return self.lang.tr("towards the portal of “{branch}”", branch=self.lang.word(leg))
        return self.lang.tr("towards the main tube")

    def side_of(self, x: float, leg: str = MAIN) -> int:
        """0 is the fire itself."""
        at, beyond = self.case.fire_seen_from(leg)
        return (x > at) - (x < at) or int(beyond > 0)

    def leg(self, leg: str) -> str:
        """As an adverb."""
        if leg == MAIN:
            return self.lang.tr("in the main tube")
        return self.lang.tr("in “{branch}”", branch=self.lang.word(leg))

    def side(self, side: int, leg: str = MAIN) -> str:
        """A side of the fire, as an adverb: by the traffic if one-way, else by its portal."""
        lang, tunnel = self.lang, self.case.tunnel
        if leg != MAIN:
            branch = lang.word(leg)
            if leg != self.case.fire.leg:
                return self.leg(leg)
            if side < 0:
                return lang.tr("in “{branch}”, on the junction side", branch=branch)
            return lang.tr("in “{branch}”, on the portal side", branch=branch)
        if self.case.fire.leg != MAIN:
            return lang.tr(
                "in the main tube, on the {portal:bare-portal} side", portal=self.portal(side)
            )
        if tunnel.forward_lanes and tunnel.backward_lanes:
            return lang.tr("on the {portal:bare-portal} side", portal=self.portal(side))
        upstream = (side < 0) == bool(tunnel.forward_lanes)
        return lang.tr("upstream") if upstream else lang.tr("downstream")

    def distance(self, x: float, leg: str = MAIN) -> float:
        """From the fire, along the legs."""
        return self.case.distance_to_fire(leg, x)

    def scale(self, leg: str) -> Language:
        """A branch has no chainages: its positions count from its junction."""
        return self.lang if leg == MAIN else replace(self.lang, chainage=None)

    def stretch(self, places: Sequence[float], leg: str = MAIN, spec: str = "position-tens") -> str:
        """To 10 m: "x = 120 to 180 m", "PK 12+520 to 12+580", or "20 to 80 m in “Ramp”"."""
        lang = self.scale(leg)
        text = lang.placed(extent(places, lang, spec), with_x=leg == MAIN)
        if leg == MAIN:
            return text
        return lang.tr("{place} into “{branch}”", place=text, branch=lang.word(leg))


def extent(values: Sequence[float], lang: Language, spec: str = "tens") -> str:
    """Distances to 10 m, without the unit: "120" or "120 to 180"."""
    first, last = (lang.number(value, spec) for value in (min(values), max(values)))
    return first if first == last else lang.tr("{first} to {last}", first=first, last=last)
