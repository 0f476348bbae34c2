"""Styled text for the terminal. Nothing that a user wrote is read as markup."""

from collections.abc import Iterable, Sequence

from rich import box
from rich.console import Console
from rich.padding import Padding
from rich.table import Table
from rich.text import Text

from .shell import printable


class Terminal:
    def __init__(self) -> None:
        self.console = Console(markup=False, highlight=False, emoji=False)
        if not self.console.is_terminal:
            self.console.width = 160

    def say(self, text: str = "", style: str = "", indent: int = 0) -> None:
        lines = Text(printable(text), style).wrap(self.console, self.console.width - indent)
        for line in lines:
            self.console.print(Text(" " * indent) + line, soft_wrap=True)

    def table(self, headings: Sequence[str], rows: Iterable[Sequence[str]], left: int = 1) -> None:
        """The first `left` columns hold words; the rest, numbers."""
        table = Table(box=box.SIMPLE_HEAD, show_edge=False, pad_edge=False, show_header=any(headings))
        for at, heading in enumerate(headings):
            table.add_column(Text(printable(heading)), justify="left" if at < left else "right", overflow="fold")
        for row in rows:
            table.add_row(*(Text(printable(cell)) for cell in row))
        self.console.print(Padding(table, (0, 0, 0, 2), expand=False))
