"""What every single value of the study file is built on."""

from typing import Any, ClassVar

from pydantic import GetCoreSchemaHandler, GetJsonSchemaHandler
from pydantic_core import CoreSchema, core_schema

from reportgen.notation.spelling import quoted
from reportgen.study.reading.block import (
    LEAVE_OUT,
    SHAPES,
    Context,
    means_nothing,
    shape_of,
)
from reportgen.study.text.tree import Null


class Value:
    """Reads the text of one value. A subclass says how, and what it takes."""

    json_types: ClassVar[tuple[str, ...]] = ("string", "number")
    may_be_empty: ClassVar[bool] = False

    def read(self, text: str, context: Context | None) -> Any:
        """The value, or a ValueError that says what was found and what is wanted."""
        raise NotImplementedError

    def takes(self) -> str:
        """What to write, in a few words."""
        raise NotImplementedError

    def show(self, value: Any) -> str:
        """A value as people would type it."""
        return str(value)

    def reading(self, value: Any, text: str) -> tuple[object, str]:
        """The value and unit that the list of inputs gives."""
        return value, ""

    def __get_pydantic_core_schema__(self, _: Any, handler: GetCoreSchemaHandler) -> CoreSchema:
        return core_schema.with_info_plain_validator_function(
            self._validate, metadata={"value": self}
        )

    def __get_pydantic_json_schema__(self, _: Any, handler: GetJsonSchemaHandler) -> dict[str, Any]:
        return {"type": list(self.json_types), "x-takes": self.takes()}

    def _validate(self, given: Any, info: core_schema.ValidationInfo) -> Any:
        if shape_of(given) != "<value>":
            raise ValueError(f"found {SHAPES[shape_of(given)]}; give {self.takes()}")
        text = given if isinstance(given, str) else str(given)
        if isinstance(given, Null) or not (text.strip() or self.may_be_empty):
            raise ValueError(f"is empty; give {self.takes()}")
        try:
            value = self.read(text, info.context)
        except ValueError:
            if means_nothing(text):
                raise ValueError(f"found {quoted(text)}; {LEAVE_OUT}") from None
            raise
        if info.context:
            info.context.readings[id(given)] = self.reading(value, text)
        return value
