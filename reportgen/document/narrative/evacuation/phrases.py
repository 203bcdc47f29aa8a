"""Who, when and where, rounded as the models deserve."""

from collections.abc import Iterable, Iterator, Sequence
from itertools import groupby

from reportgen.core.message import N_
from reportgen.core.tunnel import MAIN
from reportgen.language import Language
from reportgen.language.numbers import nearest
from reportgen.story.zones import Party
from reportgen.tables.evacuation.encounters import Conditions
from reportgen.tables.evacuation.run import Run
from reportgen.tables.evacuation.words import CAUSES, celsius, ppm

Spot = tuple[float, str]  # a position and its leg
_APART = 100.0  # m with nobody, which parts two stretches
_MOST_STRETCHES = 3


def paragraph(sentences: Iterable[str]) -> str:
    """Sentences may begin with a phrase that was written for the middle of one."""
    return " ".join(sentence[0].upper() + sentence[1:] for sentence in sentences)


def moment(time: float, lang: Language) -> str:
    return lang.tr("T₀ + {time:time}", time=time) if nearest(time, 10) else "T₀"


def when(times: Sequence[float], lang: Language) -> str:
    first, last = moment(min(times), lang), moment(max(times), lang)
    if first == last:
        return lang.tr("at {moment}", moment=first)
    return lang.tr("between {first} and {last}", first=first, last=last)


def from_the_fire(distances: Sequence[float], lang: Language) -> str:
    near, far = nearest(min(distances), 10), nearest(max(distances), 10)
    if not far:
        return lang.tr("right beside the fire")
    if not near:
        return lang.tr("within {far} m of the fire", far=far)
    if near == far:
        return lang.tr("{far} m from the fire", far=far)
    return lang.tr("between {near} m and {far} m from the fire", near=near, far=far)


def where(run: Run, party: Party, end: bool = False) -> str:
    """Where their vehicles stand, or where their paths end. Stretches far apart are told apart."""
    return among(run, [party.spots(end)])


def among(run: Run, parts: Sequence[Sequence[Spot]]) -> str:
    """No stretch spans two parts. One that mirrors another across the fire is told with it."""
    stretches = [stretch for spots in parts for stretch in _stretches(run, spots)]
    lang, alike = run.lang, dict[tuple[str, str], list[Spot]]()
    for spots in stretches:
        distances = from_the_fire([run.places.distance(*spot) for spot in spots], lang)
        alike.setdefault((spots[0][1], distances), []).extend(spots)
    if len(alike) > _MOST_STRETCHES:
        whole = _stretch(run, [spot for spots in stretches for spot in spots])
        return lang.tr("in {n} stretches {where}", n=len(stretches), where=whole)
    *first, last = (_stretch(run, spots) for spots in alike.values())
    return lang.tr("{first}, and {last}", first=", ".join(first), last=last) if first else last


def _stretches(run: Run, spots: Sequence[Spot]) -> Iterator[list[Spot]]:
    places = run.places
    ordered = sorted(spots, key=lambda spot: (spot[1] != MAIN, spot[1], spot[0]))
    # The burning vehicle makes no stretch of its own.
    sides = {places.side_of(*spot) for spot in spots if spot[1] == places.case.fire.leg}
    nil = -1 if -1 in sides else 1
    for _, own in groupby(ordered, lambda spot: (spot[1], places.side_of(*spot) or nil)):
        stretch: list[Spot] = []
        for spot in own:
            if stretch and spot[0] - stretch[-1][0] > _APART:
                yield stretch
                stretch = []
            stretch.append(spot)
        yield stretch


def _stretch(run: Run, spots: Sequence[Spot]) -> str:
    """The distances, then the sides."""
    places, lang = run.places, run.lang
    sides = sorted({(leg, side) for x, leg in spots if (side := places.side_of(x, leg))})
    distances = from_the_fire([places.distance(*spot) for spot in spots], lang)
    named = [
        places.leg(leg) if (leg, -side) in sides else places.side(side, leg) for leg, side in sides
    ]
    if sides == [(MAIN, -1), (MAIN, 1)] and run.result.case.fire.leg == MAIN:
        return lang.tr("{distances}, on both sides", distances=distances)
    return f"{distances}, {lang.join(dict.fromkeys(named))}" if sides else distances


def worst_air(met: Conditions, lang: Language) -> str:
    return lang.tr(
        "{celsius} °C, {ppm} ppm of CO and {flux:.1f} kW/m²",
        celsius=celsius(met.temperature),
        ppm=ppm(met.co),
        flux=met.radiation / 1e3,
    )


def causes(stopped: Party, lang: Language) -> list[str]:
    counts = {lang.say(text): stopped.where(cause=key).count for key, text in CAUSES.items()}
    named = sorted((cause for cause, count in counts.items() if count), key=lambda c: -counts[c])
    return [f"{c} ({lang.number(counts[c])})" for c in named] if len(named) > 1 else named


def users(count: int, lang: Language) -> str:
    return lang.trn("one user", "{n} users", count)


def subject(count: int, among: int, lang: Language) -> str:
    """`count` users, out of the `among` that the paragraph is about, doing something."""
    if count != among:
        return users(count, lang)
    return lang.tr({1: N_("this user"), 2: N_("they both")}.get(count, N_("they all")))


def complement(count: int, among: int, lang: Language) -> str:
    """The same users, having something done to them."""
    if count != among:
        return users(count, lang)
    return lang.tr({1: N_("this user"), 2: N_("both users")}.get(count, N_("all these users")))


def borderline(party: Party, lang: Language) -> str:
    """The count is a share of those concerned, so both are given."""
    return lang.trn(
        "Among those who get out, one only just does, and is counted as borderline.",
        "Among those who get out, {n} only just do; the borderline count takes {counted} of them.",
        max(party.where(borderline=True).count, party.borderline),
        counted=party.borderline,
    )


def loss(run: Run) -> str:
    """What stops users, when and where."""
    lang, stopped = run.lang, run.stopped
    return lang.tr(
        "by {causes}, {when}, {where}",
        causes=causes(stopped, lang),
        when=when(stopped.values("end_time"), lang),
        where=where(run, stopped, end=True),
    )
