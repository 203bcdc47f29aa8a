"""`functions`: which provisions serve which safety function (CETU 2023 §3)."""

from collections.abc import Iterator
from typing import Protocol

from pydantic import Field

from reportgen.core.message import N_
from reportgen.notation.spelling import quoted, suggestion
from reportgen.study.blocks.esd.provisions import BUILT, Key
from reportgen.study.blocks.esd.reference_state import ReferenceState
from reportgen.study.reading.block import Block, Fault
from reportgen.study.reading.values import Text

# Indicative: CETU's information note 23 defines the functions, and we do not hold it.
DEFAULT_FUNCTIONS = {
    "prevent": N_("Prevent"),
    "detect": N_("Detect"),
    "alert": N_("Alert and inform"),
    "evacuate": N_("Limit the consequences and evacuate"),
    "rescue": N_("Rescue the users"),
    "recover": N_("Return to normal"),
}


class WithReferenceState(Protocol):
    @property
    def reference_state(self) -> ReferenceState | None: ...


class Means(Block):
    """The provisions that serve one function, by their keys in `reference_state`."""

    main: tuple[Key, ...] = Field((), description="Those on which the function rests")
    supporting: tuple[Key, ...] = Field((), description="Those that contribute to it")

    def problems(self) -> Iterator[Fault]:
        for name in sorted({*self.main} & {*self.supporting}):
            yield Fault("supporting", f"{quoted(name)} is under main too: keep one")


class Functions(Block):
    """The functional description."""

    names: dict[Key, Text] = Field(
        {}, description="The study's own functions, in order, in place of the built-in six"
    )
    means: dict[Key, Means] = Field({}, description="By the key of the function")

    def problems(self) -> Iterator[Fault]:
        known = self.names or DEFAULT_FUNCTIONS
        for name in self.means:
            if name not in known:
                message = f"no function {quoted(name)}: {suggestion(name, known)}"
                yield Fault(f"means.{name}", message)

    def references(self, study: WithReferenceState) -> Iterator[Fault]:
        known = [*BUILT, *(study.reference_state.provisions if study.reference_state else ())]
        for function, means in self.means.items():
            for role, names in (("main", means.main), ("supporting", means.supporting)):
                for name in (name for name in names if name not in known):
                    message = f"reference_state lists no {quoted(name)}: {suggestion(name, known)}"
                    yield Fault(f"means.{function}.{role}", message)
