"""The tables of the new energy chapter."""

from collections.abc import Iterator

from reportgen.analysis.results import Results
from reportgen.language import Language
from reportgen.tables.new_energy import accidents, rates, scenarios, tanks
from reportgen.tables.table import Table


def tables(results: Results, lang: Language) -> Iterator[Table]:
    energy = results.new_energy
    if energy is not None:
        for topic in (rates, tanks, accidents, scenarios):
            yield from topic.tables(energy, lang)
