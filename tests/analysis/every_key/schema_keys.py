"""The numeric keys of the study file's schema, with `*` for an item of a list or a map."""

import re

from reportgen.study.blocks.scenario import INHERITED
from reportgen.study.schema import schema

_NUMERIC = re.compile(r"^-?[0-9]|number|quantity|position|force")
# These repeat the study's own blocks, key for key.
_REPEATED = {("scenarios", "*", name) for name in INHERITED}


def numeric_keys():
    """The schema of each, by its key's parts."""
    whole = schema()
    return dict(_walk(whole, (), whole["$defs"], ()))


def _walk(node, key, definitions, entered):
    if not isinstance(node, dict) or key in _REPEATED:
        return
    if name := node.get("$ref", "").rpartition("/")[2]:
        if name not in entered:
            yield from _walk(definitions[name], key, definitions, (*entered, name))
    elif _NUMERIC.search(node.get("x-takes", "")):
        yield key, node
    inside = [((*key, name), child) for name, child in node.get("properties", {}).items()]
    inside += [((*key, "*"), node.get(word)) for word in ("items", "additionalProperties")]
    inside += [((*key, str(n)), child) for n, child in enumerate(node.get("prefixItems", ()), 1)]
    inside += [(key, member) for member in node.get("anyOf", ())]
    for path, child in inside:
        yield from _walk(child, path, definitions, entered)
