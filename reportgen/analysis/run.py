"""Runs every calculation that a study calls for. Each chapter is imported only when needed."""

from reportgen.analysis.esd import analyse_esd
from reportgen.analysis.esd.checklist import checklist
from reportgen.analysis.parameters import parameters_used
from reportgen.analysis.results import Results
from reportgen.analysis.scenario import run_scenarios
from reportgen.analysis.work import Work
from reportgen.study.loading import Study


def analyse(study: Study, work: Work) -> Results:
    scenarios = run_scenarios(study, work)
    esd = analyse_esd(study, scenarios, work)
    new_energy = risk = structure = None
    if study.model.new_energy is not None:
        from reportgen.analysis.new_energy import analyse_new_energy

        new_energy = analyse_new_energy(study, scenarios)
    if study.model.risk is not None:
        from reportgen.analysis.risk import analyse_risk

        risk = analyse_risk(study, work)
    casualties = risk.casualty_probability if risk else None
    if study.model.structure is not None:
        from reportgen.analysis.structure import analyse_structure

        structure = analyse_structure(study, scenarios, casualties)
    records = list(parameters_used(study, scenarios, simulated=casualties is not None))
    records += [r for part in (esd, new_energy, risk, structure) if part for r in part.records]
    used = tuple({record.key: record for record in records}.values())
    checks = checklist(study, scenarios, esd, used)
    return Results(study, scenarios, esd, new_energy, risk, structure, used, checks)
