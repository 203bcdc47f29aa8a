"""What the comparison with the reference tunnel shows. The judgement is the consultant's."""

from collections.abc import Iterator
from typing import Any

from reportgen.analysis.esd.game import GameResult, Pair
from reportgen.analysis.headcount import headcount
from reportgen.analysis.results import Results
from reportgen.language import Language


def context(results: Results, lang: Language) -> dict[str, Any]:
    game = results.esd.game
    return {"facts": list(_facts(game, lang)) if game else []}


def _facts(game: GameResult, lang: Language) -> Iterator[str]:
    if alike := [pair.id for pair in game.pairs if not _differences(pair, lang)]:
        yield lang.trn(
            "Scenario {ids} ends with the same counts in both tunnels.",
            "Scenarios {ids} end with the same counts in both tunnels.",
            len(alike),
            ids=alike,
        )
    for base in game.pairs:
        if found := _differences(base, lang):
            yield lang.tr("Scenario {id}: {facts}.", id=base.id, facts=found)
    worse = [
        f"{base.id} ({lang.word(pair.studied.title) or pair.id})"
        for base in game.pairs
        for pair in base.sensitivities
        if _fares_worse(pair)
    ]
    if worse:
        yield lang.tr(
            "Among the sensitivities, more users are unable to evacuate, borderline or still "
            "inside in the tunnel studied than in the reference tunnel for: {cases}.",
            cases=worse,
        )
    elif any(base.sensitivities for base in game.pairs):
        yield lang.tr("In no sensitivity do more users fail to get out of the tunnel studied.")


def _differences(pair: Pair, lang: Language) -> list[str]:
    ours, theirs = headcount(pair.studied.evacuation), headcount(pair.reference.evacuation)
    sentences = []
    if ours.incapacitated != theirs.incapacitated:
        sentences += [
            lang.trn(
                "{n} user loses the ability to self-evacuate, against {other} in the reference "
                "tunnel",
                "{n} users lose the ability to self-evacuate, against {other} in the reference "
                "tunnel",
                ours.incapacitated,
                other=theirs.incapacitated,
            )
        ]
    if ours.borderline != theirs.borderline:
        sentences += [
            lang.trn(
                "{n} user is borderline, against {other} in the reference tunnel",
                "{n} users are borderline, against {other} in the reference tunnel",
                ours.borderline,
                other=theirs.borderline,
            )
        ]
    if ours.inside != theirs.inside:
        sentences += [
            lang.trn(
                "{n} user is still inside at the end, against {other} in the reference tunnel",
                "{n} users are still inside at the end, against {other} in the reference tunnel",
                ours.inside,
                other=theirs.inside,
            )
        ]
    return sentences


def _fares_worse(pair: Pair) -> bool:
    """Borderline and remaining users count only together with the graver outcome."""
    ours, theirs = headcount(pair.studied.evacuation), headcount(pair.reference.evacuation)
    excess = ours.incapacitated - theirs.incapacitated
    others = (ours.borderline - theirs.borderline, ours.inside - theirs.inside)
    return excess > 0 or any(excess + more > 0 for more in others)
