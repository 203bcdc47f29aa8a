"""The tube and its branches. x runs from the start portal (0) to the end portal."""

import math
from dataclasses import dataclass, field
from itertools import pairwise

from reportgen.core.defaults import default
from reportgen.core.message import N_, Message

MAIN = "main"  # the leg that is no branch


@dataclass(frozen=True)
class Section:
    """A stretch of one cross-section and slope (a fraction, positive when rising towards +x).

    `lanes` are forward and backward, where they are not the tunnel's.
    """

    start: float
    end: float
    area: float
    perimeter: float
    height: float
    slope: float = 0.0
    lanes: tuple[int, int] | None = None

    @property
    def hydraulic_diameter(self) -> float:
        return 4 * self.area / self.perimeter


@dataclass(frozen=True)
class Losses:
    """The tube's resistance to air flow."""

    friction_factor: float = default(
        0.025, "", N_("Wall friction factor"), "indicative", N_("Usual practice"), within=(0, 0.2)
    )
    entry_loss: float = default(
        0.5, "", N_("Loss where air enters"), "indicative", N_("Usual practice"), within=(0, 20)
    )


@dataclass(frozen=True)
class Guidance:
    """The lights that guide people to the exits."""

    flashing_lights: bool = False
    chevrons: bool = False


@dataclass(frozen=True)
class Tunnel:
    """`main` spans the whole length; `sections` tile it, in order, with the local values."""

    main: Section
    sections: tuple[Section, ...]
    forward_lanes: int
    backward_lanes: int = 0
    exits: tuple[float, ...] = ()  # in order, without the portals
    guidance: Guidance = field(default_factory=Guidance)
    visibility_factor: float | None = None  # None: follows from exits and guidance
    losses: Losses = field(default_factory=Losses)
    altitude: float = 0.0
    width: float | None = None  # from wall to wall; None takes the sections for rectangles
    branches: tuple["Branch", ...] = ()

    @property
    def length(self) -> float:
        return self.main.end

    @property
    def lanes(self) -> int:
        return self.forward_lanes + self.backward_lanes

    @property
    def headings(self) -> tuple[int, ...]:
        """Those that have lanes: +1 is forward."""
        return (1,) * bool(self.forward_lanes) + (-1,) * bool(self.backward_lanes)

    @property
    def has_exits(self) -> bool:
        """Other than portals, in any leg."""
        return bool(self.exits) or any(branch.tube.exits for branch in self.branches)

    @property
    def ways_out(self) -> tuple[float, ...]:
        """The exits and both portals."""
        return (0.0, *self.exits, self.length)

    @property
    def widest_exit_gap(self) -> float:
        """In the main tube, or in a ramp that has a lane."""
        gaps = [after - before for before, after in pairwise(self.ways_out)]
        return max(gaps + [self.widest_gap_in(ramp) for ramp in self.branches if ramp.tube.lanes])

    def widest_gap_in(self, ramp: "Branch") -> float:
        """The junction is no way out: the first gap runs on to the main tube's nearest."""
        beyond = min(abs(way - ramp.at) for way in self.ways_out)
        return max(after - before for before, after in pairwise((-beyond, *ramp.tube.ways_out[1:])))

    def lanes_in(self, section: Section) -> tuple[int, int]:
        """Forward and backward."""
        return section.lanes or (self.forward_lanes, self.backward_lanes)

    def leg(self, name: str) -> "Tunnel":
        return self if name == MAIN else self.branch(name).tube

    @property
    def steepest_gradient(self) -> float:
        """Up or down, in the main tube or a ramp."""
        roads = (self, *(ramp.tube for ramp in self.ramps))
        return max(abs(section.slope) for road in roads for section in road.sections)

    @property
    def total_length(self) -> float:
        """With its branches."""
        return self.length + sum(branch.tube.length for branch in self.branches)

    @property
    def ramps(self) -> tuple["Branch", ...]:
        return tuple(branch for branch in self.branches if not branch.shaft)

    @property
    def leg_names(self) -> tuple[str, ...]:
        return (MAIN, *(branch.name for branch in self.branches))

    def branch(self, name: str) -> "Branch":
        return next(branch for branch in self.branches if branch.name == name)

    def seen_from(self, viewer: str, leg: str, x: float) -> tuple[float, float]:
        """The position in the leg `viewer` nearest to a place, and the distance left from there."""
        if viewer == leg:
            return x, 0.0
        in_main, beyond = (x, 0.0) if leg == MAIN else (self.branch(leg).at, x)
        if viewer == MAIN:
            return in_main, beyond
        return 0.0, abs(self.branch(viewer).at - in_main) + beyond

    def distance(self, leg: str, x: float, other_leg: str, other_x: float) -> float:
        """Between two places, along the legs."""
        nearest, beyond = self.seen_from(leg, other_leg, other_x)
        return abs(x - nearest) + beyond

    def rise_to(self, x: float) -> float:
        return sum(s.slope * (min(x, s.end) - s.start) for s in self.sections if s.start < x)

    def rise_to_portal(self, branch: "Branch") -> float:
        """From the start portal to that of a branch."""
        return self.rise_to(branch.at) + branch.tube.rise_to(branch.tube.length)

    def section_at(self, x: float) -> Section:
        return next((s for s in self.sections if x < s.end), self.sections[-1])


@dataclass(frozen=True)
class Branch:
    """A ramp or a shaft that joins the main tube `at`. Its own x runs from there to its portal.

    Its forward lanes thus lead out, and its backward lanes in. A shaft's slope is its rise over
    its length.
    """

    name: str
    at: float
    tube: Tunnel
    shaft: bool = False
    junction_loss: float = default(
        0.5,
        "",
        N_("Loss at the junction, on the branch's velocity"),
        "indicative",
        N_("Usual practice"),
        within=(0, 20),
    )
    serves: int = 1  # the heading of the main tube's traffic that its lanes join or leave


def place_in(leg: str, x: float) -> float | Message:
    """What a message prints under the format `position`. A branch has no chainages."""
    return x if leg == MAIN else Message("{at:n} m in “{branch}”", at=round(x, 1), branch=leg)


def spaced_positions(first: float, end: float, spacing: float) -> tuple[float, ...]:
    """Positions from `first`, short of `end`.

    >>> spaced_positions(200.0, 600.0, 200.0)
    (200.0, 400.0)
    """
    return tuple(round(first + n * spacing, 6) for n in range(spaced_count(first, end, spacing)))


def spaced_count(first: float, end: float, spacing: float) -> int:
    """Return how many positions `spaced_positions` gives, without listing them."""
    return max(math.ceil((end - first) / spacing - 1e-9), 0)
