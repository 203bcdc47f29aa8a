"""The results as a script or a notebook meets them."""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import replace
from functools import cached_property, partial
from html import escape
from typing import TYPE_CHECKING, Any, Generic, Self, TypeVar, get_args

from reportgen.analysis.results import Results
from reportgen.building.summary import summary
from reportgen.core.air import Level
from reportgen.core.tunnel import MAIN
from reportgen.document.chapters import FRONT, chapters_of
from reportgen.figures.picture import Picture, Spare
from reportgen.language import Language
from reportgen.notation.spelling import match, quoted, suggestion
from reportgen.work.pool import Work

if TYPE_CHECKING:
    import pandas as pd
    from matplotlib.figure import Figure

    from reportgen.tables.table import Table

T = TypeVar("T")


class ScriptedResults(Results):
    """What `analyse` gives; docs/api.md lists the attributes that are public."""

    @classmethod
    def of(cls, results: Results) -> Self:
        scripted = object.__new__(cls)
        vars(scripted).update(vars(results))
        return scripted

    @cached_property
    def tables(self) -> Mapping[str, "pd.DataFrame"]:
        """Those of `tables/*.csv`, by name."""
        return LazyExhibits("table", self._exhibits("tables"), _frame)

    @cached_property
    def figures(self) -> Mapping[str, "Figure"]:
        """Those of `figures/*.png`, by name."""
        from reportgen.figures.fonts import fallbacks

        draw = partial(_figure, self._language, fallbacks(str(self.study.inputs())).files)
        return LazyExhibits("figure", self._exhibits("figures"), draw)

    def fields(
        self, scenario: str, level: Level | None = None, branch: str = MAIN
    ) -> "pd.DataFrame":
        """The air of `S1`, or of its sensitivity `S1/late`: a row for each time and position.

        Without a level, it is the air that people meet.
        """
        from reportgen.scripting.frames import fields_frame

        runs = {base.id: base for base in self.scenarios}
        runs |= {f"{b.id}/{run.id}": run for b in self.scenarios for run in b.sensitivities}
        air = runs[_known("scenario", scenario, list(runs))].air
        own = air.leg(_known("branch", branch, [leg.name for leg in air.legs]))
        if level is None:
            return fields_frame(own.fields)
        _known("level", level, list(get_args(Level)), exact=True)
        return fields_frame(own.level(level))

    def __repr__(self) -> str:
        return f"Results of {self.study.model.tunnel.name}\n{summary(self)}".strip()

    def _repr_html_(self) -> str:
        return f"{self.study._repr_html_()}<pre>{escape(summary(self))}</pre>"

    @property
    def _language(self) -> Language:
        return self.study.language

    def _exhibits(self, layer: str) -> dict[str, Any]:
        chapters, lang = (FRONT, *chapters_of(self)), self._language
        providers = (each for chapter in chapters for each in chapter.providers(layer, layer))
        return {exhibit.name: exhibit for provide in providers for exhibit in provide(self, lang)}


class LazyExhibits(Mapping[str, T], Generic[T]):
    """Each value is made when it is first asked for, and then kept."""

    def __init__(self, kind: str, exhibits: dict[str, Any], make: Callable[[Any], T]) -> None:
        self._kind, self._exhibits, self._make = kind, exhibits, make
        self._made: dict[str, T] = {}

    def __getitem__(self, name: str) -> T:
        _known(self._kind, name, list(self._exhibits), exact=True)
        if name not in self._made:
            self._made[name] = self._make(self._exhibits[name])
        return self._made[name]

    def __contains__(self, name: object) -> bool:
        return name in self._exhibits

    def __iter__(self) -> Iterator[str]:
        return iter(self._exhibits)

    def __len__(self) -> int:
        return len(self._exhibits)

    def __repr__(self) -> str:
        return "\n".join(f"{name}: {each.caption}" for name, each in self._exhibits.items())


def _known(kind: str, name: str, names: list[str], exact: bool = False) -> str:
    found = name if name in names else None if exact else match(str(name), names)
    if found is None:
        raise KeyError(f"there is no {kind} {quoted(str(name))}; {suggestion(str(name), names)}")
    return found


def _frame(table: "Table") -> "pd.DataFrame":
    from reportgen.scripting.frames import table_frame

    return table_frame(table)


def _figure(lang: Language, fonts: tuple[str, ...], exhibit: Picture | Spare) -> "Figure":
    from reportgen.figures.portable import pickled_figure, unpickled_figure

    picture = exhibit.picture if isinstance(exhibit, Spare) else exhibit
    task = partial(pickled_figure, replace(picture, fonts=fonts), lang)
    with Work(jobs=1).isolated() as work:
        (content,) = work.run("Drawing", [task])
    return unpickled_figure(content)
