"""Rows and columns that were inserted within a block that is read.

The program stretches each reference over them, so no formula reads as altered. But one that counts its way along the
block, as a lookup does, then comes to another cell.
"""

from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

from ...phrase import N_
from ...workbook.excel.address import Address
from ...workbook.excel.references import Span, parsed
from ...workbook.read.reader import Content
from .edits import Edit, Inspector
from .effects import Readings, Watch, with_effects
from .findings import Finding
from .record.pairing import model_as_built
from .returned import Returned

_ROW, _COLUMN = N_("an inserted row"), N_("an inserted column")


class Insertions(NamedTuple):
    """`due` is what would be read without them, and `upset` has the formulas that they have stretched."""

    due: Readings
    findings: Sequence[Finding] = ()
    upset: Sequence[Address] = ()


def insertions(inspector: Inspector, watch: Watch, edits: Sequence[Edit], sound: Readings) -> Insertions:
    """They count only if they change a result. The model must have its edits undone."""
    returned = inspector.returned
    if not (stretched := _stretched(returned)):
        return Insertions(sound)
    model = model_as_built(returned.record)
    inputs = (listed.address for carried in returned.record.calculations for listed in returned.inputs(carried))
    model.edit({at: Content(value=returned.typed(at)) for at in inputs})
    due = [model[listed.address] for _, listed in watch.watched]
    if not (effects := watch.changes(due, sound)):
        return Insertions(sound)
    gaps = {_line(at, what): (at, what) for span in stretched for at, what in _gaps(returned, span)}
    # A line with something typed in it has its finding already.
    for at in (at for edit in edits if edit.finding.kind == "added" for at in edit.done):
        for what in (_ROW, _COLUMN):
            gaps.pop(_line(at, what), None)
    findings = [
        with_effects(inspector.finding("added", at, "—", what), effects, len(gaps)) for at, what in gaps.values()
    ]
    return Insertions(due, findings, [at for readers in stretched.values() for at in readers])


def _stretched(returned: Returned) -> dict[Span, list[Address]]:
    """Each block, as built, that a value reads and that has grown; and where its readers now stand."""
    moved = returned.moved
    cells = {} if moved.is_unmoved else {at: b for tab in returned.record.cells.values() for at, b in tab.items()}
    stretched: dict[Span, list[Address]] = {}
    for at, built in cells.items():
        if (now := moved(at)) is None:
            return {}  # What was deleted is a finding of its own.
        if built.name and not built.view and ":" in built.content.formula:
            for span in parsed(built.content.formula, at.tab).spans:
                if (block := moved.span(span)) and block.size > span.size:
                    stretched.setdefault(span, []).append(now)
    return stretched


def _gaps(returned: Returned, span: Span) -> Iterator[tuple[Address, str]]:
    """The first cell of each run of rows, or of columns, that was inserted in a block."""
    first, last = span.first, span.last
    down, across = last._replace(column=first.column), last._replace(row=first.row)
    for what, edge, step in ((_ROW, down, (1, 0)), (_COLUMN, across, (0, 1))):
        for one, following in pairwise(filter(None, map(returned.moved, Span(first, edge).cells()))):
            if one.moved(*step) != following:
                yield one.moved(*step), what


def _line(at: Address, what: str) -> tuple[str, str, int]:
    return at.tab, what, at.row if what == _ROW else at.column
