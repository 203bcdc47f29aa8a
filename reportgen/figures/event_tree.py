"""Event trees, with the result of each sequence."""

from collections.abc import Callable, Iterator

from reportgen.core.risk.event_tree import EventBranch, EventTree, Leaf
from reportgen.figures.picture import Picture
from reportgen.figures.tree import Node, ValueColumn, tree_pictures
from reportgen.language import Language

_Column = tuple[ValueColumn, Callable[[Leaf], str]]


def event_tree_pictures(
    name: str,
    caption: str,
    tree: EventTree,
    lang: Language,
    *,
    yearly: bool = True,
    word: Callable[[str], str] = str,
) -> Iterator[Picture]:
    """`word` turns the tree's names and outcomes into the text that is drawn.

    Unless `yearly`, sequences get their probability in place of their frequency.
    """
    leaves = tree.leaves
    columns = list(_columns(leaves, lang, yearly, word))
    results = (tuple(cell(leaf) for _, cell in columns) for leaf in leaves)

    def node(branch: EventBranch) -> Node:
        children = tuple(map(node, branch.branches))
        cells = () if children else next(results)
        return Node(word(branch.name), _probability(branch.probability, lang), children, cells)

    title = word(tree.name)
    if yearly:
        title = lang.tr("{event}: {frequency:n} a year", event=title, frequency=tree.frequency)
    note = lang.tr("Under each branch, its probability given the branches before it.")
    roots, headings = tuple(map(node, tree.branches)), [heading for heading, _ in columns]
    return tree_pictures(name, caption, roots, headings, lang, title=title, note=note)


def _columns(
    leaves: tuple[Leaf, ...], lang: Language, yearly: bool, word: Callable[[str], str]
) -> Iterator[_Column]:
    if any(leaf.outcome for leaf in leaves):
        heading = ValueColumn(lang.tr("Outcome"), 29, numeric=False)
        yield heading, lambda leaf: word(leaf.outcome) if leaf.outcome else ""
    if any(leaf.fatalities is not None for leaf in leaves):
        heading = ValueColumn(lang.tr("Fatalities"), 16)
        yield heading, lambda leaf: "" if leaf.fatalities is None else lang.number(leaf.fatalities)
    if yearly:
        yield ValueColumn(lang.tr("Per year"), 19), lambda leaf: lang.number(leaf.frequency, "sci3")
    else:
        heading = ValueColumn(lang.tr("Probability"), 19)
        yield heading, lambda leaf: lang.number(leaf.probability, "sci3")


def _probability(value: float, lang: Language) -> str:
    """A branch that is not certain must not read 1."""
    if 0 < 1 - value < 1e-3:
        return f"1 − {lang.number(1 - value)}"
    return lang.number(value)
