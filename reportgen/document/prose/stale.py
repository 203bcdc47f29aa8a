"""What has moved under a text, in the words of the report."""

from collections.abc import Sequence

from reportgen.analysis.approval.review import Move
from reportgen.language import Language


def moved_subjects(moves: Sequence[Move], lang: Language) -> list[str]:
    return list(dict.fromkeys(_subject(move.subject, lang) for move in moves))


def _subject(subject: str, lang: Language) -> str:
    topic, _, rest = subject.partition(".")
    name = rest.partition(".sensitivities.")[0]
    return {
        "scenarios": lang.tr("scenario {id}", id=name),
        "triggers": lang.tr("the classes of trigger {id}", id=name),
        "rules": lang.tr("the departures from the reference rules"),
        "game": lang.tr("the reference tunnel"),
        "new_energy": lang.tr("new energy carriers"),
        "risk": lang.tr("the quantified risk"),
        "structure": lang.tr("structural reliability"),
    }.get(topic, subject)
