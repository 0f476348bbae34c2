"""The `use` step: a part's steps, read as if they stood here under the names that the user of it chooses."""

from ... import limits
from ...errors import InputError, nearest, quoted
from ...expression.tree import Expr, Ref
from ...files.document import Node, check_format
from ..keys.documents import PART
from ..keys.steps import USE
from ..reader import PartUse, Reader, located
from ..scope import valid_name
from ..sheet import Step
from .let import defined_name

_NAMING = ("let", "solve", "lookup", "best", "table", "as")


def read_use(node: Node, reader: Reader) -> tuple[Step, ...]:
    node.only(*USE)
    name = node["use"].text
    with located(node, name):
        _check_nesting(name, reader.part)
        part = reader.parts.get(name) or reader.sources.part(name)
    check_format(part.only(*PART))
    reader.references.add_keys(part.get("references"))
    takes = [item.text for item in part.get("takes").items]
    given = node.get("with")
    meanings = {n: _meaning(given.only(*takes).entries.get(n) or Node(n, node.where, n), reader) for n in takes}
    names, labels = ({k: v.text for k, v in node.get(key).entries.items()} for key in ("names", "labels"))
    with located(node, name):
        names = {old: valid_name(new) for old, new in names.items()}
        suffix = valid_name("x" + node.get("suffix").text)[1:]
    steps = _chosen(part["steps"], node)
    units = node.get("units").entries
    outer = reader.part
    reader.part = use = PartUse(name, meanings, names, suffix, labels, units, outer)
    try:
        read = reader.steps(steps)
    except InputError as error:
        if error.where != node.where and outer is None:
            error.cause = f"{error.cause.rstrip('.')} (used at {node.where})"
        raise
    reader.part = outer
    for stray in (n for n in (*names, *labels, *units) if n not in use.meanings or n in takes):
        raise node.error(
            f"the part '{name}' defines no {quoted(stray)}", nearest(stray, set(use.meanings) - set(takes))
        )
    return read


def _check_nesting(name: str, part: PartUse | None) -> None:
    chain = [name]
    while part:
        chain.insert(0, part.name)
        part = part.outer
    if name in chain[:-1]:
        raise InputError(f"parts use each other in a circle: {' → '.join(chain)}", "Break the circle.")
    if len(chain) > limits.PART_DEPTH:
        raise InputError(f"parts are nested more than {limits.PART_DEPTH} deep", "Flatten them.")


def _meaning(node: Node, reader: Reader) -> Expr:
    if (table := reader.table(node.text)) and not reader.is_symbol(node.text):
        return Ref(table)
    return reader.formula(node)[0]


def _chosen(steps: Node, use: Node) -> Node:
    if "only" not in use:
        return steps
    by_name = {defined_name(step[key]): step for step in steps.items for key in _NAMING if key in step}
    wanted = [item.text for item in use["only"].items]
    for stray in (name for name in wanted if name not in by_name):
        raise use["only"].error(f"the part has no step {quoted(stray)}", nearest(stray, by_name))
    return Node([step for name, step in by_name.items() if name in wanted], steps.where)
