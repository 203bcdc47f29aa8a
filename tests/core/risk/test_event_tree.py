import numpy as np
import pytest

from reportgen.core.risk.event_tree import (
    EventBranch,
    EventTree,
    complete,
    fn_curve,
    frequency_of_at_least,
)


def traffic(congested, free):
    return (
        EventBranch("Congested", 0.05, fatalities=congested),
        EventBranch("Free flow", 0.95, fatalities=free),
    )


SMALL_FIRE = EventTree(
    "Fire",
    0.5,
    (EventBranch("Works", 0.9, traffic(3, 1)), EventBranch("Fails", 0.1, traffic(10, 5))),
)


def test_leaves_multiply_along_their_path():
    # By hand: 0.5 × 0.9 × 0.05, and so on.
    leaves = SMALL_FIRE.leaves
    assert [leaf.frequency for leaf in leaves] == pytest.approx([0.0225, 0.4275, 0.0025, 0.0475])
    assert leaves[2].path == ("Fails", "Congested")


def test_expected_fatalities_and_fn_by_hand():
    assert SMALL_FIRE.expected_fatalities == pytest.approx(0.0675 + 0.4275 + 0.025 + 0.2375)
    n, exceeded = SMALL_FIRE.fn
    assert n.tolist() == [1, 3, 5, 10]
    assert exceeded == pytest.approx([0.5, 0.0725, 0.05, 0.0025])


def test_the_curve_is_read_between_and_beyond_its_steps():
    read = frequency_of_at_least([0.5, 1, 2, 3, 4], *fn_curve([1, 3], [0.2, 0.1]))
    assert read == pytest.approx([0.3, 0.3, 0.1, 0.1, 0])


def test_a_tree_without_deaths_has_no_curve():
    tree = EventTree(
        "Stop", 1, (EventBranch("A", 0.5, outcome="x"), EventBranch("B", 0.5, outcome="x"))
    )
    assert (tree.fn[0].size, tree.expected_fatalities, tree.outcomes) == (0, 0, {"x": 1})


def test_the_area_under_the_curve_is_the_expected_number():
    random = np.random.default_rng(1)
    deaths, frequencies = random.integers(0, 30, 200) * 1.5, random.random(200)
    n, exceeded = fn_curve(deaths, frequencies)
    assert np.diff(n, prepend=0) @ exceeded == pytest.approx(deaths @ frequencies)


@pytest.mark.parametrize(
    ("probabilities", "said"),
    [
        ([0.9, 0.2], "110 %"),
        ([0.9, 0.0999], "99.99 %"),
        ([0.9, 0.2, None], "110 %"),
        ([None, None], "only one"),
        ([1.5, -0.5], "between"),
    ],
)
def test_siblings_must_add_up_to_one(probabilities, said):
    with pytest.raises(ValueError, match=said):
        complete(probabilities)


def test_every_level_is_checked():
    with pytest.raises(ValueError, match="50 %"):
        EventBranch("Parent", 1, (EventBranch("Only", 0.5),))
