"""Numbers and texts as a formula or a cell holds them."""

import re

from ...patterns import compiled_on_use
from .limits import LITERAL_CHARACTERS

_NOT_XML = compiled_on_use("[\x00-\x08\x0b-\x1f\ud800-\udfff\ufffe\uffff]")


def number(value: float) -> str:
    """Every digit, so that the formula holds the very number that the sheet has."""
    text = repr(float(value) + 0.0).upper()
    return text.removesuffix(".0")


def printable(text: str) -> str:
    """Without the control characters that the file format cannot hold."""
    return text if text.isprintable() else _NOT_XML.sub(" ", text)


def escaped(text: str) -> str:
    """In the file, _x000D_ stands for a character. XlsxWriter guards against that in constants only."""
    return re.sub("_(?=x[0-9A-Fa-f]{4}_)", "_x005F_", text) if "_x" in text else text


def string(text: str) -> str:
    # Excel counts a character beyond the basic plane twice.
    size = LITERAL_CHARACTERS // 2 if len(text.encode("utf-16-le", "replace")) > 2 * len(text) else LITERAL_CHARACTERS
    runs = [text[start : start + size] for start in range(0, len(text), size)] or [""]
    return "&".join('"' + printable(run).replace('"', '""') + '"' for run in runs)
