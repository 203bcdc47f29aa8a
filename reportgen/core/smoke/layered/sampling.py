"""From the layers to the fields that people walk through."""

import numpy as np

from reportgen.core.air import LegAir
from reportgen.core.case import Case
from reportgen.core.constants import Array
from reportgen.core.fields import Fields, resample
from reportgen.core.layers import CEILING_SHARE, HEAD_HEIGHT, Layers
from reportgen.core.smoke.ambient import gas_of
from reportgen.core.smoke.backlayering import STILL, Backlayer, critical_at_fire
from reportgen.core.smoke.cells import Leg
from reportgen.core.smoke.layered.arrays import History
from reportgen.core.smoke.layered.geometry import Columns
from reportgen.core.smoke.radiation import radiation_field
from reportgen.core.smoke.results import Start
from reportgen.core.smoke.sampling import net_flow

SEEN = 0.4  # 1/m: the smoke under the ceiling that counts as a backlayer


def sample_leg(case: Case, start: Start, leg: Leg, columns: Columns, history: History) -> LegAir:
    """People get the air at 2 m with the margin, and the radiation of the layers above them."""
    x, own = start.positions[leg.name], leg.cells
    layers = Layers(
        x=leg.grid.centres,
        ceiling=columns.table(lambda p: p.floors[-1:], 1)[0, own],
        heights=columns.table(lambda p: p.centroid)[:, own],
        areas=columns.table(lambda p: p.area)[:, own],
        rise=history.rise[:, :, own],
        burnt=history.burnt[:, :, own],
        from_above=history.overhead[:, own],
        gas=gas_of(case),
    )
    at_head = _with_margin(case, layers)
    air = layers.gas.quantities(*(resample(values, layers.x, x) for values in at_head))
    _, overhead, _ = layers.mixed(layers.at_height(CEILING_SHARE * layers.ceiling))
    from_above = resample(layers.from_above, layers.x, x)
    fields = Fields(
        history.time,
        x,
        radiation=radiation_field(case, history.time, x, air["temperature"], leg.name, from_above),
        overhead_extinction=layers.gas.extinction * resample(overhead, layers.x, x),
        **air,
        **(net_flow(leg, history.flow, x) if start.with_flow else {}),
    )
    return LegAir(name=leg.name, fields=fields, layers=layers)


def _with_margin(case: Case, layers: Layers) -> tuple[Array, Array, Array]:
    """The gas at 2 m. The margin takes none beyond the temperature of flames."""
    margin = case.smoke.head_margin
    rise, burnt, per_mole = layers.mixed(margin * layers.at_height(HEAD_HEIGHT))
    flames = case.smoke.ceiling_flame_temperature - layers.gas.temperature
    return np.minimum(rise, np.maximum(rise / margin, flames)), burnt, per_mole


def backlayer_of(case: Case, fields: Fields, velocity: Array) -> Backlayer:
    """The model's own layer, on each side that the air does not flow towards."""
    assert fields.overhead_extinction is not None
    smoky, lengths = fields.overhead_extinction >= SEEN, []
    for side in (-1, 1):
        reach = (smoky * np.maximum(side * (fields.x - case.fire.at), 0)).max(axis=1)
        lengths.append(reach * (side * velocity < STILL))
    return Backlayer(critical_at_fire(case, fields.time), *lengths)
