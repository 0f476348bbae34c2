"""The reviewer's commands: trace, audit and mark."""

from pathlib import Path
from typing import Annotated

import typer

import calcsheet

from ..errors import InputError, quoted
from . import shell
from .shell import assignments, print_json, reported


def add_commands(app: typer.Typer) -> None:
    app.command(epilog="Example: calcsheet trace normal-depth v Q=12")(trace)
    app.command(epilog="Example: calcsheet audit returned.xlsx --format pdf")(audit)
    app.command(epilog="Example: calcsheet mark tank-pipeline answers.yaml --variant 17")(mark)


def trace(
    target: shell.Target,
    name: Annotated[str, typer.Argument(metavar="NAME", help="A value, table.row.column, or the label of a check.")],
    overrides: shell.Overrides = None,
    variant: shell.Variant = None,
    lang: shell.Lang = None,
    units: shell.Units = None,
    as_json: shell.Json = False,
) -> None:
    """Follow a result back to the inputs, and rank them by how they move it."""
    with reported(as_json):
        found = calcsheet.trace(target, name, assignments(overrides), variant=variant, lang=lang, units=units)
    if as_json:
        return print_json(found.to_json())
    from .review_listings import print_trace

    return print_trace(found)


def audit(
    workbook: Annotated[Path, typer.Argument(metavar="WORKBOOK", help="An .xlsx file that calcsheet wrote.")],
    output: Annotated[
        Path | None, typer.Option("--output", "-o", metavar="DIR", help="Write a review sheet into this folder.")
    ] = None,
    formats: Annotated[
        str | None, typer.Option("--format", metavar="html,pdf", help="Write a review sheet; HTML unless set.")
    ] = None,
    lang: shell.Lang = None,
    paper: shell.Paper = None,
    as_json: shell.Json = False,
) -> None:
    """List what was changed in a returned workbook, and what that does to its results."""
    with reported(as_json):
        wanted = formats or ("html" if output else ())
        found = calcsheet.audit(workbook, output=output or "output", formats=wanted, lang=lang, paper=paper)
    if as_json:
        print_json(found.to_json())
    else:
        from .review_listings import print_audit

        print_audit(found)
    raise typer.Exit(found.exit_status)


def mark(
    target: shell.Target,
    answers: Annotated[str, typer.Argument(metavar="ANSWERS", help="YAML of `name: value unit`, or CSV.")],
    overrides: shell.Overrides = None,
    variant: shell.Variant = None,
    tolerance: Annotated[str, typer.Option(metavar="SHARE", help="What rounding may explain: 2% or 0.02.")] = "2%",
    as_json: shell.Json = False,
) -> None:
    """Mark a hand solution: right, wrong, or carried from an earlier slip."""
    with reported(as_json):
        marking = calcsheet.mark(target, answers, assignments(overrides), _share(tolerance), variant=variant)
    if as_json:
        print_json(marking.to_json())
    else:
        from .review_listings import print_marking

        print_marking(marking)
    raise typer.Exit(marking.exit_status)


def _share(text: str) -> float:
    try:
        return float(text.replace(",", ".").strip().removesuffix("%")) / (100 if "%" in text else 1)
    except ValueError:
        raise InputError(f"{quoted(text)} is not a share", "Write 2% or 0.02.", name="tolerance") from None
