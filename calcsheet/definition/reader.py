"""What every kind of step needs while it is read: formulas, names, prose and citations, all checked."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import field, replace
from functools import partial
from itertools import islice

from ..caution import Caution
from ..errors import InputError, Message, quoted
from ..expression import kinds
from ..expression.dimension import TEMPERATURE, spell
from ..expression.functions import function_of
from ..expression.infer import infer, single
from ..expression.kinds import NUMBER, TRUTH, Kind
from ..expression.meaning.interpret import Interpreter, measure_of, shared, shown_in
from ..expression.meaning.model import UNKNOWN, usual_unit
from ..expression.meaning.temperature import DIFFERENCE, READING
from ..expression.meaning.working_units import implied_unit, listed_unit
from ..expression.precision import Decimals
from ..expression.syntax.parser import parse
from ..expression.systems import System
from ..expression.tree import Call, Expr, Number, Ref, Stripped, Text, children, rebuilt, walk
from ..expression.units import PLAIN, Unit, parse_unit
from ..files.document import Node
from ..frozen import changing
from ..names import CellName
from ..phrase import N_, Phrase
from .bibliography import Bibliography
from .formulas.ambiguities import Cut, one_reading
from .formulas.later_columns import Awaited, Provisional
from .formulas.row_formulas import later_column, other_row, over_rows
from .part_use import PartUse
from .scope import Scope, valid_name
from .sheet import Sheet, Step, Variable
from .sources import Sources

_TEMPERATURES = {"reading": READING, "difference": DIFFERENCE}
_MOST_NODES, _MOST_DEPTH = 5000, 150


@contextmanager
def located(node: Node, name: str = "") -> Iterator[None]:
    """Errors raised inside point at this node, unless they already point somewhere."""
    try:
        yield
    except InputError as error:
        raise error.at(node.where, name) from None


@changing
class Reader:
    """The state of reading one sheet: its names so far, the part being read, and the sources cited."""

    sources: Sources
    system: System
    read_steps: Callable[[Node, "Reader"], tuple[Step, ...]]
    read_sheet: Callable[[Node, str, Sources], tuple[Sheet, "Reader"]]
    bibliography: Bibliography
    parts: Mapping[str, Node]
    scope: Scope = field(default_factory=Scope)
    part: PartUse | None = None
    # By a part's name, the columns that its uses have added under the part's own words for them.
    part_columns: dict[str, frozenset[CellName]] = field(default_factory=dict)
    units: tuple[Unit, ...] = ()  # the working units
    # Names for a drawing's own use, which are not results.
    shorthand: dict[str, Expr] = field(default_factory=dict)
    currencies: set[str] = field(default_factory=set)
    # In the table being read: the columns that are read before they are defined, and the formulas that do so.
    awaited: list[Awaited] = field(default_factory=list)
    provisional: list[Provisional] = field(default_factory=list)
    # What the step being read should be warned of.
    cautions: list[Caution] = field(default_factory=list)
    general_cautions: list[Caution] = field(default_factory=list)
    solves: int = 0
    deepest_solve: int = 0
    steps_read: int = 0
    _inner_sheets: dict[str, tuple[Sheet, "Reader"]] = field(default_factory=dict)

    def steps(self, node: Node) -> tuple[Step, ...]:
        return self.read_steps(node, self)

    def meaning(self, name: str) -> Expr:
        """What a typed name stands for here."""
        if name in self.shorthand:
            return self.shorthand[name]
        return self.part.meaning(name, self.scope) if self.part else Ref(self.scope.resolve(name))

    def table(self, name: str) -> CellName | None:
        """The key of the table that a typed name stands for here, if it stands for one."""
        if self.part is None:
            return self.scope.find_table(name)
        meant = self.part.meanings.get(name)
        return CellName.of(meant.name) if isinstance(meant, Ref) and meant.name in self.scope.tables else None

    def inner_sheet(self, name: str) -> tuple[Sheet, "Reader"]:
        """A sheet that is a step of this one, and the reader that knows its names."""
        if name not in self._inner_sheets:
            self._inner_sheets[name] = self.read_sheet(*self.sources.inner(name))
        return self._inner_sheets[name]

    def key(self, node: Node, name: str = "") -> CellName:
        """The key of a name that must be a name, not a formula."""
        with located(node):
            meant = self.meaning(name or node.text)
            if not isinstance(meant, Ref):
                raise InputError(
                    Message(
                        N_("{text} stands for a formula here, and a name is needed"), text=quoted(name or node.text)
                    ),
                    N_("Work it out in a `let` step, and give that name under `with`."),
                )
            return CellName.of(meant.name)

    def formula(
        self, node: Node, fits: Kind | None = None, text: str | None = None, takes: Mapping[str, Unit] | None = None
    ) -> tuple[Expr, Kind]:
        """A formula with its names resolved. `takes` has the units of an empirical formula's names."""
        text = node.text if text is None else text

        def reading(cut: Cut) -> tuple[Expr, Kind, list[Awaited]]:
            before, self.awaited = self.awaited, []
            try:
                expr = self._resolved(parse(text, cut), takes or {}, node)
            finally:
                awaited, self.awaited = self.awaited, before
            _check_size(expr)
            kind = infer(expr, self.scope.kind)
            if fits is not None and not _fits(single(kind), fits):
                remedy = kinds.remedy_for(kind.dimension, fits.dimension)
                raise InputError(
                    Message(N_("{text} gives {kind}, where {fits} is needed"), text=quoted(text), kind=kind, fits=fits),
                    remedy,
                )
            return expr, kind, awaited

        with located(node):
            if not text:
                raise InputError(N_("the formula is missing"), N_("Write it after the colon."))
            expr, kind, awaited = one_reading(text, self.is_symbol, reading)
            self.awaited += awaited
            kind = self.interpreted(expr, kind, node)
            if fits is not None and fits.meaning != UNKNOWN:
                self.shared((kind, fits), "mix", node)
        if awaited:
            self.provisional.append(Provisional(expr, fits or kind, node, tuple(self.cautions)))
        # Nil is nil in any currency.
        self.currencies |= {n.unit.currency for n in walk(expr) if isinstance(n, Number) and n.unit.currency and n.si}
        return expr, kind

    def interpreted(self, expr: Expr, kind: Kind, node: Node) -> Kind:
        """The kind of a formula, with its meaning."""
        interpreter = Interpreter(self.scope.kind, self.scope.is_on_a_scale)
        meaning = interpreter.value(expr).meaning
        for caution in interpreter.cautions:
            self.warn(caution, node)
        return replace(kind, meaning=meaning)

    def shared(self, several: Sequence[Kind], use: str, node: Node) -> Kind:
        """The kind that several values have in common, such as the ends of a range."""
        kind = kinds.alike([replace(each, column=False) for each in several], use)
        measures = [measure_of(each) for each in several]
        return replace(kind, meaning=shared(measures, use, partial(self.warn, node=node)).meaning)

    def warn(self, caution: Caution, node: Node) -> None:
        if all((known.text, known.fills) != (caution.text, caution.fills) for known in self.cautions):
            self.cautions.append(replace(caution, where=node.where))

    def take_cautions(self) -> tuple[Caution, ...]:
        cautions, self.cautions = tuple(self.cautions), []
        return cautions

    def condition(self, node: Node) -> Expr:
        return self.formula(node, TRUTH)[0]

    def is_symbol(self, name: str) -> bool:
        if name in self.shorthand:
            return True
        if self.part is None:
            return self.scope.has(name)
        return self.part.knows(name) and self.table(name) is None

    def _resolved(self, expr: Expr, takes: Mapping[str, Unit], node: Node, in_columns: bool = False) -> Expr:
        """`in_columns` is set within the arguments of a function of columns."""
        match expr:
            case Ref() if expr.name in takes:
                meant = self.meaning(expr.name)
                unit = takes[expr.name]
                if isinstance(meant, Number) and meant.unit.dimension == unit.dimension:
                    self.interpreted(Stripped(meant, unit), NUMBER, node)
                    return Number(unit.from_si(meant.si))
                return Stripped(Ref(self.key(node, expr.name)), unit)
            case Ref():
                later = later_column(expr.name, self, node) if in_columns else None
                return later or self.meaning(expr.name)
            case Text():
                return Text(self.scope.spelling(expr.text))
            case Call(function="previous" | "next" | "earlier"):
                if isinstance(column := expr.arguments[0], Ref) and not takes.get(column.name, PLAIN).is_si:
                    raise InputError(
                        Message(N_("`empirical` does not reach into {function}"), function=expr.function),
                        N_("Give that value a `let` step of its own, and declare its unit too."),
                    )
                return other_row(expr, [self._resolved(each, takes, node) for each in expr.arguments[1:]], self, node)
            case Call() if (function := function_of(expr)) and function.takes_columns:
                arguments = (self._resolved(each, takes, node, in_columns=True) for each in expr.arguments)
                return Call(
                    expr.function, tuple(over_rows(each, function.gives_whole, self, node) for each in arguments)
                )
            case Call(arguments=(Ref(),)) if (function := function_of(expr)) and function.for_text:
                argument = self._resolved(expr.arguments[0], takes, node, in_columns)
                is_text = infer(argument, self.scope.kind).type == "text"
                return Call(function.for_text if is_text else expr.function, (argument,))
        return rebuilt(expr, lambda child: self._resolved(child, takes, node, in_columns))

    def unit(self, node: Node) -> Unit:
        with located(node):
            return parse_unit(node.text)

    def declared_unit(self, typed: str, node: Node) -> Unit | None:
        if self.part and typed in self.part.units:
            return self.unit(self.part.units[typed])
        return self.unit(node["unit"]) if "unit" in node else None

    def variable(self, typed: str, node: Node, kind: Kind, unit: Unit | None = None, label: str = "") -> Variable:
        """Define a name from its entry. `unit` and `label` serve where neither it nor the sheet's list gives one."""
        with located(node, typed):
            typed = valid_name(typed)
            name = self.renamed(typed)
            unit = self.declared_unit(typed, node) or self.listed_unit(kind) or unit or self.usual_unit(kind, node)
            if not _fits(kind, replace(kind, dimension=unit.dimension)) or (unit.text and kind.type != "number"):
                raise InputError(
                    Message(
                        N_("it is {kind}, but its unit is {unit}")
                        if unit.text
                        else N_("it is {kind}, but its unit is none"),
                        kind=kind,
                        unit=unit.text,
                    ),
                    kinds.remedy_for(kind.dimension, unit.dimension),
                )
            if stated := node.option("temperature", _TEMPERATURES):
                if unit.dimension != TEMPERATURE:
                    raise node["temperature"].error(
                        Message(N_("it is {kind}, not a temperature"), kind=kind), N_("Remove this key.")
                    )
                kind = replace(kind, meaning=_TEMPERATURES[stated])
            meaning = shown_in(measure_of(kind), unit, partial(self.warn, node=node))
            symbol = node.get("symbol").text
            if not symbol or (self.part and name != typed + self.part.suffix):
                symbol = name
            elif self.part:
                symbol += self.part.suffix
            part_label = self.part.labels.get(typed) if self.part else None
            variable = Variable(
                self.scope.key(name),
                Kind(kind.type, unit.dimension, words=kind.words, meaning=meaning),
                unit,
                symbol,
                part_label or node.get("label").text or label,
                _precision(node, kind),
                self.source(node),
                node.where,
                self.take_cautions(),
            )
            self.scope.define(variable)
        self.introduce(typed, variable.key)
        return variable

    def usual_unit(self, kind: Kind, node: Node) -> Unit:
        """The unit of a result whose step names none."""
        if any(power.denominator > 1 for base, power in kind.dimension.powers if base == "kg"):
            text = N_(
                "It comes out in {unit}, which is no physical quantity. If the formula holds only in certain units, "
                "declare those under “empirical”."
            )
            self.warn(Caution.of(text, unit=spell(kind.dimension.powers)), node)
        return self.working_unit(kind)

    def listed_unit(self, kind: Kind) -> Unit | None:
        """The unit that the sheet lists for this kind of value, if any."""
        return listed_unit(measure_of(kind), self.units) if kind.type == "number" else None

    def working_unit(self, kind: Kind) -> Unit:
        """The unit for a value that has none: from the sheet's list, or else the coherent one of its system."""
        measure = measure_of(kind)
        return self.listed_unit(kind) or implied_unit(measure, self.units) or usual_unit(measure, self.system)

    def renamed(self, typed: str) -> str:
        """What the sheet calls a name that is defined here."""
        return self.part.renamed(typed) if self.part else typed

    def introduce(self, typed: str, key: CellName) -> None:
        if self.part:
            self.part.introduce(typed, key)

    def unnamed(self, purpose: str, node: Node, label: str = "") -> Variable:
        """The cell of a check or a condition."""
        self.steps_read += 1
        key = self.scope.key(part=f"{purpose}{self.steps_read}")
        return Variable(
            key, TRUTH, label=label, source=self.source(node), where=node.where, cautions=self.take_cautions()
        )

    def phrase(self, node: Node) -> Phrase:
        """Prose, with the names that it mentions resolved."""
        names = {}
        for name, is_quoted in Phrase(node.text).mentions():
            try:
                key = self.key(node, name)
                if is_quoted and self.scope.kind(key).column:
                    raise node.error(f"{{{name}}} is a whole column", "Quote one value of it.")
                names[name] = key
            except InputError:
                # A symbol may be mentioned before it is defined; a value may not.
                if is_quoted:
                    raise
        return Phrase(node.text, tuple(names.items()))

    def source(self, node: Node) -> str:
        """The citation for an entry's `source`, if it has one."""
        return self.bibliography.cite(node["source"]) if "source" in node else ""


def _precision(node: Node, kind: Kind) -> int:
    """An entry's `digits` or `decimals`."""
    if "decimals" not in node:
        return node.count("digits", 1, 12, default=4)
    if "digits" in node:
        raise node["decimals"].error(N_("it has both `digits` and `decimals`"), N_("Keep one of them."))
    if kind.type != "number":
        raise node["decimals"].error(
            Message(N_("it is {kind}, which has no decimals"), kind=kind), N_("Remove this key.")
        )
    return Decimals.of(node.count("decimals", 0, 9))


def _fits(kind: Kind, wanted: Kind) -> bool:
    try:
        kinds.alike((kind, wanted), "")
    except InputError:
        return False
    return True


def _check_size(expr: Expr) -> None:
    """Refuse a huge tree. Formulas passed into parts are copied in, so a short text can stand for one."""
    nodes = len(list(islice(walk(expr), _MOST_NODES)))
    large, level, depth = nodes == _MOST_NODES, [expr], 0
    while not large and nodes > _MOST_DEPTH and (level := [child for parent in level for child in children(parent)]):
        depth += 1
        large = depth > _MOST_DEPTH
    if large:
        raise InputError("the formula is too large once its names are filled in", "Split it into steps.")
