"""The tables of the chapter on the tunnel and its reference state."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from reportgen.analysis.esd.state import TunnelState
from reportgen.analysis.results import Results
from reportgen.language import Language
from reportgen.study.loading import Study
from reportgen.study.tubes import named_for
from reportgen.tables.table import Table
from reportgen.tables.tunnel import network, provisions, tube, ventilation


def tables(results: Results, lang: Language) -> Iterator[Table]:
    study, esd = results.study, results.esd
    by_tube = [
        _of_tube(results, each, state, lang.in_tube(each.tube.id))
        for each, state in zip(study.tubes, esd.states, strict=True)
    ]
    made = (
        tube.geometry(study, lang),
        *(t for alike in zip(*by_tube, strict=True) for t in _once_or_each(alike, study, lang)),
        provisions.equipment(esd, lang),
        provisions.organisation(esd, lang),
        provisions.rules(esd.rules, lang),
        provisions.departures(esd.rules, lang),
    )
    return (each for each in made if each.rows)


def _of_tube(
    results: Results, study: Study, state: TunnelState, lang: Language
) -> tuple[Table, ...]:
    model = study.model
    return (
        tube.sections(state, lang),
        network.ramps(state.tunnel, lang),
        network.shafts(state.tunnel, lang),
        tube.traffic(model, state, lang),
        ventilation.jet_fans(model.ventilation, lang),
        network.fan_ratings(state.ventilation, lang),
        network.injectors(state.ventilation, lang.word(state.portals[1]), lang),
        ventilation.ducts(state, lang),
        ventilation.plans(model.ventilation, state, lang),
        network.portal_air(results.scenarios, state, lang),
    )


def _once_or_each(alike: Sequence[Table], study: Study, lang: Language) -> Iterator[Table]:
    """A table that is the same in every tube is given once; any other is named NAME-TUBE."""
    first, chainages = alike[0], {each.chainage for each in study.tubes}
    if not study.twin:
        yield first
    elif len(chainages) == 1 and all(each == first for each in alike):
        yield replace(first, caption=lang.tr("{text} (all tubes)", text=first.caption))
    else:
        for each, own in zip(alike, (each.tube for each in study.tubes), strict=True):
            caption = tube.of_tube(each.caption, own, lang)
            yield replace(each, name=named_for(each.name, own.id), caption=caption, tube=own.id)
