"""Where the cells that were built stand now, after tabs were renamed and rows or columns were inserted.

It only has to be a good guess. Under any such mapping, a workbook in which every formula and name reads as it
should calculates what the built one did, but for the blocks that have grown, which `inserted` tries. So a wrong guess
can add findings, and cannot hide one.
"""

from bisect import bisect_left
from collections import Counter, defaultdict
from collections.abc import Hashable, Iterable, Mapping

from ...frozen import frozen
from ...workbook.excel.address import Address
from ...workbook.excel.references import Span, parsed, same_formula, same_number, shape
from ...workbook.provenance.record import Built
from ...workbook.read.reader import Content, SavedBook

_ROW, _COLUMN = 1, 2
Marks = Mapping[Address, Hashable]
# For each built row or column, the one that it has become; None if it was deleted.
Lines = Mapping[int, int | None]


@frozen
class _Moves:
    tab: str
    rows: Lines
    columns: Lines

    def __call__(self, address: Address) -> Address | None:
        row, column = self.rows.get(address.row, address.row), self.columns.get(address.column, address.column)
        return None if row is None or column is None else Address(self.tab, row, column)


class Alignment:
    def __init__(self, built: Mapping[str, Mapping[Address, Built]], book: SavedBook) -> None:
        self.tabs = _tabs(built, book)
        self._moves = {name: _moves(built[name], now, book.tab(now).cells) for name, now in self.tabs.items()}
        if any(moves.rows for moves in self._moves.values()):
            for name, read in self._rows_read(built, book).items():
                moves, filled = self._moves[name], sorted({at.row for at in built[name]})
                self._moves[name] = _Moves(moves.tab, _with_blank_rows(moves.rows, filled, read), moves.columns)
        self.is_unmoved = len(self.tabs) == len(built) and all(
            moves.tab == name and not moves.rows and not moves.columns for name, moves in self._moves.items()
        )

    def __call__(self, address: Address) -> Address | None:
        """None if its row, column or tab was deleted."""
        return self._moves[address.tab](address) if address.tab in self._moves else None

    def _rows_read(self, built: Mapping[str, Mapping[Address, Built]], book: SavedBook) -> dict[str, dict[int, int]]:
        """By tab, each row that a formula read, with the row that it now reads in its place."""
        read: dict[str, dict[int, int]] = defaultdict(dict)
        for at, cell in (each for cells in built.values() for each in cells.items()):
            if cell.content.formula and (now := self(at)) and (found := book.tab(now.tab).cells.get(now)):
                spans = parsed(cell.content.formula, at.tab).spans, parsed(found.formula, now.tab).spans
                for old, new in zip(*spans, strict=False):
                    if self.tabs.get(old.first.tab) == new.first.tab:
                        read[old.first.tab][old.first.row] = new.first.row
        return read

    def has_row(self, address: Address) -> bool:
        return self._moves[address.tab].rows.get(address.row, address.row) is not None

    def span(self, span: Span) -> Span | None:
        first, last = self(span.first), self(span.last)
        return span._replace(first=first, last=last) if first and last else None

    def content(self, content: Content, tab: str) -> Content:
        """As it should read now."""
        if self.is_unmoved or not content.formula:
            return content
        return content._replace(formula=parsed(content.formula, tab).written(self.tabs.get(tab, tab), self.span))


def same_content(a: Content, b: Content, tab: str) -> bool:
    if a.formula or b.formula:
        return a.part == b.part and same_formula(a.formula, b.formula, tab)
    if type(a.value) is float and type(b.value) is float:
        return same_number(a.value, b.value)
    if isinstance(a.value, str) and isinstance(b.value, str):
        return a.value.split() == b.value.split()
    return a.value is b.value


def _marks(cells: Iterable[tuple[Address, Content]]) -> Marks:
    """What a cell keeps when it is moved: its constant, or its formula without the references."""
    return {
        at: shape(parsed(content.formula, at.tab).gaps)[0]
        if content.formula
        else f"{content.value:.12g}"
        if isinstance(content.value, float)
        else content.value
        for at, content in cells
    }


def _contents(cells: Mapping[Address, Built]) -> Iterable[tuple[Address, Content]]:
    return ((address, built.content) for address, built in cells.items())


def _tabs(built: Mapping[str, Mapping[Address, Built]], book: SavedBook) -> dict[str, str]:
    """Each built tab's name now. One that was renamed is known by having kept most of its cells."""
    tabs = {name: name for name in built if name in book.tab_names}
    if len(tabs) == len(built):
        return tabs
    spare = {n: Counter(_marks(book.tab(n).cells.items()).values()) for n in book.tab_names if n not in tabs}
    lost = {n: Counter(_marks(_contents(cells)).values()) for n, cells in built.items() if n not in tabs}
    shares = [((was & now).total() / max(was.total(), 1), a, b) for a, was in lost.items() for b, now in spare.items()]
    for share, name, now in sorted(shares, key=lambda entry: -entry[0]):
        if share > 0.5 and name not in tabs and now not in tabs.values():
            tabs[name] = now
    return tabs


def _moves(built: Mapping[Address, Built], tab: str, found: Mapping[Address, Content]) -> _Moves:
    still = _Moves(tab, {}, {})
    if all(at in found and same_content(cell.content, found[at], tab) for at, cell in built.items()):
        return still
    before, after = _marks(_contents(built)), _marks(found.items())
    moved = _Moves(tab, _lines(before, after, _ROW), _lines(before, after, _COLUMN))

    def kept(moves: _Moves) -> int:
        return sum(after.get(now) == mark for at, mark in before.items() if (now := moves(at)))

    return max(still, _Moves(tab, moved.rows, {}), _Moves(tab, {}, moved.columns), moved, key=kept)


def _lines(before: Marks, after: Marks, axis: int) -> Lines:
    """Lines that share rare marks are paired first. Each of the rest keeps with the pair above it or below it."""
    was, now = _by_line(before, axis), _by_line(after, axis)
    anchors, lines, last = _anchors(was, now), dict[int, int | None](), max(was, default=0)
    start, taken, shift = 0, -1, 0
    for anchor, target in [*anchors, (last + 1, None)]:
        for line in range(start, anchor):
            shifts = (shift,) if target is None else (shift, target - anchor)
            free = [s for s in shifts if taken < line + s and (target is None or line + s < target)]
            marks = was.get(line, Counter())
            scores = {s: (marks & now.get(line + s, Counter())).total() for s in free}
            # Where lines were deleted, one that matches nothing must not take the place of one that does.
            if not free or (shifts[-1] < shift and not max(scores.values())):
                lines[line] = None
                continue
            shift = max(scores, key=scores.__getitem__)
            lines[line] = taken = line + shift
        if target is not None:
            lines[anchor], start, taken, shift = target, anchor + 1, target, target - anchor
    return {line: target for line, target in lines.items() if line != target}


def _with_blank_rows(rows: Lines, filled: list[int], read: Mapping[int, int]) -> Lines:
    """Blank rows, such as a table's spare ones, have no marks. Those that formulas have followed down go down."""
    rows = dict(rows)
    for row, now in read.items():
        if (at := bisect_left(filled, row)) < len(filled) and (below := filled[at]) != row:
            guess = rows.get(row, row)
            if guess is not None and guess < now and rows.get(below, below) == now + below - row:
                rows.update({line: now + line - row for line in range(row, below)})
    return rows


def _by_line(marks: Marks, axis: int) -> dict[int, Counter[Hashable]]:
    lines: dict[int, Counter[Hashable]] = defaultdict(Counter)
    for address, mark in marks.items():
        lines[address.row if axis == _ROW else address.column][mark] += 1
    return dict(sorted(lines.items()))


def _anchors(was: Mapping[int, Counter[Hashable]], now: Mapping[int, Counter[Hashable]]) -> list[tuple[int, int]]:
    """The longest run of pairs that keeps its order. A mark that is on as many lines as before pairs them in turn."""
    places: dict[Hashable, tuple[list[int], list[int]]] = defaultdict(lambda: ([], []))
    for side, lines in enumerate((was, now)):
        for line, marks in lines.items():
            for mark in marks:
                places[mark][side].append(line)
    votes: dict[int, dict[int, float]] = defaultdict(lambda: defaultdict(float))
    for before, after in places.values():
        for line, target in zip(before, after, strict=True) if len(before) == len(after) else ():
            votes[line][target] += 1 / len(before)
    ends: list[int] = []
    runs: list[int] = []  # for each length, the pair that ends the best run of it
    pairs = [(line, max(votes[line], key=votes[line].__getitem__)) for line in sorted(votes)]
    previous: dict[int, int | None] = {}
    for at, (_, target) in enumerate(pairs):
        length = bisect_left(ends, target)
        previous[at] = runs[length - 1] if length else None
        ends[length : length + 1], runs[length : length + 1] = [target], [at]
    run, link = [], runs[-1] if runs else None
    while link is not None:
        run.append(pairs[link])
        link = previous[link]
    return run[::-1]
