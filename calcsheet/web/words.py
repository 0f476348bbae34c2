"""The page's language, and the sentences and errors that it says from Python."""

from collections.abc import Mapping
from functools import cache
from pathlib import Path

from flask import request

from ..errors import N_, InputError
from ..formats import FORMATS
from ..presentation.language import language, languages
from .dropped import without_scratch

BAD_FIELDS = N_("There is no result until the marked inputs are put right.")
REFUSED = N_("These inputs give no result: {reason}")
STRAYS = N_("The address has entries that this sheet cannot use, which were left out: {names}")
DISAGREES = N_("The cross-check disagrees. Do not use these results.")
NO_PAGE = N_("There is no such page")
NO_SHEET = N_("This sheet cannot be used")
FAULT = N_("calcsheet has met a fault of its own")
SEE_TERMINAL = N_("The details are in the window where calcsheet was started.")
NO_FILE = N_("Choose a workbook first.")
TOO_LARGE = N_("This file is too large to audit. The limit is {size} MB.")
FORGOTTEN = N_("That audit is no longer kept. Choose the workbook again.")
DROP_TOO_LARGE = N_("These files are too large. The limit is {size} MB in all.")
DROP_FORGOTTEN = N_("Those files are no longer kept. Choose them again.")
NO_FILES = N_("Choose a file first.")
NO_EQUATION = N_("Type the equation that the input must meet.")
NOT_FOUND = N_("The input was not found: {reason}")
ONE_END = N_("Give both ends, or neither.")
NARROW_THE_SEARCH = N_("Choose one by giving the two ends of the search.")
SOUGHT = N_("This is found; the search starts from the value here.")
_CAPTIONS = {
    "xlsx": N_("Excel workbook"),
    "pdf": N_("PDF report"),
    "docx": N_("Word report"),
    "html": N_("HTML report"),
}


@cache
def language_names() -> Mapping[str, str]:
    """Each language's name for itself."""
    from babel import Locale

    return {code: (Locale.parse(code).get_display_name() or code).capitalize() for code in languages()}


def page_language() -> str:
    """The language in the address, or else the browser's."""
    known = language_names()
    asked = request.args.get("lang", "")
    preferred = (tag.partition("-")[0].lower() for tag in request.accept_languages.values())
    return next((code for code in (asked, *preferred) if code in known), "en")


def format_captions() -> dict[str, str]:
    """What each kind of file is called on its button, in the buttons' order."""
    captions = {kind: say(caption) for kind, caption in _CAPTIONS.items() if kind in FORMATS}
    return captions | {kind: kind for kind in FORMATS if kind not in captions}


def translated(error: InputError) -> InputError:
    return error.translate(language(page_language()).messages)


def error_text(error: InputError) -> str:
    """The cause and the remedy, for a place where it is plain what they are about."""
    cause = translated(error).cause
    return error.with_remedy(cause[:1].upper() + cause[1:])


def error_with_place(error: InputError) -> str:
    """The whole message, with its file's name but not its folder."""
    return without_scratch(str(translated(error)).replace(error.where.file, Path(error.where.file).name, 1))


def say(sentence: str, /, **slots: object) -> str:
    """Plain text in the page's language; the templates escape it."""
    text = language(page_language()).tr(sentence)
    for name, fill in slots.items():
        text = text.replace(f"{{{name}}}", str(fill))
    return text
