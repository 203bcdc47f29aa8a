"""The study file as a JSON schema, for completion and help in editors.

Beside the standard keywords, `x-takes` says in words what a value takes, `x-default` gives its
default as people would type it, and `x-status` and `x-source` say where that default comes from.
"""

from collections.abc import Mapping
from typing import Any

from pydantic.json_schema import GenerateJsonSchema, JsonSchemaValue
from pydantic_core import core_schema

from reportgen.study.blocks.scenario import INHERITED
from reportgen.study.model import StudyModel


def schema() -> dict[str, Any]:
    """The schema of what people type: a quantity is text, such as `60 m²`."""
    generated = StudyModel.model_json_schema(schema_generator=_AsTyped)
    return {"$schema": _AsTyped.schema_dialect, **generated, "title": "reportgen study"}


class _AsTyped(GenerateJsonSchema):
    def field_title_should_be_set(self, schema: Any) -> bool:
        return False

    def sort(self, value: JsonSchemaValue, parent_key: str | None = None) -> JsonSchemaValue:
        return value

    def nullable_schema(self, schema: core_schema.NullableSchema) -> JsonSchemaValue:
        return self.generate_inner(schema["schema"])

    def default_schema(self, schema: core_schema.WithDefaultSchema) -> JsonSchemaValue:
        """The default as typed, and not as the SI float that is stored."""
        generated, default = self.generate_inner(schema["schema"]), schema.get("default")
        if not isinstance(default, str | int | float) or default == "":
            return generated
        return {**generated, "x-default": _shown(default, schema["schema"])}

    def tagged_union_schema(self, schema: core_schema.TaggedUnionSchema) -> JsonSchemaValue:
        return {"anyOf": [self.generate_inner(choice) for choice in schema["choices"].values()]}

    def dict_schema(self, schema: core_schema.DictSchema) -> JsonSchemaValue:
        generated = super().dict_schema(schema)
        if "keys_schema" in schema:
            generated["propertyNames"] = self.generate_inner(schema["keys_schema"])
        return generated

    def model_fields_schema(self, schema: core_schema.ModelFieldsSchema) -> JsonSchemaValue:
        generated = super().model_fields_schema(schema)
        # A file that extends another need not repeat a required key, so editors must not insist.
        generated["x-required"] = generated.pop("required", [])
        properties = generated["properties"]
        if set(INHERITED) <= set(properties):
            properties.update({key: properties.pop(key) for key in INHERITED})
        for described in properties.values():
            _add_help(described)
        return generated


def _shown(default: object, schema: Mapping[str, Any]) -> str:
    if reader := schema.get("metadata", {}).get("value"):
        return str(reader.show(default))
    if schema["type"] == "tagged-union":  # a single value, or a block in its place
        return _shown(default, next(iter(schema["choices"].values())))
    return _shown(default, schema["schema"]) if "schema" in schema else str(default)


def _add_help(described: dict[str, Any]) -> None:
    """Editors show `markdownDescription` on hover, in place of `description`."""
    labels = {"description": "", "x-takes": "Takes ", "x-default": "Default: "}
    parts = [f"{label}{described[key]}." for key, label in labels.items() if key in described]
    described["markdownDescription"] = " ".join(parts)
