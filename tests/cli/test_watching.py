import json
import threading

from reportgen.cli import watching
from tests.reports import AIR, STUDY, command, small_study, write


def test_watch_follows_edits_and_survives_a_half_typed_study(tmp_path, capsys, monkeypatch):
    study, out, wait = small_study(tmp_path), tmp_path / "out", watching._wait
    edits = [
        lambda: write(study, STUDY[:-12]),
        lambda: write(study, STUDY.replace("60 s", "80 s")),
        lambda: write(tmp_path / "air.csv", AIR.replace(",20,0,", ",20,0.3,")),
        lambda: write(tmp_path / "prose" / "synthesis.md", "Written at last."),
    ]
    escapes = []

    def edit_while_waiting(state):
        results = json.loads((out / "results.json").read_bytes())
        escapes.append(round(results["scenarios"][0]["last_escape_s"]))
        if not edits:
            raise KeyboardInterrupt
        threading.Timer(0.05, edits.pop(0)).start()
        wait(state)

    monkeypatch.setattr(watching, "_wait", edit_while_waiting)
    ran = command(
        capsys, "watch", study, "--out", out, "--format", "html", "--chapters", "synthesis"
    )
    # K = 0.3 /m with C = 2 leaves 6.7 m of sight, so the 100 m take 200 s.
    assert escapes == [250, 250, 270, 370, 370]
    assert "The last good output is unchanged." in ran.err
    assert "Written at last." in (out / "report.html").read_text(encoding="utf-8")
    assert ran.status == 0
