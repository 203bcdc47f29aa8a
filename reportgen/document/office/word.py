"""The report as a Word file: pandoc converts the HTML, and its styles are then set to ours."""

import base64
import datetime
import io
import mimetypes
import re
import subprocess
from collections.abc import Mapping

from reportgen.core.errors import SystemFault
from reportgen.document.compose import Document
from reportgen.document.drawings import is_drawing
from reportgen.document.images import printed_size
from reportgen.document.office.archive import restamp, rewritten
from reportgen.document.office.word_notes import link_images, with_one_call_each
from reportgen.figures.style import WIDTH
from reportgen.work.pool import Work

_INSTALL = 'Word output needs an extra. In the project\'s folder, run: pip install ".[docx]"'
# Pandoc copies each image's base64 there, and python-docx cannot read more than 10 MB of it.
_ADDRESS_AS_DESCRIPTION = re.compile(rb'(?<=<pic:cNvPr) descr="data:[^"]*"')
# What the print style sheet does by class, Word does by named style.
_REWRITES = (
    (r'<p class="running">.*?</p>|<img class="logo"[^>]*>|</?section[^>]*>', ""),
    (r'<p class="(?:kind|subject)">(.*?)</p>', r'<div custom-style="Subtitle"><p>\1</p></div>'),
    (r'<p class="title">(.*?)</p>', r'<div custom-style="Title"><p>\1</p></div>'),
    (r'<p class="(?:source )?note">(.*?)</p>', r'<div custom-style="Note"><p>\1</p></div>'),
    (r'<p class="(?:to-write|invented)">(.*?)</p>', r'<div custom-style="Notice"><p>\1</p></div>'),
    (r'<div class="findings[^"]*">', '<div custom-style="Notice">'),
    (r'<div class="(?:formula|judgement|outcome)">', '<div custom-style="Formula">'),
    (r'<p class="formula">(.*?)</p>', r'<div custom-style="Formula"><p>\1</p></div>'),
    (r'<p class="level-([12])">(.*?)</p>', r'<div custom-style="toc \1"><p>\2</p></div>'),
    (r'<(t[dh]) class="(left|center|right)"(?: style="[^"]*")?', r'<\1 style="text-align: \2"'),
)


def write_docx(
    document: Document,
    pictures: Mapping[str, bytes],
    info: Mapping[str, str],
    made: datetime.datetime | None,
    work: Work,
) -> bytes:
    """Return the Word file. `pictures` are our figures by name, and `work` draws the SVG files."""
    try:
        import docx
        import pypandoc

        pandoc = pypandoc.get_pandoc_path()
    except (ImportError, OSError) as error:
        raise SystemFault(_INSTALL) from error
    from reportgen.document.office.word_drawings import add_vectors, drawings_as_png
    from reportgen.document.office.word_styles import dress

    drawn = drawings_as_png(document, work)
    figures = {f"figures/{name}.png": png for name, png in pictures.items()}
    images = {**figures, **document.assets, **drawn}
    word = docx.Document(io.BytesIO(_convert(pandoc, _for_pandoc(document, images), document)))
    logo = images.get(document.logo, b"")
    dress(word, document, info, b"" if is_drawing(logo) else logo)
    link_images(word)
    add_vectors(word, drawn, document.assets)
    word.save(content := io.BytesIO())
    return restamp(content.getvalue(), made)


def _for_pandoc(document: Document, images: Mapping[str, bytes]) -> str:
    html = "\n".join((document.front, document.contents({}), *document.parts))
    html = with_one_call_each(html)
    for pattern, replacement in _REWRITES:
        html = re.sub(pattern, replacement, html, flags=re.S)

    def embedded(found: re.Match[str]) -> str:
        address, image = found[2], images.get(found[2], b"")
        own = document.assets.get(address)
        width = printed_size(own, WIDTH)[0] if own else WIDTH
        kind = "image/png" if image.startswith(b"\x89PNG") else mimetypes.guess_type(address)[0]
        source = f"data:{kind};base64,{base64.b64encode(image).decode()}"
        return f'{found[1]} width="{width / WIDTH:.2%}" src="{source}"'

    return re.sub(r'(<img[^>]*?) src="([^"]*)"', embedded, html)


def _convert(pandoc: str, html: str, document: Document) -> bytes:
    # In its sandbox pandoc reads no file and no address, whatever the HTML names.
    command = [pandoc, "--sandbox", "--from=html", "--to=docx", "--output=-"]
    command.append(f"--metadata=lang:{document.lang.code}")
    done = subprocess.run(command, input=html.encode(), capture_output=True, check=False)
    if done.returncode:
        raise SystemFault(f"pandoc failed: {done.stderr.decode(errors='replace')}")
    texts = ("word/document.xml", "word/footnotes.xml")
    return rewritten(done.stdout, texts, _ADDRESS_AS_DESCRIPTION, b"")
