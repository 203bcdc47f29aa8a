"""CommonMark with tables and footnotes, bent where it would lose or change what was typed."""

import re
from functools import cache

from markdown_it import MarkdownIt
from markdown_it.helpers import parseLinkLabel
from markdown_it.rules_block import StateBlock, reference
from markdown_it.rules_inline import StateInline
from markdown_it.token import Token
from mdit_py_plugins.footnote import footnote_plugin

# A brace may be missing, and then the name is only a guess.
_FIELD = re.compile(
    r"(?P<open>\{\{?)\s*(?:(?P<kind>(?i:figure|table|tableau|section))\s*:\s*(?P<target>[^\s{}]+)"
    r"|(?P<name>[^\W\d][\w.-]*))\s*(?P<close>\}\}?)"
)
_NEARLY_A_FIELD = re.compile(r"\{\{\s*[^\W\d][^{}\n]{0,200}\}{0,2}")
_PRODUCT = re.compile(r"(?<=[\d²³)%}])\*+(?=[\d({])|(?<=[^\W_]|[)%}])\*(?=[^\W_]|[({])")
_IMAGE = re.compile(
    r"!\[(?P<alt>(?:[^\[\]]|\[[^\[\]]*\])*)\]\(\s*<?(?P<src>[^\n<>\]]+?\.\w{2,5})>?"
    r"(?:\s+[\"«“]\s*(?P<title>[^\n]*?)\s*[\"»”])?\s*\)"
)
_DEFINITION = re.compile(r"\[([^\]]+)\]:\s*(?:<|\S*[/@\\]|\S+\.\w{2,5}(?:\s|$))")


def targets(text: str) -> set[str]:
    """The names of the figures, tables and sections that a text refers to."""
    return {found["target"].lower() for found in _FIELD.finditer(text) if found["target"]}


@cache
def parser() -> MarkdownIt:
    # An indented paragraph is a paragraph: a dossier holds no programs.
    markdown = MarkdownIt("commonmark", {"html": False}).enable("table").disable("code")
    # Notes stay where they are typed: the plugin would drop those that only a caption calls.
    markdown.use(footnote_plugin, inline=False, move_to_end=False)
    markdown.inline.ruler.after("image", "inline_note", _inline_note)
    markdown.block.ruler.at("reference", _link_definition)
    markdown.inline.ruler.before("emphasis", "product", _product)
    markdown.inline.ruler.before("emphasis", "field", _field)
    markdown.inline.ruler.before("image", "typed_image", _image)
    return markdown


def _link_definition(state: StateBlock, start: int, end: int, silent: bool) -> bool:
    """`[1]: CETU` is a line of text, unless it holds an address that the text links to."""
    found = _DEFINITION.match(state.src, state.bMarks[start] + state.tShift[start])
    used = found is not None and state.src.lower().count(f"[{found[1].lower()}]") > 1
    return used and reference(state, start, end, silent)


def _product(state: StateInline, silent: bool) -> bool:
    """The stars of `2*3*4` are signs, and start no italics."""
    if (found := _PRODUCT.match(state.src, state.pos, state.posMax)) is None:
        return False
    if not silent:
        state.pending += found[0]
    state.pos = found.end()
    return True


def _field(state: StateInline, silent: bool) -> bool:
    place = (state.src, state.pos, state.posMax)
    if found := _FIELD.match(*place) or _NEARLY_A_FIELD.match(*place):
        token = Token("field", "", 0, content=found[0], meta=found.groupdict())
        _push(state, found.end(), silent, token)
    return found is not None


def _image(state: StateInline, silent: bool) -> bool:
    """A path as a file manager gives it: with spaces, brackets or backslashes."""
    if found := _IMAGE.match(state.src, state.pos, state.posMax):
        token = Token("image", "img", 0, {"src": found["src"], "title": found["title"] or ""})
        token.content = found["alt"]
        _push(state, found.end(), silent, token)
    return found is not None


def _inline_note(state: StateInline, silent: bool) -> bool:
    """Read `^[a note]` as a call whose content is the note's Markdown."""
    if not state.src.startswith("^[", state.pos, state.posMax):
        return False
    if (end := parseLinkLabel(state, state.pos + 1)) < 0:
        return False
    token = Token("footnote_ref", "", 0, content=state.src[state.pos + 2 : end])
    _push(state, end + 1, silent, token)
    return True


def _push(state: StateInline, end: int, silent: bool, token: Token) -> None:
    """Add `token`, with its line within its paragraph as `row`, and read on from `end`."""
    if not silent:
        token.meta["row"] = state.src.count("\n", 0, state.pos)
        state.push(token.type, token.tag, 0)
        state.tokens[-1] = token
    state.pos = end
