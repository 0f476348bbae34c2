"""The `use` step: a part's steps, read as if they stood here under the names that the user of it chooses."""

from ... import limits
from ...errors import InputError, nearest, quoted
from ...expression.tree import Expr, Ref
from ...files.document import Node, check_format
from ..keys.documents import PART
from ..keys.steps import USE
from ..part_use import PartUse, names_of
from ..reader import Reader, located
from ..scope import valid_name
from ..sheet import Step


def read_use(node: Node, reader: Reader) -> tuple[Step, ...]:
    node.only(*USE)
    name = node["use"].text
    with located(node, name):
        _check_nesting(name, reader.part)
        part = reader.parts.get(name) or reader.sources.part(name)
    check_format(part.only(*PART))
    reader.bibliography.add_keys(part.get("references"))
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
    earlier = reader.part_columns.get(name, frozenset())
    reader.part = use = PartUse(name, meanings, names, suffix, labels, units, outer, earlier)
    try:
        read = reader.steps(steps)
    except InputError as error:
        if error.where != node.where and outer is None:
            error.cause = f"{error.cause.rstrip('.')} (used at {node.where})"
        raise
    reader.part = outer
    reader.part_columns[name] = earlier | {key for typed, key in use.added if key.local == typed}
    defined = [*(n for n in use.meanings if n not in takes), *(typed for typed, _ in use.added)]
    for stray in (n for n in (*names, *labels, *units) if n not in defined):
        raise node.error(f"the part '{name}' defines no {quoted(stray)}", nearest(stray, dict.fromkeys(defined)))
    return read


def _check_nesting(name: str, part: PartUse | None) -> None:
    chain = [*reversed([each.name for each in part.chain()] if part else []), name]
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
    known = dict.fromkeys(name for step in steps.items for name in names_of(step))
    wanted = [item.text for item in use["only"].items]
    for stray in (name for name in wanted if name not in known):
        raise use["only"].error(f"the part has no step {quoted(stray)}", nearest(stray, known))
    return Node([step for step in steps.items if set(wanted).intersection(names_of(step))], steps.where)
