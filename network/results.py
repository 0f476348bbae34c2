"""Final flows, velocities, heads and pressures, and the extremes that the design checks judge."""

from collections.abc import Mapping, Sequence
from dataclasses import replace

from calcsheet.calculation.outline import Block, Column, Equation, Heading
from calcsheet.expression.tree import BLANK, ZERO, Expr, Range, Ref, call
from calcsheet.phrase import N_, Phrase

from .laws import Law
from .model import Item, Link
from .problem import Problem
from .pumps import pump_head
from .topology import Topology
from .work import Term, formula, gathered, largest_in, say, total

# What round-off leaves in a pipe with no flow. A hair-thin pipe may carry as little, yet lose real head by it.
_UNLESS_NIL = "if(abs(Q) > min(1e-8*greatest, lossless*typical), Q, 0)"
_FLOWS = N_("A flow is positive from the first node to the second, and its loss has the same sign.")
_HEADS = N_("Each head follows from a fixed head, pipe by pipe. The supply is what a fixed head gives to the network.")


def loss_term(link: Link, sign: int) -> Term:
    """A link's final loss, along (+1) or against (−1) its direction."""
    return (link.indexed("H"), -sign) if link.is_pump else (link.indexed("h"), sign)


def outflow_terms(problem: Problem, node: Item) -> list[Term]:
    return [(link.indexed("Q"), link.leaving(node)) for link in problem.network.links_at[node]]


def greatest_over(problem: Problem, pipes: str, pumps: str) -> Expr:
    """The greatest size in a column of the pipes, and one of the pumps."""
    columns = [problem.column("pipes", pipes), *([problem.column("pumps", pumps)] if problem.network.pumps else [])]
    return gathered("max", [largest_in(column) for column in columns])


def lower_results(problem: Problem, law: Law, topology: Topology, flows: Mapping[Link, Expr]) -> None:
    problem.work.blocks.append(Heading(Phrase(N_("Flows and heads"))))
    _flows(problem, law, flows)
    _heads(problem, topology)


def _flows(problem: Problem, law: Law, flows: Mapping[Link, Expr]) -> None:
    network, quantities, work = problem.network, problem.quantities, problem.work
    last = replace(quantities.flow, symbol="Q_n", label=N_("Flow after the last iteration"))
    problem.fill(network.links, "#last", last, lambda link: flows.get(link, link["#first"]))
    greatest = Column("Q_max", N_("Greatest flow"), quantities.flow_unit)
    scale = work.put("#greatest_flow", greatest_over(problem, "#last", "#last"), greatest)
    for link in network.links:
        flow = formula(_UNLESS_NIL, Q=link["#last"], greatest=scale, typical=link["#typical"], lossless=law.lossless)
        problem.put(link, "Q", flow, quantities.flow)
    problem.fill(network.pipes, "v", quantities.velocity, lambda pipe: law.of(pipe, "4*abs(Q)/(pi*d^2)", Q=pipe["Q"]))
    problem.fill(network.pipes, "h", quantities.loss, law.result)
    problem.fill(network.pumps, "H", quantities.lift, lambda pump: pump_head(pump) if pump.is_open else ZERO)
    found = [name for name in ("v", "Re", "lambda", "h") if name in problem.builder.tables["pipes"].columns]
    example = next((pipe for pipe in network.pipes if work.values[pipe["Q"].name]), None)
    worked = _worked(example, found) if example else ()
    work.blocks.append(
        problem.table(N_("Flows"), network.pipes, ("from", "to", "d", "Q", *found), Phrase(_FLOWS), worked=worked)
    )
    if network.pumps:
        work.blocks.append(problem.table(N_("Duty of the pumps"), network.pumps, ("from", "to", "Q", "H")))


def _worked(item: Item, names: Sequence[str]) -> tuple[tuple[str, tuple[Block, ...]], ...]:
    return ((item.id, tuple(Equation(item[name].name) for name in names)),)


def _heads(problem: Problem, topology: Topology) -> None:
    network, quantities, feeder = problem.network, problem.quantities, topology.feeder
    nodes = network.nodes

    def head(node: Item) -> Expr:
        if node not in feeder:
            return node["head"]
        near = feeder[node].other(node)
        return total([(near.indexed("H"), 1), loss_term(feeder[node], -feeder[node].leaving(near))])

    problem.fill((*network.sources, *feeder), "H", quantities.head, head)
    problem.fill(
        nodes, "h_p", quantities.pressure_head, lambda node: formula("H - z", H=node["H"], z=node["elevation"])
    )
    weight = formula("rho*g", rho=Ref("rho"), g=Ref("g"))
    problem.fill(nodes, "p", quantities.pressure, lambda node: formula("w*h", w=weight, h=node["h_p"]))
    problem.fill(
        nodes, "supply", quantities.supply, lambda n: BLANK if n in feeder else total(outflow_terms(problem, n))
    )
    worked = _worked(next(iter(feeder)), ["H", "h_p", "p"]) if feeder else ()
    columns = ("demand", "supply", "elevation", "H", "h_p", "p")
    problem.work.blocks.append(problem.table(N_("Heads and pressures"), nodes, columns, Phrase(_HEADS), worked=worked))


def lower_extremes(problem: Problem, topology: Topology) -> None:
    """The least pressure leaves out the fixed heads, since a reservoir's surface has none."""
    quantities, work, served = problem.quantities, problem.work, topology.feeder or problem.network.nodes
    column = replace(quantities.pressure_head, label=N_("Pressure head, where the head is not fixed"))
    problem.fill(problem.network.nodes, "#served", column, lambda node: node["h_p"] if node in served else BLANK)
    pressures, velocities = problem.column("nodes", "#served"), problem.column("pipes", "v")
    low = Column("h_low", N_("Lowest pressure head"), quantities.head_unit)
    top = Column("v_top", N_("Highest velocity"), quantities.velocity.unit)
    least, most = (
        work.put("h_low", call("min", pressures), low, "step"),
        work.put("v_top", call("max", velocities), top, "step"),
    )
    node = _row_with(problem, "nodes", pressures, least, N_("Node with the lowest pressure"))
    pipe = _row_with(problem, "pipes", velocities, most, N_("Pipe with the highest velocity"))
    work.blocks += [
        Equation(least.name, say(N_("At node {node}."), node=node), worked=False),
        Equation(most.name, say(N_("In pipe {pipe}."), pipe=pipe), worked=False),
    ]


def _row_with(problem: Problem, table: str, column: Range, value: Ref, label: str) -> Ref:
    id = call("at", problem.column(table, "id"), call("row_of", column, value))
    return problem.work.put(f"{value.name}#at", id, Column("", label), type="text")
