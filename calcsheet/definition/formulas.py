"""The steps that give one value or one verdict: `let`, `check`, `require` and `solve`."""

import re
from collections.abc import Iterator

from .. import limits
from ..errors import InputError, quoted
from ..expression import kinds
from ..expression.infer import infer, single
from ..expression.kinds import NUMBER, Kind
from ..expression.parser import DOTTED
from ..expression.systems import coherent_unit
from ..expression.tree import Branch, Cases, Compare, Expr, Number, Ref, Tagged, Text, names_in
from ..expression.units import PLAIN, Unit
from .document import Node
from .reader import DESCRIPTION, Reader, located
from .sheet import Check, Group, Let, Lookup, Solve, Step, Variable

_MOST_TRIAL_COLUMNS = 6


def defined_name(node: Node) -> str:
    """The name on the left of a `let`."""
    return node.text.partition("=")[0].strip()


def read_let(node: Node, reader: Reader) -> Let:
    node.only("let", "cases", "empirical", "gives", "otherwise", *DESCRIPTION)
    name, (_, equals, formula) = defined_name(node["let"]), node["let"].text.partition("=")
    with located(node, name):
        if bool(equals) == ("cases" in node):
            raise InputError("it needs either a formula or `cases`", "Write `let: name = formula`.")
        unit = reader.declared_unit(name, node)
        takes = {n: reader.unit(u) for n, u in node.get("empirical").entries.items()}
        _check_used(takes, node, formula or " ".join(case.get("use").text for case in node["cases"].items))
        gives = None
        if "empirical" in node or "gives" in node:
            gives = reader.unit(node["gives"] if "gives" in node else node.get("unit"))
        fits = NUMBER if gives else None if unit is None else Kind.of(unit)
        if equals:
            expr, kind = reader.formula(node["let"], fits, formula.strip(), takes)
        else:
            expr = _cases(node["cases"], reader, fits, takes)
            kind = infer(expr, reader.scope.kind)
        if gives:
            expr, kind = Tagged(expr, gives), Kind.of(gives)
        kind = single(kind)
    failure = reader.phrase(node.get("otherwise"))
    variable = reader.variable(name, node, kind, gives or _own_unit(expr, reader))
    return Let(variable, expr, reader.phrase(node.get("note")), failure)


def _check_used(takes: dict[str, Unit], node: Node, formula: str) -> None:
    for name in takes.keys() - set(re.findall(DOTTED, formula)):
        raise node["empirical"].error(
            f"the formula does not use {quoted(name)}", "List only its names here; `gives` is a key of the step itself."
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
        case.only("when", "use", "word", "label")
        if ("use" in case) == ("word" in case):
            raise case.error("a case needs either `use: formula` or `word: text`")
        if "when" not in case and case is not node.items[-1]:
            raise case.error("only the last case may leave out `when`", "Add its condition.")
        value = Text(case["word"].text) if "word" in case else reader.formula(case["use"], fits, takes=takes)[0]
        condition = reader.condition(case["when"]) if "when" in case else None
        branches.append(Branch(condition, value, case.get("label").text))
    return Cases(tuple(branches))


def read_check(node: Node, reader: Reader) -> Check:
    word = "require" if "require" in node else "check"
    node.only(word, "label", "note", "source", *(("otherwise",) if word == "require" else ()))
    variable = reader.unnamed(word, node, node.get("label").text or node[word].text)
    note, failure = reader.phrase(node.get("note")), reader.phrase(node.get("otherwise"))
    return Check(variable, reader.condition(node[word]), word == "require", note, failure)


def read_solve(node: Node, reader: Reader) -> Solve:
    node.only("solve", "between", "steps", "until", "show", "otherwise", *DESCRIPTION)
    name, ends = node["solve"].text, node["between"].items
    if reader.solves == limits.SOLVE_DEPTH:
        raise node.error(f"solves are nested more than {limits.SOLVE_DEPTH} deep", "Solve them in turn.")
    if len(ends) != 2:
        raise node["between"].error("give two ends", "Write [1 mm, 100 m], with quotes round a formula with a comma.")
    with located(node, name):
        unit = reader.declared_unit(name, node)
        fits = None if unit is None else Kind.of(unit)
        (lower, low), (upper, high) = (reader.formula(end, fits) for end in ends)
        kind = kinds.number(kinds.alike((single(low), single(high)), "search between"), "solve")
    failure = reader.phrase(node.get("otherwise"))
    variable = reader.variable(name, node, kind)
    reader.solves += 1
    steps = reader.steps(node.get("steps"))
    reader.solves -= 1
    until, inner = reader.condition(node["until"]), list(variables_of(steps))
    if not isinstance(until, Compare) or until.op != "=" or infer(until.left, reader.scope.kind).type != "number":
        raise node["until"].error(f"{quoted(node['until'].text)} is not an equation", "Write `until: Q_t = Q`.")
    if not {variable.key, *(v.key for v in inner)} & set(names_in(until)):
        raise node["until"].error(f"the equation does not depend on {name}", "Use it, or one of the steps.")
    show = _shown(node, reader, inner)
    sides, note = (until.left, until.right), reader.phrase(node.get("note"))
    return Solve(variable, (lower, upper), steps, sides, _side_unit(sides, reader), show, note, failure)


def _shown(node: Node, reader: Reader, inner: list[Variable]) -> tuple[Variable, ...]:
    if "show" not in node:
        return tuple(inner[-_MOST_TRIAL_COLUMNS:])
    show = tuple(reader.scope.variable(reader.key(item)) for item in node["show"].items)
    if stray := [variable.name for variable in show if variable not in inner]:
        raise node["show"].error(f"'{stray[0]}' is not one of the steps of this solve")
    return show


def _side_unit(sides: tuple[Expr, Expr], reader: Reader) -> Unit:
    for side in sides:
        if isinstance(side, Ref) and not (unit := reader.scope.variable(side.name).unit).offset:
            return unit
    units = (coherent_unit(infer(side, reader.scope.kind).dimension, reader.system) for side in sides)
    return next((unit for unit in units if unit.text), PLAIN)


def variables_of(steps: tuple[Step, ...]) -> Iterator[Variable]:
    """The results that these steps name, in order."""
    for step in steps:
        if isinstance(step, Let | Lookup | Solve):
            yield step.variable
        if isinstance(step, Group | Solve):
            yield from variables_of(step.steps)
