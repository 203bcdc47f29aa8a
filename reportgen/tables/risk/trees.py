"""The sequences of a user's event tree."""

from reportgen.core.risk.event_tree import EventTree
from reportgen.language import Language
from reportgen.tables.table import Cell, Column, Table, table


def sequences(id_: str, tree: EventTree, lang: Language) -> Table:
    rows: list[tuple[Cell, ...]] = [
        (
            " › ".join(leaf.path) + (f" → {leaf.outcome}" if leaf.outcome else ""),
            leaf.probability,
            leaf.frequency,
            leaf.fatalities,
            None if leaf.fatalities is None else leaf.frequency * leaf.fatalities,
        )
        for leaf in tree.leaves
    ]
    counted = any(leaf.fatalities is not None for leaf in tree.leaves)
    total = tree.expected_fatalities if counted else None
    columns = (
        Column(lang.tr("Sequence of events"), width=44),
        Column(lang.tr("Probability"), "n"),
        Column(lang.tr("Times a year"), "n"),
        Column(lang.tr("Fatalities"), "n"),
        Column(lang.tr("Fatalities a year"), "n"),
    )
    return table(
        f"event-tree-{id_}-sequences",
        lang.tr("Sequences of the event tree “{name}”", name=tree.name),
        columns,
        [*rows, (lang.tr("Total"), 1, tree.frequency, None, total)],
        note=lang.tr("A dash: the study gives no number of fatalities, and none is counted.")
        if any(leaf.fatalities is None for leaf in tree.leaves)
        else "",
        total=True,
    )
