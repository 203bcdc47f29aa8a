"""Which keys take text, so that an override such as `[Draft] ESD` is not read as YAML."""

from collections.abc import Sequence
from types import NoneType, UnionType
from typing import Annotated, Any, Union, get_args, get_origin

from reportgen.notation.spelling import match
from reportgen.study.blocks.scenario import Scenario
from reportgen.study.blocks.tunnel import TunnelBlock
from reportgen.study.model import StudyModel
from reportgen.study.reading.block import LANGUAGES, Block, ByShape
from reportgen.study.reading.values import NameIn
from reportgen.study.reading.words import OnDisk, ShortName, Words

_OPEN_MAP = dict[str, Any]  # a `set`, or one of twin tubes: it holds the keys of another block


def takes_text(key: str) -> bool:
    """Return whether a dotted key takes free text, a name or a path, and never a list or a block.

    >>> takes_text("scenarios.S1.title"), takes_text("tunnel.exits")
    (True, False)
    """
    return _is_text(StudyModel, [part.strip() for part in key.split(".")])


def _is_text(kind: Any, parts: Sequence[str]) -> bool:
    """Return whether what `parts` lead to, within a value of the type `kind`, is text."""
    origin, members = get_origin(kind), get_args(kind)
    if origin is Annotated:
        return _is_marked_text(members[0], members[1:], parts)
    if origin in (Union, UnionType):
        found = [_is_text(member, parts) for member in members if member is not NoneType]
        return any(found) if parts else all(found)
    if not parts:
        return False
    if kind == _OPEN_MAP:
        blocks = [block for block in (StudyModel, TunnelBlock, Scenario) if _field(block, parts[0])]
        return bool(blocks) and _is_text(blocks[0], parts)
    if origin in (tuple, dict):
        item = members[1] if origin is dict else members[0]
        return _is_text(item, _after_name(item, parts))
    is_block = isinstance(kind, type) and issubclass(kind, Block)
    return is_block and _is_text(_field(kind, parts[0]), parts[1:])


def _is_marked_text(kind: Any, marks: Sequence[object], parts: Sequence[str]) -> bool:
    for mark in marks:
        if isinstance(mark, Words | ShortName | NameIn | OnDisk):
            return not parts or match(".".join(parts), LANGUAGES) is not None
        if isinstance(mark, ByShape):
            kind = mark.union or kind
    return _is_text(kind, parts)


def _after_name(item: Any, parts: Sequence[str]) -> Sequence[str]:
    """Return the parts that follow an item's name, which may itself hold dots."""
    is_block = isinstance(item, type) and issubclass(item, Block)
    starts = (n for n in range(1, len(parts)) if not is_block or _field(item, parts[n]))
    return parts[next(starts, len(parts)) :]


def _field(block: type[Block], key: str) -> Any:
    """Return the type of a block's key, with its marks; None if the block has no such key."""
    fields = {info.alias or name: info for name, info in block.model_fields.items()}
    return fields[known].rebuild_annotation() if (known := match(key, fields)) else None
