"""The figures of the new energy chapter."""

from collections.abc import Iterator

from reportgen.analysis.new_energy.accidents import Accidents
from reportgen.analysis.new_energy.labels import EVENT
from reportgen.analysis.results import Results
from reportgen.figures.event_tree import event_tree_pictures
from reportgen.figures.new_energy.curves import blow_down_picture, rates_picture, venting_picture
from reportgen.figures.new_energy.indirect import indirect_pictures
from reportgen.figures.new_energy.queue import queue_pictures
from reportgen.figures.picture import Picture, Spare
from reportgen.language import Language


def figures(results: Results, lang: Language) -> Iterator[Picture | Spare]:
    energy = results.new_energy
    if energy is None:
        return
    yield from queue_pictures(energy, lang)
    if energy.against_penetration:
        yield rates_picture(energy, lang)
    if energy.exposure:
        yield venting_picture(energy, lang)
    if energy.accidents:
        yield blow_down_picture(energy.tanks, lang)
        yield from _tree(energy.accidents, lang)
    yield from indirect_pictures(energy, results, lang)


def _tree(accidents: Accidents, lang: Language) -> Iterator[Picture]:
    def word(name: str) -> str:
        return lang.say(EVENT.get(name, name))

    caption = lang.tr("Event tree of a hydrogen car's accident, after Lee and Ryu 2022")
    tree = accidents.tree
    return event_tree_pictures("hydrogen-tree", caption, tree, lang, yearly=False, word=word)
