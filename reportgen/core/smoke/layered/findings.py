"""Where the layered model is unproven, or errs on the unsafe side. docs/validation.md says why."""

from collections.abc import Iterator, Sequence

import numpy as np

from reportgen.core.air import LegAir
from reportgen.core.case import Case
from reportgen.core.message import N_, Finding, Message
from reportgen.core.smoke.arrays import LOST_AT_FIRE, RELEASED
from reportgen.core.smoke.backlayering import STILL, Backlayer, follow_backlayer
from reportgen.core.smoke.findings import slow_span, span_of
from reportgen.core.smoke.layered.arrays import History
from reportgen.core.smoke.layered.sampling import SEEN
from reportgen.core.smoke.schedule import opens, phases_of
from reportgen.core.smoke.settings import SmokeSettings

_SHORTER = 50.0  # m by which a backlayer must fall short of the correlation's
_POINT = 50.0  # m: a shorter zone of extraction is one opening
_THICK_TOP = 0.3  # of a section's area in its top layer, for an eighth at the fire
_FEW_LAYERS = 6
_WITHHELD = 0.05  # of the heat released


def layered_findings(
    case: Case, history: History, legs: Sequence[LegAir], layer: Backlayer
) -> Iterator[Finding]:
    if not history.totals[-1, RELEASED]:
        return
    yield from _slow_air(case, history, layer)
    yield from _short_backlayer(case, history, layer)
    yield from _point_extraction(case)
    yield from _junctions(case, legs)
    yield from _withheld(case, history)
    yield from _uneven_height(case, legs)
    yield from _off_grid(case)


def _slow_air(case: Case, history: History, layer: Backlayer) -> Iterator[Finding]:
    if span := slow_span(case, history.time, history.fire_velocity, layer):
        message = Message(
            "For {lasting:time} between {start:time} and {end:time}, smoke forms a layer in slow "
            "air. The 3D code FDS gives several times more smoke under such a layer, tests show it "
            "coming down sooner far from the fire, and stirring by vehicles is left out. People "
            "may lose visibility, and be slowed, sooner than computed.",
            **span,
        )
        general = N_(
            "Smoke sometimes forms a layer in slow air, under which the computed visibility"
            " may be too good."
        )
        yield Finding("visibility-under-layer", message, general=general)


def _short_backlayer(case: Case, history: History, layer: Backlayer) -> Iterator[Finding]:
    time, velocity = history.time, history.fire_velocity
    told = follow_backlayer(case, time, velocity, np.zeros(1), np.zeros((len(time), 1)))
    expected = np.where(velocity > 0, told.towards_start, told.towards_end)
    computed = np.where(velocity > 0, layer.towards_start, layer.towards_end)
    short = (expected > computed + _SHORTER) & (np.abs(velocity) > STILL)
    if span_of(time, short):
        worst = int(np.argmax((expected - computed) * short))
        message = Message(
            "The model's backlayer is often too short. At {time:time} it runs {computed:tens} m "
            "against the air, and a correlation for level tunnels gives {expected:tens} m: more "
            "people upstream may be under smoke than computed.",
            time=float(time[worst]),
            computed=float(computed[worst]),
            expected=float(expected[worst]),
        )
        general = N_("The backlayer is sometimes shorter than a correlation gives.")
        yield Finding("backlayer-short", message, general=general)


def _point_extraction(case: Case) -> Iterator[Finding]:
    points = [d for d in case.ventilation.extraction if d.dampers or d.end - d.start < _POINT]
    for phase in phases_of(case):
        settings = ((duct, phase.extraction.get(duct.name)) for duct in points)
        ducts = any(s and s.flow > 0 and opens(case, duct, s) for duct, s in settings)
        if ducts or any((flow or 0) > 0 for flow in phase.shafts.values()):
            message = Message(
                "Extraction through separate openings rests on one fire test, which the model "
                "matches poorly, and on one FDS run. A 3D calculation is advisable where the "
                "outcome hangs on it."
            )
            general = N_("Extraction through separate openings is poorly validated.")
            yield Finding("point-extraction-unproven", message, general=general)
            return


def _junctions(case: Case, legs: Sequence[LegAir]) -> Iterator[Finding]:
    main = legs[0].fields
    smoky = (
        b
        for b in case.tunnel.branches
        if main.at("overhead_extinction", main.time, b.at).max() >= SEEN
    )
    if names := tuple(branch.name for branch in smoky):
        message = Message(
            "Smoke reaches the junction with {names}. The way in which its layers divide there "
            "has not been compared with any test.",
            names=names,
        )
        general = N_("Smoke sometimes reaches a junction, where the model is not validated.")
        yield Finding("junction-unproven", message, general=general)


def _withheld(case: Case, history: History) -> Iterator[Finding]:
    totals = history.totals[-1]
    share = float(totals[LOST_AT_FIRE] / totals[RELEASED]) - case.smoke.heat_lost_at_fire
    if share > _WITHHELD:
        message = Message(
            "The flames reach an end of the tube, and {share:.0%} of the fire's heat is taken to "
            "be released outside it.",
            share=share,
        )
        general = N_("Flames sometimes reach an end of the tube, and release heat outside it.")
        yield Finding("flames-leave-tube", message, general=general)


def _uneven_height(case: Case, legs: Sequence[LegAir]) -> Iterator[Finding]:
    if any(_cut_coarsely(case, leg) for leg in legs):
        message = Message(
            "The fire stands under a low stretch, or its smoke reaches a much taller one. The "
            "layers are coarser there than those that the model was fitted with."
        )
        general = N_("Changes of height sometimes leave the layers coarser than was tested.")
        yield Finding("layers-uneven-height", message, general=general)


def _cut_coarsely(case: Case, leg: LegAir) -> bool:
    layers, fields = leg.layers, leg.fields
    assert layers is not None
    at_fire = layers.areas[:, np.abs(layers.x - case.fire.at).argmin()]
    if leg.name == case.fire.leg and np.count_nonzero(at_fire) < _FEW_LAYERS:
        return True
    tall = layers.x[layers.over_section()[-1] > _THICK_TOP]
    return bool((fields.at("overhead_extinction", fields.time[:, None], tall) >= SEEN).any())


def _off_grid(case: Case) -> Iterator[Finding]:
    size, length = case.smoke.cell_size, case.smoke.fire_length
    if size < SmokeSettings.cell_size or length != SmokeSettings.fire_length:
        message = Message(
            "The layered model was fitted with cells and a burning zone of 10 m, and this study "
            "has {size:n} m and {length:n} m. Shorter cells do not make it more accurate: they "
            "miss more of the hot points measured at 2 m.",
            size=size,
            length=length,
        )
        general = N_("The cells at the fire are not those that the layered model was fitted with.")
        yield Finding("layers-off-grid", message, general=general)
