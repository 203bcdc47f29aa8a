"""The commands. Each imports what it needs when it runs, so that `--help` is quick."""

import json
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer
from typer import Argument, Option

from reportgen.building.job import Job
from reportgen.building.request import Request, default_out, study_file
from reportgen.cli import options as o
from reportgen.cli.building import build_once, serve_report, watch
from reportgen.cli.console import INPUT_AT_FAULT, progress, tell
from reportgen.core.errors import InputError, Problem
from reportgen.core.version import VERSION
from reportgen.files.reader import is_folder
from reportgen.work.pool import Work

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
        str,
        Option(
            "--from",
            metavar="EXAMPLE",
            help="blank, urban, mountain, interchange, memorial or waterview.",
        ),
    ] = "urban",
) -> None:
    """Start a study: a short blank one, or a copy of a commented example."""
    from reportgen.building.starting import BLANK, start_study

    study = start_study(example, folder)
    tell(f'Wrote {study}. Edit it, then: reportgen build "{study}"')
    if example.lower() != BLANK:
        tell("Its texts describe the example's tunnel. `--from blank` starts without them.")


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
    archive: Annotated[
        bool, Option("--archive", help="Changes nothing: every PDF is tagged and PDF/A-3.")
    ] = False,
    jobs: o.Jobs = None,
    no_cache: o.NoCache = False,
    scheduler: o.Scheduler = None,
) -> None:
    folder = out or default_out(study)
    request = Request(folder, o.listed(formats) or ("pdf",), o.listed(chapters), theme, since)
    job = Job(
        study_file(study), o.overrides(settings, lang), request, jobs, not no_cache, scheduler
    )
    if context.info_name == "watch":
        watch(job)
    else:
        build_once(job)


app.command("build", help="Write the report, results.json, tables and figures.")(build)
app.command("watch", help="Build, and build again whenever a file that was read changes.")(build)


@app.command()
def serve(
    study: o.StudyPath,
    port: Annotated[
        int | None,
        Option(min=0, max=65535, metavar="N", help="8350 by default, or any if that is taken."),
    ] = None,
    no_open: Annotated[bool, Option("--no-open", help="Only print the address.")] = False,
    out: o.Out = None,
    lang: o.Lang = None,
    settings: o.Settings = None,
    chapters: o.Chapters = None,
    since: o.Since = None,
    theme: o.ThemeFolder = None,
    jobs: o.Jobs = None,
    no_cache: o.NoCache = False,
    scheduler: o.Scheduler = None,
) -> None:
    """Show the report in the browser, and update it whenever a file that was read changes."""
    request = Request(out or default_out(study), ("pdf",), o.listed(chapters), theme, since)
    overrides = o.overrides(settings, lang)
    job = Job(study_file(study), overrides, request, jobs, not no_cache, scheduler)
    serve_report(job, port, opens=not no_open)


@app.command()
def run(
    study: o.StudyPath,
    out: o.Out = None,
    settings: o.Settings = None,
    jobs: o.Jobs = None,
    no_cache: o.NoCache = False,
    scheduler: o.Scheduler = None,
) -> None:
    """Calculate only: results.json and a summary."""
    results = _analysed(study, settings, jobs, no_cache, scheduler)
    from reportgen.building.summary import summary
    from reportgen.files.publishing import publish

    folder = out or default_out(study)
    publish(folder, {"results.json": results.to_json().encode()})
    tell(f"{summary(results)}\nWrote {folder / 'results.json'}".lstrip())


@app.command()
def check(
    study: o.StudyPath,
    settings: o.Settings = None,
    strict: Annotated[
        bool,
        Option(
            "--strict", help="Fail on a departure, or on a text that is unused or to be re-read."
        ),
    ] = False,
    jobs: o.Jobs = None,
    no_cache: o.NoCache = False,
    scheduler: o.Scheduler = None,
) -> None:
    """List input errors and departures from the CETU method."""
    results = _analysed(study, settings, jobs, no_cache, scheduler)
    from reportgen.analysis.approval.review import Review
    from reportgen.building.composing import composed
    from reportgen.building.summary import check_text, departures
    from reportgen.study.leftovers import leftovers
    from reportgen.study.prose import unused_prose

    review = Review(results)  # the report's own remarks cover one language only
    remarks = dict.fromkeys((*composed(results).remarks, *map(review.problem, review.stale())))
    tell(check_text(results))
    left = list(leftovers(results.study))
    unplaced = list(unused_prose(results.study))
    unused = [p for p in unplaced if p.file not in {q.file for q in left}]
    texts = {"Prose": [*remarks, *unused], "Left from the example": left}
    for title, problems in texts.items():
        if problems:
            tell("\n- ".join((f"\n{title}:", *map(str, problems))))
    if new := review.never_approved():
        tell("\n- ".join(("\nNot approved yet:", *map(str, new))))
    if strict and (unplaced or review.stale() or departures(results)):
        raise typer.Exit(INPUT_AT_FAULT)


@app.command()
def approve(
    study: o.StudyPath,
    texts: Annotated[
        list[str] | None,
        Option("--text", metavar="NAME", help="Only this text, such as scenarios/S1."),
    ] = None,
    only_check: Annotated[
        bool, Option("--check", help="Record nothing; fail if a text is to be re-read.")
    ] = False,
    strict: Annotated[
        bool, Option("--strict", help="With --check: also fail if a text was never approved.")
    ] = False,
    settings: o.Settings = None,
    jobs: o.Jobs = None,
    no_cache: o.NoCache = False,
    scheduler: o.Scheduler = None,
) -> None:
    """Record the results that your texts were written against."""
    if strict and not only_check:  # a job that meant to check must not approve
        raise InputError(Problem("only applies to a check; add --check", key="--strict"))
    results = _analysed(study, settings, jobs, no_cache, scheduler)
    from reportgen.building import approving

    names = texts or ()
    tell(
        approving.check(results, names, strict) if only_check else approving.approve(results, names)
    )


@app.command()
def diff(
    old: Annotated[Path, Argument(metavar="OLD", help="A study, a results.json or a report.pdf.")],
    new: Annotated[Path, Argument(metavar="NEW", help="Likewise.")],
    jobs: o.Jobs = None,
    no_cache: o.NoCache = False,
    scheduler: o.Scheduler = None,
) -> None:
    """Show which inputs changed, and what that did to each result."""
    from reportgen.analysis.comparing.changes import compare
    from reportgen.analysis.earlier import stored_results
    from reportgen.building.summary import changes_text

    with progress() as shown:
        work = Work.of(jobs, not no_cache, shown, scheduler)
        changes = compare(stored_results(old, work), stored_results(new, work))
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
    scheduler: o.Scheduler = None,
) -> None:
    """Tabulate and plot the results against one input."""
    from reportgen.analysis import sweep as sweeping
    from reportgen.building.summary import sweep_text
    from reportgen.building.sweep import write_sweep

    with progress() as shown:
        work = Work.of(jobs, not no_cache, shown, scheduler)
        swept = sweeping.sweep(study_file(study), values, o.overrides(settings, lang), work)
    written = write_sweep(swept, out or default_out(study))
    tell(f"{sweep_text(swept)}\nWrote {', '.join(map(str, written))}")


@app.command()
def fds_deck(
    study: o.StudyPath,
    scenario: Annotated[str, Argument(metavar="SCENARIO", help="S1, or S1/SENSITIVITY.")],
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
    from reportgen.cli.deck import export_deck
    from reportgen.study.loading import load

    loaded = load(study_file(study), o.overrides(settings))
    tell(export_deck(loaded, scenario, out or default_out(study), stretch, cell, meshes))


@app.command()
def schema(out: File = None) -> None:
    """Print the study file's JSON schema, for completion in an editor."""
    from reportgen.files.publishing import write_file
    from reportgen.study.schema import schema as study_schema

    text = json.dumps(study_schema(), indent=1)
    if out is None:
        tell(text)
    else:
        path = out / "study.schema.json" if is_folder(out) else out
        write_file(path, f"{text}\n".encode())
        tell(f"Wrote {path}")


def _analysed(
    study: Path, settings: list[str] | None, jobs: int | None, no_cache: bool, scheduler: str | None
) -> "Results":
    from reportgen.study.loading import load

    loaded = load(study_file(study), o.overrides(settings))  # a refusal need not wait for the rest
    from reportgen.analysis.run import analyse

    with progress() as shown:
        return analyse(loaded, Work.of(jobs, not no_cache, shown, scheduler))
