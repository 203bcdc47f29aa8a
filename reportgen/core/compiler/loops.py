"""Tells LLVM which loops to turn into vector instructions, and to leave the others as they are.

Left alone, it makes several copies of each loop and tests at run time whether the arrays overlap.
Over a hundred cells, that takes as long as the work, and it is most of the time spent compiling.
"""

from collections.abc import Iterable
from typing import Any

from llvmlite import ir

_ACCESSES = (ir.LoadInstr, ir.StoreInstr, ir.CallInstr)


class _Distinct(ir.MDValue):  # type: ignore[misc]
    """A node of metadata that equals no other."""

    def __init__(self, module: Any) -> None:
        super().__init__(module, (), name=str(len(module.metadata)))

    def descr(self, text: list[str]) -> None:
        text.append("distinct ")
        super().descr(text)

    def __hash__(self) -> int:
        return id(self)

    def __eq__(self, other: object) -> bool:
        return self is other


def keep_plain(module: Any, jumps_back: Iterable[Any]) -> None:
    _hint(module, jumps_back, "vectorize.width", ir.IntType(32)(1))


def unroll(module: Any, jumps_back: Iterable[Any]) -> None:
    """For a loop of fixed length within a vector loop, which can hold no other."""
    _hint(module, jumps_back, "unroll.full")


def vectorise(module: Any, jumps_back: Iterable[Any], body: Iterable[Any]) -> None:
    """Promise that no turn depends on what another stores."""
    group = _Distinct(module)
    for instruction in body:
        if isinstance(instruction, _ACCESSES):
            instruction.set_metadata("llvm.access.group", group)
    _hint(module, jumps_back, "parallel_accesses", group)


def _hint(module: Any, jumps_back: Iterable[Any], name: str, *values: Any) -> None:
    loop = _Distinct(module)
    loop.operands = (loop, module.add_metadata([f"llvm.loop.{name}", *values]))
    for jump in jumps_back:
        jump.set_metadata("llvm.loop", loop)
