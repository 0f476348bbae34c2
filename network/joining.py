"""From the rows of the input tables to a network: each row is joined to the nodes, links and curves that it names."""

from collections.abc import Mapping, Sequence

from calcsheet.extend import N_, GivenTable, InputError, Message, nearest, quoted

from .elements import InputRow, LinkControl, Network, NetworkLink, RowAtNode, folded, listed
from .size import MOST_LINKS, check_size

LINK_TABLES = ("pipes", "pumps", "valves")


def network_of(tables: Mapping[str, GivenTable], obstacles: list[InputError]) -> Network:
    """A row that cannot be joined up is left out, and noted among the obstacles."""
    return _Joiner(tables, obstacles).network()


class _Joiner:
    """Finds the rows that other rows name."""

    def __init__(self, tables: Mapping[str, GivenTable], obstacles: list[InputError]) -> None:
        self.tables, self.obstacles = tables, obstacles
        self.nodes = {folded(node.id): node for node in self.rows("nodes")}
        self.joined: set[InputRow | None] = set()
        self.curves: dict[str, list[InputRow]] = {}
        for point in self.rows("curves"):
            self.curves.setdefault(folded(point.word("curve")), []).append(point)

    def rows(self, name: str) -> list[InputRow]:
        table = self.tables.get(name)
        return [InputRow(name, table.name, record) for record in table.records] if table else []

    def network(self) -> Network:
        nodes = tuple(self.nodes.values())
        where = nodes[0].record.where
        check_size(sum(len(self.rows(name)) for name in LINK_TABLES), MOST_LINKS, N_("pipes, pumps and valves"), where)
        pipes, pumps, valves = (tuple(filter(None, map(self.link, self.rows(name)))) for name in LINK_TABLES)
        is_whole = not self.obstacles
        for node in nodes:
            self.check_node(node)
        if not (sources := tuple(node for node in nodes if node.has("head"))):
            cause = N_("no node has a fixed head, so the heads have no level to start from")
            remedy = N_("Give the reservoir, or any one node, a `head` in place of its demand.")
            self.obstacles.append(InputError(cause, remedy, name="nodes", where=where))
        limits, emitters = (tuple(filter(None, map(self.at_node, self.rows(name)))) for name in ("limits", "emitters"))
        controls = tuple(filter(None, (self.control(row, (*pipes, *pumps, *valves)) for row in self.rows("controls"))))
        network = Network(nodes, sources, pipes, pumps, valves, limits, emitters, controls, self.curves).with_shut(())
        if sources and is_whole:
            for first, *others in network.cut_off_parts():
                if others:
                    cause = Message(
                        N_("this node is not connected to any fixed head, nor is {others}"), others=listed(others)
                    )
                    self.obstacles.append(first.error(cause, N_("Connect or remove them.")))
        return network

    def node(self, row: InputRow, column: str) -> InputRow | None:
        id = row.word(column)
        if folded(id) not in self.nodes:
            remedy = nearest(id, (node.id for node in self.nodes.values()))
            self.obstacles.append(row.error(Message(N_("there is no node {id}"), id=quoted(id)), remedy, column))
        return self.nodes.get(folded(id))

    def link(self, row: InputRow) -> NetworkLink | None:
        start, end = self.node(row, "from"), self.node(row, "to")
        self.joined |= {start, end}
        if start and start is end:
            self.obstacles.append(
                row.error(
                    Message(N_("it starts and ends at node {id}"), id=quoted(start.id)), N_("Correct one of its ends.")
                )
            )
        elif row.has("curve") and folded(name := row.word("curve")) not in self.curves:
            remedy = nearest(name, (points[0].word("curve") for points in self.curves.values()))
            remedy = remedy or N_("List its points under `curves`.")
            self.obstacles.append(
                row.error(Message(N_("there is no curve {name}"), name=quoted(name)), remedy, "curve")
            )
        elif start and end:
            return NetworkLink(row.table, row.table_name, row.record, start, end)
        return None

    def at_node(self, row: InputRow) -> RowAtNode | None:
        node = self.node(row, "node")
        return RowAtNode(row.table, row.table_name, row.record, node) if node else None

    def control(self, row: InputRow, links: Sequence[NetworkLink]) -> LinkControl | None:
        node, id = self.node(row, "node"), row.word("link")
        key = folded(id)
        found = [link for link in links if link.id.casefold() == key]
        if len(found) > 1:
            cause = Message(
                N_("{id} is in both `{first}` and `{second}`"),
                id=quoted(id),
                first=found[0].table,
                second=found[1].table,
            )
            self.obstacles.append(row.error(cause, N_("Rename one of them."), "link"))
        elif found and node:
            return LinkControl(row.table, row.table_name, row.record, node, found[0])
        elif not found and all(other.id.casefold() != key for name in LINK_TABLES for other in self.rows(name)):
            remedy = nearest(id, (link.id for link in links))
            self.obstacles.append(row.error(Message(N_("there is no link {id}"), id=quoted(id)), remedy, "link"))
        return None

    def check_node(self, node: InputRow) -> None:
        if node not in self.joined and not node.has("head"):
            self.obstacles.append(
                node.error(N_("this node is not connected to any pipe"), N_("Connect it, or remove it."))
            )
        if node.has("head") and node.number("demand"):
            remedy = N_("Leave one out: the flow at a fixed head is a result.")
            self.obstacles.append(node.error(N_("this node has both a fixed head and a demand"), remedy))
