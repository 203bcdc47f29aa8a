"""Writes the commonest functions as single instructions.

Numba links a function for `min` and `max` into each kernel, and calls the C library for a root,
which keeps its loop from using vector instructions.
"""

import math
from typing import Any

from llvmlite import ir
from numba.core import types

from reportgen.core.compiler.indexing import length


def is_simple(called: Any, kinds: list[Any]) -> bool:
    if called in (min, max):
        return kinds in ([types.float64] * 2, [types.intp] * 2)
    if called is math.sqrt:
        return kinds == [types.float64]
    return called is len and isinstance(kinds[0], types.Array)


def write(builder: Any, called: Any, values: list[Any]) -> Any:
    first = values[0]
    if called is len:
        return length(builder, first)
    if called is math.sqrt:
        return builder.call(builder.module.declare_intrinsic("llvm.sqrt", [first.type]), values)
    # As in Python, the first stands unless the second beats it, which NaN never does.
    compare = builder.icmp_signed if isinstance(first.type, ir.IntType) else builder.fcmp_ordered
    return builder.select(
        compare("<" if called is min else ">", values[1], first), values[1], first
    )
