"""Whether a table has more than one answer for a lookup. The tests are cells, so a retyped workbook makes them too."""

from collections import defaultdict
from dataclasses import replace
from itertools import pairwise
from typing import Any, NamedTuple

from ...caution import Caution
from ...definition.steps.lookup import Lookup
from ...expression.evaluate import Evaluator
from ...expression.searches import is_same
from ...expression.tree import ONE, ZERO, Binary, Compare, Expr, Number, Range, Ref, call, names_in
from ...expression.units import PLAIN
from ...phrase import N_, Phrase
from ..builder import Builder
from ..cells import Cell
from ..tables.rows import Rows
from .matching_rows import Searched

# Fewer rows than these may well fall in the order of their results by chance.
_ROWS_OF_A_CURVE = 5
_TIE = N_("Several rows tie for the best {key}, and the first of them was taken. Rule out the others with `when`.")
_REPEATED = N_(
    "Several rows have the {key} that was looked up, but differ in {result}; the first of them was read. "
    "Remove the others, or search a column that tells them apart."
)
_MAY_TURN_BACK = N_(
    "{key} rises and falls down the table, so {result} may have another value than the one that was read. "
    "Keep only the branch that is meant; if the rows are merely out of order, sort them by {key}."
)
_OUT_OF_ORDER = N_("`key` must rise from each row of the table to the next, or fall")
_TURNS_BACK = N_(
    "the curve turns back, and the rows nearest in `key` are not neighbours: along the rows, `result` is {first} at "
    "the first crossing and {last} at the last. Keep only the branch that is meant, or sort the rows by `key`"
)


class FoundRow(NamedTuple):
    """A row that a lookup found: the cells of its number, its key and its result."""

    row: Ref
    key: Ref
    result: Ref


class SeveralAnswers:
    """Adds the tests of one lookup, whose result is the cell `answer`. Data that is safe for any value needs none."""

    def __init__(self, step: Lookup, table: Searched, answer: Ref) -> None:
        self.step, self.table, self.answer = step, table, answer
        self.builder, self.frame, self.rows = table.builder, table.frame, table.rows
        self.keys, self.results = Range(table.column(step.by).names), self.column(step.result.name)
        self.path = self.keys, self.results  # the curve, from each row to the next
        self.searched = [*(key.by for key in step.exact), step.by, *([step.across.by] if step.across else [])]

    def column(self, name: str) -> Range:
        return Range(self.rows.column(name))

    def number_of_rows(self) -> Expr:
        return Ref(self.rows.open[-1].count) if self.rows.open else Number(float(len(self.rows.ids)))

    def if_enough_rows(self, test: Expr) -> Expr:
        """For a table that has room for the rows of a curve."""
        if not self.rows.open:
            return test
        return _all(Compare(">=", self.number_of_rows(), Number(float(_ROWS_OF_A_CURVE))), test)

    def of_row(self, found: FoundRow) -> None:
        if self.may_repeat():
            text = _TIE if self.step.match in ("least", "greatest") else _REPEATED
            self.warn_of_rival(self.has_rival(self.keys, found), text)

    def of_interpolation(self, at: Expr, below: FoundRow, above: FoundRow) -> None:
        if relies_on_order(self.step, self.rows):
            self.require_order()
            return
        turned = self.of_curve(at, below, above) if self.may_turn_back() else None
        if self.may_repeat():
            repeated = _any(self.has_rival(self.keys, below), self.has_rival(self.keys, above))
            test = _all(call("not", turned), repeated) if turned else repeated
            self.warn_of_rival(test)

    def require_order(self) -> None:
        """One test of the key, which all its lookups share, does for the many that each would need."""
        step, label = self.step, N_("The rows of the table are in order")
        name = self.rows.name.in_working(f"by_{step.by.name}").cell(step.by.name, "ordered")
        if name not in self.builder.cells:
            test = Compare("=", call("max", *_rises_and_falls(self.keys)), Number(len(self.rows.ids) - 1.0))
            self.builder.add(Cell(name, "working", test, type="truth", label=label, where=step.variable.where))
        failure = Phrase(_OUT_OF_ORDER, (("key", step.by.symbol),))
        self.truth("ordered", label, Ref(name), role="requirement", failure=failure)

    def of_corners(self, corners: list[tuple[Range, FoundRow]]) -> None:
        """Each corner of an interpolation in two directions comes with the column in which it was sought."""
        if self.may_repeat():
            test = call("any", *(self.has_rival(keys, found) for keys, found in corners))
            self.warn_of_rival(test)

    def warn_of_rival(self, test: Expr, text: str = _REPEATED) -> None:
        self.warn(text, "repeated", N_("Another row has the same key"), test)

    def has_rival(self, keys: Range, found: FoundRow) -> Expr:
        key, result = ("number" if v.kind.type == "number" else "text" for v in (self.step.by, self.step.result))
        rivals = _some(call(f"rivals_{key}_{result}", keys, found.key, self.results, found.result))
        return _all(call("given", found.result), rivals) if result == "number" else rivals

    def of_curve(self, at: Expr, below: FoundRow, above: FoundRow) -> Ref:
        """Test a table whose rows may follow a curve that turns back. Returns the cell of the warning."""
        step, table = self.step, self.table
        results = table.column(step.result)
        if step.exact:
            self.path = table.without_gaps(step.by), table.without_gaps(step.result)
        curve = self.curve()
        ends: list[Expr] = [above.row, below.row]
        if self.rows.open:
            ends = [call("at", self.column("row"), end) for end in ends]
        apart = call("abs", Binary("-", *ends))
        strangers = Compare(">", apart, ONE)
        pairs = Binary("-", call("count", results), ONE) if step.exact else Number(len(results.names) - 1.0)
        if self.rows.open and not step.exact:
            pairs = Binary("-", self.number_of_rows(), ONE)
        in_order = Compare("=", call("max", *_rises_and_falls(self.path[1])), pairs)
        if len(self.rows.ids) >= _ROWS_OF_A_CURVE and not self.step.exact:
            full = Compare("=", call("count", self.keys), self.number_of_rows())
            self.refuse(at, self.if_enough_rows(_all(curve, strangers, in_order, full)))
        elsewhere = Compare(">", call("crossings", *_shifted(self.path[0]), at), apart)
        # A shuffled table of a relation that only rises, or only falls, has rows on one kind of slope alone.
        point = (self.keys, at, results, self.answer)
        scattered = _all(_some(call("rows_with", *point)), _some(call("rows_against", *point)))
        test = _all(curve, _any(strangers, elsewhere), _any(in_order, scattered))
        return self.warn(_MAY_TURN_BACK, "several", N_("The curve has another answer"), test)

    def follows_curve(self) -> Expr:
        """The key rises and falls, and yet the rows are not shuffled: another column is in order, or few rows turn."""
        # Among rows that other keys have chosen, the result is the only column that is narrowed too.
        keys, results = self.path
        columns = [results] if self.step.exact else map(self.column, self.other_columns())
        signs = [_is_ordered(column) for column in columns]
        count = len(self.rows.ids)
        if count >= _ROWS_OF_A_CURVE:
            # In a shuffled column two rows in three turn. One row added out of place is a single fall.
            turns = Binary("+", call("turns", *_shifted(keys, 3)), call("turns", *_shifted(results, 3)))
            both_ways = Compare(">", call("min", *_rises_and_falls(keys)), ONE)
            most: Expr = Number(float(2 * (count - 2) // 3))
            if self.rows.open:
                most = Binary("/", Binary("-", self.number_of_rows(), Number(2.0)), Number(1.5))
            signs.append(self.if_enough_rows(_all(both_ways, Compare("<=", turns, most))))
        return _all(_some(call("min", *_rises_and_falls(keys))), call("any", *signs))

    def other_columns(self) -> list[str]:
        """The result, and the first few other columns of numbers: a time or a distance is among them if anywhere."""
        cells, step = self.builder.cells, self.step
        firsts = [self.rows.cell(0, name) for name in self.rows.headings() if name not in ("row", step.by.name)]
        others = [
            name.own
            for name in firsts
            if not name.part and name.place == name.in_table and cells[name].type == "number"
        ]
        return list(dict.fromkeys([step.result.name, *others[:6]]))

    def refuse(self, at: Expr, test: Expr) -> None:
        """Require that the test fails, quoting what the curve gives where it first and last passes the value."""
        step, builder = self.step, self.builder
        wrong = self.truth("strangers", N_("The rows that were joined are not neighbours"), test)
        frame = replace(self.frame, when=wrong.name)
        names = [("key", step.by.symbol), ("result", step.result.symbol)]
        positions = Range(tuple(row.position for row in self.rows.open)) if self.rows.open else self.column("row")
        for end in ("first", "last"):
            crossing = call(f"{end}_crossing", *_shifted(self.keys), at, _shifted(positions)[0])
            row = builder.define(
                step.variable, crossing, frame, f"{end}_row",
                unit=PLAIN, symbol="", label=N_("Row of the table"), source="",
            )  # fmt: skip
            x_1, x_2, y_1, y_2 = (
                call("at", column, each)
                for column in (self.keys, self.results)
                for each in (row, Binary("+", row, ONE))
            )
            line = straight_line(at, x_1, y_1, x_2, y_2)
            value = builder.define(step.variable, line, frame, f"{end}_crossing", source="")
            names.append((end, value.name))
        failure = Phrase(_TURNS_BACK, tuple(names))
        label = N_("The table is read between neighbouring rows")
        self.truth("neighbours", label, call("not", wrong), role="requirement", failure=failure)

    def truth(self, part: str, label: str, test: Expr, **details: Any) -> Ref:
        return self.builder.define(
            self.step.variable, test, self.frame, part,
            type="truth", unit=PLAIN, symbol="", label=label, words=(), source="", **details,
        )  # fmt: skip

    def warn(self, text: str, part: str, label: str, test: Expr) -> Ref:
        step = self.step
        holds = self.truth(part, label, test)
        caution = Caution.of(text, key=", ".join(by.key.column for by in self.searched), result=step.result.key.column)
        self.builder.warn([replace(caution, where=step.variable.where)], self.answer.name, holds.name)
        return holds

    def curve(self) -> Ref:
        """The cell of `follows_curve`, which all lookups of this result by this key share."""
        step, label = self.step, N_("The rows follow a curve that turns back")
        if step.exact:
            return self.truth("curve", label, self.follows_curve())
        name = self.rows.name.in_working(f"by_{step.by.name}").cell(step.result.name, "curve")
        if name not in self.builder.cells:
            cell = Cell(name, "working", self.follows_curve(), type="truth", label=label, where=step.variable.where)
            self.builder.add(cell)
        return Ref(name)

    def may_repeat(self) -> bool:
        if len(self.rows.ids) < 2 or self.step.by.name == self.step.result.name:
            return False
        if (keys := self.keys_by_row()) is None:
            return True
        names = self.rows.column(self.step.result.name)
        results = data_in(names, self.builder) or {}
        # A result that is not data stands as its row's number, since it may differ from any other.
        rows = sorted(((key, results.get(names[at], at)) for at, key in keys.items()), key=lambda row: row[0])
        return any(all(map(is_same, a[0], b[0])) and a[1] != b[1] for a, b in pairwise(rows))

    def keys_by_row(self) -> dict[int, tuple[Any, ...]] | None:
        """The keys of each row that has them all, if they are data."""
        columns = []
        for by in self.searched:
            if (column := data_in(self.rows.column(by.name), self.builder)) is None:
                return None
            columns.append([key.casefold() if isinstance(key, str) else key for key in column.values()])
        return {at: keys for at, keys in enumerate(zip(*columns, strict=True)) if None not in keys}

    def may_turn_back(self) -> bool:
        if len(self.rows.ids) < 3 or self.step.by.name == self.step.result.name:
            return False
        if self.step.exact and (rows := self.keys_by_row()) is not None:
            families = defaultdict(list)
            for *exact, key in rows.values():
                families[tuple(exact)].append(key)
            return not all(map(_is_monotonic, families.values()))
        if (keys := data_in(self.keys.names, self.builder)) is None:
            return True
        if _is_monotonic([key for key in keys.values() if key is not None]):
            return False
        if (results := data_in(self.results.names, self.builder)) is None:
            return True
        points = sorted(point for point in zip(keys.values(), results.values(), strict=True) if None not in point)
        if _is_monotonic([result for _, result in points]):
            return False
        test = self.follows_curve()
        values = data_in(names_in(test), self.builder)
        return values is None or Evaluator(values).holds(test)


def relies_on_order(step: Lookup, rows: Rows) -> bool:
    """Whether one test of the key's order replaces those of several answers. A row out of use would fail that test."""
    return step.ordered and not rows.open and len(rows.ids) > 1


def data_in(names: tuple[str, ...], builder: Builder) -> dict[str, Any] | None:
    """The values of these cells, if all are data, which a workbook's inputs cannot change."""
    cells = builder.cells
    if all(name in cells and cells[name].role == "data" for name in names):
        return {name: cells[name].constant for name in names}
    return None


def straight_line(x: Expr, x_1: Expr, y_1: Expr, x_2: Expr, y_2: Expr) -> Expr:
    share = Binary("/", Binary("-", x, x_1), Binary("-", x_2, x_1))
    return Binary("+", y_1, Binary("*", Binary("-", y_2, y_1), share))


def _is_monotonic(numbers: list[float]) -> bool:
    return sorted(numbers) in (numbers, numbers[::-1])


def _shifted(column: Range, count: int = 2) -> list[Range]:
    """Parts of a column which, side by side, put each row beside the next."""
    length = len(column.names) - count + 1
    return [Range(column.names[start : start + length]) for start in range(count)]


def _rises_and_falls(column: Range) -> tuple[Expr, Expr]:
    upper, lower = _shifted(column)
    return call("rises", upper, lower), call("rises", lower, upper)


def _is_ordered(column: Range) -> Expr:
    """It rises or it falls, but not both."""
    return Compare("=", Binary("+", *(call("sign", count) for count in _rises_and_falls(column))), ONE)


def _some(count: Expr) -> Expr:
    return Compare(">", count, ZERO)


def _all(first: Expr, *others: Expr) -> Expr:
    """Later tests are not worked out once one fails."""
    return call("and", first, _all(*others)) if others else first


def _any(first: Expr, second: Expr) -> Expr:
    return call("or", first, second)
