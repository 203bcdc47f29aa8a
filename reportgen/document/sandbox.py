"""Jinja for templates that a firm may override: they can read results, and run nothing."""

from collections.abc import Callable, Mapping
from pathlib import PurePath
from typing import Any

from jinja2 import BaseLoader, StrictUndefined, Undefined
from jinja2.bccache import Bucket, BytecodeCache
from jinja2.exceptions import SecurityError
from jinja2.runtime import BlockReference, Context, LoopContext, Macro
from jinja2.sandbox import ImmutableSandboxedEnvironment

_TEXT_METHODS = frozenset(
    [
        "capitalize",
        "endswith",
        "join",
        "lower",
        "lstrip",
        "replace",
        "rstrip",
        "split",
        "startswith",
        "strip",
        "upper",
    ]
)
_MAPPING_METHODS = frozenset(("get", "items", "keys", "values"))
_LARGEST_REPEAT = 10_000


class _Compiled(BytecodeCache):
    """For a process that builds again. Jinja drops the code of a source that has changed."""

    def __init__(self) -> None:
        self._code: dict[str, bytes] = {}

    def load_bytecode(self, bucket: Bucket) -> None:
        bucket.bytecode_from_string(self._code.get(bucket.key, b""))

    def dump_bytecode(self, bucket: Bucket) -> None:
        self._code[bucket.key] = bucket.bytecode_to_string()


_COMPILED = _Compiled()


class Sandbox(ImmutableSandboxedEnvironment):
    """Jinja's own sandbox would still call any public method, such as an array's `tofile`."""

    intercepted_binops = frozenset(("*", "**"))

    def __init__(self, loader: BaseLoader, on_output: Callable[[Any], Any]) -> None:
        """`on_output` is given each value that a template prints, and must return it."""
        super().__init__(
            loader=loader,
            bytecode_cache=_COMPILED,
            autoescape=True,
            finalize=on_output,
            undefined=StrictUndefined,
            trim_blocks=True,
            lstrip_blocks=True,
        )
        del self.globals["lipsum"]

    def is_safe_attribute(self, obj: Any, attr: str, value: Any) -> bool:
        return not isinstance(obj, PurePath) and super().is_safe_attribute(obj, attr, value)

    def is_safe_callable(self, obj: Any) -> bool:
        if isinstance(obj, Undefined):
            return True  # calling it raises its own error, which tells a missing name from a breach
        owner, name = getattr(obj, "__self__", None), getattr(obj, "__name__", "")
        return (
            isinstance(obj, Macro | BlockReference | LoopContext)
            or isinstance(owner, LoopContext)
            or (isinstance(owner, str) and name in _TEXT_METHODS)
            or (isinstance(owner, Mapping) and name in _MAPPING_METHODS)
            or any(obj is function for function in self.globals.values())
        )

    def call_binop(self, context: Context, operator: str, left: Any, right: Any) -> Any:
        operands = (left, right)
        repeats = any(isinstance(operand, str | list | tuple) for operand in operands)
        large = any(isinstance(operand, int) and operand > _LARGEST_REPEAT for operand in operands)
        if operator == "**" or (repeats and large):
            raise SecurityError("templates format results and do not calculate")
        return super().call_binop(context, operator, left, right)
