"""The names that prose may use for a scenario's figures and tables."""

import re

from reportgen.analysis.run import analyse
from reportgen.document.compose import compose
from reportgen.study.loading import load
from reportgen.work.pool import Work
from tests.evacuation_studies import scenario_in

FIGURES = ("chronogram", "air", "visibility", "temperature", "co", "radiation", "bus-graph")
TABLES = ("context", "zones", "vehicles", "conditions", "sensitivities", "sensitivity-bus-zones")


def document(folder, text):
    scenario_in(folder, "traffic: jam", "sensitivities: [bus]", air="20,1,0,0", later="620,1,0,0")
    (folder / "prose/scenarios").mkdir(parents=True)
    (folder / "prose/scenarios/S.md").write_text(text, encoding="utf-8")
    return compose(analyse(load(folder / "study.yaml"), Work()), ["scenario"])


def test_every_name_resolves_to_something_printed(tmp_path):
    names = [f"figure:S-{name}" for name in FIGURES] + [f"table:S-{name}" for name in TABLES]
    html = document(tmp_path, " ".join(f"{{{{ {name} }}}}" for name in names)).html
    links = re.findall(r'href="#((?:figure|table)-S-[^"]*)"', html)
    assert len(links) == len(names) and links.count("figure-S-graphs") == 4
    assert all(f'id="{link}"' in html for link in links)


def test_what_no_text_cites_is_left_to_the_files(tmp_path):
    made = document(tmp_path, "No reference.")
    assert 'id="table-S-zones"' not in made.html and 'id="table-S-losses"' in made.html
    assert "S-zones" in [table.name for table in made.tables]
    assert "S-visibility" not in [picture.name for picture in made.pictures]
