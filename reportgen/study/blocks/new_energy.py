"""The `new_energy` block: hydrogen, natural gas and battery vehicles."""

from collections.abc import Iterator
from typing import Annotated

from pydantic import Field

from reportgen.core.constants import ZERO_CELSIUS
from reportgen.core.fire import FireCurve
from reportgen.core.new_energy.accident_tree import Branching, FireType, Ignition, Relief
from reportgen.core.new_energy.effects import Flames
from reportgen.core.new_energy.lethality import BurstTimes, LethalDistances, SmokeTriggers
from reportgen.core.new_energy.rates import (
    Carrier,
    Causes,
    CngChances,
    GasCarrier,
    GasChances,
    HydrogenChances,
    LngChances,
    Phenomenon,
    VehicleClass,
)
from reportgen.core.new_energy.tank import ROOM_TEMPERATURE, Hydrogen, Tank
from reportgen.core.new_energy.venting import Venting, add_venting_tank
from reportgen.study.reading.block import Block, Fault, repeated
from reportgen.study.reading.parameters import Parameters, quantity_of
from reportgen.study.reading.values import Area, Duration, Quantity, Share, Text

Reach = Annotated[float, Quantity("m", 0.1, 5000)]
_MOST_TANKS = 50
_LONGEST_NAME = 100


class HydrogenTank(Block):
    """A tank of compressed hydrogen."""

    name: Text = Field(description="Its name in the report")
    volume: Annotated[float, Quantity("m³", 1e-3, 50, "L")] = Field(description="Water volume")
    # From 5 bar up the release is choked, which the model takes for granted.
    pressure: Annotated[float, Quantity("Pa", 0.5e6, 150e6, "MPa")] = Field(
        description="Absolute pressure"
    )
    temperature: Annotated[float, Quantity("K", 50, ZERO_CELSIUS + 200, "°C")] = Field(
        ROOM_TEMPERATURE, description="Temperature of the gas"
    )
    orifice: Annotated[float, Quantity("m", 5e-5, 0.1, "mm")] = Field(
        description="Diameter of the relief device, or of the leak"
    )
    cloud_mass: Annotated[float, Quantity("kg", 1e-3, 2000)] | None = Field(
        None, description="Flammable mass of its leak's cloud, from a dispersion study"
    )

    def problems(self) -> Iterator[Fault]:
        if not 0 < len(self.name) <= _LONGEST_NAME or "\n" in self.name:
            yield Fault("name", f"give a name of 1 to {_LONGEST_NAME} characters, on one line")

    @property
    def tank(self) -> Tank:
        return Tank(self.volume, self.pressure, self.orifice, self.temperature)


class BlastRow(Block):
    """The distances of a tank's blast in one cross-section."""

    area: Area = Field(description="Area of the section")
    fatal: Reach = Field(description="Distance to 100 kPa")
    serious_injury: Reach = Field(description="Distance to 16.5 kPa")
    slight_injury: Reach = Field(description="Distance of slight injuries")

    def problems(self) -> Iterator[Fault]:
        if not self.fatal <= self.serious_injury <= self.slight_injury:
            yield Fault("", "give distances that grow from fatal to serious to slight injury")


class NewEnergy(Block):
    """Vehicles that run on hydrogen, natural gas or batteries."""

    penetration: dict[Carrier, Share] = Field(
        default_factory=dict, description="Each carrier's share of the vehicles"
    )
    hgv_penetration: dict[Carrier, Share] = Field(
        default_factory=dict, description="Its share of the HGVs, where that differs"
    )
    hgv_share: Share | None = Field(
        None, description="HGVs in the traffic; else that of hazards.daily_traffic, else 5 %"
    )
    daily_traffic: Annotated[float, Quantity("1/day", 1, 500_000, "veh/day")] | None = Field(
        None, description="Vehicles a day in the tube; else that of hazards.daily_traffic"
    )
    hydrogen_tanks: tuple[HydrogenTank, ...] = Field((), description="The tanks to assess")

    causes: Annotated[Causes, Parameters()] = Field(
        Causes(), description="Rates of accidents, fires and openings of a relief device"
    )
    hydrogen: Annotated[HydrogenChances, Parameters()] = Field(
        HydrogenChances(), description="Probabilities for hydrogen"
    )
    cng: Annotated[CngChances, Parameters()] = Field(
        CngChances(), description="Probabilities for compressed natural gas"
    )
    lng: Annotated[LngChances, Parameters()] = Field(
        LngChances(), description="Probabilities for liquefied natural gas"
    )
    reach: dict[GasCarrier, dict[Phenomenon, Reach]] = Field(
        default_factory=dict,
        description="Lethal distances on either side, from the study's own work",
    )
    battery_reach: Reach | None = Field(
        None, description="Reach of a battery fire; else one vehicle spacing"
    )
    hydrogen_distances: Annotated[LethalDistances, Parameters()] = Field(
        LethalDistances(), description="The published lethal distances and their masses"
    )
    burst_times: Annotated[BurstTimes, Parameters()] = Field(
        BurstTimes(), description="Times to burst when the relief device fails"
    )
    smoke_triggers: Annotated[SmokeTriggers, Parameters()] = Field(
        SmokeTriggers(), description="What hot smoke sets off"
    )
    venting: Annotated[Venting, Parameters()] = Field(
        Venting(), description="The jet fire of a venting tank"
    )

    gas: Annotated[Hydrogen, Parameters()] = Field(
        Hydrogen(), description="Properties of hydrogen and of its release"
    )
    flames: Annotated[Flames, Parameters()] = Field(
        Flames(), description="Coefficients of the jet flame and the fireball"
    )
    blast: tuple[BlastRow, ...] = Field((), description="Replaces the table of blast distances")
    event_tree: Annotated[Branching, Parameters()] = Field(
        Branching(), description="Probabilities of the hydrogen event tree"
    )
    fire_type: FireType | None = Field(
        None, description="The tree takes the failure of the relief device in this fire"
    )
    release_rate: Annotated[float, Quantity("kg/s", 1e-6, 1000)] | None = Field(
        None, description="The tree takes the ignition probabilities of this release"
    )
    ignition: Annotated[Ignition, Parameters()] = Field(
        Ignition(), description="Probabilities of ignition by release rate"
    )
    relief_device: Annotated[Relief, Parameters()] = Field(
        Relief(), description="Failure of the relief device by type of fire"
    )

    def chances(self, carrier: GasCarrier) -> GasChances:
        return {"hydrogen": self.hydrogen, "cng": self.cng, "lng": self.lng}[carrier]

    def penetration_of(self, carrier: Carrier, vehicle: VehicleClass) -> float:
        overall = self.penetration[carrier]
        return self.hgv_penetration.get(carrier, overall) if vehicle == "hgv" else overall

    def problems(self) -> Iterator[Fault]:
        yield from self._fleet_problems()
        yield from self._tank_problems()
        yield from self._tree_problems()
        if self.burst_times.engulfed_earliest > self.burst_times.engulfed_latest:
            yield Fault("burst_times", "engulfed_earliest comes after engulfed_latest")
        if len({row.area for row in self.blast}) < len(self.blast):
            yield Fault("blast", "two rows have the same area; keep one")

    def _fleet_problems(self) -> Iterator[Fault]:
        if not self.penetration and not self.hydrogen_tanks:
            yield Fault("", "there is nothing to compute; give penetration, hydrogen_tanks or both")
        for carrier in sorted(self.hgv_penetration.keys() - self.penetration.keys()):
            remedy = f"give penetration.{carrier} too, as 0 % if no car uses it"
            yield Fault(("hgv_penetration", carrier), remedy)

    def _tank_problems(self) -> Iterator[Fault]:
        yield from repeated("hydrogen_tanks", (tank.name for tank in self.hydrogen_tanks))
        if (count := len(self.hydrogen_tanks)) > _MOST_TANKS:
            yield Fault("hydrogen_tanks", f"found {count} tanks; give at most {_MOST_TANKS}")
        for index, tank in enumerate(self.hydrogen_tanks):
            held = self.gas.mass(tank.tank)
            if tank.cloud_mass is not None and tank.cloud_mass > held:
                message = f"found {tank.cloud_mass:g} kg; give at most the tank's {held:.3g} kg"
                yield Fault(("hydrogen_tanks", index, "cloud_mass"), message)

    def _tree_problems(self) -> Iterator[Fault]:
        tree = self.event_tree
        too_likely = "immediate and delayed ignition add up to more than 100 %"
        if tree.immediate_ignition + tree.delayed_ignition > 1 + 1e-12:
            yield Fault("event_tree", too_likely)
        if any(sum(pair) > 1 + 1e-12 for pair in self.ignition.classes):
            yield Fault("ignition", too_likely)
        if self.ignition.small_under > self.ignition.large_over:
            yield Fault("ignition", "small_under is above large_over")
        for key, replaced in (
            ("fire_type", "relief_failure"),
            ("release_rate", "immediate_ignition"),
            ("release_rate", "delayed_ignition"),
        ):
            if getattr(self, key) is not None and self.gave(f"event_tree.{replaced}"):
                yield Fault(key, f"this sets event_tree.{replaced}, which is given too; keep one")


class VentingTank(Block):
    """The burning vehicle's tank vents through its relief device, and the jet burns."""

    vehicle: VehicleClass = Field(description="A car vents for 1 min, an HGV for 4.5 min")
    at: Duration = Field(description="When the relief device opens, from ignition")
    power: Annotated[float, quantity_of(Venting, "power")] | None = Field(
        None, description="Heat release of the jet; else new_energy.venting.power"
    )
    duration: Annotated[float, quantity_of(Venting, "car_duration")] | None = Field(
        None, description="How long it burns; else that of new_energy.venting"
    )

    def jet(self, block: NewEnergy | None) -> tuple[float, float]:
        """Its duration and its power."""
        usual = block.venting if block else Venting()
        return self.duration or usual.duration(self.vehicle), self.power or usual.power

    def added_to(self, curve: FireCurve, block: NewEnergy | None) -> FireCurve:
        return add_venting_tank(curve, self.at, *self.jet(block))
