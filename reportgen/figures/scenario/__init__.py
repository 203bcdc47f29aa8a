"""The figures of each scenario: side views, chronogram, space-time graphs, close-up and air."""

from collections.abc import Iterator

from reportgen.analysis.results import Results
from reportgen.analysis.scenario import ScenarioResult
from reportgen.figures.picture import Picture, Spare
from reportgen.figures.scenario.air import air_picture
from reportgen.figures.scenario.chronogram import chronogram_picture
from reportgen.figures.scenario.close_up import close_ups
from reportgen.figures.scenario.graphs import space_time_graphs, temperature_graph
from reportgen.figures.scenario.scene import scene_of
from reportgen.figures.scenario.side_views import side_views_picture
from reportgen.figures.scenario.surface import Contour
from reportgen.language import Language
from reportgen.story.places import Places
from reportgen.work.reuse import reused

__all__ = ["Contour", "figures", "temperature_graph"]


def figures(results: Results, lang: Language) -> Iterator[Picture | Spare]:
    for scenario in results.scenarios:
        portals = results.study.tube_of(scenario.model).model.tunnel.portals
        places = Places(scenario.case, portals, lang.in_tube(scenario.model.tube))
        yield from pictures_of(scenario, places)


@reused
def pictures_of(scenario: ScenarioResult, places: Places) -> Iterator[Picture | Spare]:
    scene = scene_of(scenario, places)
    yield side_views_picture(scenario, scene, places.lang)
    yield chronogram_picture(scenario, scene.until, places.lang)
    yield from space_time_graphs(scenario, scene, places)
    yield from close_ups(scenario, places)
    yield air_picture(scenario, places)
