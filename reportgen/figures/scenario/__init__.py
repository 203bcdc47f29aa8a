"""The figures of each scenario: chronogram, air and fire, and the space-time graphs."""

from collections.abc import Iterator

from reportgen.analysis.results import Results
from reportgen.figures.picture import Picture
from reportgen.figures.scenario.air import air_picture
from reportgen.figures.scenario.chronogram import chronogram_picture
from reportgen.figures.scenario.graphs import space_time_graphs, temperature_graph
from reportgen.figures.scenario.space_time import Outline
from reportgen.language import Language

__all__ = ["Outline", "figures", "temperature_graph"]


def figures(results: Results, lang: Language) -> Iterator[Picture]:
    for scenario in results.scenarios:
        yield chronogram_picture(scenario, lang)
        yield air_picture(scenario, lang)
        yield from space_time_graphs(scenario, lang)
