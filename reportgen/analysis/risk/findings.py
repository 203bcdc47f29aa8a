"""What the reader must know before relying on the simulated risk."""

from collections.abc import Iterator, Sequence

from reportgen.analysis.risk.results import DesignRisk, Simulation, significant
from reportgen.core.message import Finding, Message

_LEAST_PERCENT = 0.01  # a smaller share of the fires is not given in figures
_ROUGH = 0.2  # a standard error above this share of the result calls for more positions
# The smoke model's findings, by code, without the figures of any one fire.
_LIMITS = {
    "air-supply-short": Message("The air flow sometimes brings less oxygen than the fire burns."),
    "layering-likely": Message(
        "The air at the fire is sometimes slow enough for smoke to form a layer, which a "
        "one-dimensional model cannot show."
    ),
    "backlayering-slope": Message("Backlayering is computed on a steeper slope than was tested."),
    "backlayering-width": Message("Backlayering is computed in a wider tube than was tested."),
    "fire-beyond-validation": Message("Some fires are larger than any of the model's tests."),
    "air-beyond-validation": Message(
        "The air is sometimes faster than in any of the model's tests."
    ),
    "coarse-cells": Message("The cells are longer than those shown to converge."),
    "target-speed-not-held": Message("The jet fans do not always hold the plan's air speed."),
    "duct-out-of-reach": Message("Some fires have no duct opening within the plan's reach."),
    "fans-overridden": Message(
        "The air velocity is imposed, so the jet fans have no effect on it."
    ),
}


def simulation_findings(simulation: Simulation) -> Iterator[Finding]:
    for risk in simulation.designs:
        for code, message in _about(risk):
            named = Message("{design}: {finding}", design=risk.design.name, finding=message)
            yield Finding(f"risk-{code}", named)
    yield from _of_smoke_model(simulation.designs)


def _about(risk: DesignRisk) -> Iterator[tuple[str, Message]]:
    yield from _about_those_inside(risk)
    profile = risk.profile
    expected, error = profile.expected_fatalities, profile.standard_error
    if not profile.users.any():
        yield "nobody", Message("the tube is empty in every case; check the traffic.")
    if expected and (error is None or error > _ROUGH * expected):
        message = Message(
            "there are too few fire positions to give the expected fatalities with a standard "
            "error under {share:.0%}.",
            share=_ROUGH,
        )
        yield "few-positions", message


def _about_those_inside(risk: DesignRisk) -> Iterator[tuple[str, Message]]:
    profile = risk.profile
    if inside := profile.yearly(profile.inside):
        message = Message(
            "in {share} of the fires, people are still in the tube when the calculation ends, "
            "never alerted or still walking. They come to {inside:sci} people a year, against "
            "{stopped:sci} stopped; what becomes of them is not calculated.",
            share=_percent(profile.share_of_fires(profile.inside > 0)),
            inside=inside,
            stopped=profile.yearly(profile.stopped),
        )
        yield "still-inside", message


def _of_smoke_model(designs: Sequence[DesignRisk]) -> Iterator[Finding]:
    for code in dict.fromkeys(code for risk in designs for code in risk.flagged):
        message = Message(
            "{limit} This concerns {shares}.",
            limit=_LIMITS.get(code) or Message("The smoke model reports “{code}”.", code=code),
            shares=tuple(_share(risk, code) for risk in designs if code in risk.flagged),
        )
        yield Finding(f"risk-{code}", message)


def _share(risk: DesignRisk, code: str) -> Message:
    profile, flagged = risk.profile, risk.flagged[code]
    return Message(
        "{fires} of the fires of “{design}” ({risk:.0%} of its risk)",
        fires=_percent(profile.share_of_fires(flagged)),
        risk=profile.yearly(flagged * profile.fatalities) / (profile.expected_fatalities or 1),
        design=risk.design.name,
    )


def _percent(share: float) -> Message:
    percent = significant(100 * share)
    if percent < _LEAST_PERCENT:
        return Message("under {percent:n} %", percent=_LEAST_PERCENT)
    return Message("{percent:n} %", percent=percent)
