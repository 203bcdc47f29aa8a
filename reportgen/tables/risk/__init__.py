"""The tables of the quantitative risk chapter."""

from collections.abc import Iterator

from reportgen.analysis.results import Results
from reportgen.language import Language
from reportgen.tables.risk.cases import case_tables
from reportgen.tables.risk.network import network_tables
from reportgen.tables.risk.simulation import simulation_tables
from reportgen.tables.risk.trees import sequences
from reportgen.tables.risk.ventilation_choice import choice_tables
from reportgen.tables.table import Table


def tables(results: Results, lang: Language) -> Iterator[Table]:
    risk = results.risk
    if risk is None:
        return
    for id_, tree in risk.event_trees.items():
        yield sequences(id_, tree, lang)
    if risk.choice:
        yield from choice_tables(risk.choice, lang)
    if risk.simulation:
        yield from simulation_tables(risk.simulation, lang)
        yield from network_tables(risk.simulation, lang)
        yield from case_tables(risk.simulation, lang)
