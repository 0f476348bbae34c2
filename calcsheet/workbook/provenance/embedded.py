"""What a workbook carries about its own making, on a hidden tab of plain cells that every program saves intact.

A1 has the mark and B1 the format version. From A2 down is one JSON document, compressed, in Base64 and in chunks.
"""

import base64
import json
import zlib
from collections.abc import Mapping
from dataclasses import asdict
from typing import Any

from ..chapter import Binder, Chapter
from ..excel.address import Address
from ..formulas.resolve import Resolved
from ..tab import Tab
from .layout_version import current_writer
from .manifest import manifest_of, values_of
from .wording import used_messages

FORMAT = 1
TAB = "calcsheet"
MARK = "calcsheet workbook"
# Each chunk starts with this, so that no program takes one for a number or a formula.
CHUNK_START = "z"
_CHUNK_CHARACTERS = 8000


def document_of(binder: Binder, formulas: Mapping[Address, Resolved], paper: str) -> dict[str, Any]:
    """The record, as `record.py` reads it back. A change that an older reader would misread needs a new FORMAT."""
    calculations = [_calculation(chapter, formulas) for chapter in binder.chapters]
    writer = current_writer(any(chapter.calculation.origin.extended for chapter in binder.chapters))
    return {"writer": writer, "paper": paper, "calculations": calculations, **manifest_of(binder, formulas)}


def _calculation(chapter: Chapter, formulas: Mapping[Address, Resolved]) -> dict[str, Any]:
    calculation, style = chapter.calculation, chapter.style
    origin, chapters = calculation.origin, chapter.binder.chapters
    return {
        "title": calculation.title,
        "prefix": chapter.prefix,
        "origin": {"main": origin.main, "files": dict(origin.files), "inputs": dict(origin.inputs)},
        "title_block": asdict(calculation.title_block),
        "language": style.language.code,
        "system": style.system,
        "links": {name: [chapters.index(other), result] for name, (other, result) in chapter.links.items()},
        "disagrees": chapter.disagrees,
        "values": values_of(chapter),
        "fields": chapter.fields,
        "verdict": chapter.verdict,
        "passed": chapter.passed,
        "verdict_as_built": formulas[chapter.verdict].stored,
        "messages": used_messages(style),
        **_warnings(chapter),
        **_spare_rows(chapter),
    }


def _spare_rows(chapter: Chapter) -> dict[str, Any]:
    """Their number if the case set it; and the id of each row of their tables, as built and if left empty."""
    count = chapter.calculation.origin.spare_rows
    tables = {name: [[row.id, row.default_id] for row in rows] for name, rows in chapter.open_tables.items()}
    return {"spare_rows": count, "open_tables": tables} if tables or count is not None else {}


def _warnings(chapter: Chapter) -> dict[str, Any]:
    """Not every caution follows from the sheet and its inputs: some concern a file, or how a value was typed."""
    cautions = [[c.text, c.fills, c.about, c.where.line, c.when] for c in chapter.calculation.cautions]
    return {"cautions": cautions, "warnings": chapter.warnings, "sound": chapter.sound} if cautions else {}


def embed(binder: Binder, document: dict[str, Any]) -> None:
    tab = Tab(binder.tab_names.claim(TAB), [20], hidden=True)
    tab.put(tab.add_row(), 0, MARK)
    tab.put(0, 1, float(FORMAT))
    record = json.dumps({"format": FORMAT, **document}, separators=(",", ":"), check_circular=False)
    text = base64.b64encode(zlib.compress(record.encode(), level=4)).decode()
    for start in range(0, len(text), _CHUNK_CHARACTERS):
        tab.put(tab.add_row(), 0, CHUNK_START + text[start : start + _CHUNK_CHARACTERS])
    binder.closing.append(tab)
