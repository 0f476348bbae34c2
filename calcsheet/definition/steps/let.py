"""The `let` step."""

import re
from collections.abc import Iterator

from ... import limits
from ...errors import N_, InputError, Message, quoted
from ...expression.functions import notation_of
from ...expression.infer import infer, single
from ...expression.kinds import NUMBER, Kind
from ...expression.meaning.model import UNKNOWN, meaning_of
from ...expression.meaning.rotation import COUNTS_REVOLUTIONS, turns_between
from ...expression.syntax.tokens import DOTTED
from ...expression.tree import Binary, Branch, Cases, Expr, Number, Ref, Tagged, Text, call, walk
from ...expression.units import Unit
from ...files.document import Node
from ..formulas.later_columns import Provisional
from ..formulas.row_formulas import is_over_fixed_rows
from ..keys.steps import BRANCH, LET
from ..reader import Reader, located
from ..sheet import Let, SheetStep, Step, Tabulate, Variable


def read_let(node: Node, reader: Reader) -> Let:
    node.only(*LET)
    name, equals, formula = (part.strip() for part in node["let"].text.partition("="))
    provisional = len(reader.provisional)
    with located(node, name):
        if bool(equals) == ("cases" in node):
            raise InputError(N_("it needs either a formula or `cases`"), N_("Write `let: name = formula`."))
        unit = reader.declared_unit(name, node)
        takes = {n: reader.unit(u) for n, u in node.get("empirical").entries.items()}
        if takes:
            _check_used(takes, node, formula or " ".join(case.get("use").text for case in node["cases"].items))
        gives = None
        if "empirical" in node or "gives" in node:
            gives = reader.unit(node["gives"] if "gives" in node else node.get("unit"))
        fits = None
        if gives:
            fits = NUMBER
        elif unit is not None:
            fits = Kind(dimension=unit.dimension)
        if equals:
            expr, kind = reader.formula(node["let"], fits, formula, takes)
        else:
            expr = _cases(node["cases"], reader, fits, takes)
            kind = reader.interpreted(expr, infer(expr, reader.scope.kind), node)
        if gives:
            expr = Tagged(expr, gives)
            kind = Kind.of(gives)
        elif unit is not None:
            is_rpm = meaning_of(unit).counted_in == "rpm"
            if is_rpm and kind.meaning == UNKNOWN and not any(notation_of(part) == "constant" for part in walk(expr)):
                reader.warn(COUNTS_REVOLUTIONS, node)
            expr, kind = _counted_as(expr, kind, unit)
        kind = single(kind)
        if kind.zero and unit is None and any(is_over_fixed_rows(part) for part in walk(expr)):
            raise InputError(N_("it reads a column that is defined further on"), N_("Give this step its `unit`."))
    failure = reader.phrase(node.get("otherwise"))
    because = tuple(
        (at, None if case["because"].text == "none" else reader.condition(case["because"]))
        for at, case in enumerate(node.get("cases").items)
        if "because" in case
    )
    variable = reader.variable(name, node, kind, gives or _own_unit(expr, reader))
    if len(reader.provisional) > provisional and "temperature" not in node:
        reader.provisional.append(Provisional(expr, variable.kind, node, variable.cautions, variable.unit))
    return Let(variable, expr, reader.phrase(node.get("note")), failure, because)


def _counted_as(expr: Expr, kind: Kind, unit: Unit) -> tuple[Expr, Kind]:
    """Cycles that are to be shown as radians, or the reverse, get their 2π, where the reader can see it."""
    power = turns_between(kind.meaning, meaning_of(unit))
    if abs(power) != 1:
        return expr, kind
    turn = Binary("*", Number(2.0), call("pi"))
    return Binary("*", turn, expr) if power > 0 else Binary("/", expr, turn), Kind.of(unit)


def _check_used(takes: dict[str, Unit], node: Node, formula: str) -> None:
    for name in takes.keys() - set(re.findall(DOTTED, formula)):
        raise node["empirical"].error(
            Message(N_("the formula does not use {name}"), name=quoted(name)),
            N_("List only its names here; `gives` is a key of the step itself."),
        )


def _own_unit(expr: Expr, reader: Reader) -> Unit | None:
    if isinstance(expr, Ref):
        return reader.scope.variable(expr.name).unit
    return expr.unit if isinstance(expr, Number) else None


def _cases(node: Node, reader: Reader, fits: Kind | None, takes: dict[str, Unit]) -> Cases:
    if not 1 <= len(node.items) <= limits.FORMULA_BRACKETS:
        raise node.error(f"give from 1 to {limits.FORMULA_BRACKETS} cases", "For more, use a lookup.")
    branches = []
    for case in node.items:
        case.only(*BRANCH)
        if ("use" in case) == ("word" in case):
            raise case.error(N_("a case needs either `use: formula` or `word: text`"))
        if "when" not in case and case is not node.items[-1]:
            raise case.error(N_("only the last case may leave out `when`"), N_("Add its condition."))
        value = Text(case["word"].text) if "word" in case else reader.formula(case["use"], fits, takes=takes)[0]
        condition = reader.condition(case["when"]) if "when" in case else None
        branches.append(Branch(condition, value, case.get("label").text))
    return Cases(tuple(branches))


def variables_of(steps: tuple[Step, ...]) -> Iterator[Variable]:
    """The results that these steps name, in order."""
    for step in steps:
        yield from step.defines
        if not isinstance(step, Tabulate | SheetStep):
            yield from variables_of(getattr(step, "steps", ()))
