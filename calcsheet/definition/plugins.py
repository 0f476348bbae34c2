"""What installed packages add through entry points: sheets, solvers, kinds of step and importers."""

from functools import cache
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from importlib.metadata import EntryPoint


@cache
def plugins(kind: str) -> "dict[str, EntryPoint]":
    from importlib.metadata import entry_points

    return {point.name: point for point in sorted(entry_points(group=f"calcsheet.{kind}"), key=str)}
