"""One study with hostile text, built once in every format."""

import csv
import io

import docx
import openpyxl
import pikepdf
import pytest

import reportgen
from tests.reports import STUDY, page_texts, small_study

TEXT = "=1+1 <script>x</script> {{ 7*7 }} $x^$ / &TAIL"


@pytest.fixture(scope="module")
def out(tmp_path_factory):
    folder = tmp_path_factory.mktemp("étude à faire")
    text = STUDY.replace("Test tube", f"'{TEXT}'\n  portals: {{start: '{TEXT}', end: B}}")
    study = small_study(folder, f"{text}    title: '{TEXT}'\n")
    reportgen.build(study, folder / "out", formats=("pdf", "docx", "xlsx"), jobs=1)
    return folder / "out"


def test_text_stays_text_in_pdf_and_html(out):
    assert TEXT in page_texts(out / "report.pdf")[0]
    html = (out / "report.html").read_text(encoding="utf-8")
    assert html.count("<script") == 1 and "<script" not in html.partition("<body>")[2]
    assert "&lt;script&gt;x&lt;/script&gt; {{ 7*7 }}" in html


def test_the_pdf_carries_its_study_results_and_fingerprint(out):
    with pikepdf.open(out / "report.pdf") as pdf:
        attached = {name: file.get_file().read_bytes() for name, file in pdf.attachments.items()}
        fingerprint = str(pdf.docinfo["/Keywords"]).removeprefix("inputs:")
        assert str(pdf.docinfo["/CreationDate"]) == "D:20260301000000Z"
    assert attached["study.yaml"] == (out.parent / "study.yaml").read_bytes()
    assert attached["results.json"] == (out / "results.json").read_bytes()
    assert fingerprint == reportgen.analyse(out.parent).data["fingerprint"]


def test_csv_files_hold_no_formula(out):
    texts = [path.read_text(encoding="utf-8-sig") for path in (out / "tables").iterdir()]
    cells = {cell for text in texts for row in csv.reader(io.StringIO(text)) for cell in row}
    assert f"'{TEXT}" in cells
    assert not [cell for cell in cells if cell.startswith("=")]


def test_the_workbook_has_every_table_with_numbers_as_numbers(out):
    book = openpyxl.load_workbook(out / "report.xlsx")
    assert len(book.sheetnames) == 1 + len(list((out / "tables").iterdir()))
    assert [cell.value for cell in book["synthesis"][3]][2:] == [
        2,
        2,
        0,
        0,
        0,
        pytest.approx(250, abs=1),
    ]
    cells = [cell for sheet in book for row in sheet.iter_rows() for cell in row]
    assert {cell.data_type for cell in cells if cell.value == TEXT} == {"s"}


def test_word_has_real_headings_tables_captions_and_figures(out):
    word = docx.Document(out / "report.docx")
    styled = {(p.style.name.lower(), " ".join(p.text.split())) for p in word.paragraphs}
    assert ("heading 1", "4 Assumptions") in styled
    assert ("table caption", "Table 4.1 – Fires studied") in styled
    assert ("image caption", "Figure 4.1 – Heat release of the fires studied") in styled
    assert ("subtitle", TEXT) in styled
    html = (out / "report.html").read_text(encoding="utf-8")
    assert len(word.inline_shapes) == html.count("<figure") > 4
    assert len(word.tables) == html.count("<table")


def test_in_word_a_scenario_opens_a_page(out):
    paragraphs = docx.Document(out / "report.docx").paragraphs
    opening = [p.text.split()[:2] for p in paragraphs if p.paragraph_format.page_break_before]
    assert opening[:2] == [["5.2", "Scenario"], ["5.3", "Assumptions"]]
