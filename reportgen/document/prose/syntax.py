"""CommonMark with tables and footnotes, bent where it would lose or change what was typed."""

import re
from functools import cache

from markdown_it import MarkdownIt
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
    markdown.use(footnote_plugin)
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
        _push(state, found, silent, Token("field", "", 0, content=found[0]))
    return found is not None


def _image(state: StateInline, silent: bool) -> bool:
    """A path as a file manager gives it: with spaces, brackets or backslashes."""
    if found := _IMAGE.match(state.src, state.pos, state.posMax):
        token = Token("image", "img", 0, {"src": found["src"], "title": found["title"] or ""})
        token.content = found["alt"]
        _push(state, found, silent, token)
    return found is not None


def _push(state: StateInline, found: re.Match[str], silent: bool, token: Token) -> None:
    """`row` is the token's line within its paragraph."""
    if not silent:
        token.meta = found.groupdict() | {"row": state.src.count("\n", 0, state.pos)}
        state.push(token.type, token.tag, 0)
        state.tokens[-1] = token
    state.pos = found.end()
