"""`lookup` and `best`: the row is found in one cell and read in another, so that each formula stays short."""

from dataclasses import replace
from functools import cached_property

from ...definition.sheet import Variable
from ...definition.steps.lookup import Key, Lookup
from ...expression.tree import Branch, Cases, Compare, Expr, Range, Ref, call
from ...expression.units import PLAIN
from ...phrase import N_, SILENT, Phrase
from ..builder import Builder
from ..cells import with_index
from ..frame import Frame
from ..outline import Equation, Paragraph
from ..tables.chosen_rows import FROM_ROW
from ..tables.open_rows import title_of
from .matching_rows import Searched
from .several_answers import FoundRow, SeveralAnswers, data_in, relies_on_order, straight_line

# Where a result comes from, by the kind of match: naming the rows by their ids, and by their keys.
_ORIGINS = {
    "=": (FROM_ROW, N_("From the table “{table}”, at {row=}.")),
    ">=": (N_("The next value up in the table “{table}”: row {row}."), N_("The next value up in the table “{table}”.")),
    "<=": (
        N_("The next value down in the table “{table}”: row {row}."),
        N_("The next value down in the table “{table}”."),
    ),
    "interpolate": (
        N_("From the table “{table}”, by linear interpolation between the rows {first} and {second}."),
        N_("From the table “{table}”, by linear interpolation between {first} and {second}."),
    ),
}
_BEST = {
    "least": N_("The row with the least value: {key=}."),
    "greatest": N_("The row with the greatest value: {key=}."),
}
_BETWEEN_AT = N_("From the table “{table}” at {key=}, by linear interpolation between the rows {first} and {second}.")
_BETWEEN_BOTH = N_("By linear interpolation between those two values.")
_NO_CORNER = N_("the table “{table}” has no row for {a=} and {b=}, which the interpolation needs")
# By the number of keys, from two.
_NO_VALUE = (
    N_("the table “{table}” has no value for {a=} and {b=}"),
    N_("the table “{table}” has no value for {a=}, {b=} and {c=}"),
    N_("the table “{table}” has no value for {a=}, {b=}, {c=} and the other keys"),
)


def lower_lookup(step: Lookup, builder: Builder, frame: Frame) -> None:
    """Add the cells that find the row, and the result that is read or interpolated from it."""
    search = _Search(step, builder, frame)
    if step.across:
        search.in_two_directions()
    elif step.match == "interpolate":
        search.between_rows()
    else:
        search.one_row()


class _Search:
    """One lookup being lowered. A trial may read any part of the table, so only the root is judged and explained."""

    def __init__(self, step: Lookup, builder: Builder, frame: Frame) -> None:
        self.step, self.builder, self.frame = step, builder, frame
        self.rows = builder.rows_of(step.table, frame)
        self.results = builder.range(self.rows, step.result.name)
        self.failure = builder.say(step.failure, frame)
        self.table = Searched(self.rows, builder, frame)
        keys = [*step.exact, Key(step.by, step.at), *([step.across] if step.across else [])]
        self.sought = [builder.bind(key.at, frame) for key in keys]
        if len(keys) > 1:
            cells = [self.cell_of(key.by, self.sought[at], f"sought{at + 1}") for at, key in enumerate(keys)]
            for key, cell in zip(step.exact, cells, strict=False):
                self.table = self.table.where(key.by, cell)
            names = dict(zip("abc", (cell.name for cell in cells), strict=False))
            self.failure = self.failure or self.phrase(_NO_VALUE[min(len(keys), 4) - 2], **names)
        self.at = self.sought[len(step.exact)]
        self.keys = self.table.column(step.by)

    def one_row(self) -> None:
        step, at = self.step, self.at
        is_best = step.match in _BEST
        exact = is_best or step.by.kind.type != "number"
        row = self.find("row_of" if exact else "row_down" if step.match == "<=" else "row_up", self.keys, at, "")
        key = self.read(step.by, row, "key")
        expr: Expr = call("at", self.results, row)
        if step.match == "=" and not exact:
            expr = Cases((Branch(Compare("=", key, at), expr),))
        cell = self.answer(expr)
        if self.frame.trial:
            return
        if is_best:
            note = self.builder.say(step.note, self.frame) or Phrase(_BEST[step.match], (("key", key.name),))
            self.frame.blocks.append(Equation(cell.name, note, False, None, self.frame.when))
            self.mark_best(cell.name)
        else:
            reason = Compare(step.match, key, at) if step.match in (">=", "<=") else None
            self.show(cell, self.origin(step.match, row=(self.id_of(row, ""), key.name)), reason)
        self.several(cell).of_row(FoundRow(row, key, cell))

    def between_rows(self) -> None:
        step, at = self.step, self.at
        below, above = self.find("row_down", self.keys, at, "1"), self.find("row_up", self.keys, at, "2")
        # Roman, as 1 and 2 would be taken for the table's first two rows.
        x_1, x_2 = self.read(step.by, below, "key1", "I"), self.read(step.by, above, "key2", "II")
        y_1, y_2 = self.read(step.result, below, "value1", "I"), self.read(step.result, above, "value2", "II")
        cell = self.answer(_interpolated(at, x_1, y_1, x_2, y_2))
        if not self.frame.trial:
            first, second = (self.id_of(below, "1"), x_1.name), (self.id_of(above, "2"), x_2.name)
            self.frame.blocks.append(Equation(cell.name, self.builder.say(step.note, self.frame), when=self.frame.when))
            self.remark(self.origin("=", row=first), Compare("=", below, above), "on_row")
            self.remark(self.origin("interpolate", first=first, second=second), Compare("!=", below, above), "between")
            self.several(cell).of_interpolation(at, FoundRow(below, x_1, y_1), FoundRow(above, x_2, y_2))

    def in_two_directions(self) -> None:
        """Along the second key on the grid's line to either side of the first, and then between those lines."""
        step, frame = self.step, self.frame
        assert step.across is not None
        other, at_other = step.across.by, self.sought[-1]
        x_1, x_2 = self.either_side(step.by, self.at, "")
        sides = self.either_side(other, at_other, "across")
        corners: list[tuple[Range, FoundRow]] = []
        values = []
        for number, x in enumerate((x_1, x_2), 1):
            keys = self.table.where(step.by, x).column(other)
            low, high = (self.corner(keys, x, y, f"{number}{side}") for side, y in enumerate(sides, 1))
            corners += [(keys, low), (keys, high)]
            along = _interpolated(at_other, sides[0], low.result, sides[1], high.result)
            symbol = with_index(step.variable.symbol, "ab"[number - 1])
            values.append(self.builder.define(step.variable, along, frame, f"line{number}", symbol=symbol))
            if not frame.trial:
                ids = self.id_of(low.row, f"{number}1"), self.id_of(high.row, f"{number}2")
                note = self.phrase(_BETWEEN_AT, key=x.name, first=ids[0], second=ids[1])
                frame.blocks.append(Equation(values[-1].name, note, when=frame.when))
        cell = self.answer(_interpolated(self.at, x_1, values[0], x_2, values[1]))
        if not frame.trial:
            note = self.builder.say(step.note, frame) or Phrase(_BETWEEN_BOTH)
            frame.blocks.append(Equation(cell.name, note, when=frame.when))
            self.several(cell).of_corners(corners)

    def either_side(self, column: Variable, at: Expr, part: str) -> tuple[Ref, Ref]:
        """The nearest keys below and above a value."""
        keys = self.table.column(column)
        below, above = self.find("row_down", keys, at, f"{part}1"), self.find("row_up", keys, at, f"{part}2")
        return self.read(column, below, f"key{part}1", "I"), self.read(column, above, f"key{part}2", "II")

    def corner(self, keys: Range, x: Ref, y: Ref, part: str) -> FoundRow:
        """The row that has exactly these two keys. `keys` has the second, in the rows that have the first."""
        failure = self.builder.say(self.step.failure, self.frame) or self.phrase(_NO_CORNER, a=x.name, b=y.name)
        row = self.find("row_up", keys, y, part, failure)
        value = Cases((Branch(Compare("=", call("at", keys, row), y), call("at", self.results, row)),))
        cell = self.working(self.step.result, value, f"value{part}", failure)
        return FoundRow(row, y, Ref(cell.name, y.index))

    def find(self, function: str, keys: Range, at: Expr, suffix: str, failure: Phrase = SILENT) -> Ref:
        return self.builder.define(
            self.step.variable, call(function, keys, at), self.frame, f"row{suffix}",
            type="number", unit=PLAIN, symbol="", label=N_("Row of the table"), words=(), source="",
            failure=failure or self.failure,
        )  # fmt: skip

    def column(self, name: str) -> Range:
        """A column to read one row of. It counts as terms for the tests of several answers, if those are made."""
        return self.builder.range(self.rows, name, counted=not relies_on_order(self.step, self.rows))

    def read(self, column: Variable, row: Ref, part: str, index: str = "") -> Ref:
        cell = self.working(column, call("at", self.column(column.name), row), part)
        return Ref(cell.name, index)

    def working(self, column: Variable, expr: Expr, part: str, failure: Phrase = SILENT) -> Ref:
        """A working cell that is described as the column is."""
        return self.builder.define(
            self.step.variable, expr, self.frame, part,
            type=column.kind.type, unit=column.unit, symbol=column.symbol, label=column.label,
            words=column.kind.words or (), source="", failure=failure,
        )  # fmt: skip

    def cell_of(self, column: Variable, expr: Expr, part: str) -> Ref:
        return expr if isinstance(expr, Ref) else self.working(column, expr, part)

    def id_of(self, row: Ref, suffix: str) -> str:
        """The cell that has the id of a row that was found."""
        rows = self.rows
        words = tuple(id for id, label in zip(rows.ids, rows.labels, strict=True) if id == label)
        return self.builder.define(
            self.step.variable, call("at", self.column("id"), row), self.frame, f"id{suffix}",
            type="text", unit=PLAIN, symbol="", label=N_("Row of the table"), source="",
            words=tuple(rows.ids) if words else (),
        ).name  # fmt: skip

    def origin(self, match: str, **rows: tuple[str, str]) -> Phrase:
        """Where in the table the result comes from. Each of the `rows` has the cells of its id and of its key."""
        by_id, by_key = _ORIGINS[match]
        if self.keys_name_rows:
            return self.phrase(by_key, **{slot: key for slot, (_, key) in rows.items()})
        return self.phrase(by_id, **{slot: id for slot, (id, _) in rows.items()})

    @cached_property
    def keys_name_rows(self) -> bool:
        """A data table is not printed, so a row's number tells a reader nothing. Its key does, if no other has it."""
        by, ids = self.step.by, self.rows.ids
        if by.kind.type != "number" or by.name == "row":
            return False
        keys = data_in(self.rows.column(by.name), self.builder)
        if not keys or len(set(keys.values())) < len(ids):
            return False
        return all(id == str(number) for number, id in enumerate(ids, 1))

    def phrase(self, text: str, **cells: str) -> Phrase:
        return Phrase(text, (("table", title_of(self.rows, self.builder, self.results.names[:1])), *cells.items()))

    def answer(self, expr: Expr) -> Ref:
        cells, variable = self.builder.cells, self.step.variable
        words = tuple(dict.fromkeys(word for name in self.results.names if name in cells for word in cells[name].words))
        words = words or variable.kind.words or ()
        return self.builder.define(variable, expr, self.frame, failure=self.failure, words=words)

    def show(self, cell: Ref, origin: Phrase, reason: Expr | None) -> None:
        """The step, and where in the table it comes from: as its note, or after the sheet's own."""
        frame, note = self.frame, self.builder.say(self.step.note, self.frame)
        frame.blocks.append(Equation(cell.name, note or origin, False, reason, frame.when))
        if note:
            frame.blocks.append(Paragraph(origin, frame.when, is_remark=True))

    def remark(self, origin: Phrase, condition: Expr, part: str) -> None:
        """Where in the table the step above comes from, while the condition holds."""
        holds = self.builder.define(
            self.step.variable, condition, self.frame, part,
            type="truth", unit=PLAIN, symbol="", label=N_("Row of the table"), words=(), source="",
        )  # fmt: skip
        self.frame.blocks.append(Paragraph(origin, holds.name, is_remark=True))

    def several(self, answer: Ref) -> SeveralAnswers:
        return SeveralAnswers(self.step, self.table, answer)

    def mark_best(self, cell: str) -> None:
        """Mark the row where the table was last shown, if that was among these same steps."""
        shown, blocks = self.rows.shown, self.frame.blocks
        for at, block in enumerate(blocks):
            if shown and block is shown[-1]:
                blocks[at] = shown[-1] = replace(shown[-1], best=cell)


def _interpolated(x: Expr, x_1: Ref, y_1: Ref, x_2: Ref, y_2: Ref) -> Expr:
    inside = call("all", Compare("<", x_1, x), Compare("<", x, x_2))
    return Cases((Branch(inside, straight_line(x, x_1, y_1, x_2, y_2)), Branch(Compare("=", x, x_1), y_1)))
