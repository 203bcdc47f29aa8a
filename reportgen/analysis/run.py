"""Runs every calculation that a study calls for. Each chapter is imported only when needed."""

from collections.abc import Callable, Iterator
from dataclasses import replace
from itertools import count
from pathlib import Path

from reportgen.analysis.ahead import calculate_ahead
from reportgen.analysis.esd import EsdResult, analyse_esd
from reportgen.analysis.esd.checklist import checklist
from reportgen.analysis.esd.triggers import overlapping_shares
from reportgen.analysis.parameters import parameters_used
from reportgen.analysis.results import Results
from reportgen.analysis.scenario import run_scenarios
from reportgen.analysis.unused.study import unread_keys, unused_findings
from reportgen.core.message import Finding
from reportgen.files.ledger import Ledger, adopt, recording
from reportgen.files.reader import is_file, read_text
from reportgen.study.contradictions import contradictions, doubtful_positions
from reportgen.study.loading import Study
from reportgen.study.prose import prose_files
from reportgen.work.fingerprint import content_fingerprint
from reportgen.work.pool import Work

_analyses = count()


def analyse(study: Study, work: Work, meanwhile: Callable[[], object] = int) -> Results:
    """`meanwhile` is called only if this process has to wait for workers."""
    with recording(study.ledger) as ledger:
        # A process that analyses again does better to load the kernels itself, once.
        _held = () if next(_analyses) else calculate_ahead(study, work, meanwhile)
        return _analyse(study, work, ledger)


def with_current_prose(results: Results) -> Results:
    """The same calculations, with the texts as they are now saved."""
    study = results.study
    with recording() as prose:
        checks = checklist(study, results.scenarios, results.esd, results.records)
        texts = _prose_hashes(study)
    outdated = prose.paths | set(results.prose_hashes)
    with recording(results.ledger.only(lambda path: path not in outdated)) as ledger:
        adopt(prose)
    return replace(results, checklist=checks, ledger=ledger, prose_hashes=texts)


def _analyse(study: Study, work: Work, ledger: Ledger) -> Results:
    scenarios = run_scenarios(study, work)
    esd = analyse_esd(study, scenarios, work)
    new_energy = risk = structure = None
    if study.model.new_energy is not None:
        from reportgen.analysis.new_energy import analyse_new_energy

        new_energy = analyse_new_energy(study, scenarios, work.cache)
    if study.model.risk is not None:
        from reportgen.analysis.risk import analyse_risk

        risk = analyse_risk(study, work)
    casualties = risk.casualty_probability if risk else None
    if study.model.structure is not None:
        from reportgen.analysis.structure import analyse_structure

        structure = analyse_structure(study, scenarios, casualties, work.cache)
    grids = risk.grids if risk else ()
    references = [pair.reference for pair in esd.game.pairs] if esd.game else []
    unread = unread_keys(study, (*scenarios, *references), grids)
    records = list(parameters_used(study, scenarios, grids, unread))
    records += [r for part in (esd, new_energy, risk, structure) if part for r in part.records]
    used = tuple({record.key: record for record in records}.values())
    checks = checklist(study, scenarios, esd, used)
    prose = _prose_hashes(study)
    told = [f for f in risk.findings if f.code == "risk-unread"] if risk else []
    doubts = (*_contradictions(study, esd), *unused_findings(study, unread, used, told))
    parts = (esd, new_energy, risk, structure)
    return Results(study, scenarios, *parts, used, checks, doubts, ledger, prose)


def _contradictions(study: Study, esd: EsdResult) -> Iterator[Finding]:
    """Those that belong to no one scenario."""
    yield from study.cut_texts()
    for tube in study.tubes:
        if tube.chainage:
            yield from doubtful_positions(tube.inputs(), tube.chainage, tube.tunnel.length)
    yield from overlapping_shares(esd.triggers)
    if study.model.risk and study.model.risk.simulation:
        yield from contradictions(study.model.risk.simulation.timeline, study.model)


def _prose_hashes(study: Study) -> dict[Path, str]:
    """Of the text, so that neither the encoding nor the ends of lines change the fingerprint."""
    written = filter(is_file, prose_files(study))
    return {path: content_fingerprint(read_text(path).encode()) for path in written}
