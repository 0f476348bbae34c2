"""What every command shares: its options, and how it reports errors, warnings and JSON."""

import json
import re
import sys
import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Annotated, Any

import typer

from ..errors import CalcsheetWarning, InputError, quoted

Target = Annotated[
    str,
    typer.Argument(
        metavar="TARGET",
        help="A catalogue id, a sheet, a case or project file, a calcsheet workbook or an EPANET .inp file.",
    ),
]
Overrides = Annotated[
    list[str] | None,
    typer.Argument(
        metavar="[NAME=VALUE]...", help='Inputs to change, like Q=12 or "d=8 in". A bare number keeps the unit.'
    ),
]
Json = Annotated[bool, typer.Option("--json", help="Print JSON instead.")]
Output = Annotated[Path, typer.Option("--output", "-o", metavar="DIR", help="The folder to write to.")]
Lang = Annotated[str | None, typer.Option(metavar="en|ru|zh", help="The language of the outputs.")]
Units = Annotated[str | None, typer.Option(metavar="si|us", help="Show every value in SI or US customary units.")]
Variant = Annotated[str | None, typer.Option(metavar="N", help="Take the inputs of an assigned variant.")]
Paper = Annotated[str | None, typer.Option(metavar="A4|Letter", help="The paper size; A4 unless set.")]
Templates = Annotated[Path | None, typer.Option(metavar="DIR", help="A folder of your own report templates.")]
Date = Annotated[str | None, typer.Option(metavar="TEXT", help="The date in the title block; today unless set.")]
Author = Annotated[str | None, typer.Option(metavar="TEXT", help="The author in the title block.")]
Force = Annotated[bool, typer.Option("--force", help="Overwrite a workbook even if someone has edited it.")]

BAD_INPUT = 2


def printable(text: str) -> str:
    """Users' text must not drive the terminal."""
    return re.sub(r"[\x00-\x08\x0b-\x1f\x7f-\x9f]", "\ufffd", text)


@contextmanager
def reported(as_json: bool = False) -> Iterator[None]:
    """Bad input becomes a message and exit status 2; warnings are printed once each."""
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always", CalcsheetWarning)
        try:
            yield
        except InputError as error:
            print(f"error: {printable(str(error))}", file=sys.stderr)
            if as_json:
                print_json({"error": str(error)})
            raise typer.Exit(BAD_INPUT) from None
        finally:
            for message in dict.fromkeys(str(w.message) for w in caught if w.category is CalcsheetWarning):
                print(f"warning: {printable(message)}", file=sys.stderr)


def print_json(document: Any) -> None:
    print(json.dumps(document, ensure_ascii=False, indent=1 if sys.stdout.isatty() else None))


def assignments(words: list[str] | None) -> dict[str, str]:
    """NAME=VALUE words. A word with no = continues the one before, so `d=8 in` needs no quotes."""
    inputs: dict[str, str] = {}
    name = ""
    for word in words or ():
        if "=" in word:
            name, _, value = word.partition("=")
            if name in inputs:
                raise InputError("it is given twice", "Keep one.", name=name)
            inputs[name] = value
        elif inputs and not word[:1].isdigit():
            inputs[name] += f" {word}"
        else:
            raise InputError(f"cannot read {quoted(word)}", "Write inputs as NAME=VALUE, with no space round the =.")
    return inputs


def title_block(**entries: str | None) -> dict[str, str]:
    return {key: text for key, text in entries.items() if text is not None}
