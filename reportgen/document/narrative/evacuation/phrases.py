"""Who, when and where, rounded as the models deserve."""

from collections.abc import Iterable, Sequence

from reportgen.core.message import N_
from reportgen.language import Language
from reportgen.language.numbers import nearest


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


def from_the_fire(places: Sequence[float], fire_at: float, lang: Language) -> str:
    distances = [nearest(abs(x - fire_at), 10) for x in places]
    near, far = min(distances), max(distances)
    if not far:
        return lang.tr("right beside the fire")
    if not near:
        return lang.tr("within {far} m of the fire", far=far)
    if near == far:
        return lang.tr("{far} m from the fire", far=far)
    return lang.tr("between {near} m and {far} m from the fire", near=near, far=far)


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


def borderline(count: int, lang: Language) -> str:
    return lang.trn(
        "Among those who get out, one is counted as borderline.",
        "Among those who get out, {n} are counted as borderline.",
        count,
    )
