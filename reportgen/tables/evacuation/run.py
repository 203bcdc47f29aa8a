"""A scenario or a sensitivity, ready to be put into tables and sentences."""

from dataclasses import dataclass, replace

from reportgen.analysis.results import Results
from reportgen.analysis.scenario import ScenarioResult
from reportgen.language import Language
from reportgen.story.places import Places
from reportgen.story.zones import Party, Zone, everybody, zones_of
from reportgen.study.model import StudyModel
from reportgen.tables.evacuation.encounters import Spell, conditions_met
from reportgen.work.reuse import reused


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
    tube: str = ""  # its name, if the tunnel has two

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

    @property
    def places(self) -> Places:
        return Places(self.result.case, self.study.tunnel.portals, self.lang)

    @property
    def title(self) -> str:
        """That of a sensitivity."""
        return self.lang.word(self.result.title) or self.result.id

    @property
    def stopped(self) -> Party:
        return self.everybody.where(outcome="incapacitated")

    @property
    def toll(self) -> tuple[int, int, int]:
        """The users who are stopped, borderline, and left inside."""
        everybody = self.everybody
        return self.stopped.count, everybody.borderline, everybody.where(outcome="inside").count

    @property
    def in_smoke(self) -> Spell | None:
        """Who meets reduced visibility, and when."""
        affected = self.everybody.where(affected=True)
        return conditions_met(self.result, affected).reduced_visibility if affected else None

    def distances(self, party: Party, end: bool = False) -> list[float]:
        """From the fire to each group's vehicle, or to the end of its path."""
        return [self.places.distance(*spot) for spot in party.spots(end)]


def runs_of(results: Results, lang: Language) -> list[tuple[Run, tuple[Run, ...]]]:
    """Each scenario, with its sensitivities."""
    tubes = ((scenario, results.study.tube_of(scenario.model)) for scenario in results.scenarios)
    return [
        with_sensitivities(
            each, without_scenarios(own.model), lang.in_tube(own.tube.id), own.tube.name
        )
        for each, own in tubes
    ]


@reused
def with_sensitivities(
    base: ScenarioResult, study: StudyModel, lang: Language, tube: str = ""
) -> tuple[Run, tuple[Run, ...]]:
    others = tuple(Run.of(other, study, lang, base) for other in base.sensitivities)
    return replace(Run.of(base, study, lang), tube=lang.word(tube)), others


def without_scenarios(study: StudyModel) -> StudyModel:
    """What a run reads of the study. Its tables and text then outlive an edit of another."""
    return study.model_copy(update={"scenarios": ()})
