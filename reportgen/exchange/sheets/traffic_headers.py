"""What the header of a column of traffic counts: which vehicles, and in which direction."""

import re
from collections.abc import Mapping
from dataclasses import dataclass, replace

from reportgen.core.constants import HOUR
from reportgen.core.traffic import Direction, VehicleType
from reportgen.exchange.sheets.labels import Fit, KnownColumn, key_of
from reportgen.notation.spelling import fold

FLOW = KnownColumn("flow", "veh/s", "veh/h", 0, 20_000 / HOUR)


def any_of(words: str) -> re.Pattern[str]:
    """Return a pattern that finds any of these alternatives, as whole words."""
    return re.compile(rf"(?<!\S)(?:{words})(?!\S)")


_WAY = r"(?:sens|direction|dir|s)(?: de circulation)?(?: no?)?"
_BOTH = any_of(
    rf"{_WAY} (?:1 (?:et |and )?(?:{_WAY} )?2(?! (?:rm?|roues|essieux|axles?)\b)|3"
    r"|confondus|cumules)"
    r"|(?:2|deux|double|tous) sens(?! \d)"
    r"(?: confondus| cumules)?|(?:both|two|2|all) (?:directions|ways?)|aller (?:et )?retour"
    r"|bidirection+[ae]l"
)
_DIRECTIONS: dict[Direction, re.Pattern[str]] = {
    "forward": any_of(
        rf"{_WAY} (?:0?1|a$|direct|normal)|(?:sens )?(?:des )?(?:p[rk] )?croissants?"
        r"|(?:sens )?(?:forwards?|fwd|aller|increasing(?: chainages?)?)(?: direction)?"
    ),
    "backward": any_of(
        rf"{_WAY} (?:0?2|b$)|(?:sens )?(?:des )?(?:p[rk] )?decroissants?|autre sens|other direction"
        r"|(?:sens |direction )?(?:backwards?|bwd|retour|return|reversed?|rev|inversee?|inverse"
        r"|opposite|opposing|opposee?|contraire|decreasing(?: chainages?)?)(?: direction)?"
    ),
}
# These name a direction without saying which of the tube's it is.
_SOME_DIRECTION = any_of(
    r"(?:north|south|east|west)(?:wards?)?|\w*bound|[sew]b|nord|sud|est|ouest|entrant|sortant"
    r"|montant|descendant|(?:up|down)hill|(?:anti|counter)?clockwise|contraflow|contresens"
    r"|(?:vers|towards?|sens|direction|dir) \w+"
)
# Longer names come before those that they contain.
_TYPES: dict[VehicleType, re.Pattern[str]] = {
    "articulated-bus": any_of(r"articulated bus(?:es)?|(?:auto)?bus articules?"),
    "coach": any_of(r"coach(?:es)?|autocars?|cars? (?:de )?tourisme"),
    "bus": any_of(r"(?:auto)?bus|buss?es|psvs?|tc|transports? en commun"),
    "van": any_of(
        r"vans?|vuls?|vu|lgvs?|lcvs?|light (?:goods|commercial|trucks?)|camionnettes?"
        r"|utilitaires?(?: legers?)?|fourgon(?:nette)?s?"
    ),
    "motorcycle": any_of(
        r"motor ?(?:cycle|bike)s?|motos?|motocycl(?:ette|e)s?|2 rm?"
        r"|(?:2|deux|two) (?:roues|wheelers)(?: motorises)?"
    ),
    "hgv": any_of(
        r"hgvs?|hdvs?|hvs?|ogvs?|pls?|(?:poids )?lourds?|camions?|trucks?|lorry|lorries"
        r"|heavy(?: goods| duty)?|heavies|semi remorques?"
    ),
    "car": any_of(r"(?:passenger )?cars?|vls?|vp|lvs?|voitures?|autos?|legers?|light"),
}
_TOTAL = any_of(r"tota(?:l|le|ux)|tous|all|tv|somme|sum|ensemble")
_FLOW = any_of(
    r"flows?|traffic|trafics?|debits?|vehicles?|vehicules?|veh|horaires?|hourly|volumes?|counts?"
    r"|comptages?|nombre|nb|number|flux|q"
)
_SHARE = any_of(
    r"%|share|part|taux|pourcentage|percent(?:age)?|(?:per |pour ?)cent|pct|proportion"
    r"|ratio|fraction"
)
# The shortest names, which win over any other for the same vehicles.
_PLAIN = re.compile(
    r"(?:(?:flow|traffic|debit|trafic|part|pourcentage|%) )?(?:forward|backward|aller|retour"
    r"|(?:sens|direction) [12]|sens (?:de)?croissant|flow|traffic|debit|trafic|vehicles|total|tv"
    r"|(?:tous )?vehicules|horaire|cars?|vl|vehicules legers|light vehicles|hgvs?|pl|poids lourds)"
    r"(?: share)?(?: veh| %)?"
)
# Columns that differ by these words alone are added up.
_LANE = any_of(
    r"(?:voie|lane|file)(?: de)? (?:\d|[a-d]|lente|rapide|droite|gauche|centrale|mediane)"
    r"|(?:slow|fast|left|right|middle) lane"
)
_SUBTYPE = any_of(
    r"\d+ (?:essieux|axles?)|rigides?|rigids?|articule\w*|articulated|artics?|porteurs?|urbains?"
    r"|interurbains?|scolaires?|school|city"
)
_WEIGHT = any_of(r"3 5 t(?:onnes)?")
_PERIOD = any_of(r"(?:19[89]|20\d)\d|jours? ouvr\w+|jo|(?:week|working )days?|week ?end")
_DESTINATION = re.compile(r"\b(?i:vers|to|towards) (?:l[ea]s? |l['’]|the )?[A-ZÉ][\w'’-]*")
_BRACKETS = re.compile(r"[\[({]\s*(?:en |in )?([^\[\](){}]*?)\s*[\])}]")
_OTHER_MEASURE = any_of(
    r"vitesses?|vit|speeds?|v (?:85|50|moy\w*)|vmoy|km|kmh|mph|occupa\w+|longueurs?|lengths?"
    r"|densit\w+|concentration|headway|gap|tiv|uvp|pcus?|pce|capacit\w+|satur\w+|accidents?"
    r"|pannes?|tmja|aadt|mi?n|(?:par|per) (?:voie|lane)|passagers?|passengers|personnes|people"
    r"|croissance|growth|evolution|tmd|dangereu\w+|dangerous|electri\w+"
    r"|cumul|cumulati\w+|^(?:date|jour|day|annee|year)"
    r"|journalier|daily|annuel|annual|(?:par|per) (?:jour|day|an)"
)
_WITHOUT = any_of(r"hors|sans|sauf|non|excl\w*|except|without")
_WITH = any_of(r"incl\w*|y compris|yc|avec")
_AMONG = any_of(r"dont|of which")
_FILLER = any_of(r"de|du|des|d|la|le|les|l|en|of|the|in|et|and|moyen(?:ne)?s?|mean|average|h|u")
_FLOW_UNIT = re.compile(
    r"(?:(?<![^\W_])v[eé]h\w*\.?|(?<=VL)|(?<=PL)|\bu|\bnb|\b1(?=\S)|[(\[])\s*"
    r"(?:/|_?par[ _]|_?per[ _]|_|[.·]?(?=\w+(?:-1|⁻¹)(?![\w ])))\s*"
    r"(h|hr|heure|hour|j|jour|d|day|min|s)(?:-1|⁻¹)?(?![^\W_])|\bvph\b",
    re.IGNORECASE,
)


@dataclass(frozen=True)
class Count:
    """Without a `type` it counts all vehicles, and without a `direction` those of the whole row.

    `both` says that it covers both directions, and `summed` that its header calls it a total.
    It `holds` the other types that its header adds to its own. If it is `among` the vehicles of
    another column, `within` is that column's type. A `guess` is told in a finding.
    """

    type: VehicleType | None
    direction: Direction | None = None
    share: bool = False
    unit: str = ""
    part: str = ""
    period: str = ""
    fit: Fit = Fit.QUALIFIED
    both: bool = False
    summed: bool = False
    holds: tuple[VehicleType, ...] = ()
    among: bool = False
    within: VehicleType | None = None
    guess: bool = False

    @property
    def is_minor(self) -> bool:
        """Whether the traffic can be worked out without it."""
        return self.type not in (None, "car", "hgv")


def words_of(header: str) -> str:
    """
    >>> words_of("Débit P.L._Sens1 (%)")
    'debit pl sens 1 %'
    """
    text = re.sub(r"(?<=\b[a-z])\.(?=[a-z]\b)", "", fold(header[:300]))
    return " ".join(re.findall(r"[^\W\d_]+|\d+|%", text))


def is_other_measure(header: str) -> bool:
    """Whether the column is surely no count of vehicles in the hour: a speed, a date."""
    words = words_of(re.sub(r"/\s*(voie|lane|an)\b", r" per \1", _FLOW_UNIT.sub(" ", header)))
    occupancy = re.search(r"^TO\b|\bTO\b\W*$", header)
    return bool(occupancy or _OTHER_MEASURE.search(words))


def direction_named(header: str, names: Mapping[Direction, str]) -> str:
    """Return the direction of a column: "forward", "backward", its own words for it, or nothing.

    >>> [direction_named(header, {}) for header in ("Reverse", "PL vers Lyon", "Total 2 sens")]
    ['backward', 'vers lyon', '']
    """
    direction, words = _direction(words_of(header), names)
    if is_other_measure(header) or _BOTH.search(words):
        return ""
    return direction or " ".join(_SOME_DIRECTION.findall(words))


def says_of_which(header: str) -> bool:
    return bool(_AMONG.search(words_of(header)))


def types_in(header: str) -> list[VehicleType]:
    return _types(words_of(header))[0]


def seems_to_count(header: str) -> bool:
    return bool(types_in(header) or _FLOW.search(words_of(header)))


def count_in(header: str, names: Mapping[Direction, str], cars_are_coaches: bool) -> Count | None:
    """`names` are the study's own words for the directions. In French, a car is a coach.

    Unknown words are borne, as a guess, only beside a direction or after a type of vehicle, and
    only where they cannot be a unit or a factor.
    """
    text, unit = _without_unit(header[:300].replace("‰", "%"))
    if types_in(text)[:1] == ["hgv"]:
        text = text.removesuffix("(1)")  # the unit of a fraction
    if is_other_measure(text):
        return None
    direction, words = _direction(words_of(text), names)
    for place in _DESTINATION.findall(text) if direction else ():
        words = words.replace(words_of(place), "")
    if cars_are_coaches:
        words = any_of("cars?").sub("autocar", words)
    count, unknown = _vehicles(words)
    if count is None and (direction or unit) and not (_SHARE.search(words) or types_in(words)):
        count = Count(None)
    if count is None or (unknown and not _can_bear(unknown, text, count, direction)):
        return None
    if count.among and not (count.type or count.holds or direction):
        return None
    is_plain = (
        _PLAIN.fullmatch(" ".join(dict.fromkeys(key_of(text).split("-")))) and count.type != "coach"
    )
    fit = Fit.LONGER if unknown else Fit.PLAIN if is_plain else Fit.QUALIFIED
    return replace(
        count, direction=direction, unit=unit, fit=fit, guess=count.guess or bool(unknown)
    )


def _without_unit(header: str) -> tuple[str, str]:
    if found := _FLOW_UNIT.search(header):
        return _FLOW_UNIT.sub(" ", header), f"veh/{found[1] or 'h'}"
    for text, unit in (*((b[0], b[1]) for b in _BRACKETS.finditer(header)), *_last_word(header)):
        if FLOW.accepts(unit):
            return header.replace(text, " "), unit
    return header, ""


def _last_word(header: str) -> list[tuple[str, str]]:
    """It may be a unit, unless it tells the vehicles, as in "Débit bus/h"."""
    word = header.rpartition(" ")[2]
    return [] if types_in(word) else [(word, word)]


def _can_bear(unknown: list[str], text: str, count: Count, direction: Direction | None) -> bool:
    if any(word.isdigit() or word in ("par", "per", "x") for word in unknown) or "/" in text:
        return False
    if direction:  # a place has a capital, and a unit has none
        text = re.sub(r"\b[A-ZÉ][a-zà-ÿ]+", "", text)
    units = " ".join(_BRACKETS.findall(text) + re.findall(r"\b(?:en|in) (.*)", text))
    if set(unknown) & set(words_of(units).split()):
        return False
    # An unknown word before a type names something else: "Amendes PL".
    before = words_of(text).partition(unknown[0])[0]
    return bool(direction or (count.type and types_in(before)))


def _vehicles(words: str) -> tuple[Count | None, list[str]]:
    """What the words count, and those that are not understood."""
    words, both = _BOTH.subn("", words)
    period = " ".join(_PERIOD.findall(words))
    words, share = _SHARE.subn("", _PERIOD.sub("", words))
    words, excluded, unknown = _aside(_WITHOUT, words)
    words, included, others = _aside(_WITH, words)
    head, *tail = _AMONG.split(words, maxsplit=1)
    if tail and (types_in(head) or _TOTAL.search(head) or _FLOW.search(head)):
        words, included, others = _aside(_AMONG, words)  # "PL (dont bus)"
    types, words = _types(_AMONG.sub("", words))
    words = _WEIGHT.sub("", words) if types else words
    parts = _LANE.findall(words) + (_SUBTYPE.findall(words) if types else [])
    words = _LANE.sub("", _SUBTYPE.sub("", words) if types else words)
    words, total = _TOTAL.subn("", words)
    words, flow = _FLOW.subn("", words)
    unknown += others + _FILLER.sub("", words).split()
    kind = _main_type(types)
    # All but the HGVs are the light vehicles. All but something else are not a known type.
    light = not types and excluded == ["hgv"]
    if light:
        kind = "car"
    elif not kind and (excluded or share or not (types or both or total or flow or parts)):
        return None, unknown + list(excluded)
    holds = tuple(other for other in (*types, *included) if other != kind)
    count = Count(kind, share=bool(share), part=" ".join(parts), period=period, holds=holds)
    return replace(
        count, both=bool(both), summed=bool(total), among=bool(tail), guess=light
    ), unknown


def _aside(opening: re.Pattern[str], words: str) -> tuple[str, list[VehicleType], list[str]]:
    """The words before an aside such as "hors bus", its types, and its other words."""
    head, *tail = opening.split(words, maxsplit=1)
    types, rest = _types("".join(tail))
    others = _FILLER.sub("", _FLOW.sub("", rest)).split()
    return head, types, others if types or not tail else [*opening.findall(words), *others]


def _main_type(types: list[VehicleType]) -> VehicleType | None:
    """Cars and HGVs together are all vehicles, and either outnumbers the types named with it."""
    main = [kind for kind in types if kind in ("car", "hgv")]
    return None if len(main) > 1 else next(iter(main or types), None)


def _direction(words: str, names: Mapping[Direction, str]) -> tuple[Direction | None, str]:
    """The direction, and the other words. The study's names take the place of the usual ones."""
    for direction, name in sorted(names.items(), key=lambda pair: -len(pair[1])):
        own = any_of(re.escape(words_of(_FLOW_UNIT.sub(" ", name))))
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
