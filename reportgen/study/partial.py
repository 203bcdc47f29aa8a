"""The sound blocks of a faulty study, so that their own faults are told in the same round."""

from collections.abc import Iterator, Mapping
from contextlib import suppress
from dataclasses import dataclass, field
from typing import Any, cast

from reportgen.study.model import StudyModel
from reportgen.study.reading.block import Block, Fault
from reportgen.study.reading.validation import Path, references
from reportgen.study.text.tree import Entries, Items, Node, find


class Unread(Exception):
    """A check needs a block that has faults of its own, and must wait."""


@dataclass(frozen=True)
class SoundBlocks:
    """Stands in for a `StudyModel`. `blocks` holds each node that was read, by its `id`."""

    tree: Entries
    blocks: dict[int, tuple[object, Block]] = field(default_factory=dict)

    def __getattr__(self, name: str) -> Any:
        if (node := find(self.tree, (name,))) is None:
            if StudyModel.model_fields[name].is_required():
                raise Unread
            return StudyModel.model_fields[name].get_default(call_default_factory=True)
        if name == "traffic" and isinstance(node, Mapping):
            return {key: self.block(case) for key, case in node.items()}
        if name == "scenarios" and isinstance(node, Items):
            return tuple(map(self.block, node))
        return self.block(node)

    @property
    def study(self) -> StudyModel:
        return cast(StudyModel, self)

    def block(self, node: Node) -> Any:
        if id(node) not in self.blocks:
            raise Unread
        return self.blocks[id(node)][1]

    def faults(self, node: Node, path: Path = ()) -> Iterator[Fault]:
        """What the sound blocks within `node` find wrong against one another."""
        if id(node) in self.blocks:
            with suppress(Unread):
                yield from references(self.block(node), self.study, path)
        elif isinstance(node, Entries | Items):
            for part, child in node.items() if isinstance(node, Entries) else enumerate(node):
                yield from self.faults(child, (*path, part))
