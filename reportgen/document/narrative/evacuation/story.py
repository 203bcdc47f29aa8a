"""Phrases about some of a zone's users."""

from dataclasses import dataclass

from reportgen.analysis.exposure import Spell
from reportgen.analysis.zones import Party
from reportgen.document.narrative.evacuation import phrases
from reportgen.language import Language
from reportgen.tables.evacuation.run import Run


@dataclass(frozen=True)
class Story:
    run: Run
    lang: Language
    party: Party

    def subject(self, some: Party) -> str:
        return phrases.subject(some.count, self.party.count, self.lang)

    def complement(self, some: Party) -> str:
        return phrases.complement(some.count, self.party.count, self.lang)

    def when(self, some: Party, attribute: str) -> str:
        return phrases.when(some.values(attribute), self.lang)

    def did(self, some: Party, attribute: str) -> dict[str, str]:
        return {"who": self.subject(some), "when": self.when(some, attribute)}

    def met(self, spell: Spell) -> dict[str, str]:
        count, lang = spell.party.count, self.lang
        whom = (
            lang.tr("them all") if 2 < count == self.party.count else self.complement(spell.party)
        )
        return {"whom": whom, "when": phrases.when(spell.times, lang)}

    def where(self, places: list[float]) -> str:
        return phrases.from_the_fire(places, self.run.result.case.fire.at, self.lang)
