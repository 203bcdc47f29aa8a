"""What people call each type of vehicle, in French and in English."""

from reportgen.notation.spelling import fold

# Not "cars", which are coaches in French.
_WORDS = {
    "car": "VL, véhicule léger, véhicules légers, voiture, voitures, LV, light vehicle",
    "hgv": "PL, poids lourd, poids lourds, camion, camions, HGVs, truck, trucks, lorry, lorries",
    "bus": "autobus, buses",
    "articulated-bus": "bus articulé, bus articulés, autobus articulé, articulated buses",
    "coach": "autocar, autocars, coaches",
    "van": "VUL, utilitaire, utilitaires, camionnette, camionnettes, fourgon, vans",
    "motorcycle": "moto, motos, 2RM, deux-roues, motorbike, motorcycles",
}
_TYPES = {fold(word): kind for kind, words in _WORDS.items() for word in words.split(", ")}


def vehicle_type(word: str) -> str:
    """The type that `word` stands for, or else `word` itself.

    >>> vehicle_type("Poids lourds"), vehicle_type("tram")
    ('hgv', 'tram')
    """
    return _TYPES.get(fold(word), word)
