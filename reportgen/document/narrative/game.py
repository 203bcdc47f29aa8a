"""What the comparison with the reference tunnel shows. The judgement is the consultant's."""

from collections.abc import Iterator
from typing import Any

from reportgen.analysis.esd.game import GameResult, Pair
from reportgen.analysis.headcount import headcount
from reportgen.analysis.results import Results
from reportgen.core.message import N_
from reportgen.language import Language

_COUNTS = {
    "incapacitated": N_("users who lose the ability to self-evacuate"),
    "inside": N_("users still inside at the end"),
    "borderline": N_("users in a borderline situation"),
}


def context(results: Results, lang: Language) -> dict[str, Any]:
    game = results.esd.game
    return {"facts": [*_base_cases(game, lang), *_sensitivities(game, lang)] if game else []}


def _base_cases(game: GameResult, lang: Language) -> Iterator[str]:
    if alike := [pair.id for pair in game.pairs if not _differences(pair)]:
        yield lang.trn(
            "The base case of {ids} ends with the same counts in both tunnels.",
            "The base cases of {ids} end with the same counts in both tunnels.",
            len(alike),
            ids=alike,
        )
    for pair in game.pairs:
        for count, (ours, theirs) in _differences(pair).items():
            yield _sentence(pair.id, count, ours, theirs, lang)


def _sensitivities(game: GameResult, lang: Language) -> Iterator[str]:
    """The gravest count that differs, in each sensitivity that has one."""
    for base in game.pairs:
        for pair in base.sensitivities:
            name = f"{base.id} ({lang.word(pair.studied.title) or pair.id})"
            for count, (ours, theirs) in list(_differences(pair).items())[:1]:
                yield _sentence(name, count, ours, theirs, lang)


def _sentence(case: str, count: str, ours: int, theirs: int, lang: Language) -> str:
    return lang.tr(
        "Scenario {case}, {count}: {ours} in the tunnel studied, {theirs} in the reference tunnel.",
        case=case,
        count=lang.say(_COUNTS[count]),
        ours=ours,
        theirs=theirs,
    )


def _differences(pair: Pair) -> dict[str, tuple[int, int]]:
    """The counts that differ, gravest first."""
    ours, theirs = headcount(pair.studied.evacuation), headcount(pair.reference.evacuation)
    both = {count: (getattr(ours, count), getattr(theirs, count)) for count in _COUNTS}
    return {count: values for count, values in both.items() if values[0] != values[1]}
