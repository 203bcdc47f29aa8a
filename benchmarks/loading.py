"""CPU time to load studies of growing size, and to refuse those past a limit.

Run with `python benchmarks/loading.py`.
"""

import tempfile
import time
from pathlib import Path

from reportgen.core.errors import InputError
from reportgen.study.loading import load

TUNNEL = """\
format: 1
tunnel: {length: 2.5 km, area: 60 m², perimeter: 32 m, height: 7 m, lanes: {forward: 2}}
"""
SCENARIO = """\
  - id: S{n}
    fire: {{at: {n} m, curve: hgv-30}}
    timeline: {{closure: 2 min, sirens: 3 min}}
    sensitivities: [long-hesitation, dose]
"""


def scenarios(count: int) -> str:
    return "scenarios:\n" + "".join(SCENARIO.format(n=n) for n in range(count))


def aliases(levels: int) -> str:
    rows = (f"a{n}: &a{n} [{', '.join([f'*a{n - 1}'] * 9)}]" for n in range(1, levels))
    return "\n".join(["a0: &a0 x", *rows])


STUDIES = {
    "first load, which builds the models": scenarios(1),
    **{f"{count} scenarios": scenarios(count) for count in (10, 100, 1000)},
    "5000 scenarios": scenarios(5000),
    "50 MB": "#" * 50_000_000,
    "100,000 levels": "a: " + "[" * 100_000,
    "9^30 aliased values": aliases(31),
    "100,000 items": "a: [" + "1 m, " * 100_000 + "]",
    "a text of 900,000 characters": "a: " + "word " * 180_000,
}


def main() -> None:
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "study.yaml")
        for name, text in STUDIES.items():
            path.write_text(TUNNEL + text, encoding="utf-8")
            start, outcome = time.process_time(), "loaded"
            try:
                load(path)
            except InputError:
                outcome = "refused"
            print(f"{name:40} {outcome:8} {time.process_time() - start:6.2f} s")


if __name__ == "__main__":
    main()
