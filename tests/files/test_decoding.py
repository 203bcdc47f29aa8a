import pytest

from reportgen.core.errors import InputError
from reportgen.files.reader import read_text

TEXT = "name: Tube d’essai, été\narea: 60 m²\n"


@pytest.mark.parametrize("ending", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize(
    "encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "cp1252"]
)
def test_every_way_of_saving_gives_the_same_text(tmp_path, encoding, ending):
    path = tmp_path / "a.txt"
    path.write_bytes(TEXT.replace("\n", ending).encode(encoding))
    assert read_text(path) == TEXT


@pytest.mark.parametrize(
    ("content", "words"),
    [
        (b"PK\x03\x04 a workbook", "control character"),
        (b"a\n\x81", ":2: is not text"),
        ("été\n".encode() + "été\n".encode("cp1252"), ":2: mixes UTF-8"),
        (b"x" * 101, "larger than the limit"),
    ],
)
def test_what_cannot_be_trusted_is_refused(tmp_path, content, words):
    path = tmp_path / "a.txt"
    path.write_bytes(content)
    with pytest.raises(InputError, match=words):
        read_text(path, limit=100)


def test_missing_files_and_folders_are_input_errors(tmp_path):
    with pytest.raises(InputError, match="no such file"):
        read_text(tmp_path / "absent.txt")
    with pytest.raises(InputError, match="not a file"):
        read_text(tmp_path)
