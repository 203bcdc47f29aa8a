"""A scenario or a sensitivity, ready to be put into tables and sentences."""

from dataclasses import dataclass

from reportgen.analysis.scenario import ScenarioResult
from reportgen.analysis.zones import Party, Zone, everybody, zones_of
from reportgen.language import Language
from reportgen.study.model import StudyModel


@dataclass(frozen=True)
class Run:
    """`name` begins the names of its tables, and `label` their captions."""

    result: ScenarioResult
    study: StudyModel
    lang: Language
    name: str
    label: str
    zones: tuple[Zone, ...]
    everybody: Party

    @classmethod
    def of(
        cls,
        result: ScenarioResult,
        study: StudyModel,
        lang: Language,
        base: ScenarioResult | None = None,
    ) -> "Run":
        name, label = result.id, lang.tr("Scenario {id}", id=result.id)
        if base is not None:
            name = f"{base.id}-sensitivity-{result.id}"
            title = lang.word(result.title) or result.id
            label = lang.tr("Scenario {id}, sensitivity “{name}”", id=base.id, name=title)
        zones = zones_of(result.case, result.evacuation)
        return cls(result, study, lang, name, label, zones, everybody(zones))

    def caption(self, subject: str) -> str:
        return self.lang.tr("{fact}: {value}", fact=self.label, value=subject)

    def side(self, side: int) -> str:
        """A side of the fire, as an adverb: by the traffic if one-way, else by its portal."""
        lang, tunnel = self.lang, self.result.case.tunnel
        if not (tunnel.forward_lanes and tunnel.backward_lanes):
            upstream = (side < 0) == bool(tunnel.forward_lanes)
            return lang.tr("upstream") if upstream else lang.tr("downstream")
        portals = self.study.tunnel.portals
        if name := portals.start if side < 0 else portals.end:
            return lang.tr("on the {portal} side", portal=lang.word(name))
        return lang.tr("on the x = {at:n} m side", at=0 if side < 0 else tunnel.length)
