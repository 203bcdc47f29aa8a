from itertools import combinations

import numpy as np
import pytest
from matplotlib.transforms import Bbox

from reportgen.figures.scenario.labels import WantedLabel, place

AREA = (0.0, 0.0, 130.0, 66.0)


def test_a_lone_line_carries_its_label():
    line = np.array([[10.0, 10.0], [50.0, 30.0]])
    (label,) = place([WantedLabel(3, line)], [line], [], AREA)
    assert label.centre == label.anchor
    assert label.centre[1] == pytest.approx(5 + label.centre[0] / 2)


@pytest.mark.parametrize("seed", range(5))
def test_forty_short_lines_in_a_corner_get_labels_apart_and_inside(seed):
    random = np.random.default_rng(seed)
    lines = [random.uniform(0, 8, (2, 2)) for _ in range(40)]
    requests = [WantedLabel(random.choice([2.9, 4.0, 10.0]), line) for line in lines]
    boxes = [Bbox.from_extents(label.box) for label in place(requests, lines, [], AREA)]
    assert not any(one.overlaps(two) for one, two in combinations(boxes, 2))
    assert all(min(box.x0, box.y0, 130 - box.x1, 66 - box.y1) >= 0 for box in boxes)
