"""Jet fans, injectors and ducts, as catalogues and drawings give them."""

import math
from collections.abc import Iterator
from dataclasses import replace
from typing import Annotated

from pydantic import Field

from reportgen.core import ventilation as core
from reportgen.core.constants import ZERO_CELSIUS
from reportgen.core.traffic import Direction
from reportgen.study.blocks.places import Placed
from reportgen.study.blocks.stretches import (
    Positions,
    Spacing,
    Stretch,
    listed_in,
    position_faults,
    reversed_ends,
    strays,
)
from reportgen.study.reading.block import Fault
from reportgen.study.reading.parameters import parameter, quantity_of
from reportgen.study.reading.values import Angle, Duration, Flag, Name, Position, Quantity, Whole

MOST_FANS = 200
CATALOGUE_DENSITY = 1.2  # kg/m³, at which makers state a fan's thrust
USUAL_JET_SPEED = 30.0  # m/s, indicative
_FLOW, _SPEED = Quantity("m³/s", 0.5, 300), Quantity("m/s", 5, 80)
_RATED = Quantity("K", ZERO_CELSIUS + 60, ZERO_CELSIUS + 1200, "°C")
_OVER_RATING = 100.0  # K, indicative: the source of the default `failure_temperature` quotes it


class JetFans(Placed):
    name: Name = Field(description="What plans call this bank")
    at: Position | None = Field(None, description="Where it hangs; or give `from` and `to`")
    start: Position | None = Field(
        None, alias="from", description="Where the first fans hang, if they are spread evenly"
    )
    end: Position | None = Field(None, alias="to", description="Where the last ones hang")
    count: Annotated[int, Whole(1, MOST_FANS)] = Field(description="Number of like fans")
    abreast: Annotated[int, Whole(1, 10)] = Field(
        1, description="Fans side by side at each place, if they are spread"
    )
    thrust: Annotated[float, Quantity("N", 20, 10_000)] | None = Field(
        None, description="Thrust of one fan in still air of 1.2 kg/m³; or give `flow` and `speed`"
    )
    flow: Annotated[float, _FLOW] | None = Field(None, description="Flow of one fan")
    speed: Annotated[float, _SPEED] | None = Field(
        None, description="Speed of its jet; 30 m/s (indicative) if only `thrust` is given"
    )
    efficiency: Annotated[float, quantity_of(core.JetFanBank, "efficiency")] = parameter(
        core.JetFanBank, "efficiency"
    )
    rated_temperature: Annotated[float, _RATED] | None = Field(
        None,
        description="The fans are lost after `rated_time` in gas hotter than this; never if absent",
    )
    rated_time: Duration | None = Field(None, description="How long they bear such gas, in all")
    failure_temperature: Annotated[float, quantity_of(core.HeatRating, "failure_temperature")] = (
        parameter(core.HeatRating, "failure_temperature")
    )

    def problems(self) -> Iterator[Fault]:
        yield from self._place_faults()
        yield from self._rating_faults()
        if self.thrust is None:
            for key in (key for key in ("flow", "speed") if not self.gave(key)):
                yield Fault(key, "is missing; give flow and speed, or thrust")
        elif self.flow and self.speed:
            yield Fault("thrust", "follows from flow and speed; keep two of the three")
        elif not _SPEED.low <= (speed := self.jet[1]) <= _SPEED.high:
            yield Fault("thrust", f"needs a jet of {speed:.0f} m/s at this flow; check both")

    def _rating_faults(self) -> Iterator[Fault]:
        missing = [key for key in ("rated_temperature", "rated_time") if getattr(self, key) is None]
        if len(missing) == 1:
            yield Fault(missing[0], "is missing; a rating has both, such as 200 °C for 120 min")
        elif self.rating is None and self.gave("failure_temperature"):
            message = "is part of a rating; also give rated_temperature and rated_time"
            yield Fault("failure_temperature", message)
        elif self.rating and self.rating.failure_temperature < self.rating.temperature:
            message = "is under rated_temperature, which the fans bear for a time; give more"
            yield Fault("failure_temperature", message)

    def _place_faults(self) -> Iterator[Fault]:
        if self.at is not None:
            if self.gave("start") or self.gave("end") or self.gave("abreast"):
                yield Fault("at", "is one place; to spread the fans, give from and to without it")
        elif self.start is None or self.end is None:
            yield Fault("at", "is missing; give it, or from and to")
        elif self.end <= self.start:
            yield reversed_ends(self.start, self.end)
        elif self.count % self.abreast or self.count == self.abreast:
            message = f"{self.count} fans do not make several groups of {self.abreast}; check both"
            yield Fault("count", message)

    @property
    def jet(self) -> tuple[float, float]:
        """One fan's flow and speed. Its thrust is their product with the air's density."""
        if self.flow and self.speed:
            return self.flow, self.speed
        assert self.thrust is not None
        product = self.thrust / CATALOGUE_DENSITY
        speed = product / self.flow if self.flow else self.speed or USUAL_JET_SPEED
        return product / speed, speed

    @property
    def rating(self) -> core.HeatRating | None:
        """The heat that the fans bear; None if the study does not say."""
        if self.rated_temperature is None or self.rated_time is None:
            return None
        failure = self.failure_temperature
        if not self.gave("failure_temperature"):  # a high rating shows that these fans bear more
            failure = max(failure, self.rated_temperature + _OVER_RATING)
        return core.HeatRating(self.rated_temperature, self.rated_time, failure)

    @property
    def places(self) -> dict[str, float]:
        """The position of each group of fans, by the name that the calculation gives it."""
        if self.at is not None:
            return {self.name: self.at}
        assert self.start is not None
        assert self.end is not None
        groups = self.count // self.abreast
        step = (self.end - self.start) / (groups - 1)
        return {
            f"{self.name} ({n + 1}/{groups})": round(self.start + n * step, 6)
            for n in range(groups)
        }

    def to_core(self) -> Iterator[core.JetFanBank]:
        count = self.count // len(self.places)
        for name, at in self.places.items():
            yield core.JetFanBank(
                name, at, count, *self.jet, self.efficiency, self.leg, self.rating
            )


class InjectorBlock(Placed):
    name: Name = Field(description="What plans call this Saccardo nozzle")
    at: Position = Field(description="Where it blows in")
    area: Annotated[float, Quantity("m²", 0.1, 100)] = Field(description="Of the nozzle")
    angle: Annotated[float, Angle()] = Field(description="Between its jet and the tube's axis")
    direction: Direction = Field(
        "forward", description="Forward is towards the end portal, or a branch's own portal"
    )
    efficiency: Annotated[float, quantity_of(core.Injector, "efficiency")] = parameter(
        core.Injector, "efficiency"
    )

    def to_core(self) -> core.Injector:
        angle = self.angle if self.direction == "forward" else math.pi - self.angle
        return core.Injector(self.name, self.at, self.area, angle, self.efficiency, self.leg)


class DuctBlock(Stretch, Placed):
    name: Name = Field(description="What plans call this zone")
    dampers: Positions = Field(
        (),
        description="Openings, listed or spaced from half a spacing after `from`; "
        "the flow is spread evenly if absent",
    )

    def problems(self) -> Iterator[Fault]:
        if faults := list(super().problems()):
            yield from faults
            return
        yield from strays("dampers", self.dampers, self.leg, "give each leg a zone, with its in")
        count, dampers = self.outline
        yield from position_faults("dampers", dampers, count)
        zone = f"the zone from {self.start:g} m to {self.end:g} m"
        if outside := [x for x in dampers if not self.start <= x <= self.end]:
            yield Fault("dampers", f"{outside[0]:g} m is outside {zone}; move one or the other")
        if isinstance(self.dampers, Spacing) and not dampers:
            yield Fault("dampers", f"this spacing leaves none in {zone}; give a shorter one")

    @property
    def outline(self) -> tuple[int, tuple[float, ...]]:
        """The number of dampers, and their positions: only the outermost, if they are spaced.

        Spacings can stand for millions of dampers, which are not listed until a fire needs them.
        """
        if isinstance(given := self.dampers, Spacing):
            return given.outline(self.start + given.every / 2, self.end)
        return len(dampers := self.to_core().dampers), dampers

    def to_core(self) -> core.Duct:
        if isinstance(given := self.dampers, Spacing):
            dampers = list(given.between(self.start + given.every / 2, self.end))
        else:
            dampers = sorted(listed_in(self.leg, given, self.leg))
        return core.Duct(self.name, self.start, self.end, tuple(dampers), self.leg)


class SupplyDuct(DuctBlock):
    from_ceiling: Flag = Field(False, description="It blows in at the ceiling, not at the road")

    def to_core(self) -> core.Duct:
        return replace(super().to_core(), from_ceiling=self.from_ceiling)
