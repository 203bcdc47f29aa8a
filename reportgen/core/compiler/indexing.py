"""Indexes arrays as C does: an index computed in a kernel never counts from the end.

Numba's test for a negative index keeps a loop from using vector instructions, unless it starts at
0, and is much of the code to compile. NUMBA_BOUNDSCHECK=1 refuses such an index, as any other that
is out of range.
"""

from typing import Any

from numba.core import cgutils, types

_ITEMS, _ITEM_SIZE, _DATA, _SHAPE, _STRIDES = range(2, 7)  # the members of Numba's array


def is_plain(array: Any, index: Any) -> bool:
    """Whether these types are a contiguous array, and whole numbers that may be computed."""
    parts = index if isinstance(index, types.BaseTuple) else (index,)
    whole = all(types.unliteral(p) == types.intp for p in parts)
    from_end = any(getattr(p, "literal_value", 0) < 0 for p in parts) if whole else False
    return isinstance(array, types.Array) and array.layout == "C" and whole and not from_end


def length(builder: Any, array: Any, axis: int = 0) -> Any:
    return builder.extract_value(array, [_SHAPE, axis])


def address(context: Any, builder: Any, kind: Any, array: Any, index: Any) -> Any:
    """That of an element, or of the start of a row."""
    parts = cgutils.unpack_tuple(builder, index) if hasattr(index.type, "elements") else [index]
    offset = parts[0]
    for axis in range(1, kind.ndim):
        offset = builder.mul(offset, length(builder, array, axis), flags=["nsw"])
        if axis < len(parts):
            offset = builder.add(offset, parts[axis], flags=["nsw"])
    for axis, part in enumerate(parts if context.enable_boundscheck else ()):
        cgutils.do_boundscheck(context, builder, part, length(builder, array, axis), axis)
    return builder.gep(builder.extract_value(array, _DATA), [offset], inbounds=True)


def row_at(context: Any, builder: Any, kind: Any, array: Any, start: Any) -> Any:
    """The array of type `kind` that has the last axes of `array`."""
    row = builder.insert_value(context.get_constant_null(kind), start, _DATA)
    dropped, size = (
        len(array.type.elements[_SHAPE]) - kind.ndim,
        context.get_constant(types.intp, 1),
    )
    for axis in range(kind.ndim):
        size = builder.mul(size, length(builder, array, axis + dropped))
        for member in (_SHAPE, _STRIDES):
            value = builder.extract_value(array, [member, axis + dropped])
            row = builder.insert_value(row, value, [member, axis])
    row = builder.insert_value(row, size, _ITEMS)
    return builder.insert_value(row, builder.extract_value(array, _ITEM_SIZE), _ITEM_SIZE)
