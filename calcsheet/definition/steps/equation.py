"""The `equation` step: a relation that is only set out, in symbols."""

from ...errors import N_, InputError, Message, quoted
from ...expression.functions import FUNCTIONS
from ...expression.syntax.parser import parse
from ...expression.tree import Call, Compare, names_in, walk
from ...files.document import Node
from ..keys.steps import EQUATION
from ..reader import Reader, located
from ..sheet import EquationStep


def read_equation(node: Node, reader: Reader) -> EquationStep:
    written = node.only(*EQUATION)["equation"]
    with located(written, "equation"):
        relation = parse(written.text)
        if not isinstance(relation, Compare):
            cause = Message(N_("{text} is not an equation"), text=quoted(written.text))
            raise InputError(cause, N_("Write two sides, as in `equation: F = m*a`."))
        for call in (part for part in walk(relation) if isinstance(part, Call)):
            if call.function not in FUNCTIONS:
                cause = Message(N_("{name} is not a function"), name=quoted(call.function))
                raise InputError(cause, N_("For a product, write `*` before the bracket."))
    # As in prose, a name that is not defined yet is printed as a symbol all the same.
    symbols = reader.phrase(Node(" ".join(f"`{name}`" for name in names_in(relation)), written.where))
    return EquationStep(relation, symbols, node.get("label").text, reader.phrase(node.get("note")), reader.source(node))
