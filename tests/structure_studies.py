"""Studies with a `structure` block."""

from reportgen.study.loading import load

_STUDY = """
format: 1
tunnel: {name: Tube, length: 2000 m, area: 72 m², perimeter: 34 m, height: 7 m, lanes: {forward: 2}}
structure:
  resistance: {mean: 900 kN, deviation: 80 kN}
  load: {mean: 550 kN, deviation: 60 kN}
  fires:
    - {name: any, frequency: 1.5e-3 /year}
"""
LINING = "structure.lining={thickness: 400 mm, cover: 40 mm}"
HEATED = "structure.fires.any.heating={curve: increased-hydrocarbon, duration: 2 h}"


def structure_file(folder):
    path = folder / "study.yaml"
    path.write_text(_STUDY, encoding="utf-8")
    return path


def structure_study(folder, *changes):
    return load(structure_file(folder), changes)
