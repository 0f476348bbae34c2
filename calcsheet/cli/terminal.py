"""Styled text for the terminal. Nothing that a user wrote is read as markup."""

import shutil
import sys
import textwrap
from collections.abc import Iterable, Sequence
from typing import Any

import click
from rich.cells import cell_len

from .shell import printable

_INDENT, _GAP = 2, 3
_EFFECTS = ("bold", "dim", "italic", "underline")


class Terminal:
    """Prints wrapped text and tables to standard output."""

    def __init__(self) -> None:
        self.width = shutil.get_terminal_size().columns if sys.stdout.isatty() else 160

    def say(self, text: str = "", style: str = "", indent: int = 0) -> None:
        """Print wrapped text. `style` is a colour, any of the effects, or both."""
        words = style.split()
        colour = next((word for word in words if word not in _EFFECTS), None)
        effects: dict[str, Any] = {word: True for word in words if word in _EFFECTS}
        room, lines = max(20, self.width - indent), []
        wrapper = textwrap.TextWrapper(room, break_long_words=False, break_on_hyphens=False)
        for paragraph in printable(text).split("\n"):
            fits = len(paragraph) <= room and "\t" not in paragraph
            lines += [paragraph.rstrip(" ")] if fits else wrapper.wrap(paragraph) or [""]
        click.secho("\n".join(" " * indent + line for line in lines), fg=colour, **effects)

    def table(self, headings: Sequence[str], rows: Iterable[Sequence[str]], left: int = 1) -> None:
        """Print a table. The first `left` columns hold words; the rest, numbers."""
        lines = [[printable(cell) for cell in row] for row in rows]
        if not any(headings) and left >= len(headings):
            widths = [max(map(cell_len, column)) for column in zip(*lines, strict=True)]
            # Rich takes longer to load than a short build takes to run, and a plain list that fits has no need of it.
            if _INDENT + sum(widths) + _GAP * len(widths) <= self.width:
                for line in lines:
                    cells = (cell + " " * (width - cell_len(cell)) for cell, width in zip(line, widths, strict=True))
                    click.echo(" " * _INDENT + (" " * _GAP).join(cells).rstrip())
                return
        self._ruled(headings, lines, left)

    def _ruled(self, headings: Sequence[str], lines: list[list[str]], left: int) -> None:
        from rich import box
        from rich.console import Console
        from rich.padding import Padding
        from rich.table import Table
        from rich.text import Text

        table = Table(box=box.SIMPLE_HEAD, show_edge=False, pad_edge=False, show_header=any(headings))
        for at, heading in enumerate(headings):
            table.add_column(Text(printable(heading)), justify="left" if at < left else "right", overflow="fold")
        for line in lines:
            table.add_row(*map(Text, line))
        Console(width=self.width).print(Padding(table, (0, 0, 0, _INDENT), expand=False))
