"""The sentences of the quantitative risk chapter that depend on its results."""

from collections.abc import Iterator, Sequence
from typing import Any

from reportgen.analysis.headcount import whole_people
from reportgen.analysis.results import Results
from reportgen.analysis.risk.results import Choice, DesignRisk, Simulation, significant
from reportgen.core.message import N_
from reportgen.core.risk.acceptance import AcceptanceLine
from reportgen.core.risk.event_tree import EventTree, fn_curve
from reportgen.core.risk.spacing import STANDARD_ERRORS
from reportgen.document.narrative import risk_bounds
from reportgen.document.narrative.risk_assumptions import set_up
from reportgen.document.narrative.risk_uncertainty import spread
from reportgen.document.narrative.smoke_model import described
from reportgen.language import Language
from reportgen.study.tubes import named_for
from reportgen.tables.inputs import choice_text

# What variants often change. A parameter has the label of its record; any other key stays a key.
_CHANGED = {
    "risk.simulation.ventilation.plan": N_("Ventilation plan in a fire"),
    "risk.simulation.ventilation.reliability": N_("Reliability of the ventilation"),
    "risk.simulation.alarm.reliability": N_("Reliability of sirens and lights"),
    "risk.simulation.fires": N_("Frequency of fires"),
    "risk.simulation.timeline.closure": N_("Time of the closure"),
    "risk.simulation.timeline.ventilation": N_("Start of the ventilation plan"),
    "risk.simulation.timeline.sirens": N_("Start of the sirens"),
    "risk.simulation.timeline.lights": N_("Start of the guidance lights"),
    "model.smoke": N_("Smoke model"),
    "tunnel.exits.every": N_("Exit spacing"),
}


def context(results: Results, lang: Language) -> dict[str, Any]:
    risk = results.risk
    texts: dict[str, Any] = {}
    if risk and risk.choice:
        texts["choice"] = _choice(risk.choice, lang)
    if risk and (simulation := risk.simulation):
        texts |= {
            "set_up": list(set_up(simulation.base, lang)),
            "along": [named_for("risk-along", tube) for tube in simulation.base.design.tubes],
            "standard_fires": any(c.name for grid in risk.grids for c in grid.values["size"]),
            "model": described(simulation.base.design.grid.base.smoke, lang),
            "totals": [
                *_totals(simulation, lang),
                *_against_lines(simulation, lang),
                *risk_bounds.of_designs(simulation, [simulation.base], lang),
                *risk_bounds.against_criteria(simulation, [simulation.base], lang),
            ],
            "casualties": _casualties(simulation, lang),
            "lines": [_line(line, simulation.base, lang) for line in simulation.lines],
            "choices": {
                value: choice_text(value, lang)
                for variant in simulation.variants
                for key, value in variant.design.changes
                if key.endswith((".smoke", ".criteria", ".clothing"))
            },
            "key_labels": {record.key: record.label for record in results.records} | _CHANGED,
            "variants": [" ".join(_variant(v, simulation, lang)) for v in simulation.variants],
            "linearity": [" ".join(_linearity(each, lang)) for each in simulation.designs],
        }
        if simulation.uncertainty:
            texts["uncertainty"] = list(spread(simulation.uncertainty, simulation, lang))
    return {"risk_text": texts}


def headline(results: Results, lang: Language) -> list[str]:
    """Return the sentences of the summary and the conclusion: each part, the largest first."""
    risk = results.risk
    if risk is None:
        return []
    simulation = risk.simulation
    trees = [tree for tree in risk.event_trees.values() if tree.expected_fatalities]
    said = list(_simulated(simulation, lang, bool(results.scenarios))) if simulation else []
    simulated = simulation.base.profile.expected_fatalities if simulation else 0.0
    trees_lead = any(tree.expected_fatalities > simulated for tree in trees)
    said = [*_trees(trees, lang), *said] if trees_lead else [*said, *_trees(trees, lang)]
    if len(trees) + bool(simulation) > 1:
        said.append(lang.tr("These parts are not added up, since they may overlap."))
    if trees and simulation and (simulation.lines or simulation.casualty_target):
        said.append(lang.tr("Only the simulated fires are compared with the study's criteria."))
    if risk.choice:
        said.append(_choice_risks(risk.choice, lang) if simulation else _choice(risk.choice, lang))
    return said


def _trees(trees: Sequence[EventTree], lang: Language) -> Iterator[str]:
    """Yield one sentence with the expected fatalities of every tree, the gravest first."""
    if len(trees) == 1:
        yield lang.tr(
            "The event tree “{name}” gives {risk:sci3} fatalities a year.",
            name=trees[0].name,
            risk=trees[0].expected_fatalities,
        )
    elif trees:
        parts = [
            lang.tr("{risk:sci} for “{name}”", risk=tree.expected_fatalities, name=tree.name)
            for tree in sorted(trees, key=lambda tree: -tree.expected_fatalities)
        ]
        yield lang.tr("The event trees give these fatalities a year: {parts}.", parts=parts)


def _simulated(simulation: Simulation, lang: Language, brief: bool) -> Iterator[str]:
    """In `brief`, the probability of a casualty is given only against a target."""
    base = simulation.base
    values = {"cases": base.design.grid.size, "risk": base.profile.expected_fatalities}
    text = N_("Over {cases} simulated fires, the expected fatalities are {risk:sci} a year.")
    if simulation.variants:
        text = N_(
            "Over {cases} simulated fires, the design “{name}” has {risk:sci} expected fatalities "
            "a year."
        )
    yield lang.tr(text, name=base.design.title(lang), **values)
    yield from _by_tube(simulation, lang)
    if not brief or simulation.casualty_target is not None:
        yield _casualties(simulation, lang)
    yield from _against_lines(simulation, lang)
    if others := [_variant_risk(variant, lang) for variant in simulation.variants]:
        yield lang.trn(
            "The variant's expected fatalities are {risks}.",
            "The variants' expected fatalities are {risks}.",
            len(others),
            risks=others,
        )
    yield from _variants_over_lines(simulation, lang)
    yield from risk_bounds.of_designs(simulation, simulation.designs, lang)
    yield from risk_bounds.against_criteria(simulation, simulation.designs, lang)


def _variants_over_lines(simulation: Simulation, lang: Language) -> Iterator[str]:
    for rank, line in enumerate(simulation.lines):
        if crossing := [
            lang.tr("the design “{design}”", design=each.design.title(lang))
            for each in simulation.variants
            if each.profile.crosses(simulation.lines_for(each)[rank])
        ]:
            text = N_("The line “{name}” is crossed for {subjects}.")
            yield lang.tr(text, name=lang.word(line.name), subjects=crossing)


def _variant_risk(variant: DesignRisk, lang: Language) -> str:
    risk, name = variant.profile.expected_fatalities, variant.design.title(lang)
    return lang.tr("{risk:sci} a year for “{name}”", risk=risk, name=name)


def _by_tube(simulation: Simulation, lang: Language) -> Iterator[str]:
    base, text = simulation.base, N_("{risk:sci} in “{name}”")
    if parts := [
        lang.tr(text, risk=part.expected_fatalities, name=base.design.tubes[tube])
        for tube, part in base.by_tube.items()
    ]:
        yield lang.tr("By tube, they are {parts}.", parts=parts)


def _choice_risks(choice: Choice, lang: Language) -> str:
    return lang.tr(
        "With exits every {spacing:n} m, the published model gives a relative risk of "
        "{longitudinal:n} a year with longitudinal ventilation and {extraction:n} with extraction.",
        spacing=choice.spacing,
        longitudinal=choice.model.risk("longitudinal", choice.spacing),
        extraction=choice.model.risk("extraction", choice.spacing),
    )


def _choice(choice: Choice, lang: Language) -> str:
    model = choice.model
    if (even := model.break_even_spacing) is not None:
        order = lang.tr(
            "The two are equal at a spacing of {spacing:.0f} m: longitudinal ventilation has the "
            "lower risk with closer exits, and extraction with exits further apart (area B).",
            spacing=even,
        )
    elif model.area == "A":
        order = lang.tr("Longitudinal ventilation has the lower risk at any spacing (area A).")
    elif model.area == "C":
        order = lang.tr("Extraction has the lower risk at any spacing (area C).")
    else:
        order = lang.tr("The two are equal at any spacing.")
    return f"{_choice_risks(choice, lang)} {order}"


def _totals(simulation: Simulation, lang: Language) -> Iterator[str]:
    profile = simulation.base.profile
    if simulation.variants:
        name = simulation.base.design.title(lang)
        yield lang.tr("These results are those of the design “{name}”.", name=name)
    expected, error = profile.expected_fatalities, profile.standard_error
    if not expected:
        yield lang.tr("No simulated fire causes a fatality.")
        return
    yield lang.tr("The expected fatalities are {risk:sci} a year.", risk=expected)
    if error is not None:
        yield lang.tr(
            "The choice of positions leaves a standard error of {error:.0%}, by an estimate that "
            "errs on the high side.",
            error=error / expected,
        )
    means, frequencies = fn_curve(profile.fatalities.ravel(), profile.frequency.ravel())
    worst = {"most": whole_people(means[-1]), "frequency": frequencies[-1]}
    if profile.lethality.partial:
        yield lang.tr(
            "The mean number of fatalities in the worst fire is {most:.0f}, with a frequency of "
            "{frequency:sci} a year.",
            **worst,
        )
    else:
        yield lang.tr(
            "The highest number of fatalities in one fire is {most:.0f}, with a frequency of "
            "{frequency:sci} a year.",
            **worst,
        )


def _casualties(simulation: Simulation, lang: Language) -> str:
    probability, target = simulation.base.profile.casualty_probability, simulation.casualty_target
    if target is None:
        return lang.tr(
            "The probability of at least one casualty in a year is {probability:sci}.",
            probability=probability,
        )
    return lang.tr(
        "The probability of at least one casualty in a year is {probability:sci}, which is "
        "{ratio:n} times the study's target of {target:sci}.",
        probability=probability,
        ratio=significant(probability / target),
        target=target,
    )


def _against_lines(simulation: Simulation, lang: Language) -> Iterator[str]:
    """Yield on which side of each line the study's design lies, and each tube that crosses one."""
    yield from _whole_against_lines(simulation, lang)
    base = simulation.base
    for tube, part in base.by_tube.items():
        for line in simulation.lines_for(base, tube):
            if (nearest := part.approach(line)) and nearest.ratio > 1:
                yield lang.tr(
                    "Taken alone, the tube “{tube}” crosses the line “{name}”, by a factor of up "
                    "to {ratio:n}.",
                    tube=base.design.tubes[tube],
                    name=lang.word(line.name),
                    ratio=significant(nearest.ratio),
                )


def _whole_against_lines(simulation: Simulation, lang: Language) -> Iterator[str]:
    uncertainty = simulation.uncertainty
    for line in simulation.lines_for(simulation.base):
        name, nearest = lang.word(line.name), simulation.base.profile.approach(line)
        if nearest and nearest.ratio > 1:
            yield lang.tr(
                "The F-N curve crosses the line “{name}”, by a factor of up to {ratio:n}.",
                name=name,
                ratio=significant(nearest.ratio),
            )
            continue
        if nearest and nearest.ratio:
            text = N_(
                "The F-N curve does not cross the line “{name}”: it reaches {share:n} % of it."
            )
            yield lang.tr(text, name=name, share=100 * significant(nearest.ratio))
        else:
            yield lang.tr("The F-N curve does not cross the line “{name}”.", name=name)
        if uncertainty and (above := uncertainty.samples_above(line)):
            yield lang.trn(
                "With the uncertainty of the inputs, {n} sample out of {count} crosses it.",
                "With the uncertainty of the inputs, {n} samples out of {count} cross it.",
                above,
                count=len(uncertainty.samples),
            )


def _line(line: AcceptanceLine, risk: DesignRisk, lang: Language) -> str:
    text = lang.tr(
        "{name}: at most C / Nᵏ a year for N ≥ {start:n}, with k = {exponent:n} and C = {whole:n}",
        name=lang.word(line.name) + (f" ({lang.say(line.source)})" if line.source else ""),
        start=line.start,
        exponent=line.exponent,
        whole=line.for_length(risk.design.grid.length).constant,
    )
    if line.per_km:
        text += " " + lang.tr("({constant:n} per km of tube)", constant=line.constant)
    return text + "."


def _variant(variant: DesignRisk, simulation: Simulation, lang: Language) -> Iterator[str]:
    yield from _compared(variant, simulation, lang)
    yield from risk_bounds.of_variant(variant, simulation, lang)


def _compared(variant: DesignRisk, simulation: Simulation, lang: Language) -> Iterator[str]:
    name, base = variant.design.title(lang), simulation.base.design.title(lang)
    risk = variant.profile.expected_fatalities
    if (ratio := variant.ratio_to(simulation.base)) is None:
        yield lang.tr("“{name}” has {risk:sci} fatalities a year.", name=name, risk=risk)
        return
    yield lang.tr(
        "“{name}” has {ratio:n} times the risk of “{base}”.",
        name=name,
        ratio=significant(ratio, 3),
        base=base,
    )
    ours, theirs = (each.design.grid.base.smoke for each in (simulation.base, variant))
    if ours.smoke != theirs.smoke:
        yield lang.tr("It uses another smoke model, so this ratio also compares the models.")
    if error := variant.ratio_error(simulation.base):
        yield lang.tr("The standard error of this ratio is {error:n}.", error=significant(error))
        if abs(ratio - 1) < STANDARD_ERRORS * error:
            yield lang.tr("The difference is too small for this number of positions to establish.")
    if ours.smoke != theirs.smoke:
        return
    if (spacing := simulation.equivalent_spacing(variant)) is not None:
        yield lang.tr(
            "“{base}” reaches the same risk with exits about every {spacing:tens} m.",
            base=base,
            spacing=spacing,
        )
    elif (curve := simulation.base.curve) and not curve.risks.min() <= risk <= curve.risks.max():
        yield lang.tr(
            "No spacing tried, from {near:n} m to {far:n} m, brings “{base}” to this risk.",
            base=base,
            near=curve.spacings[0],
            far=curve.spacings[-1],
        )


def _linearity(risk: DesignRisk, lang: Language) -> Iterator[str]:
    yield from _trend(risk, lang)
    yield from risk_bounds.over_spacings(risk, lang)


def _trend(risk: DesignRisk, lang: Language) -> Iterator[str]:
    curve, name = risk.curve, risk.design.title(lang)
    if curve is None or not curve.risks.any():
        yield lang.tr("“{name}” has no fatality at any of these spacings.", name=name)
        return
    yield lang.tr(
        "From {near:n} m to {far:n} m, the risk of “{name}” goes from {low:sci} to {high:sci}.",
        name=name,
        near=curve.spacings[0],
        far=curve.spacings[-1],
        low=curve.risks[0],
        high=curve.risks[-1],
    )
    if curve.exponent is not None:
        yield lang.tr(
            "A power law fitted to it has an exponent of {exponent:.1f}, where a proportional "
            "risk would have 1.",
            exponent=curve.exponent,
        )
    if curve.departs:
        yield lang.tr("It departs from proportion by more than the choice of positions explains.")
    elif curve.departs is not None:
        yield lang.tr("These positions cannot tell it from a proportional risk.")
