"""The smoke model beside two other 1D codes. Their figures are typed in; none is a measurement."""

from dataclasses import dataclass, replace

from reportgen.core.case import Air
from reportgen.core.constants import HOUR, ZERO_CELSIUS
from reportgen.core.traffic import Traffic
from reportgen.core.ventilation import Step, Ventilation
from validation.comparison import simulate
from validation.tubes import BANK, air, plain_case, steady_fire, tube

PLACES = (600.0, 800.0, 1400.0)  # m; the fire is at 500 m
HOBYAH_VELOCITY = 5.375  # m/s


@dataclass(frozen=True)
class Outcome:
    """At 30 min: the velocity of the cold air, and °C at `PLACES` where there is a fire."""

    slope: float
    fans: int
    velocity: float
    celsius: tuple[float, ...] = ()


# OpenSES 4.2 with 10 m cells, its sample's emissivity of 0.2, and no radiation from the flame.
OPEN_SES = (
    Outcome(0.0, 8, 3.87),
    Outcome(0.0, 8, 3.47, (119, 98, 58)),
    Outcome(0.03, 8, 4.89, (90, 78, 51)),
    Outcome(0.03, 0, 3.68, (114, 95, 57)),
    Outcome(-0.03, 16, 3.08, (130, 106, 59)),
    Outcome(-0.03, 8, 0.48, (286, 93, 23)),
)


def like(theirs: Outcome) -> Outcome:
    """The same case in the smoke model, with its defaults."""
    case = plain_case(
        Step(jet_fans={BANK.name: theirs.fans}),
        tunnel=tube(1500.0, theirs.slope),
        fire=steady_fire(30e6 if theirs.celsius else 0.0),
        air=Air(ZERO_CELSIUS + 15),
        ventilation=Ventilation((replace(BANK, count=16),)),
    )
    run = simulate(case)
    kelvin = run.fields.at("temperature", case.duration, PLACES[: len(theirs.celsius)])
    celsius = tuple((kelvin - ZERO_CELSIUS).tolist())
    velocity = float(run.fields.at("velocity", case.duration, 100.0))
    return replace(theirs, velocity=velocity, celsius=celsius)


def piston_velocity() -> float:
    """The steady flow of Hobyah's case: moving traffic, and wind from behind it."""
    case = plain_case(
        tunnel=tube(1300.0),
        traffic=Traffic(60e3 / HOUR, {"car": 1800 / HOUR, "hgv": 300 / HOUR}),
        air=air(portal_pressure=10.0),
        duration=10.0,
    )
    return float(simulate(case).fire_velocity[0])
