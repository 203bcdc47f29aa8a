"""Images of every kind print alike in the PDF and in Word, alone or embedded in an SVG.

Each is dark grey (64 of 255) on its left half, and white or clear on its right half.
"""

import base64
import io
import shutil
import subprocess
import zipfile
from urllib.parse import quote

import docx
import numpy as np
import pikepdf
import pypdfium2
import pytest
from PIL import Image, ImageFile

import reportgen
from reportgen.core.errors import SystemFault
from reportgen.document.images import printable
from reportgen.document.office.word_drawings import as_png
from reportgen.document.pdf.layout import Copy, lay_out
from reportgen.document.pdf.part import Part
from reportgen.document.rasters import UnfitImage
from tests.reports import small_study, write

SIZE = (80, 40)


def saved(image, kind="PNG", **options):
    image.save(content := io.BytesIO(), kind, **options)
    return content.getvalue()


def halves(mode, left, right):
    image = Image.new(mode, SIZE, right)
    image.paste(Image.new(mode, (SIZE[0] // 2, SIZE[1]), left))
    return image


def address(picture):
    return f"data:image/png;base64,{base64.encodebytes(picture).decode()}"


def drawing(*addresses, tag="image"):
    size = f'width="{SIZE[0]}" height="{SIZE[1]}"'
    pictures = "".join(f'\n<{tag} {size} xlink:href="{each}"/>' for each in addresses)
    spaces = 'xmlns="http://www.w3.org/2000/svg" xmlns:xlink="http://www.w3.org/1999/xlink"'
    return f"<svg {spaces} {size}>{pictures}</svg>".encode()


GREY = halves("L", 64, 255)
PALETTE = halves("P", 1, 0)
PALETTE.putpalette([0, 0, 0, 64, 64, 64])
(UPSIDE_DOWN := Image.Exif())[0x0112] = 3
RASTERS = {
    "grey.png": saved(GREY),
    "grey.jpg": saved(GREY, "JPEG"),
    "grey-16.png": saved(halves("I;16", 64 * 257, 65535)),
    "grey-16-clear.png": saved(halves("I;16", 64 * 257, 300), transparency=300),
    "grey-16-turned.png": saved(halves("I;16", 65535, 64 * 257), exif=UPSIDE_DOWN),
    "grey-clear.png": saved(halves("L", 64, 0), transparency=0),
    "grey-alpha.png": saved(halves("LA", (0, 191), (0, 0))),
    "palette-clear.png": saved(PALETTE, transparency=0),
    "colour-clear.png": saved(halves("RGB", "#404040", "red"), transparency=(255, 0, 0)),
    "colour-alpha.png": saved(halves("RGBA", "#404040ff", "#ff000000")),
    "inks.jpg": saved(GREY.convert("CMYK"), "JPEG"),
    "gif.png": saved(PALETTE, "GIF", transparency=0),
    "webp.jpg": saved(GREY, "WEBP", lossless=True),
    "bmp.png": saved(GREY, "BMP"),
}
VECTOR = drawing().replace(b"</svg>", b'<rect width="40" height="40" fill="#404040"/></svg>')
NESTED = drawing(f"data:image/svg+xml,{quote(drawing(address(RASTERS['inks.jpg'])))}")
FADED = (
    drawing(address(saved(halves("L", 0, 255))))
    .replace(b"<image", b'<g opacity="0.75"><rect width="2" height="2"/><image')
    .replace(b"</svg>", b"</g></svg>")
)
IMAGES = {
    **RASTERS,
    **{f"{name}.svg": drawing(address(RASTERS[name])) for name in list(RASTERS)[::2]},
    "nested.svg": NESTED,
    "faded.svg": FADED,
    "vector.svg": VECTOR,
}


def assert_halves(image, name=""):
    on_paper = Image.new("RGBA", image.size, "white")
    on_paper.alpha_composite(image.convert("RGBA"))
    colours = [on_paper.getpixel((image.width * n // 4, image.height // 2))[:3] for n in (1, 3)]
    assert colours == [pytest.approx((64,) * 3, abs=3), pytest.approx((255,) * 3, abs=3)], name


def build(folder, images, formats, more=""):
    for name, content in images.items():
        (folder / name).write_bytes(content)
    text = "\n\n".join(f"![Shown{rank}.](../{name})" for rank, name in enumerate(images))
    write(folder / "prose" / "tunnel.md", f"{text}\n\n{more}")
    options = {"formats": formats, "chapters": ["tunnel"], "theme": folder, "jobs": 1}
    return reportgen.build(small_study(folder), folder / "out", **options).parent


@pytest.fixture(scope="module")
def out(tmp_path_factory):
    folder = tmp_path_factory.mktemp("study")
    (folder / "logo.svg").write_bytes(drawing(address(RASTERS["grey-16.png"]), address(VECTOR)))
    return build(folder, IMAGES, ("pdf", "docx"))


def test_the_pdf_shows_each_image_and_the_logo(out):
    pages = pypdfium2.PdfDocument((out / "report.pdf").read_bytes())
    width, height = (pixels * 3 // 4 for pixels in SIZE)  # in points
    for rank, name in enumerate(IMAGES):
        caption = f"Shown{rank}."
        page = next(page for page in pages if caption in page.get_textpage().get_text_range())
        text = page.get_textpage()
        bottom = page.get_height() - text.get_charbox(text.search(caption).get_next()[0])[3]
        left = (page.get_width() - width) / 2
        assert_halves(
            page.render().to_pil().crop((left, bottom - height, left + width, bottom)), name
        )
    left, bottom = 20 * 72 / 25.4, pages[0].get_height() - 18 * 72 / 25.4  # as in report.css
    assert_halves(pages[0].render().to_pil().crop((left, bottom - height, left + width, bottom)))


def test_no_image_of_the_pdf_is_smoothed_or_in_inks(out):
    with pikepdf.open(out / "report.pdf") as pdf:
        streams = (item for item in pdf.objects if isinstance(item, pikepdf.Stream))
        images = [stream for stream in streams if stream.get("/Subtype") == "/Image"]
        assert len(images) > len(IMAGES)
        assert not [i for i in images if i.get("/Interpolate") or i.ColorSpace == "/DeviceCMYK"]


@pytest.mark.skipif(not shutil.which("verapdf"), reason="veraPDF (conda-forge) is not installed")
def test_verapdf_accepts_them(out):
    command = ["verapdf", "--flavour", "3a", "--format", "text", "-v", out / "report.pdf"]
    assert subprocess.run(command, capture_output=True, text=True).stdout.startswith("PASS")


def test_word_has_a_raster_of_each_image_and_of_the_logo(out):
    word = docx.Document(out / "report.docx")
    links = word.element.xpath("//a:blip/@r:embed")
    assert len(links) == len(word.inline_shapes)
    for name, link in zip(["logo", *IMAGES], links, strict=False):
        assert_halves(Image.open(io.BytesIO(word.part.related_parts[link].blob)), name)
    (vector,) = word.element.xpath("//a:blip//*[local-name()='svgBlip']/@r:embed")
    assert word.part.related_parts[vector].blob == VECTOR


def test_word_takes_a_large_image_and_one_in_a_note(tmp_path):
    (tmp_path / "small.png").write_bytes(RASTERS["grey.png"])
    large = saved(Image.new("RGB", (1700, 1700)), compress_level=0)  # 11.6 MB in base64
    out = build(tmp_path, {"large.png": large}, ("docx",), "See^[![Small](../small.png)]")
    word = docx.Document(out / "report.docx")
    parts = word.part.related_parts.values()
    (notes,) = (part for part in parts if part.partname.endswith("footnotes.xml"))
    assert [part.blob for part in notes.related_parts.values()] == [RASTERS["grey.png"]]
    assert large in [part.blob for part in parts]


@pytest.mark.parametrize("family", ["sans-serif", "serif", "Symbols"])
def test_a_drawing_keeps_its_text_in_word(family):
    text = f'<text y="30" font-size="30" font-family="{family}">II</text></svg>'
    inked = np.asarray(Image.open(io.BytesIO(as_png(drawing().replace(b"</svg>", text.encode())))))
    across = inked[inked.shape[0] // 2, :, 3] > 127
    assert np.count_nonzero(np.diff(across)) == 4  # the edges of two stems


def fail_without_pango(svg):
    raise SystemFault("no Pango")


def test_without_pango_word_keeps_the_svg_and_says_so(tmp_path, monkeypatch, told):
    monkeypatch.setattr("reportgen.document.office.word_drawings.as_png", fail_without_pango)
    with zipfile.ZipFile(build(tmp_path, {"plan.svg": VECTOR}, ("docx",)) / "report.docx") as word:
        assert VECTOR in map(word.read, word.namelist())
    assert "plan.svg: in the Word file this SVG may be blank, since Pango" in told.pop()


def nested(depth):
    return drawing(address(nested(depth - 1))) if depth > 1 else VECTOR


NOISE = Image.fromarray(np.random.default_rng(1).integers(0, 255, (64, 64), np.uint8))


def blank(megapixels, colour=0):
    return saved(Image.new("1", (1000 * megapixels, 1000), colour))


@pytest.mark.parametrize(
    ("image", "said"),
    [
        (lambda: drawing(address(saved(NOISE)[:-900])), "at its line 2: this image is damaged"),
        (lambda: drawing("data:image/png;base64,iVBOR"), "at its line 2: this image is damaged"),
        (lambda: drawing("data:,"), "at its line 2: this image is damaged"),
        (lambda: drawing(address(b"<svg><g>")), "at its line 2: this SVG is damaged"),
        (lambda: drawing(address(blank(51))), "at its line 2: this image has over 50 megapixels"),
        (lambda: drawing(address(blank(26)), address(blank(26, 1))), "50 megapixels in all"),
        (lambda: drawing(address(drawing("../a.png"))), "this SVG links to '../a.png'"),
        (lambda: drawing("a.png").replace(b' xmlns="', b' xmlns:x="'), "links to 'a.png'"),
        (lambda: drawing(address(VECTOR), tag="use"), "make that an <image>"),
        (lambda: b'<!DOCTYPE svg [<!ENTITY a SYSTEM "a.txt">]><svg>&a;</svg>', "SVG is damaged"),
        (lambda: nested(5), "over 4 drawings lie within one another"),
        (lambda: saved(Image.new("F", SIZE), "TIFF"), "not a whole PNG or JPEG"),
    ],
)
def test_what_cannot_be_printed_is_refused_in_few_words(image, said):
    with pytest.raises(UnfitImage) as refusal:
        printable(image())
    assert said in str(refusal.value) and len(str(refusal.value)) < 250


@pytest.mark.parametrize("kind", ["PNG", "JPEG"])
def test_a_cut_file_is_refused_in_a_program_that_allows_them(kind, monkeypatch):
    monkeypatch.setattr(ImageFile, "LOAD_TRUNCATED_IMAGES", True)
    with pytest.raises(UnfitImage):
        printable(saved(NOISE, kind)[:-900])
    assert ImageFile.LOAD_TRUNCATED_IMAGES


def test_a_broken_picture_is_named_with_the_line_of_the_text_and_of_the_drawing(tmp_path):
    images = {"plan.png": saved(GREY), "plan.svg": drawing(address(saved(NOISE)[:-900]))}
    with pytest.raises(reportgen.InputError) as refusal:
        build(tmp_path, images, ("pdf",))
    assert str(refusal.value) == (
        "prose/tunnel.md:3: ../plan.svg: this SVG embeds a picture at its line 2:"
        " this image is damaged; save it again"
    )


def test_a_fault_in_an_inner_drawing_names_the_outer_one():
    faulty = VECTOR.replace(b"<rect", b'<rect transform="rotate()"')
    files = {"a.svg": NESTED, "b.svg": drawing(address(drawing(address(faulty))))}
    part = Part.read(lay_out(Copy('<img src="a.svg"><img src="b.svg">', "", files=files)))
    assert part.errors == ["Failed to render SVG image b.svg"]


def test_layout_reads_no_file_through_an_embedded_drawing(tmp_path):
    (tmp_path / "a.png").write_bytes(saved(GREY))
    inner = drawing("#a").replace(
        b"<image", f'<image xml:base="{tmp_path.as_uri()}/a.png"'.encode()
    )
    files = {"a.svg": printable(drawing(address(inner)))[0]}
    (error,) = Part.read(lay_out(Copy('<img src="a.svg">', "", files=files))).errors
    assert "only its own figures" in error
