"""Fault trees, with the probability of each part and gate."""

from collections.abc import Iterator

from reportgen.core.risk.fault_tree import FaultTree, Gate
from reportgen.figures.picture import Picture
from reportgen.figures.tree import Node, ValueColumn, tree_pictures
from reportgen.language import Language


def fault_tree_pictures(
    name: str, caption: str, tree: FaultTree, lang: Language
) -> Iterator[Picture]:
    note = lang.tr(
        "AND: fails if all its inputs fail. OR: if any one does. k/n: if at least k of the n do. "
        "The parts are independent."
    )
    headings = [ValueColumn(lang.tr("Probability"), 22)]
    return tree_pictures(
        name, caption, [_node(tree, lang)], headings, lang, note=note, stacked=True
    )


def _node(tree: FaultTree, lang: Language) -> Node:
    cells = (lang.number(tree.probability, "sci3"),)
    if not isinstance(tree, Gate):
        return Node(tree.name, cells=cells)
    inputs = tuple(_node(each, lang) for each in tree.inputs)
    return Node(tree.name, children=inputs, cells=cells, badge=_kind(tree, lang))


def _kind(gate: Gate, lang: Language) -> str:
    if gate.at_least == 1:
        return lang.tr("OR")
    if gate.at_least == len(gate.inputs):
        return lang.tr("AND")
    return f"{gate.at_least}/{len(gate.inputs)}"
