"""A deck's fuel: the formula that takes the study's oxygen and gives its CO₂."""

import math
from dataclasses import dataclass

from reportgen.core.fire import Fire

_C, _H, _O = 12.011, 1.008, 15.999  # g/mol
_CO, _CO2, _H2O = _C + _O, _C + 2 * _O, 2 * _H + _O
_SAME = 0.03


@dataclass(frozen=True)
class Fuel:
    """Atoms in one molecule. FDS burns it to soot, CO, CO₂ and water."""

    carbon: float
    hydrogen: float
    oxygen: float

    @property
    def formula(self) -> str:
        atoms = zip("CHO", (self.carbon, self.hydrogen, self.oxygen), strict=True)
        return "".join(f"{element}{count:g}" for element, count in atoms if count)

    @property
    def molar_mass(self) -> float:
        return self.carbon * _C + self.hydrogen * _H + self.oxygen * _O

    def per_heat(self, fire: Fire) -> tuple[float, float]:
        """The oxygen taken and the CO₂ given, in kg/J."""
        mass, heat = self.molar_mass, fire.terms.heat_of_combustion
        co = fire.co_yield / _CO
        co2 = self.carbon / mass - co - fire.terms.soot_yield / _C
        oxygen = 2 * co2 + co + (self.hydrogen / 2 - self.oxygen) / mass
        return oxygen * _O / heat, co2 * _CO2 / heat

    def suits(self, fire: Fire) -> bool:
        asked = 1 / fire.terms.heat_per_oxygen, fire.terms.co2_per_heat
        pairs = zip(self.per_heat(fire), asked, strict=True)
        return all(math.isclose(*pair, rel_tol=_SAME, abs_tol=1e-10) for pair in pairs)


_STANDARD = Fuel(2.76, 1.7, 0.7)  # CETU 2023 §5.2.4


def fuel_of(fire: Fire) -> Fuel:
    """Where no molecule meets every term, the oxygen comes first: it limits the fire."""
    if _STANDARD.suits(fire):
        return _STANDARD
    terms = fire.terms
    heat, soot, co = terms.heat_of_combustion, terms.soot_yield, fire.co_yield
    # By mass of fuel. The fuel's own oxygen is `spare`, less a part of the O₂ and of the CO₂.
    spare = co / _CO + (1 - soot - co) / _H2O
    per_o2, per_co2 = 1 / _O - 1 / _H2O, 1 / _H2O - 2 / _CO2
    o2 = min(heat / terms.heat_per_oxygen, spare / per_o2)
    products = 1 + o2 - soot - co
    co2 = min(terms.co2_per_heat * heat, products, (spare - per_o2 * o2) / per_co2)
    carbon, hydrogen, oxygen = (
        max(moles, 0) * _STANDARD.molar_mass
        for moles in (
            co2 / _CO2 + co / _CO + soot / _C,
            2 * (products - co2) / _H2O,
            spare - per_o2 * o2 - per_co2 * co2,
        )
    )
    # Rounded so that carbon is never short of the yields, which FDS would refuse.
    return Fuel(
        math.ceil(carbon * 1e3) / 1e3,
        math.floor(hydrogen * 1e3) / 1e3,
        math.floor(oxygen * 1e3) / 1e3,
    )
