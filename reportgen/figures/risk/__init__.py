"""The figures of the quantitative risk chapter."""

from collections.abc import Iterator

from reportgen.analysis.results import Results
from reportgen.figures.event_tree import event_tree_pictures
from reportgen.figures.fault_tree import fault_tree_pictures
from reportgen.figures.picture import Picture
from reportgen.figures.risk.fn import simulated_fn, tree_fn, uncertain_fn
from reportgen.figures.risk.simulation import simulation_pictures
from reportgen.figures.risk.ventilation_choice import choice_pictures
from reportgen.language import Language


def figures(results: Results, lang: Language) -> Iterator[Picture]:
    """The one that gives the main result comes first."""
    risk = results.risk
    if risk is None:
        return
    if risk.simulation:
        yield from simulated_fn(risk.simulation, lang)
        yield from uncertain_fn(risk.simulation, lang)
        yield from simulation_pictures(risk.simulation, lang)
    if risk.choice:
        yield from choice_pictures(risk.choice, lang)
    for id_, tree in risk.event_trees.items():
        caption = lang.tr("Event tree “{name}”", name=tree.name)
        yield from tree_fn(id_, tree, lang)
        yield from event_tree_pictures(f"event-tree-{id_}-drawing", caption, tree, lang)
    for id_, gate in risk.fault_trees.items():
        caption = lang.tr("Fault tree “{name}”", name=gate.name)
        yield from fault_tree_pictures(f"fault-tree-{id_}-drawing", caption, gate, lang)
