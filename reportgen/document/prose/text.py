"""One Markdown file as HTML."""

import re
from collections.abc import Iterator, Sequence
from pathlib import Path, PurePosixPath
from typing import Any
from urllib.parse import unquote

from markdown_it.common.utils import unescapeAll
from markdown_it.rules_block.table import escapedSplit
from markdown_it.token import Token
from markdown_it.tree import SyntaxTreeNode as Node
from markupsafe import Markup, escape

from reportgen.core.errors import InputError, Problem
from reportgen.document.outline import number_mark, reference_mark
from reportgen.document.prose.footnotes import Footnotes, counted_from
from reportgen.document.prose.lookup import UnknownName, live_value
from reportgen.document.prose.pasted import CAPTION, as_markdown
from reportgen.document.prose.shared import Mention, Prose
from reportgen.document.prose.syntax import parser
from reportgen.document.prose.tables import TypedCell, table_html
from reportgen.files.reader import is_file
from reportgen.language.typography import typeset
from reportgen.notation.spelling import quoted
from reportgen.study.prose import printed_lines

_NAME = re.compile(r"\s*\{#([\w.-]+)\}\s*$")
_NOTE = "footnote_reference"  # the parser's name for the text of a note
_UNREAD = {
    r"\[\^[^\]\s]+\]": "this note has no text; add a line that starts with it and a colon",
    r"!\[[^\]]*\]\s*\(": "this image is printed as text; write ![caption](file.png)",
    "<!--": "this comment is never closed, so it is printed; end it with -->",
}


class Text:
    def __init__(self, path: Path, prose: Prose) -> None:
        self.path, self.prose, self.file = path, prose, prose.name_of(path)
        self.lines = list(as_markdown(printed_lines(prose.assets.allowed(path))))
        self.row = 0  # among `lines`, of the block being written
        self.defined: dict[str, Any] = {}  # the parser's list of notes and links
        self.notes: dict[str, Node] = {}  # the last one that is typed under each name
        self.footnotes = Footnotes()

    def html(self) -> str:
        """Return the text, followed by its notes."""
        tree = Node(parser().parse("\n".join(text for _, text in self.lines), self.defined))
        typed_notes = list(_notes_under(tree))
        self.notes = {note.meta["label"]: note for note in typed_notes}
        text = "".join(self._blocks(tree.children))
        html = self.footnotes.appended_to(text, self.prose.chapter, self.prose.notes + 1)
        self.prose.notes += len(self.footnotes)
        self._check_notes(typed_notes)
        return html

    def _blocks(self, nodes: Sequence[Node]) -> Iterator[str]:
        nodes = [node for node in nodes if node.type != _NOTE]
        captions = _table_captions(nodes)
        for index, node in enumerate(nodes):
            self.row = node.map[0] if node.map else self.row
            if node.type == "table":
                yield self._table(node, nodes[captions[index]] if index in captions else None)
            elif index not in captions.values():
                yield self._figure(node) or self._block(node)

    def _block(self, node: Node) -> str:
        if node.type == "inline":
            return self._inline(node.to_tokens()[0].children or ())
        if node.type in ("fence", "hr"):
            return self._stock(node.to_tokens())
        inside = "".join(self._blocks(node.children))
        if node.hidden or not node.tag:
            return inside
        tag = {"h1": "h4", "h2": "h4"}.get(node.tag, "h5") if node.type == "heading" else node.tag
        more = counted_from(int(node.attrs["start"])) if "start" in node.attrs else ""
        return f"<{tag}{more}>{inside}</{tag}>\n"

    def _figure(self, node: Node) -> str:
        """An image that is alone in its paragraph, and has a caption."""
        if node.type != "paragraph" or node.hidden:
            return ""
        image, *rest = node.children[0].to_tokens()[0].children or [Token("", "", 0)]
        named = _NAME.fullmatch(rest[0].content) if len(rest) == 1 else None
        caption = str(image.attrs.get("title") or image.content).strip()
        if image.type != "image" or (rest and not named) or not caption:
            return ""
        name = named[1] if named else PurePosixPath(self._address(image)).stem
        anchor, label = self._numbered("figure", name, caption)
        if image.attrs.get("title"):
            label += self._calls_in(image.content)
        return f"<figure{anchor}>{self._image(image)}<figcaption>{label}</figcaption></figure>\n"

    def _table(self, node: Node, caption: Node | None) -> str:
        rows = [row for part in node.children for row in part.children]
        cells = [list(self._cells(row)) for row in rows]
        if caption is None:
            return table_html(cells)
        self.row = caption.map[0] if caption.map else self.row
        text = CAPTION.sub("", caption.children[0].content, count=1)
        named = _NAME.search(text)
        name = named[1] if named else f"{self.path.stem}-line-{self._line()}"
        anchor, label = self._numbered("table", name, _NAME.sub("", text))
        return table_html(cells, f"<caption>{label}</caption>", anchor)

    def _cells(self, row: Node) -> Iterator[TypedCell]:
        self.row = row.map[0] if row.map else self.row
        typed = escapedSplit(self.lines[self.row][1].strip().lstrip("> ").removeprefix("|"))
        if extra := " ".join(typed[len(row.children) :]).strip():
            self._remark(f"the header has no column for {quoted(extra)}, which is not printed")
        for cell in row.children:
            yield TypedCell(self._block(cell.children[0]), str(cell.attrs.get("style", "")))

    def _numbered(self, kind: str, name: str, caption: str) -> tuple[str, str]:
        """The attribute that anchors a figure or a table, and its caption."""
        own = self.prose.adopt(Mention(kind, name, self.file, self._line()))
        words = self._inline(self._tokens(caption))
        label = f'<span class="label">{number_mark(kind, own)}</span> – {words}'
        return f' id="{kind}-{escape(own)}"', label

    def _inline(self, tokens: Sequence[Token]) -> str:
        writers = {"text": self._words, "field": self._field, "footnote_ref": self._call}
        writers["image"] = lambda token: self._image(token) + self._calls_in(token.content)
        for token in tokens:
            if token.type == "link_open" and not _is_web_address(str(token.attrs["href"])):
                del token.attrs["href"]
        return "".join(
            writers[token.type](token) if token.type in writers else self._stock([token])
            for token in tokens
        )

    def _words(self, token: Token) -> str:
        for pattern, message in _UNREAD.items():
            if found := re.search(pattern, token.content):
                rows = (n for n, (_, t) in enumerate(self.lines[self.row :]) if found[0] in t)
                self._remark(message, next(rows, 0), found[0])
        return str(escape(typeset(token.content, self.prose.lang.code)))

    def _field(self, token: Token) -> str:
        parts, prose, line = token.meta, self.prose, self._line(token.meta["row"])
        braces = len(parts.get("open", "") + parts.get("close", ""))
        if parts.get("kind") and braces > 2:
            kind = parts["kind"].lower().removesuffix("au")
            prose.references.append(Mention(kind, parts["target"], self.file, line))
            return reference_mark(prose.references[-1].anchor, parts["kind"][0].isupper())
        remedy = "write {{ name }} or {{ figure:name }}"
        if (name := parts.get("name")) and (braces > 2 or "." in name):
            try:
                return str(escape(live_value(name, prose.results, prose.lang)))
            except UnknownName as error:
                remedy = str(error)
            if braces == 4:
                prose.problems.append(Problem(remedy, self.file, line, name))
                return ""
        if braces != 2 or parts["kind"] or "." in parts["name"]:
            self._remark(f"this is printed as typed; {remedy}", parts["row"], token.content)
        return self._words(token)

    def _image(self, token: Token) -> str:
        address = self._address(token)
        try:
            source = self.prose.assets.image(self.path.parent / address)
        except InputError as error:
            line = self._line(token.meta.get("row", 0))
            self.prose.problems.append(Problem(error.problems[0].message, self.file, line, address))
            return ""
        words = [t for t in self._tokens(token.content) if t.content and t.type != "footnote_ref"]
        alt = Markup(self._inline(words)).striptags() or PurePosixPath(address).stem
        return f'<img src="{source}" alt="{escape(alt)}">'

    def _address(self, image: Token) -> str:
        """A backslash parts folders, unless the file's name shows it to be Markdown's escape."""
        typed = unquote(str(image.attrs["src"]))
        plain = unescapeAll(typed)
        escaped = plain != typed and is_file(self.path.parent / plain)
        return plain if escaped else typed.replace("\\", "/")

    def _call(self, token: Token) -> str:
        """Return the mark of a note's call. The note is written once the text is."""
        if name := token.meta.get("label"):
            note = self.notes[name]
            return self.footnotes.mark(name, lambda: "".join(self._blocks(note.children)))
        row = self.row + token.meta["row"]
        return self.footnotes.mark(object(), lambda: self._inline_note(token.content, row))

    def _inline_note(self, markdown: str, row: int) -> str:
        self.row = row
        return f"<p>{self._inline(self._tokens(markdown))}</p>\n"

    def _calls_in(self, description: str) -> str:
        """Return the calls in an image's description, which is not itself printed."""
        return self._inline([t for t in self._tokens(description) if t.type == "footnote_ref"])

    def _check_notes(self, typed_notes: Sequence[Node]) -> None:
        """Remark on a note that nothing printed calls, and on all but the last of one name."""
        for note in typed_notes:
            name, self.row = note.meta["label"], note.map[0] if note.map else self.row
            if note is not self.notes[name]:
                self._remark("this note is not printed: a later one has its name", 0, f"[^{name}]")
            elif not self.footnotes.prints(name):
                self._remark("this note is not printed: nothing calls it", 0, f"[^{name}]")

    def _tokens(self, markdown: str) -> list[Token]:
        return parser().parseInline(markdown, self.defined)[0].children or []

    def _stock(self, tokens: Sequence[Token]) -> str:
        return str(parser().renderer.render(tokens, parser().options, {}))

    def _line(self, offset: int = 0) -> int:
        return self.lines[min(self.row + offset, len(self.lines) - 1)][0]

    def _remark(self, message: str, offset: int = 0, key: str = "") -> None:
        self.prose.remarks.append(Problem(message, self.file, self._line(offset), key))


def _notes_under(parent: Node) -> Iterator[Node]:
    """Yield the texts of the notes, wherever they are typed: in a list, or in another note."""
    for node in parent.children:
        if node.type == _NOTE:
            yield node
        yield from _notes_under(node)


def _table_captions(nodes: Sequence[Node]) -> dict[int, int]:
    """For each table, the place of the paragraph `Table: ...` just before it, or else after."""
    captions: dict[int, int] = {}
    for index in (index for index, node in enumerate(nodes) if node.type == "table"):
        for place in (index - 1, index + 1):
            free = 0 <= place < len(nodes) and place not in captions.values()
            if free and _is_caption(nodes[place]):
                captions.setdefault(index, place)
    return captions


def _is_caption(node: Node) -> bool:
    return node.type == "paragraph" and bool(CAPTION.match(node.children[0].content))


def _is_web_address(address: str) -> bool:
    return address.lower().startswith(("http://", "https://", "mailto:"))
