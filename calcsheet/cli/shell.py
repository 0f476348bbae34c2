"""What every command shares: how it reads NAME=VALUE, and how it reports errors, warnings and JSON."""

import json
import re
import sys
import warnings
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import field
from typing import Any

import click

from ..errors import N_, CalcsheetWarning, InputError, Message, quoted
from ..frozen import changing

BAD_INPUT = 2


def printable(text: str) -> str:
    """The text with its control characters replaced, so that it cannot drive the terminal."""
    return re.sub(r"[\x00-\x08\x0b-\x1f\x7f-\x9f]", "\ufffd", text)


@changing
class Warned:
    """A command's warnings: the results' `own`, which the command prints, and the `others`, known once it is done."""

    own: Iterable[str] = ()
    others: list[str] = field(default_factory=list)

    def added_to(self, document: dict[str, Any]) -> dict[str, Any]:
        return document | {"warnings": [*document["warnings"], *self.others]}


@contextmanager
def reported(as_json: bool = False) -> Iterator[Warned]:
    """Bad input becomes a message and exit status 2. Warnings go to stderr once each, but not twice to one screen."""
    warned = Warned()
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always", CalcsheetWarning)
        try:
            yield warned
        except InputError as error:
            _translate(error)
            print(f"error: {printable(str(error))}", file=sys.stderr)
            if as_json:
                print_json({"error": str(error)})
            raise SystemExit(BAD_INPUT) from None
        finally:
            own, is_one_screen = set(warned.own), not as_json and sys.stdout.isatty() and sys.stderr.isatty()
            for message in dict.fromkeys(str(w.message) for w in caught if w.category is CalcsheetWarning):
                if message not in own:
                    warned.others.append(message)
                elif is_one_screen:
                    continue
                print(f"warning: {printable(message)}", file=sys.stderr)


def _translate(error: InputError) -> None:
    """Into the language of the command's --lang, unless that is itself at fault."""
    from ..presentation.language import language, languages

    context = click.get_current_context(silent=True)
    if context and (lang := context.params.get("lang")) in languages():
        error.translate(language(lang).messages)


def print_json(document: Any) -> None:
    """Laid out on a screen. Into a pipe it is pure ASCII, which reads the same in whatever code page the reader has."""
    print(json.dumps(document, ensure_ascii=False, indent=1) if sys.stdout.isatty() else json.dumps(document))


def assignments(words: Sequence[str]) -> dict[str, str]:
    """The inputs in NAME=VALUE words. A word with no = continues the one before, so `d=8 in` needs no quotes."""
    inputs: dict[str, str] = {}
    name = ""
    for word in words:
        if "=" in word:
            name, _, value = word.partition("=")
            if name in inputs:
                raise InputError(N_("it is given twice"), N_("Keep one."), name=name)
            inputs[name] = value
        elif inputs and not word[:1].isdigit():
            inputs[name] += f" {word}"
        else:
            raise InputError(
                Message(N_("cannot read {text}"), text=quoted(word)),
                N_("Write inputs as NAME=VALUE, with no space round the =."),
            )
    return inputs


def with_title_block(options: dict[str, Any]) -> dict[str, Any]:
    """The options as the API takes them, with those for the title block gathered in `project`."""
    given = {key: options.pop(key) for key in ("author", "date")}
    project = {key: text for key, text in given.items() if text is not None}
    return options | {"project": project}
