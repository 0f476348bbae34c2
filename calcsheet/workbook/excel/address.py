"""Where a cell is, and how a formula elsewhere refers to it."""

import re
from collections.abc import Iterable
from functools import lru_cache
from typing import NamedTuple


class Address(NamedTuple):
    """Rows and columns count from 0."""

    tab: str
    row: int
    column: int

    def __str__(self) -> str:
        return tab_prefix(self.tab) + self.local

    @property
    def local(self) -> str:
        return f"{letters(self.column)}{self.row + 1}"

    @property
    def anchored(self) -> str:
        return f"${letters(self.column)}${self.row + 1}"

    def moved(self, down: int = 0, right: int = 0) -> "Address":
        return Address(self.tab, self.row + down, self.column + right)

    def seen_from(self, here: "Address | None", anchored: bool = False) -> str:
        text = self.anchored if anchored else self.local
        return text if here and here.tab == self.tab else tab_prefix(self.tab) + text

    def through(self, last: "Address", here: "Address | None" = None) -> str:
        """The block from this cell to the last."""
        return f"{self.seen_from(here, anchored=True)}:{last.anchored}"


def blocks(cells: Iterable[Address]) -> list[tuple[Address, Address]]:
    """The corners of rectangles that cover these cells and no others."""
    runs: list[tuple[Address, Address]] = []  # along a row
    for at in sorted(set(cells)):
        if runs and runs[-1][1] == (at.tab, at.row, at.column - 1):
            runs[-1] = runs[-1][0], at
        else:
            runs.append((at, at))
    found: dict[tuple[Address, int], Address] = {}  # by last corner and first column, the first corner
    for first, last in runs:
        found[last, first.column] = found.pop((last.moved(-1), first.column), first)
    return [(first, last) for (last, _), first in found.items()]


@lru_cache(maxsize=1024)
def letters(column: int) -> str:
    return (letters(column // 26 - 1) if column >= 26 else "") + chr(ord("A") + column % 26)


@lru_cache(maxsize=1024)
def tab_prefix(tab: str) -> str:
    plain = re.fullmatch("[A-Za-z]{3,}", tab) and tab.upper() not in ("TRUE", "FALSE")
    return f"{tab}!" if plain else "'" + tab.replace("'", "''") + "'!"
