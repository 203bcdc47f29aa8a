"""The air of one fire, whatever computed it: a smoke model, a table or an FDS run."""

from dataclasses import dataclass, replace
from typing import Literal

import numpy as np

from reportgen.core.constants import Array
from reportgen.core.fields import Fields, resample
from reportgen.core.layers import CEILING_SHARE, HEAD_HEIGHT, Layers, around_people
from reportgen.core.message import Finding
from reportgen.core.tunnel import MAIN

Level = Literal["road", "head", "ceiling", "mean"]


@dataclass(frozen=True, kw_only=True)
class LegAir:
    """The air of the main tube or of a branch.

    `fields` is what people meet: the air at head height, with any margin of the model.
    """

    name: str = MAIN
    fields: Fields
    layers: Layers | None = None

    def level(self, level: Level) -> Fields:
        """The best estimate at a level, with that of the radiation at head height.

        A source without layers gives the same for all.
        """
        if (layers := self.layers) is None:
            return self.fields
        above = resample(layers.from_above, layers.x, self.fields.x)
        met, best = (
            around_people(air.temperature, layers.gas.temperature, above)
            for air in (self.fields, self.gas_at("head"))
        )
        radiation = np.maximum(self.fields.radiation - met + best, 0)
        return replace(self.gas_at(level), radiation=radiation)

    def gas_at(self, level: Level) -> Fields:
        """As `level`, for those who do not read the radiation, which keeps its margin."""
        if (layers := self.layers) is None:
            return self.fields
        z = {"road": 0.0, "head": HEAD_HEIGHT}.get(level, CEILING_SHARE * layers.ceiling)
        weights = layers.over_section() if level == "mean" else layers.at_height(z)
        mixed = (resample(values, layers.x, self.fields.x) for values in layers.mixed(weights))
        return replace(self.fields, **layers.gas.quantities(*mixed))

    def side_view(self, quantity: str, time: float, shares: Array) -> Array:
        """A quantity at one time, as (share of the local height, `fields.x`)."""
        fields, layers = self.fields, self.layers
        if layers is None:
            return np.tile(fields.at(quantity, time, fields.x), (len(shares), 1))
        return resample(layers.slice_at(fields.time, time, shares)[quantity], layers.x, fields.x)


@dataclass(frozen=True, kw_only=True)
class AirResult(LegAir):
    """What every source of air gives. Tanks read the road, and the lining the ceiling."""

    branches: tuple[LegAir, ...] = ()
    findings: tuple[Finding, ...] = ()
    # The smoke model that ran, if one did: it names the settings read and the validation to quote.
    model: str | None = None

    @property
    def legs(self) -> tuple[LegAir, ...]:
        return (self, *self.branches)

    def leg(self, name: str) -> LegAir:
        return next(leg for leg in self.legs if leg.name == name)
