"""A CSV or xlsx table, as rows of text under named columns."""

import csv
import io
import re
from collections.abc import Collection
from dataclasses import dataclass
from pathlib import Path

from ..errors import InputError, Location, nearest, quoted
from .document import Node
from .text import read_text


@dataclass(frozen=True, slots=True)
class Cells:
    """A file's filled rows, each with its line, before any is taken as the header."""

    file: str
    rows: tuple[tuple[int, tuple[str, ...]], ...]
    decimal: str = ""


def read_cells(path: Path) -> Cells:
    reader = csv.reader(io.StringIO(read_text(path)))
    rows = [(reader.line_num, tuple(cell.strip() for cell in row)) for row in reader]
    return Cells(str(path), tuple(row for row in rows if any(row[1])))


def split_header(text: str) -> tuple[str, str]:
    """`d [mm]` as its name and unit."""
    found = re.fullmatch(r"(.*?)\s*\[(.*)\]", text)
    return (found[1], found[2]) if found else (text, "")


def as_rows(cells: Cells, known: Collection[str], key: str = "") -> Node:
    """The table as a case file would list it, with the header's unit after each number."""
    if not cells.rows:
        raise InputError("the table is empty", "Give it a header row.", where=Location(cells.file))
    (line, header), *body = cells.rows
    columns = [split_header(text) for text in header]
    for name, _ in columns:
        if name not in known:
            raise InputError(f"unknown column {quoted(name)}", nearest(name, known), where=Location(cells.file, line))
    rows = []
    for line, row in body:
        where = Location(cells.file, line)
        entries = {
            name: Node(f"{text} {unit}".strip() if text else "", where, name, cells.decimal)
            for (name, unit), text in zip(columns, row, strict=False)
        }
        rows.append(Node(entries, where, key))
    return Node(rows, Location(cells.file), key)
