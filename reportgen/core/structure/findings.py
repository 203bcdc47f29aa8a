"""What the reader of a structural check must know about its range."""

from collections.abc import Collection, Iterator

from reportgen.core.constants import ZERO_CELSIUS
from reportgen.core.fire import FireCurve
from reportgen.core.message import Finding, Message
from reportgen.core.structure.lining import Heating
from reportgen.core.structure.materials import LAWS_END
from reportgen.core.structure.reliability import Reliability
from reportgen.core.structure.targets import FireKind

_TARGETS, _FACTORS, _FIRES = "Spehl 1998 §5.2.1", "Spehl 1998 §5.2.2", "Spehl 1998 §4"
_WIDEST_SCATTER = 0.25  # of a resistance's mean: zero is then four deviations away


def on_frequencies(kinds: Collection[FireKind | None]) -> Iterator[Finding]:
    if "road" in kinds or "lorry" in kinds:
        text = Message(
            "Spehl's road fire frequencies are orders of magnitude for one structure, tunnel or "
            "bridge, whatever its length and traffic. A long or busy tunnel has many more fires."
        )
        yield Finding("structure-generic-frequency", text, _TARGETS)
    if "road" in kinds and "lorry" in kinds:
        text = Message("Spehl's road fires include those of HGVs, which are thus counted twice.")
        yield Finding("structure-counted-twice", text, _TARGETS)


def on_check(name: str, check: Reliability) -> Iterator[Finding]:
    if check.design is None:
        text = Message(
            "{name}: this fire is rarer than the failures allowed to it, so it has no target index "
            "and no design values.",
            name=name,
        )
        yield Finding("structure-no-target", text, _TARGETS)
    elif check.design.holds != check.within_target:
        text = Message(
            "{name}: the design values, whose weights are fixed, and the index β do not lead to "
            "the same answer. The index is the exact one.",
            name=name,
        )
        yield Finding("structure-checks-disagree", text, _FACTORS)
    if check.resistance.deviation > _WIDEST_SCATTER * check.resistance.mean:
        text = Message(
            "{name}: the resistance scatters so widely that a normal distribution gives it "
            "negative values; the failure probability is only a rough one.",
            name=name,
        )
        yield Finding("structure-wide-scatter", text, _FACTORS)


def on_heating(name: str, heating: Heating) -> Iterator[Finding]:
    if heating.face.max() > LAWS_END:
        text = Message(
            "{name}: the face of the concrete reaches {peak:tens} °C, but its thermal properties "
            "are tabulated up to {end:tens} °C only. They are held at their last values.",
            name=name,
            peak=float(heating.face.max()) - ZERO_CELSIUS,
            end=LAWS_END - ZERO_CELSIUS,
        )
        yield Finding("structure-beyond-laws", text)


def _on_own_gas(name: str, layered: bool) -> Finding:
    if layered:
        text = Message(
            "{name}: the scenario's gas temperature is that under the ceiling, as a mean across "
            "the width and along one cell. The ceiling right above the fire may be hotter, so "
            "this heating may not be on the safe side.",
            name=name,
        )
        return Finding("structure-layer-mean", text, _FIRES)
    text = Message(
        "{name}: the scenario's gas temperature is a mean over the section or a value at head "
        "height. The ceiling above the fire is much hotter, so this heating is not on the "
        "safe side.",
        name=name,
    )
    return Finding("structure-section-mean", text, _FIRES)


def on_own_fire(name: str, curve: FireCurve, followed: float, layered: bool) -> Iterator[Finding]:
    """For a lining heated by a scenario's gas, which is known for `followed` seconds."""
    yield _on_own_gas(name, layered)
    later = [power for time, power in curve.points if time > followed]
    if (left := max([float(curve.power(followed)), *later])) > 0:
        text = Message(
            "{name}: the gas temperature is known for {time:time} only, and is taken to fall from "
            "then on although the fire still releases up to {power:n} MW. The heating is "
            "understated.",
            name=name,
            time=followed,
            power=round(left / 1e6, 1),
        )
        yield Finding("structure-fire-cut-short", text, _FIRES)
