"""Which figures a build writes."""

import pytest

import reportgen
from reportgen.building.job import Job
from reportgen.building.preview.edition import edition_of
from reportgen.building.request import Request
from reportgen.resources import EXAMPLES, TEMPLATES
from reportgen.work.pool import Work
from tests.reports import STUDY, small_study

WITH_SENSITIVITY = STUDY + "    sensitivities: [long-hesitation]\n"
PRINTED = {"S1-side-views", "S1-chronogram", "S1-graphs", "S1-air"}
OTHERS = {"S1-visibility", "S1-temperature", "S1-co", "S1-radiation", "S1-long-hesitation-graph"}
OTHERS |= {"S1-close-up"}


def test_all_are_written_unless_the_study_asks_for_those_printed(tmp_path):
    path, out = small_study(tmp_path, WITH_SENSITIVITY), tmp_path / "out"

    def built(overrides):
        study = reportgen.load(path, overrides)
        reportgen.build(study, out, formats=["html"], chapters=["scenario"], jobs=1)
        return {file.stem for file in out.glob("figures/*.png")}

    assert built({}) == PRINTED | OTHERS
    assert built({"report.figures": "printed"}) == PRINTED


def test_the_preview_describes_no_figure_that_it_does_not_show(tmp_path, monkeypatch):
    monkeypatch.setattr("reportgen.figures.scenario.graphs.scene_of", pytest.fail)
    job = Job(
        small_study(tmp_path, WITH_SENSITIVITY), (), Request(tmp_path, chapters=("scenario",))
    )
    assert set(edition_of(job, Work(1)).figures) == {f"figures/{name}.png" for name in PRINTED}


def test_new_studies_ask_for_the_printed_figures():
    for study in (TEMPLATES / "blank" / "study.yaml", *EXAMPLES.glob("*/study.yaml")):
        assert reportgen.load(study).model.report.figures == "printed", study
