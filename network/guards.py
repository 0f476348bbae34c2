"""What must hold for the results to be those of this network. Each is a cell, so an edited workbook turns red."""

import math
from collections.abc import Sequence
from dataclasses import replace

from calcsheet.extend import (
    BLANK,
    N_,
    CheckBlock,
    Column,
    Expr,
    Grid,
    Heading,
    Message,
    Number,
    Phrase,
    Ref,
    Row,
    formula,
    parse_unit,
    quoted,
)

from .analysis import NetworkAnalysis
from .elements import InputRow, RowAtNode, listed
from .formulas import Term, column_of, gathered, largest_in, total
from .methods.iteration import ROUND_OFF, TAB, TOLERANCE, Tolerances, level_terms, loop_ids, sum_name
from .quantities import IMBALANCE
from .refusal import refuse
from .results import greatest_over, loss_term, outflow_terms
from .topology import Topology

_CONTINUITY = N_("At every node without a fixed head, the inflow must equal the outflow and the demand.")
_CLOSURE = N_("Round every loop the losses must cancel, and along a pseudo-loop they must equal the fall in level.")
_NOT_ABOVE = N_("the head at node {id} is not above this limit")
_NOT_BELOW = N_("the head at node {id} is not below this limit")
CHECKS = Heading(Phrase(N_("Checks")))
# A design file marks a pipe that is not yet sized by a bore below this, in metres. No water moves at this many m/s.
_PLACEHOLDER, _ABSURD_SPEED = 1e-3, 1e3
# For each loop, its id and the terms that should cancel.
Misclosures = Sequence[tuple[str, list[Term]]]


def check_placeholders(analysis: NetworkAnalysis) -> None:
    """Demands that only hair-thin pipes lead to."""
    network = analysis.network
    closed = [link for link in network.links if link.word("status") == "closed"]
    thin = [pipe for pipe in network.pipes if pipe.number("d") < _PLACEHOLDER and pipe not in closed]
    if not thin or analysis.is_given("h_full"):
        return
    starved: list[InputRow] = []
    culprits: dict[InputRow, None] = {}
    for part in network.with_shut([*closed, *thin]).cut_off_parts():
        inlets = [pipe for pipe in thin if (pipe.start in part) != (pipe.end in part)]
        area = sum(math.pi / 4 * pipe.number("d") ** 2 for pipe in inlets)
        if inlets and abs(sum(node.number("demand") for node in part)) > _ABSURD_SPEED * area:
            starved += (node for node in part if node.number("demand"))
            culprits |= dict.fromkeys(inlets)
    if culprits:
        cause = Message(
            N_("only placeholder pipes, under 1 mm across, lead to the demands at {nodes}: {pipes}"),
            nodes=listed(starved),
            pipes=listed(culprits),
        )
        analysis.obstacles.append(
            next(iter(culprits)).error(cause, N_("Give them real diameters, or close them."), "d")
        )


def require_same_sources(analysis: NetworkAnalysis) -> None:
    """The tree grows from the fixed heads, so a workbook cannot follow a head that is typed in or cleared."""
    sources = analysis.network.sources
    same = formula("count(heads) = n", heads=analysis.column("nodes", "head"), n=len(sources))
    each = [formula("given(H) and q = 0", H=source["head"], q=source["demand"]) for source in sources]
    label = N_("The fixed heads are at the nodes for which this was built, and those have no demand")
    analysis.judge("same_sources", gathered("all", [same, *each]), label)


def lower_balance(
    analysis: NetworkAnalysis, last_correction: Ref | None, misclosures: Misclosures, tolerances: Tolerances
) -> bool:
    """Continuity and closure, from the final flows alone. Returns whether they hold."""
    quantities, draft = analysis.quantities, analysis.draft
    draft.blocks.append(CHECKS)
    served = set(analysis.network.served)
    greatest = Ref(analysis.working("greatest_flow"))

    def imbalance(node: InputRow) -> Expr:
        return total([*analysis.drawn(node), *outflow_terms(analysis, node)]) if node in served else BLANK

    checks = []
    if served:
        analysis.fill(analysis.network.nodes, IMBALANCE, quantities.imbalance, imbalance)
        column = Column("epsilon_Q", N_("Greatest imbalance at a node"), quantities.flow_unit)
        worst = _left_over(analysis, "imbalance", largest_in(analysis.column("nodes", IMBALANCE)), greatest, column)
        condition = formula("e <= share*Q", e=worst, share=TOLERANCE, Q=greatest)
        checks.append(
            replace(analysis.judge("continuity", condition, N_("Continuity holds")), note=Phrase(_CONTINUITY))
        )
    if misclosures:
        checks.append(_closure(analysis, misclosures, tolerances))
    if last_correction:
        cell = next(cell for cell in draft.cells if cell.name == last_correction.name)
        last = _left_over(
            analysis, "last_change", last_correction, greatest, Column(cell.symbol, cell.label, cell.unit)
        )
        settled = formula("dQ <= share*Q", dQ=last, share=tolerances.correction, Q=greatest)
        checks.append(analysis.judge("settled", settled, N_("The iterations have converged")))
    draft.blocks += checks
    return all(draft.values[check.cell] is True for check in checks)


def _left_over(analysis: NetworkAnalysis, name: str, size: Expr, greatest: Ref, column: Column) -> Ref:
    """A residual, which is 0 where it is only round-off."""
    expr = formula("if(e < share*x, 0, e)", e=size, share=ROUND_OFF, x=greatest)
    return analysis.draft.put(analysis.working(name), expr, column, digits=2)


def loop_misclosures(topology: Topology) -> Misclosures:
    return [
        (id, [*(loss_term(link, sign) for link, sign in loop.legs), *level_terms(loop)])
        for loop, id in loop_ids(topology).items()
    ]


def _closure(analysis: NetworkAnalysis, misclosures: Misclosures, tolerances: Tolerances) -> CheckBlock:
    quantities, draft = analysis.quantities, analysis.draft
    grid = analysis.working("closure")
    closures = [
        draft.put(
            grid.in_row(str(at)).cell("h"),
            draft.total(sum_name(grid, str(at)), terms, quantities.closure),
            quantities.closure,
            row=id,
        )
        for at, (id, terms) in enumerate(misclosures, 1)
    ]
    rows = tuple(Row(id, (cell.name,)) for (id, _), cell in zip(misclosures, closures, strict=True))
    draft.grids.append(Grid(grid, TAB, N_("Misclosure of each loop at the final flows"), (quantities.closure,), rows))
    column = Column("h_max", N_("Greatest head loss"), quantities.head_unit)
    greatest = draft.put(analysis.working("greatest_loss"), greatest_over(analysis, "h", "H"), column)
    column = Column("epsilon_h", N_("Greatest misclosure of a loop"), quantities.head_unit)
    worst = _left_over(analysis, "misclosure", largest_in(column_of(closures, "Σh")), greatest, column)
    noise = Number(tolerances.noise, parse_unit("m"))
    condition = formula("e <= share*h + noise", e=worst, share=tolerances.misclosure, h=greatest, noise=noise)
    return replace(analysis.judge("closed", condition, N_("Every loop closes")), note=Phrase(_CLOSURE))


def check_limits(analysis: NetworkAnalysis) -> None:
    for limit in analysis.network.limits:
        if _is_on_head(limit) and not limit.has("head"):
            analysis.obstacles.append(limit.error(N_("it has no value"), N_("Fill it in."), "head"))


def _is_on_head(limit: RowAtNode) -> bool:
    return limit.word("keep").startswith("head")


def require_limits(analysis: NetworkAnalysis) -> None:
    conditions, broken = [], []
    for limit in filter(_is_on_head, analysis.network.limits):
        side = limit.word("keep").removeprefix("head ")
        text = "given(H) and H > limit" if side == "above" else "given(H) and H < limit"
        conditions.append(formula(text, H=limit.node.indexed("H"), limit=limit["head"]))
        if not analysis.draft.holds(conditions[-1]):
            cause = Message(_NOT_ABOVE if side == "above" else _NOT_BELOW, id=quoted(limit.node.id))
            broken.append(limit.error(cause, N_("Remove the limit, and say what then happens under `controls`.")))
    refuse(broken)
    if conditions:
        label = N_("Every head is within its limits")
        analysis.draft.blocks.append(analysis.judge("limits", gathered("all", conditions), label))
