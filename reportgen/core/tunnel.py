"""The tube. x runs from the start portal (0) to the end portal."""

from dataclasses import dataclass, field

from reportgen.core.defaults import default
from reportgen.core.message import N_


@dataclass(frozen=True)
class Section:
    """A stretch of one cross-section and slope (a fraction, positive when rising towards +x)."""

    start: float
    end: float
    area: float
    perimeter: float
    height: float
    slope: float = 0.0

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

    @property
    def length(self) -> float:
        return self.main.end

    @property
    def lanes(self) -> int:
        return self.forward_lanes + self.backward_lanes

    @property
    def ways_out(self) -> tuple[float, ...]:
        """The exits and both portals."""
        return (0.0, *self.exits, self.length)

    @property
    def widest_exit_gap(self) -> float:
        ways = self.ways_out
        return max(ways[i + 1] - ways[i] for i in range(len(ways) - 1))

    def section_at(self, x: float) -> Section:
        return next((s for s in self.sections if x < s.end), self.sections[-1])
