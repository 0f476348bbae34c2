"""What installed packages add through entry points: sheets, solvers, kinds of step and importers."""

from functools import cache
from importlib.metadata import EntryPoint, entry_points


@cache
def plugins(kind: str) -> dict[str, EntryPoint]:
    return {point.name: point for point in sorted(entry_points(group=f"calcsheet.{kind}"), key=str)}
