import json
import threading

from PIL import Image

from reportgen.building import watching
from reportgen.files.reader import read_text
from tests.reports import AIR, STUDY, command, small_study, write


def add_image(path):
    path.parent.mkdir()
    Image.new("RGB", (2, 2)).save(path)


def test_watch_follows_edits_and_survives_a_half_typed_study(tmp_path, capsys, monkeypatch):
    study, out, wait = small_study(tmp_path), tmp_path / "out", watching._wait
    edits = [
        lambda: write(study, STUDY[:-12]),
        lambda: write(study, STUDY.replace("60 s", "80 s")),
        lambda: write(tmp_path / "air.csv", AIR.replace(",20,0,", ",20,0.3,")),
        lambda: write(tmp_path / "prose" / "synthesis.md", "Written at last. ![a](new/a.png)"),
        lambda: add_image(tmp_path / "prose" / "new" / "a.png"),
    ]
    escapes = []

    def edit_while_waiting(*arguments):
        results = json.loads((out / "results.json").read_bytes())
        escapes.append(round(results["scenarios"][0]["last_escape_s"]))
        if not edits:
            raise KeyboardInterrupt
        threading.Timer(0.05, edits.pop(0)).start()
        wait(*arguments)

    monkeypatch.setattr(watching, "_wait", edit_while_waiting)
    ran = command(
        capsys, "watch", study, "--out", out, "--format", "html", "--chapters", "synthesis"
    )
    # K = 0.3 /m with C = 2 leaves 6.7 m of sight, so the 100 m take 200 s.
    assert escapes == [250, 250, 270, 370, 370, 370]
    assert "The last good output is unchanged." in ran.err
    assert "Written at last." in (out / "report.html").read_text(encoding="utf-8")
    assert ran.status == 0


def test_a_file_saved_during_an_attempt_is_read_again_at_once(tmp_path):
    file, texts, stop = write(tmp_path / "a.txt", "first"), [], threading.Event()

    def attempt():
        texts.append(read_text(file))
        write(file, "second")

    watching.repeat_on_change(attempt, waiting=stop.set, stop=stop)
    assert texts == ["first", "second"]
