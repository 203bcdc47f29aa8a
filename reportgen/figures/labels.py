"""Labels and symbols in a row along the tube. A `scale` is the metres in a millimetre."""

from collections.abc import Sequence

LETTER = 1.45  # mm, about the width of a letter in a label
Labels = tuple[tuple[float, str], ...]


def symbol_size(usual: float, points: Sequence[float]) -> float:
    """In points; smaller where so many symbols would run together."""
    return min(usual, 180 / max(len(points), 1))


def spaced(labels: Labels, scale: float) -> Labels:
    """Those of the labels that fit side by side; the chapter's tables give them all."""
    kept: list[tuple[float, str]] = []
    for label in sorted(labels):
        if not kept or not _overlap(kept[-1], label, scale):
            kept.append(label)
    return tuple(kept)


def merged(labels: Labels, scale: float) -> Labels:
    """Labels that would overlap become one."""
    kept: list[tuple[float, str]] = []
    for x, text in sorted(labels):
        label = (x, shortened(text, 24))
        while kept and _overlap(kept[-1], label, scale):
            before = kept.pop()
            label = ((before[0] + label[0]) / 2, shortened(f"{before[1]}, {label[1]}", 24))
        kept.append(label)
    return tuple(kept)


def shortened(text: str, letters: int) -> str:
    text = " ".join(text.split())
    return text if len(text) <= letters else text[: letters - 1] + "…"


def _overlap(first: tuple[float, str], second: tuple[float, str], scale: float) -> bool:
    return (second[0] - first[0]) / scale < ((len(first[1]) + len(second[1])) / 2 + 0.6) * LETTER
