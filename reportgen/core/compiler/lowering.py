"""From Numba's form of a kernel to LLVM's, with the short cuts of the modules beside this one."""

from typing import Any

from numba import prange
from numba.core import cgutils, ir, ir_utils, lowering, types
from numba.core.analysis import compute_cfg_from_blocks
from numba.np.arrayobj import load_item, store_item

from reportgen.core.compiler import calls, indexing, loops
from reportgen.core.compiler.references import Reference


class Lower(lowering.Lower):  # type: ignore[misc]
    def init(self) -> None:
        super().init()
        self._written: dict[int, list[Any]] = {}  # LLVM's blocks, for each of Numba's
        self._members: dict[str, Any] = {}  # the variables that are references, or their members
        self._definitions = ir_utils.build_definitions(self.blocks)

    def pre_lower(self) -> None:
        super().pre_lower()
        if not self.flags.no_cpython_wrapper:  # whose stores must come before invariant loads
            self.function.attributes.add("noinline")
        for kind, argument in zip(self.fndesc.argtypes, self.fnargs, strict=True):
            if isinstance(kind, Reference):
                whole, attributes = argument.type.pointee, argument.attributes
                attributes.dereferenceable = self.context.get_abi_sizeof(whole)
                attributes.align = self.context.get_abi_alignment(whole)

    def lower_inst(self, statement: Any) -> None:
        """Members are read as the function starts, so that none is left inside a loop."""
        if isinstance(statement, ir.Assign) and self._is_member(statement):
            name = statement.target.name
            with self.builder.goto_entry_block():
                self._members[name] = self.lower_assign(self.typeof(name), statement)
        else:
            super().lower_inst(statement)

    def _is_member(self, assignment: Any) -> bool:
        name, value = assignment.target.name, assignment.value
        if len(self._definitions[name]) > 1:
            return False
        if isinstance(value, ir.Arg):
            return isinstance(self.typeof(name), Reference)
        if isinstance(value, ir.Var):
            return value.name in self._members
        if getattr(value, "op", None) == "build_tuple":
            return all(item.name in self._members for item in value.items)
        if getattr(value, "op", None) in ("getattr", "exhaust_iter", "static_getitem"):
            holds_members = isinstance(self.typeof(value.value.name), Reference | types.BaseTuple)
            return holds_members and value.value.name in self._members
        return False

    def loadvar(self, name: str) -> Any:
        return self._members[name] if name in self._members else super().loadvar(name)

    def lower_block(self, block: Any) -> None:
        first, before = self.builder.block, len(self.function.blocks)
        super().lower_block(block)
        self._written[id(block)] = [first, *self.function.blocks[before:]]

    def post_lower(self) -> None:
        super().post_lower()
        every = compute_cfg_from_blocks(self.blocks).loops().values()
        marked = [loop for loop in every if self._is_independent(self.blocks[loop.header])]
        for loop in every:
            blocks = (b for label in loop.body for b in self._written[id(self.blocks[label])])
            body = [instruction for block in blocks for instruction in block.instructions]
            header = self.blkmap[loop.header]
            jumps = [each for each in body if any(to is header for to in each.operands)]
            if loop in marked:
                loops.vectorise(self.module, jumps, body)
            elif any(loop.header in outer.body for outer in marked):
                loops.unroll(self.module, jumps)
            else:
                loops.keep_plain(self.module, jumps)

    def _is_independent(self, header: Any) -> bool:
        if isinstance(header.terminator, ir.Jump):  # a long loop starts with an empty block
            header = self.blocks[header.terminator.target]

        def origin(variable: Any) -> Any:
            return ir_utils.guard(ir_utils.get_definition, self.func_ir, variable)

        sources = (origin(origin(step.value).value) for step in header.find_exprs("iternext"))
        made = (source for source in sources if getattr(source, "op", None) == "call")
        return any(getattr(origin(call.func), "value", None) is prange for call in made)

    def _address(self, array: Any, index: Any) -> Any:
        kind, values = self.typeof(array.name), map(self.loadvar, (array.name, index.name))
        return indexing.address(self.context, self.builder, kind, *values)

    def lower_getitem(self, result: Any, expr: Any, array: Any, index: Any, signature: Any) -> Any:
        kind, found = self.typeof(array.name), signature.return_type
        if not indexing.is_plain(kind, self.typeof(index.name)):
            return super().lower_getitem(result, expr, array, index, signature)
        place = self._address(array, index)
        if isinstance(found, types.Array):
            whole = self.loadvar(array.name)
            item = indexing.row_at(self.context, self.builder, found, whole, place)
        else:
            item = load_item(self.context, self.builder, kind, place)
        return self.context.cast(self.builder, item, found, result)

    def lower_setitem(self, array: Any, index: Any, value: Any, signature: Any) -> Any:
        kind, indices = self.typeof(array.name), self.typeof(index.name)
        if not indexing.is_plain(kind, indices) or getattr(indices, "count", 1) < kind.ndim:
            return super().lower_setitem(array, index, value, signature)
        item, place = self._cast_var(value, kind.dtype), self._address(array, index)
        if isinstance(kind.dtype, types.Record):  # which Numba would copy byte by byte
            size = self.context.get_constant(types.intp, kind.dtype.size)
            return cgutils.raw_memmove(self.builder, place, item, size, 1)
        return store_item(self.context, self.builder, kind, item, place)

    def lower_call(self, result: Any, expr: Any) -> Any:
        called = getattr(self.typeof(expr.func.name), "typing_key", None)
        kinds = [types.unliteral(self.typeof(each.name)) for each in expr.args]
        if expr.kws or expr.vararg or not calls.is_simple(called, kinds):
            return super().lower_call(result, expr)
        values = [self._cast_var(*each) for each in zip(expr.args, kinds, strict=True)]
        value, signature = calls.write(self.builder, called, values), self.fndesc.calltypes[expr]
        return self.context.cast(self.builder, value, signature.return_type, result)

    def delvar(self, name: str) -> None:
        """No references are counted, so that a variable's end needs no code."""
