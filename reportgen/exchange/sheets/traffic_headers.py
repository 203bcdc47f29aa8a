"""What the header of a column of traffic counts: which vehicles, and in which direction."""

import re
from collections.abc import Mapping
from dataclasses import dataclass

from reportgen.core.traffic import Direction, VehicleType
from reportgen.notation.spelling import fold


def _any(words: str) -> re.Pattern[str]:
    return re.compile(rf"(?<!\S)(?:{words})(?!\S)")


_WAY = r"(?:sens|direction|dir|s)(?: de circulation)?(?: no?)?"
_BOTH = _any(
    rf"{_WAY} (?:1 (?:et |and )?(?:{_WAY} )?2(?! (?:rm?|roues|essieux|axles?)\b)|3"
    r"|confondus|cumules)"
    r"|(?:2|deux|double|tous) sens(?! \d)"
    r"(?: confondus| cumules)?|(?:both|two|2|all) (?:directions|ways?)|aller (?:et )?retour"
    r"|bidirection+[ae]l"
)
_DIRECTIONS: dict[Direction, re.Pattern[str]] = {
    "forward": _any(
        rf"{_WAY} (?:0?1|a$)|forwards?|aller|(?:sens )?(?:des )?(?:p[rk] )?croissants?"
    ),
    "backward": _any(
        rf"{_WAY} (?:0?2|b$)|backwards?|retour|(?:sens )?(?:des )?(?:p[rk] )?decroissants?"
    ),
}
# Longer names come before those that they contain.
_TYPES: dict[VehicleType, re.Pattern[str]] = {
    "articulated-bus": _any(r"articulated bus(?:es)?|(?:auto)?bus articules?"),
    "coach": _any(r"coach(?:es)?|autocars?|cars? (?:de )?tourisme"),
    "bus": _any(r"(?:auto)?bus|buss?es|psvs?|tc|transports? en commun"),
    "van": _any(
        r"vans?|vuls?|vu|lgvs?|lcvs?|light (?:goods|commercial|trucks?)|camionnettes?"
        r"|utilitaires?(?: legers?)?|fourgon(?:nette)?s?"
    ),
    "motorcycle": _any(
        r"motor ?(?:cycle|bike)s?|motos?|motocycl(?:ette|e)s?|2 rm?"
        r"|(?:2|deux|two) (?:roues|wheelers)(?: motorises)?"
    ),
    "hgv": _any(
        r"hgvs?|hdvs?|hvs?|ogvs?|pls?|p l|(?:poids )?lourds?|camions?|trucks?|lorry|lorries"
        r"|heavy(?: goods| duty)?|heavies|semi remorques?"
    ),
    "car": _any(r"(?:passenger )?cars?|vls?|v l|vp|lvs?|voitures?|autos?|legers?|light"),
}
_TOTAL = _any(r"tota(?:l|le|ux)|tous|all|tv|cumul|somme|sum|ensemble")
_FLOW = _any(
    r"flows?|traffic|trafics?|debits?|vehicles?|vehicules?|veh|horaires?|hourly|volumes?|counts?"
    r"|comptages?|nombre|nb|number|flux|q"
)
_SHARE = _any(r"%|share|part|taux|pourcentage|percent(?:age)?|pct|proportion|ratio|fraction")
# Columns that differ by these words alone are added up.
_PART = _any(
    r"(?:voie|lane|file)(?: de)? \w+|(?:slow|fast|left|right) lane|\d+ (?:essieux|axles?)"
    r"|rigides?|rigids?|articule\w*|articulated|artics?|porteurs?|urbains?|interurbains?"
    r"|scolaires?|school|city"
)
_OTHER_MEASURE = _any(
    r"vitesses?|vit|speeds?|v (?:85|50|moy\w*)|vmoy|km|kmh|mph|occupa\w+|longueurs?|lengths?"
    r"|densit\w+|concentration|headway|gap|tiv|uvp|pcus?|pce|capacit\w+|satur\w+|accidents?"
    r"|pannes?|tmja|aadt|mi?n|(?:par|per) (?:voie|lane)|passagers?|passengers|personnes|people"
    r"|croissance|growth|evolution|tmd|dangereu\w+|dangerous|electri\w+"
    r"|^(?:date|jour|day|annee|year)|journalier|daily|annuel|annual|(?:par|per) (?:jour|day|an)"
)
_ASIDE = re.compile(r"(?<!\S)(?:hors|sans|excl\w*|without|incl\w*|y compris) \S+")
_AMONG = _any(r"dont|of which")
_FILLER = _any(r"de|du|des|d|la|le|les|l|en|of|the|in|et|and|moyen(?:ne)?s?|mean|average|h|u")
_FLOW_UNIT = re.compile(
    r"(?:v[eé]h\w*\.?|(?<=VL)|(?<=PL)|\bu|\bnb|\b1|[(\[])\s*"
    r"(?:/|_?par[ _]|_?per[ _]|_|[.·]?(?=\w+(?:-1|⁻¹)(?![\w ])))\s*"
    r"(h|hr|heure|hour|j|jour|d|day|min|s)(?:-1|⁻¹)?(?![^\W_])|\bvph\b",
    re.IGNORECASE,
)


@dataclass(frozen=True)
class Count:
    """Without a `type` it counts all vehicles, and without a `direction` those of the whole row.

    It is `plain` if every word of its header is understood. `among` says that its vehicles are
    also in the column before it, and `summed` that its header calls it a total.
    """

    type: VehicleType | None
    direction: Direction | None
    share: bool
    unit: str
    part: str
    plain: bool
    among: bool
    summed: bool


def words_of(header: str) -> str:
    """
    >>> words_of("Débit PL_Sens1 (%)")
    'debit pl sens 1 %'
    """
    return " ".join(re.findall(r"[^\W\d_]+|\d+|%", fold(header[:300])))


def is_other_measure(header: str) -> bool:
    """Whether the column is surely no count of vehicles in the hour: a speed, a date."""
    words = words_of(re.sub(r"/\s*(voie|lane|an)\b", r" per \1", _FLOW_UNIT.sub(" ", header)))
    occupancy = re.search(r"^TO\b|\bTO\b\W*$", header)
    return bool(occupancy or _OTHER_MEASURE.search(words))


def count_in(header: str, names: Mapping[Direction, str], cars_are_coaches: bool) -> Count | None:
    """`names` are the study's own words for the directions. In French, a car is a coach."""
    if is_other_measure(header):
        return None
    header = header.replace("‰", "%")
    unit = _FLOW_UNIT.search(header)
    words = words_of(_FLOW_UNIT.sub(" ", header))
    direction, words = _direction(words, names)
    words, both = _BOTH.subn("", words)
    words, among = _AMONG.subn("", _ASIDE.sub("", words))
    if cars_are_coaches:
        words = _any("cars?").sub("autocar", words)
    leading = _FILLER.sub("", _SHARE.sub("", _FLOW.sub("", _TOTAL.sub("", words)))).split()[:1]
    types, words = _types(words)
    part = " ".join(_PART.findall(words))
    words, share = _SHARE.subn("", _PART.sub("", words))
    words, total = _TOTAL.subn("", words)
    words, flow = _FLOW.subn("", words)
    unknown = _FILLER.sub("", words).split()
    # An unknown word before a type names something else: "Amendes PL".
    if types and not direction and unknown and leading == unknown[:1]:
        return None
    kind = None if not types or {"car", "hgv"} <= set(types) else types[0]
    if (share and not kind) or not (types or direction or both or total or flow or unit or part):
        return None
    per = f"veh/{unit[1] or 'h'}" if unit else ""
    summed = bool(both or total)
    return Count(kind, direction, bool(share), per, part, not unknown, bool(among), summed)


def _direction(words: str, names: Mapping[Direction, str]) -> tuple[Direction | None, str]:
    """The direction, and the other words. The study's names take the place of the usual ones."""
    for direction, name in sorted(names.items(), key=lambda pair: -len(pair[1])):
        own = _any(re.escape(words_of(_FLOW_UNIT.sub(" ", name))))
        if found := own.search(words):
            # The name may be a whole header, with its type of vehicle.
            return direction, f"{own.sub('', words)} {' '.join(_types(found[0])[0])}"
    if not _BOTH.search(words):
        for direction, usual in _DIRECTIONS.items():
            if usual.search(words):
                return direction, usual.sub("", words)
    return None, words


def _types(words: str) -> tuple[list[VehicleType], str]:
    """The types in the order in which they are named, and the other words."""
    found = []
    for kind, names in _TYPES.items():
        if first := names.search(words):
            found.append((first.start(), kind))
            words = names.sub(lambda name: " " * len(name[0]), words)
    return [kind for _, kind in sorted(found)], " ".join(words.split())
