import math

import numpy as np
import pytest

from reportgen.core.constants import HOUR, ZERO_CELSIUS
from reportgen.core.structure import lining as module
from reportgen.core.structure.heating import (
    Exposure,
    conventional,
    increased_hydrocarbon,
    iso_834,
)
from reportgen.core.structure.lining import Lining, heat
from reportgen.core.structure.materials import Materials, concrete_heat_capacity

ROOM = ZERO_CELSIUS + 20
SLAB = Lining(thickness=0.4, cover=0.04)
TWO_HOURS = conventional("increased-hydrocarbon", 2 * HOUR).cooled(HOUR)


def held(temperature, duration):
    return Exposure(np.array([0, 1e-3, duration]), np.array([ROOM, temperature, temperature]))


def test_curves_by_hand():
    assert iso_834([0, 1800, 7200]) - ZERO_CELSIUS == pytest.approx([20, 841.8, 1049.0], abs=0.1)
    # 20 + 1280 × (1 − 0.325 × 0.43387) at 5 min
    assert increased_hydrocarbon([0, 300]) - ZERO_CELSIUS == pytest.approx([20, 1119.5], abs=0.1)


def test_half_space_with_convection_has_its_closed_form(monkeypatch):
    conductivity, capacity, film, time, depth = 1.5, 2.0e6, 50.0, HOUR, 0.04
    monkeypatch.setattr(module, "concrete_conductivity", lambda t, _: np.full_like(t, conductivity))
    monkeypatch.setattr(module, "concrete_heat_capacity", lambda t, _: np.full_like(t, capacity))
    lining = Lining(0.6, depth, materials=Materials(emissivity=0, convection=film))
    result = heat(lining, held(ROOM + 1000, time).cooled(1))
    reach = math.sqrt(conductivity / capacity * time)
    biot = film * reach / conductivity

    def rise(x):
        z = x / (2 * reach)
        return 1000 * (math.erfc(z) - math.exp(2 * z * biot + biot**2) * math.erfc(z + biot))

    assert np.interp(time, result.time, result.face) - ROOM == pytest.approx(rise(0), rel=0.005)
    assert np.interp(time, result.time, result.steel) - ROOM == pytest.approx(
        rise(depth), rel=0.005
    )


def test_heat_that_enters_is_stored_across_the_boiling_peak():
    materials = Materials(emissivity=0, moisture=0.03)
    wall, gas, entered = module._Wall(Lining(0.1, 0.03, 0, materials), ROOM, 0.002), 1300.0, 0.0
    for _ in range(120):
        wall.advance(gas, 30.0)
        entered += materials.convection * (gas - wall.surface) * 30.0
    spans = [np.linspace(ROOM, reached, 4000) for reached in wall.temperature]
    stored = [np.trapezoid(concrete_heat_capacity(span, materials), span) for span in spans]
    assert np.dot(stored, wall.width) == pytest.approx(entered, rel=1e-3)


def test_protection_acts_as_a_resistance_in_series():
    # A light layer of 0.1 m²K/W behind a film of 0.02 is a film of 0.12.
    light = Materials(emissivity=0, protection_heat_capacity=1e4)
    film = Materials(emissivity=0, convection=1 / 0.12)
    protected = heat(Lining(0.4, 0.04, 0.025, light), TWO_HOURS)
    bare = heat(Lining(0.4, 0.04, 0.0, film), TWO_HOURS)
    assert protected.steel_peak == pytest.approx(bare.steel_peak, abs=0.5)
    assert protected.face.max() == pytest.approx(bare.face.max(), abs=0.5)


def test_steel_peaks_while_the_gas_cools():
    result = heat(SLAB, TWO_HOURS)
    assert 2 * HOUR < result.steel_peak_time < 3 * HOUR
    assert result.steel[-1] < result.steel_peak
    assert np.all(np.diff(result.highest) < 0)


def test_deep_steel_is_followed_after_the_gas_is_cold():
    result = heat(Lining(0.6, 0.15), conventional("iso-834", HOUR / 2).cooled(600))
    assert result.steel_peak_time > 2 * HOUR
    assert result.time[-1] > result.steel_peak_time
    assert result.strength == 1


def test_finer_cells_and_steps_move_the_peak_by_under_two_degrees():
    fine = heat(SLAB, TWO_HOURS, cell=0.0005, step=2.5)
    assert heat(SLAB, TWO_HOURS).steel_peak == pytest.approx(fine.steel_peak, abs=2)


def test_no_fire_heats_nothing():
    result = heat(SLAB, held(ROOM, 600))
    assert result.steel_peak == pytest.approx(ROOM)
