"""The tables of the chapter on the tunnel and its reference state."""

from collections.abc import Iterator

from reportgen.analysis.results import Results
from reportgen.language import Language
from reportgen.tables.table import Table
from reportgen.tables.tunnel import provisions, tube, ventilation


def tables(results: Results, lang: Language) -> Iterator[Table]:
    model, esd = results.study.model, results.esd
    made = (
        tube.geometry(model.tunnel, esd.state, lang),
        tube.sections(esd.state, lang),
        tube.traffic(model, esd.state, lang),
        ventilation.jet_fans(esd.state, lang),
        ventilation.ducts(esd.state, lang),
        ventilation.plans(esd.state, lang),
        provisions.equipment(esd.state, lang),
        provisions.organisation(esd.state, lang),
        provisions.rules(esd.rules, lang),
        provisions.departures(esd.rules, lang),
    )
    return (each for each in made if each.rows)
