"""The target for the yearly probability of any casualty, which either of two keys may give."""

from collections.abc import Iterator
from typing import Literal

from reportgen.core.message import Finding, Message
from reportgen.study.model import StudyModel

Chapter = Literal["risk", "structure"]


def casualty_target(study: StudyModel, chapter: Chapter) -> float | None:
    """The chapter's own, or else the other's."""
    given = _given(study)
    return given.get(chapter) or next(iter(given.values()), None)


def target_findings(study: StudyModel) -> Iterator[Finding]:
    given = _given(study)
    if len({f"{target:.9g}" for target in given.values()}) > 1:
        message = Message(
            "The study gives two targets for the yearly probability of a casualty: {risk:sci} in "
            "risk.simulation and {structure:sci} in structure. Each chapter uses its own; one is "
            "enough for both.",
            risk=given["risk"],
            structure=given["structure"],
        )
        yield Finding("two-casualty-targets", message)


def _given(study: StudyModel) -> dict[Chapter, float]:
    given: dict[Chapter, float] = {}
    if study.risk and study.risk.simulation and study.risk.simulation.casualty_target:
        given["risk"] = study.risk.simulation.casualty_target
    if study.structure and study.structure.casualties:
        given["structure"] = study.structure.casualties.target
    return given
