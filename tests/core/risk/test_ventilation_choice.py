"""The paper's cases A to M. Totals are hand sums of its printed tables, for 0.31 fires a year."""

from dataclasses import replace

import numpy as np
import pytest

from reportgen.core.risk.ventilation_choice import SYSTEMS, Scaling, VentilationChoice


def choice(congestion=0.02, longitudinal=0.98, extraction=0.96, length=2500.0):
    return VentilationChoice(0.31, congestion, longitudinal, extraction, length)


@pytest.mark.parametrize(
    ("system", "extraction", "spacing", "ours", "printed"),
    [
        ("longitudinal", 0.98, 350, 0.01056, 0.01133),  # A and C
        ("extraction", 0.98, 350, 0.01031, 0.01110),  # B
        ("extraction", 0.96, 350, 0.01055, 0.01129),  # D
        ("longitudinal", 0.96, 100, 0.00302, 0.00324),  # E
        ("extraction", 0.96, 100, 0.00305, 0.00326),  # F
    ],
)
def test_totals_are_those_of_the_table_and_near_the_printed_ones(
    system, extraction, spacing, ours, printed
):
    risk = choice(extraction=extraction).risk(system, spacing)
    assert risk == pytest.approx(ours, abs=5e-6)
    assert 0.925 < risk / printed < 0.94


def test_equally_reliable_extraction_is_lower_at_any_spacing():  # A against B
    model = choice(extraction=0.98)
    assert all(model.advantage(spacing) > 0 for spacing in (10, 100, 350, 2500))
    assert (model.area, model.break_even_spacing) == ("C", None)


def test_spacing_reverses_the_order_of_a_less_reliable_extraction():  # C to H
    model = choice()
    assert model.advantage(350) > 0 > model.advantage(100)
    assert model.area == "B"
    assert model.break_even_spacing == pytest.approx(332.3, abs=0.05)
    assert model.advantage(model.break_even_spacing) == 0


@pytest.mark.parametrize(
    ("congestion", "extraction", "area"),
    [(0.01, 0.96, "A"), (0.05, 0.98, "C")],  # J and K, then L and M
)
def test_the_papers_examples_of_the_outer_areas(congestion, extraction, area):
    model = choice(congestion, 0.99, extraction)
    assert (model.area, model.break_even_spacing) == (area, None)


@pytest.mark.parametrize("length", [150, 300])
def test_no_break_even_beyond_the_tunnels_length(length):
    assert (choice(length=length).area, choice(length=length).break_even_spacing) == ("A", None)


def test_like_systems_without_congestion_are_in_no_area():
    model = choice(congestion=0, extraction=0.98)
    assert (model.area, model.break_even_spacing) == (None, None)


def test_the_map_agrees_with_the_model_at_every_point():
    congestion, reliability = np.random.default_rng(1).random((2, 4))
    expected = [[choice(c, 0.98, r).advantage(500) for c in congestion] for r in reliability]
    assert choice().advantage_map(500, congestion, reliability) == pytest.approx(np.array(expected))


@pytest.mark.parametrize("system", SYSTEMS)
def test_branches_share_out_the_fires_and_the_model_value_scales_the_risk(system):
    assert sum(branch.frequency for branch in choice().branches(system, 350)) == pytest.approx(0.31)
    tripled = replace(choice(), scaling=Scaling(model_value=3))
    assert tripled.risk(system, 350) == pytest.approx(3 * choice().risk(system, 350))
