"""The commands. Each imports what it needs when it runs, so that `--help` is quick."""

import json
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer
from typer import Argument, Option

from reportgen.analysis.work import Work
from reportgen.cli import options as o
from reportgen.cli.building import Job
from reportgen.cli.console import INPUT_AT_FAULT, progress, tell
from reportgen.core.version import VERSION
from reportgen.document.request import Request, default_out, study_file

if TYPE_CHECKING:
    from reportgen.analysis.results import Results

app = typer.Typer(
    add_completion=False,
    no_args_is_help=True,
    pretty_exceptions_enable=False,
    rich_markup_mode=None,
    context_settings={"help_option_names": ["-h", "--help"]},
)
File = Annotated[Path | None, Option("--out", metavar="FILE", help="Where to write.")]


def _version(asked: bool) -> None:
    if asked:
        tell(f"reportgen {VERSION}")
        raise typer.Exit


@app.callback()
def _main(
    version: Annotated[
        bool, Option("--version", callback=_version, is_eager=True, help="Print the version.")
    ] = False,
) -> None:
    """Smoke, evacuation and risk reports for road tunnels, from one study file."""


@app.command()
def init(
    folder: Annotated[Path, Argument(metavar="DIR", help="The new study's folder.")],
    example: Annotated[
        str, Option("--from", metavar="EXAMPLE", help="urban, mountain, memorial or waterview.")
    ] = "urban",
) -> None:
    """Copy a commented study to start from."""
    from reportgen.cli.examples import copy_example

    study = copy_example(example, folder)
    tell(f'Wrote {study}. Edit it, then: reportgen build "{study}"')


def build(
    context: typer.Context,
    study: o.StudyPath,
    out: o.Out = None,
    lang: o.Lang = None,
    settings: o.Settings = None,
    formats: o.Formats = None,
    chapters: o.Chapters = None,
    since: o.Since = None,
    theme: o.ThemeFolder = None,
    jobs: o.Jobs = None,
    no_cache: o.NoCache = False,
) -> None:
    folder = out or default_out(study)
    request = Request(folder, o.listed(formats) or ("pdf",), o.listed(chapters), theme, since)
    job = Job(study_file(study), o.overrides(settings, lang), request, jobs, not no_cache)
    if context.info_name == "watch":
        from reportgen.cli.watching import watch

        watch(job)
    else:
        job.run()


app.command("build", help="Write the report, results.json, tables and figures.")(build)
app.command("watch", help="Build, and build again whenever a file that was read changes.")(build)


@app.command()
def run(
    study: o.StudyPath,
    out: o.Out = None,
    settings: o.Settings = None,
    jobs: o.Jobs = None,
    no_cache: o.NoCache = False,
) -> None:
    """Calculate only: results.json and a summary."""
    results = _analysed(study, settings, jobs, no_cache)
    from reportgen.document.outputs import publish
    from reportgen.document.terminal import summary

    folder = out or default_out(study)
    publish(folder, {"results.json": results.to_json().encode()})
    tell(f"{summary(results)}\nWrote {folder / 'results.json'}".lstrip())


@app.command()
def check(
    study: o.StudyPath,
    settings: o.Settings = None,
    strict: Annotated[bool, Option("--strict", help="Fail if anything is found.")] = False,
    jobs: o.Jobs = None,
    no_cache: o.NoCache = False,
) -> None:
    """List input errors and departures from the CETU method."""
    results = _analysed(study, settings, jobs, no_cache)
    from reportgen.document.compose import compose
    from reportgen.document.terminal import check_text, departures
    from reportgen.study.prose import unused_prose

    compose(results)  # for the names that the prose uses
    tell(check_text(results))
    if unused := [str(problem) for problem in unused_prose(results.study)]:
        tell("\n- ".join(("\nProse:", *unused)))
    if strict and (unused or departures(results)):
        raise typer.Exit(INPUT_AT_FAULT)


@app.command()
def diff(
    old: Annotated[Path, Argument(metavar="OLD", help="A study, a results.json or a report.pdf.")],
    new: Annotated[Path, Argument(metavar="NEW", help="Likewise.")],
    jobs: o.Jobs = None,
    no_cache: o.NoCache = False,
) -> None:
    """Show which inputs changed, and what that did to each result."""
    from reportgen.analysis.changes import compare, stored_results
    from reportgen.document.terminal import changes_text

    with progress() as shown:
        work = Work.of(jobs, not no_cache, shown)
        changes = compare(stored_results(old, work)[0], stored_results(new, work)[0])
    tell(changes_text(changes))


@app.command()
def sweep(
    study: o.StudyPath,
    values: Annotated[str, Argument(metavar="KEY=V1,V2,...", help="The input and its values.")],
    out: o.Out = None,
    lang: o.Lang = None,
    settings: o.Settings = None,
    jobs: o.Jobs = None,
    no_cache: o.NoCache = False,
) -> None:
    """Tabulate and plot the results against one input."""
    from reportgen.analysis import sweep as sweeping
    from reportgen.document.sweep import write_sweep
    from reportgen.document.terminal import sweep_text

    with progress() as shown:
        work = Work.of(jobs, not no_cache, shown)
        swept = sweeping.sweep(study_file(study), values, o.overrides(settings, lang), work)
    written = write_sweep(swept, out or default_out(study))
    tell(f"{sweep_text(swept)}\nWrote {', '.join(map(str, written))}")


@app.command()
def fds_deck(
    study: o.StudyPath,
    scenario: Annotated[str, Argument(metavar="SCENARIO", help="The scenario's id.")],
    out: Annotated[
        Path | None, Option("--out", metavar="DIR|FILE.fds", help="outputs/<study>/ by default.")
    ] = None,
    stretch: Annotated[
        tuple[str, str] | None, Option(metavar="FROM TO", help='As in: "400 m" "700 m".')
    ] = None,
    cell: Annotated[str | None, Option(metavar="SIZE", help='Cell size, as in "0.5 m".')] = None,
    meshes: Annotated[
        int | None, Option(min=1, max=512, metavar="N", help="One a process.")
    ] = None,
    settings: o.Settings = None,
) -> None:
    """Write an FDS input file for the stretch around a scenario's fire."""
    from reportgen.cli.deck import write_deck
    from reportgen.study.loading import load

    loaded = load(study_file(study), o.overrides(settings))
    tell(f"Wrote {write_deck(loaded, scenario, out or default_out(study), stretch, cell, meshes)}")


@app.command()
def schema(out: File = None) -> None:
    """Print the study file's JSON schema, for completion in an editor."""
    from reportgen.document.outputs import write_file
    from reportgen.study.schema import schema as study_schema

    text = json.dumps(study_schema(), indent=1)
    if out is None:
        tell(text)
    else:
        path = out / "study.schema.json" if out.is_dir() else out
        write_file(path, f"{text}\n".encode())
        tell(f"Wrote {path}")


def _analysed(
    study: Path, settings: list[str] | None, jobs: int | None, no_cache: bool
) -> "Results":
    from reportgen.study.loading import load

    loaded = load(study_file(study), o.overrides(settings))  # a refusal need not wait for the rest
    from reportgen.analysis.run import analyse

    with progress() as shown:
        work = Work.of(jobs, not no_cache, shown)
        results = analyse(loaded, work)
    work.cache.trim()
    return results
