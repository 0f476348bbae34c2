"""Translations: one gettext catalogue for each language, in the templates package."""

import re
from collections.abc import Mapping
from dataclasses import field
from functools import cache
from importlib.resources import files
from pathlib import Path

from ..errors import InputError, nearest
from ..frozen import frozen

SLOT = re.compile(r"\{(\w+)\}")


@frozen
class Language:
    """`messages` is keyed by the English text, or by context, U+0004 and text, as gettext does."""

    code: str = "en"
    decimal: str = "."
    messages: Mapping[str, str] = field(default_factory=dict, compare=False, repr=False)

    def tr(self, text: str, context: str = "") -> str:
        """The text in this language; as it is, where there is no translation."""
        return self.messages.get(f"{context}\x04{text}" if context else text, text)

    def say(self, text: str, /, **slots: object) -> str:
        """The text in this language, with each {slot} filled in. What fills a slot is never read as another."""
        return SLOT.sub(lambda found: str(slots.get(found[1], found[0])), self.tr(text))


def _folder() -> Path:
    return Path(str(files("calcsheet_templates"))) / "translations"


def languages() -> tuple[str, ...]:
    return ("en", *sorted(path.stem for path in _folder().glob("*.po")))


@cache
def language(code: str) -> Language:
    if code == "en":
        return Language()
    if code not in languages():
        raise InputError(f"there is no translation into '{code}'", nearest(code, languages()), name="lang")
    from babel.messages.pofile import read_po
    from babel.numbers import get_decimal_symbol

    with (_folder() / f"{code}.po").open("rb") as file:
        messages = {
            (f"{m.context}\x04{m.id}" if m.context else str(m.id)): str(m.string)
            for m in read_po(file)
            if m.id and m.string and not m.fuzzy
        }
    return Language(code, get_decimal_symbol(code), messages)
