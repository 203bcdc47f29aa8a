"""Any tree must be drawn whole, on the page, with no text on top of another."""

from itertools import combinations

import pytest

from reportgen.core.new_energy.accident_tree import Branching, accident_tree
from reportgen.core.risk.event_tree import EventBranch, EventTree
from reportgen.core.risk.fault_tree import BasicEvent, Gate
from reportgen.figures.event_tree import event_tree_pictures
from reportgen.figures.fault_tree import fault_tree_pictures
from reportgen.figures.style import drawn
from reportgen.language import ENGLISH

LONG = "The extraction $x^2$ starts within the time that the operating rules allow"


def bushy(depth):
    below = bushy(depth - 1) if depth > 1 else ()
    return (EventBranch(LONG, 1 / 3, below, None if below else "Fire spreads", 2),) * 3


def deep(depth):
    below = deep(depth - 1) if depth > 1 else ()
    return EventBranch("W" * 40, 0.99999, outcome="Fire spreads"), EventBranch(LONG, 1e-5, below)


def texts_of(pictures):
    found = []
    for picture in pictures:
        with drawn(picture, ENGLISH) as figure:
            texts = [text for text in figure.axes[0].texts if text.get_text()]
            # Less the font's own leading, by which the lines of one name overlap.
            boxes = [text.get_window_extent().padded(-2.5) for text in texts]
            assert figure.get_figheight() * 25.4 < 235
            assert all(figure.bbox.contains(x, y) for box in boxes for x, y in box.corners())
            assert not any(one.overlaps(other) for one, other in combinations(boxes, 2))
            found += [text.get_text() for text in texts]
    return found


@pytest.mark.parametrize(("branches", "leaves"), [(bushy(3), 27), (deep(9), 9)])
def test_large_event_trees_are_drawn_whole(branches, leaves):
    pictures = list(event_tree_pictures("t", "Tree", EventTree("Fire", 1, branches), ENGLISH))
    assert texts_of(pictures).count("Fire spreads") == leaves
    assert [picture.name for picture in pictures][:2] == ["t", "t-2"][: len(pictures)]


def test_a_branch_that_is_almost_certain_does_not_read_one():
    texts = texts_of(event_tree_pictures("t", "Tree", EventTree("Fire", 1, deep(1)), ENGLISH))
    assert "1 − 1\u00a0×\u00a010⁻⁵" in texts


def test_the_hydrogen_tree_fits_one_page():
    pictures = list(event_tree_pictures("t", "", accident_tree(Branching()), ENGLISH, yearly=False))
    assert (len(pictures), texts_of(pictures).count("vce")) == (1, 3)


def test_a_fault_tree_shows_its_gates_and_their_probabilities():
    power = Gate("Power", 2, (BasicEvent("Mains", 0.5), BasicEvent(LONG * 3, 0.5)))
    tree = Gate("No smoke control", 1, (power, Gate("Fans", 2, (BasicEvent("Fan", 0.5),) * 3)))
    texts = texts_of(fault_tree_pictures("t", "Tree", tree, ENGLISH))
    # By hand: 1 - (1 - 0.25) × (1 - 0.5).
    assert {"OR", "AND", "2/3", "6.25\u00a0×\u00a010⁻¹"} <= set(texts)
