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
from reportgen.document.images import printed_width
from reportgen.document.office.archive import restamp
from reportgen.document.office.word_notes import with_one_call_each
from reportgen.figures.style import WIDTH

_INSTALL = 'Word output needs an extra. In the project\'s folder, run: pip install ".[docx]"'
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
) -> bytes:
    try:
        import docx
        import pypandoc

        pandoc = pypandoc.get_pandoc_path()
    except (ImportError, OSError) as error:
        raise SystemFault(_INSTALL) from error
    from reportgen.document.office.word_styles import dress

    images = {f"figures/{name}.png": png for name, png in pictures.items()} | dict(document.assets)
    word = docx.Document(io.BytesIO(_convert(pandoc, _for_pandoc(document, images), document)))
    dress(word, document, info)
    word.save(content := io.BytesIO())
    return restamp(content.getvalue(), made)


def _for_pandoc(document: Document, images: Mapping[str, bytes]) -> str:
    html = "\n".join((document.front, document.contents({}), *document.parts))
    html = with_one_call_each(html)
    for pattern, replacement in _REWRITES:
        html = re.sub(pattern, replacement, html, flags=re.S)

    def embedded(found: re.Match[str]) -> str:
        address, image = found[2], images.get(found[2], b"")
        width = printed_width(image, WIDTH) if address in document.assets else WIDTH
        source = (
            f"data:{mimetypes.guess_type(address)[0]};base64,{base64.b64encode(image).decode()}"
        )
        return f'{found[1]} width="{width / WIDTH:.2%}" src="{source}"'

    return re.sub(r'(<img[^>]*?) src="([^"]*)"', embedded, html)


def _convert(pandoc: str, html: str, document: Document) -> bytes:
    # In its sandbox pandoc reads no file and no address, whatever the HTML names.
    command = [pandoc, "--sandbox", "--from=html", "--to=docx", "--output=-"]
    command.append(f"--metadata=lang:{document.lang.code}")
    done = subprocess.run(command, input=html.encode(), capture_output=True, check=False)
    if done.returncode:
        raise SystemFault(f"pandoc failed: {done.stderr.decode(errors='replace')}")
    return done.stdout
