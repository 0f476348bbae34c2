"""The commands. Each imports what it needs when it runs, so that `--help` is instant."""

from dataclasses import asdict
from pathlib import Path
from typing import Annotated

import typer

import calcsheet

from . import review, shell
from .shell import assignments, print_json, reported, title_block

app = typer.Typer(
    help="One sheet becomes a live Excel workbook and a hand-solution report, checked three ways.",
    epilog=(
        "Try: calcsheet build normal-depth Q=12\n\n"
        "Exit status: 0 all is well; 1 a check fails, a batch row is bad or a review has findings; "
        "2 bad input, nothing written; 3 the sheet, the solver and the workbook disagree."
    ),
    no_args_is_help=True,
    add_completion=False,
    pretty_exceptions_enable=False,
    rich_markup_mode=None,
    context_settings={"help_option_names": ["-h", "--help"], "max_content_width": 110},
)


def _version(asked: bool) -> None:
    if asked:
        from importlib.metadata import version

        print(f"calcsheet {version('calcsheet')}")
        raise typer.Exit


@app.callback()
def options(
    version: Annotated[
        bool, typer.Option("--version", callback=_version, is_eager=True, help="Show the version.")
    ] = False,
) -> None:
    pass


@app.command("list")
def list_(lang: shell.Lang = None, as_json: shell.Json = False) -> None:
    """List the sheets of the catalogue."""
    with reported(as_json):
        sheets = calcsheet.list_sheets(lang=lang or "en")
    if as_json:
        return print_json([asdict(sheet) for sheet in sheets])
    width = max((len(sheet.id) for sheet in sheets), default=0)
    for topic in dict.fromkeys(sheet.topic for sheet in sheets):
        typer.secho(topic.capitalize(), bold=True)
        for sheet in (sheet for sheet in sheets if sheet.topic == topic):
            print(f"  {sheet.id:{width}}  {sheet.title}{' †' * sheet.has_variants}")
    return print("\n† has assigned variants: calcsheet build SHEET --variant 17")


@app.command()
def show(
    sheet: Annotated[str, typer.Argument(metavar="SHEET", help="A catalogue id or a file.")],
    lang: shell.Lang = None,
    as_json: shell.Json = False,
) -> None:
    """Show a sheet's problem, and its inputs with their defaults and ranges."""
    with reported(as_json):
        info = calcsheet.describe(sheet, lang=lang or "en")
    if as_json:
        return print_json(asdict(info))
    from .listings import print_sheet

    return print_sheet(info)


@app.command()
def new(
    path: Annotated[Path, typer.Argument(metavar="PATH", help="The YAML file to write.")],
    source: Annotated[str | None, typer.Option("--from", metavar="SHEET", help="Copy this sheet.")] = None,
    case: Annotated[bool, typer.Option("--case", help="Write a case file for that sheet, not a copy of it.")] = False,
) -> None:
    """Start a sheet of your own, or a case file."""
    with reported():
        written = calcsheet.new(path, source, case=case)
    print(f"Wrote {written}. Edit it, then run: calcsheet build {written}")


@app.command(epilog='Example: calcsheet calc pipe-loss "d=8 in" friction=colebrook')
def calc(
    target: shell.Target,
    overrides: shell.Overrides = None,
    variant: shell.Variant = None,
    lang: shell.Lang = None,
    units: shell.Units = None,
    as_json: shell.Json = False,
) -> None:
    """Print the worked solution, cross-checked. Writes nothing."""
    with reported(as_json):
        result = calcsheet.calc(target, assignments(overrides), variant=variant, lang=lang, units=units)
    if as_json:
        print_json(result.to_json())
    else:
        from .solution import print_solution

        print_solution(result)
    raise typer.Exit(result.exit_status)


@app.command(epilog="Example: calcsheet build tank-pipeline --variant 17 --lang ru --format pdf")
def build(
    target: shell.Target,
    overrides: shell.Overrides = None,
    output: shell.Output = Path("output"),
    formats: Annotated[str, typer.Option("--format", metavar="LIST", help="The files to write.")] = "xlsx,html,pdf",
    variant: shell.Variant = None,
    lang: shell.Lang = None,
    units: shell.Units = None,
    paper: shell.Paper = None,
    templates: shell.Templates = None,
    author: shell.Author = None,
    date: shell.Date = None,
    force: shell.Force = False,
    as_json: shell.Json = False,
) -> None:
    """Write the live workbook and the HTML and PDF reports."""
    with reported(as_json):
        result = calcsheet.build(
            target,
            assignments(overrides),
            output=output,
            formats=formats,
            variant=variant,
            project=title_block(author=author, date=date),
            lang=lang,
            units=units,
            paper=paper,
            templates=templates,
            force=force,
        )
    if as_json:
        print_json(result.to_json())
    else:
        from .solution import print_outcome

        print_outcome(result)
    raise typer.Exit(result.exit_status)


@app.command(epilog="Example: calcsheet batch pipe-loss pipes.csv --format none")
def batch(
    target: shell.Target,
    table: Annotated[
        Path | None, typer.Argument(metavar="[TABLE]", help="CSV or xlsx. Default: the sheet's assigned variants.")
    ] = None,
    output: shell.Output = Path("output"),
    case: Annotated[str | None, typer.Option(metavar="ID", help="Run this case alone.")] = None,
    formats: Annotated[
        str, typer.Option("--format", metavar="LIST", help="Each case's files; `none` for the summary alone.")
    ] = "xlsx,html,pdf",
    lang: shell.Lang = None,
    units: shell.Units = None,
    paper: shell.Paper = None,
    templates: shell.Templates = None,
    author: shell.Author = None,
    date: shell.Date = None,
    force: shell.Force = False,
    jobs: Annotated[int | None, typer.Option(min=1, metavar="N", help="Cores to use. Default: all.")] = None,
    as_json: shell.Json = False,
) -> None:
    """Run a table of cases, and write a summary workbook."""
    from .listings import print_batch, progress_bar

    with reported(as_json), progress_bar() as progress:
        done = calcsheet.batch(
            target,
            table,
            output=output,
            formats=formats,
            case=case,
            project=title_block(author=author, date=date),
            lang=lang,
            units=units,
            paper=paper,
            templates=templates,
            force=force,
            jobs=jobs,
            progress=progress,
        )
    if as_json:
        print_json([row.to_json() for row in done.rows])
    else:
        print_batch(done)
    raise typer.Exit(done.exit_status)


review.add_commands(app)


@app.command()
def serve(
    port: Annotated[
        int | None, typer.Option(min=0, max=65535, metavar="N", help="Default: 8765. With 0, any free port.")
    ] = None,
    no_browser: Annotated[bool, typer.Option("--no-browser", help="Do not open the page in a browser.")] = False,
) -> None:
    """Open a web page on this computer, for the catalogue and the sheets in this folder."""
    from ..web import Server

    with reported():
        server = Server(Path.cwd(), port)
    print(f"calcsheet is at {server.address} (Ctrl-C stops it)", flush=True)
    server.run(open_browser=not no_browser)
