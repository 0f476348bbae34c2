"""Prose that can be translated and can quote live values."""

import re
from collections.abc import Callable, Iterator
from typing import Literal

from .caution import N_ as N_
from .expression.syntax.tokens import DOTTED
from .frozen import frozen

_MARKUP = re.compile(rf"(?<!\{{)\{{({DOTTED})(=?)\}}(?!\}})|`({DOTTED})`")
Piece = tuple[Literal["words", "symbol", "value"], str]


@frozen
class Phrase:
    """Prose that may quote cells.

    {h} quotes a value with its unit, {h=} puts `h =` before it, and `h` in backticks is a symbol.

    `names` maps each name in the text to its cell. Markup for a name that is not there is left as typed,
    except in backticks, where it is printed as a symbol all the same.
    """

    text: str = ""
    names: tuple[tuple[str, str], ...] = ()
    unvalued: frozenset[str] = frozenset()  # the cells whose symbol stands in place of their value

    def __bool__(self) -> bool:
        return bool(self.text)

    def mentions(self) -> Iterator[tuple[str, bool]]:
        """Each name in the text, and whether its value is quoted."""
        for found in _MARKUP.finditer(self.text):
            yield found[1] or found[3], bool(found[1])

    def pieces(self, text: str) -> Iterator[Piece]:
        """Split `text`, which is this phrase or its translation, into words and the cells that it quotes."""
        cells = dict(self.names)
        position = 0
        for found in _MARKUP.finditer(text):
            if found[1] and found[1] not in cells:
                continue
            yield "words", text[position : found.start()]
            position = found.end()
            name = found[1] or found[3]
            if cells.get(name) in self.unvalued:
                yield "symbol", cells[name]
                continue
            if found[2] or found[3]:
                yield "symbol", cells.get(name, name)
            if found[2]:
                yield "words", " = "
            if found[1]:
                yield "value", cells[name]
        yield "words", text[position:]

    def spelled(self, text: str, symbol: Callable[[str], object], value: Callable[[str], object]) -> str:
        """The `text` with no markup: each cell is written by `symbol` or `value`."""
        return "".join(
            piece if kind == "words" else str(symbol(piece) if kind == "symbol" else value(piece))
            for kind, piece in self.pieces(text)
        )


SILENT = Phrase()
