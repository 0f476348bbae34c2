"""The one error that users see, and the place in their file that it points to."""

import re
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from difflib import get_close_matches


@dataclass(frozen=True, slots=True)
class Location:
    """A file and a line in it; line 0 is the file as a whole."""

    file: str = ""
    line: int = 0

    def __str__(self) -> str:
        return f"{self.file}:{self.line}" if self.line else self.file


NOWHERE = Location()


def N_(text: str) -> str:
    """Mark fixed text for the translation catalogues; it is translated when it is written out."""
    return text


class Message(str):
    """English text that remembers its template and what fills its {slots}, so that it can be translated later.

    A fill is translated only if it is a Message itself, so users' text stays as it was typed.
    """

    template: str
    fills: Mapping[str, str]

    def __new__(cls, template: str, /, **fills: object) -> "Message":
        texts = {slot: fill if isinstance(fill, str) else str(fill) for slot, fill in fills.items()}
        message = super().__new__(cls, _filled(template, texts))
        message.template = template
        message.fills = texts
        return message

    def translated(self, messages: Mapping[str, str]) -> str:
        fills = {slot: f.translated(messages) if isinstance(f, Message) else f for slot, f in self.fills.items()}
        return _filled(messages.get(self.template, self.template), fills)


def _filled(template: str, fills: Mapping[str, str]) -> str:
    return re.sub(r"\{(\w+)\}", lambda slot: fills.get(slot[1], slot[0]), template)


class InputError(Exception):
    """Bad input: where it is, the name concerned, the cause and the remedy."""

    def __init__(self, cause: str, remedy: str = "", *, name: str = "", where: Location = NOWHERE) -> None:
        super().__init__(cause)
        self.cause = cause
        self.remedy = remedy
        self.name = name
        self.where = where

    def at(self, where: Location, name: str = "") -> "InputError":
        """Fill in what the code that raised it could not know."""
        if self.where == NOWHERE:
            self.where = where
        self.name = self.name or name
        return self

    def translate(self, messages: Mapping[str, str]) -> "InputError":
        """Put the cause and the remedy into the language of this catalogue, as far as it has them."""
        self.cause, self.remedy = (
            text.translated(messages) if isinstance(text, Message) else messages.get(text, text)
            for text in (self.cause, self.remedy)
        )
        self.args = (self.cause,)
        return self

    def with_remedy(self, text: str) -> str:
        """The text as a sentence, and then the remedy."""
        stop = "。" if self.remedy.endswith(("。", "？")) else ". "
        return f"{text.rstrip('.。')}{stop}{self.remedy}".strip()

    def __str__(self) -> str:
        return self.with_remedy(": ".join(part for part in (str(self.where), self.name, self.cause) if part))


class TooLargeError(InputError):
    """A calculation would pass one of the limits on its size."""


class NoPdfError(InputError):
    """This machine lacks what a PDF needs. The message says how to put that right."""


class CalcsheetWarning(UserWarning):
    """The work was done, but the user should know something about it."""


def nearest(name: str, known: Iterable[str]) -> str:
    """The remedy for an unknown name: the closest known one, or else the list."""
    names = list(known)
    by_folded = {candidate.casefold(): candidate for candidate in reversed(names)}
    if close := get_close_matches(name[:100].casefold(), by_folded, n=1):
        return Message(N_("Did you mean '{name}'?"), name=by_folded[close[0]])
    if not names:
        return ""
    if len(names) > 20:
        return Message(N_("Use one of: {names}, …"), names=", ".join(names[:20]))
    return Message(N_("Use one of: {names}."), names=", ".join(names))


def sentences(*texts: str) -> Message:
    """The texts one after another, each of which can still be translated."""
    parts = {str(at): t if isinstance(t, Message) else Message(t) for at, t in enumerate(texts) if t}
    return Message(" ".join(f"{{{slot}}}" for slot in parts), **parts)


def quoted(text: str) -> str:
    """Users' text for a message, cut to one short line."""
    line = " ".join(text.split())
    return f"'{line}'" if len(line) <= 70 else f"'{line[:69]}…'"
