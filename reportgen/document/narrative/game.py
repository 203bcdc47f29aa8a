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
_MORE = N_(
    "Sensitivities where more users lose the ability to self-evacuate in the tunnel studied:"
)
_FEWER = N_(
    "Sensitivities where fewer users lose the ability to self-evacuate in the tunnel studied:"
)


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
            yield lang.tr(
                "Scenario {case}, {count}: {ours} in the tunnel studied, {theirs} in the reference "
                "tunnel.",
                case=pair.id,
                count=lang.say(_COUNTS[count]),
                ours=ours,
                theirs=theirs,
            )


def _sensitivities(game: GameResult, lang: Language) -> Iterator[str]:
    """Where more users lose the ability to self-evacuate, then fewer; the table has the rest."""
    cases = [
        (f"{base.id}, {lang.word(pair.studied.title) or pair.id}", *counts)
        for base in game.pairs
        for pair in base.variations
        if (counts := _differences(pair).get("incapacitated"))
    ]
    for sentence, chosen in (
        (_MORE, [case for case in cases if case[1] > case[2]]),
        (_FEWER, [case for case in cases if case[1] < case[2]]),
    ):
        if chosen:
            worded = (lang.tr("{case} ({a} against {b})", case=c, a=a, b=b) for c, a, b in chosen)
            yield f"{lang.say(sentence)} {lang.tr('; ').join(worded)}."


def _differences(pair: Pair) -> dict[str, tuple[int, int]]:
    """The counts that differ, gravest first."""
    ours, theirs = headcount(pair.studied.evacuation), headcount(pair.reference.evacuation)
    both = {count: (getattr(ours, count), getattr(theirs, count)) for count in _COUNTS}
    return {count: values for count, values in both.items() if values[0] != values[1]}
