"""The functional description: safety functions against the provisions that serve them."""

from dataclasses import dataclass
from typing import Literal

from reportgen.analysis.esd.state import ProvisionState, TunnelState
from reportgen.core.message import Message
from reportgen.study.blocks.esd.functions import DEFAULT_FUNCTIONS, Functions, Means

Role = Literal["main", "supporting"]


@dataclass(frozen=True)
class SafetyFunction:
    """Its means leave out any provision that the tunnel turns out not to have."""

    id: str
    name: str | Message
    main: tuple[ProvisionState, ...]
    supporting: tuple[ProvisionState, ...]

    def role(self, provision: ProvisionState) -> Role | None:
        if provision in self.main:
            return "main"
        return "supporting" if provision in self.supporting else None


def describe_functions(block: Functions | None, state: TunnelState) -> tuple[SafetyFunction, ...]:
    if block is None:
        return ()
    present = {each.id: each for each in state.provisions if each.present}
    names: dict[str, str | Message] = {
        **(block.names or {key: Message(label) for key, label in DEFAULT_FUNCTIONS.items()})
    }

    def among(keys: tuple[str, ...]) -> tuple[ProvisionState, ...]:
        return tuple(present[key] for key in dict.fromkeys(keys) if key in present)

    means = {key: block.means.get(key, Means()) for key in names}
    return tuple(
        SafetyFunction(key, name, among(means[key].main), among(means[key].supporting))
        for key, name in names.items()
    )
