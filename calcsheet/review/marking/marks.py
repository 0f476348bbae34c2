"""A hand solution against the sheet: what is right, what is wrong, and what only carries an earlier slip."""

from collections import defaultdict
from collections.abc import Mapping
from dataclasses import replace

from ...calculation.dependencies import sources
from ...calculation.graph import evaluate, reads
from ...expression.evaluate import Evaluator, Failure, UndefinedError, Value
from ...expression.tree import Binary, Number
from ...frozen import frozen
from ...presentation.language import language, languages
from ...presentation.style import Style
from ..upstream import solve_of, upstream
from .answers import Answer
from .slips import hint

# A result that has cancelled to less than this share of its terms is nil, and is judged by the size of those.
_NIL = 1e-9


@frozen
class Mark:
    """The mark for one answer.

    `kind` is `right`, `wrong` or `carried`. `error` is relative to the `expected` value.

    `follows` is what the person's own earlier values give, where that is something else; `because` names them.
    """

    kind: str
    name: str
    label: str
    given: str
    expected: str
    error: float | None = None
    follows: str = ""
    because: tuple[str, ...] = ()
    hint: str = ""


def marks(style: Style, answers: Mapping[str, Answer], tolerance: float) -> tuple[Mark, ...]:
    """A mark for each answer, in order of calculation."""
    return _Marker(style, answers, tolerance).marks()


class _Marker:
    """Compares each answer with the true value, and with what the person's own earlier answers give."""

    def __init__(self, style: Style, answers: Mapping[str, Answer], tolerance: float) -> None:
        self.style = style
        self.tolerance = tolerance
        self.answers = answers
        self.cells = upstream(style.calculation.cells, answers)
        self.true = style.calculation.values
        self.theirs: dict[str, Value] = {name: self._word(name, a.value) for name, a in answers.items()}
        # The cells that stand for a solve's inner step in each of its trials.
        self.copies: dict[str, dict[str, list[str]]] = defaultdict(lambda: defaultdict(list))
        for cell in self.cells.values():
            if cell.name.place and cell.name.place.kind == "working":
                solved = cell.name.subject
                step = solved.place.cell(cell.name) if solved.place else cell.name.own
                if step in answers and step != solved and solve_of(self.cells, step) != solved:
                    self.copies[solved][step].append(cell.name)
        self.fixed = self.theirs | self._in_every_trial()
        self.evaluate = Evaluator(evaluate(self.cells, self.fixed))
        self.earlier = sources(self.cells, {name: name for name in answers})

    def _word(self, name: str, value: Value) -> Value:
        """The sheet's own word for one that was written in any case, or as a report in any language has it."""
        if not isinstance(value, str):
            return value
        words, typed = self.cells[name].words, value.casefold()
        if own := [word for word in words if word.casefold() == typed]:
            return own[0]
        codes = (code for code in languages() if code != "en")
        spellings = [(language(code).tr(word).casefold(), word) for code in codes for word in words]
        meant = {word for spelled, word in spellings if spelled == typed}
        # A translation may add a noun that people leave out, as in «турбулентный режим».
        meant = meant or {word for spelled, word in spellings if spelled.startswith(f"{typed} ")}
        return meant.pop() if len(meant) == 1 else value

    def _in_every_trial(self) -> dict[str, Value]:
        """The person's value, for each trial, of every inner step that does not depend on the unknown."""
        return {
            copy: self.theirs[step]
            for steps in self.copies.values()
            for step, copies in steps.items()
            if all(self.true[copy] == self.true[step] for copy in copies)
            for copy in copies
        }

    def marks(self) -> tuple[Mark, ...]:
        follows = {name: self._follows(name) for name in self.cells if name in self.answers}
        kinds = {name: self._kind(name, value) for name, value in follows.items()}
        earlier = dict(self.earlier)
        for name in follows:
            slips = [step for step in self.copies.get(solve_of(self.cells, name), ()) if kinds[step] == "wrong"]
            if kinds[name] == "wrong" and slips:
                root = self._root(name, slips, follows)
                if self._near(name, root):
                    kinds[name] = "carried"
                    follows[name] = root
            earlier[name] = [*earlier[name], *slips]
        return tuple(self._mark(name, kinds, value, earlier[name]) for name, value in follows.items())

    def _follows(self, name: str) -> Value:
        try:
            formula = self.cells[name].formula
            value: Value = self.true[name] if formula is None else self.evaluate(formula)
        except UndefinedError as error:
            return Failure(name, error.cause)
        return value

    def _kind(self, name: str, follows: Value) -> str:
        if self._near(name, self.true[name]):
            return "right"
        return "carried" if self._near(name, follows) else "wrong"

    def _root(self, name: str, slips: list[str], follows: Mapping[str, Value]) -> Value:
        """The root that a person finds who is out by the same factor in these steps at every trial."""
        cells = upstream(self.cells, [name])
        for step in slips:
            given = self.theirs[step]
            right = follows[step]
            if isinstance(given, float) and isinstance(right, float) and right:
                for copy in filter(cells.__contains__, self.copies[solve_of(self.cells, name)][step]):
                    if (expr := cells[copy].expr) is not None:
                        cells[copy] = replace(cells[copy], expr=Binary("*", expr, Number(given / right)))
        return evaluate(cells, {other: value for other, value in self.fixed.items() if other != name})[name]

    def _near(self, name: str, other: Value) -> bool:
        given = self.theirs[name]
        if isinstance(given, str) and isinstance(other, str):
            return given.casefold() == other.casefold()
        if not isinstance(given, float) or not isinstance(other, float):
            return given is other
        cell = self.cells[name]
        like = [self.true[n] for n in reads(cell) if self.cells[n].unit.dimension == cell.unit.dimension]
        terms = max((abs(term) for term in like if isinstance(term, float)), default=0.0)
        # On the scale that it is read in: 2 % of 288 K would be nearly 6 °C.
        size = abs(other - cell.unit.offset)
        return abs(given - other) <= self.tolerance * (size if size > _NIL * terms else terms) * (1 + 1e-12)

    def _printed(self, name: str, value: Value) -> str:
        return replace(self.style, calculation=replace(self.style.calculation, values={name: value})).quantity(name)

    def _mark(self, name: str, kinds: Mapping[str, str], follows: Value, earlier: list[str]) -> Mark:
        cell = self.cells[name]
        given = self.theirs[name]
        true = self.true[name]
        mark = Mark(kinds[name], name, self.style.tr(cell.label), self.answers[name].typed, self.style.quantity(name))
        if isinstance(given, float) and isinstance(true, float) and abs(true - cell.unit.offset) > 1e-100:
            mark = replace(mark, error=(given - true) / abs(true - cell.unit.offset))
        if mark.kind == "right":
            return mark
        slips = [other for other in dict.fromkeys(earlier) if kinds[other] != "right"]
        if mark.kind == "carried" or (slips and self._printed(name, follows) != mark.expected):
            mark = replace(mark, follows=self._printed(name, follows), because=tuple(slips or earlier))
        if mark.kind == "carried":
            return mark if slips else replace(mark, hint="earlier values were rounded too coarsely")
        if true is None:
            return replace(mark, hint="this step does not apply with these inputs")
        rights = [value for value in (follows, true) if isinstance(value, float) and not cell.unit.offset]
        hints = [hint(given, value) for value in rights if isinstance(given, float)]
        return replace(mark, hint=next(filter(None, hints), ""))
