"""The nodes and links that the input tables describe."""

from collections.abc import Collection, Iterable, Mapping
from dataclasses import dataclass, field, replace

from calcsheet.extend import CellName, InputError, Record, Ref, quoted

_MOST_IDS = 12


@dataclass(frozen=True, slots=True, eq=False)
class InputRow:
    """A row of an input table. `item["L"]` is its cell in that column, given or calculated."""

    table: str
    table_name: CellName  # as the calculation has it
    record: Record
    # Iterations refer to the same few cells many thousand times.
    _refs: dict[str, Ref] = field(default_factory=dict, init=False, repr=False)

    @property
    def id(self) -> str:
        return self.record.id

    def cell(self, column: str) -> CellName:
        return self.table_name.in_row(self.record.id).cell(column)

    def __getitem__(self, column: str) -> Ref:
        if column not in self._refs:
            self._refs[column] = Ref(self.cell(column))
        return self._refs[column]

    def indexed(self, column: str) -> Ref:
        """The cell, printed with this row's id below its symbol."""
        return Ref(self[column].name, self.id)

    def has(self, column: str) -> bool:
        return column in self.record.entries and self.record.entries[column].value is not None

    def number(self, column: str) -> float:
        return float(self.record.entries[column].si or 0.0)

    def word(self, column: str) -> str:
        return str(self.record.entries[column].value)

    def error(self, cause: str, remedy: str, column: str = "") -> InputError:
        name = self.cell(column).in_message
        return InputError(cause, remedy, name=name, where=self.record.where)


@dataclass(frozen=True, slots=True, eq=False)
class NetworkLink(InputRow):
    """A pipe, a pump or a valve. Its flow is positive from `start` to `end`."""

    start: InputRow
    end: InputRow

    @property
    def is_pump(self) -> bool:
        return self.table == "pumps"

    @property
    def is_valve(self) -> bool:
        return self.table == "valves"

    def other(self, node: InputRow) -> InputRow:
        return self.end if node is self.start else self.start

    def leaving(self, node: InputRow) -> int:
        """The sign that makes its flow positive away from the node."""
        return 1 if node is self.start else -1


@dataclass(frozen=True, slots=True, eq=False)
class RowAtNode(InputRow):
    """A limit or an emitter."""

    node: InputRow


@dataclass(frozen=True, slots=True, eq=False)
class LinkControl(RowAtNode):
    """A control, which watches `node`."""

    link: NetworkLink


@dataclass(frozen=True, slots=True)
class Network:
    """The rows of the input tables, joined up. Until some are `shut`, every link counts as open."""

    nodes: tuple[InputRow, ...]
    sources: tuple[InputRow, ...]  # the nodes of fixed head
    pipes: tuple[NetworkLink, ...]
    pumps: tuple[NetworkLink, ...]
    valves: tuple[NetworkLink, ...]
    limits: tuple[RowAtNode, ...]
    emitters: tuple[RowAtNode, ...]
    controls: tuple[LinkControl, ...]
    curves: Mapping[str, list[InputRow]]  # the points of each
    shut: frozenset[NetworkLink] = frozenset()
    links_at: Mapping[InputRow, list[NetworkLink]] = field(default_factory=dict)  # the open ones; no cut-off node

    @property
    def links(self) -> tuple[NetworkLink, ...]:
        return (*self.pipes, *self.pumps, *self.valves)

    def is_open(self, link: NetworkLink) -> bool:
        """Whether water can pass: it is neither shut nor cut off."""
        return link not in self.shut and link.start in self.links_at

    @property
    def open_links(self) -> list[NetworkLink]:
        return [link for link in self.links if self.is_open(link)]

    @property
    def cut_off(self) -> list[InputRow]:
        return [node for node in self.nodes if node not in self.links_at]

    @property
    def served(self) -> list[InputRow]:
        """The nodes whose heads are to be found."""
        return [node for node in self.nodes if node in self.links_at and not node.has("head")]

    def curve_of(self, link: NetworkLink) -> list[InputRow]:
        return self.curves[folded(link.word("curve"))]

    def with_shut(self, shut: Iterable[NetworkLink]) -> "Network":
        shut = frozenset(shut)
        links_at: dict[InputRow, list[NetworkLink]] = {node: [] for node in self.nodes}
        for link in self.links:
            if link not in shut:
                links_at[link.start].append(link)
                links_at[link.end].append(link)
        queue, reached = list(self.sources), set(self.sources)
        for node in queue:
            for link in links_at[node]:
                if (far := link.other(node)) not in reached:
                    reached.add(far)
                    queue.append(far)
        return replace(self, shut=shut, links_at={node: at for node, at in links_at.items() if node in reached})

    def cut_off_parts(self) -> list[list[InputRow]]:
        """The cut-off nodes, in the groups that open links join."""
        groups = NodeGroups(self.cut_off)
        for link in self.links:
            if link not in self.shut and link.start in groups.of:
                groups.join(link.start, link.end)
        return groups.all()


class NodeGroups:
    """Nodes gathered into ever larger groups."""

    def __init__(self, nodes: Iterable[InputRow]) -> None:
        self.of = {node: [node] for node in nodes}

    def join(self, a: InputRow, b: InputRow) -> bool:
        """False if they were in one group already."""
        larger, smaller = sorted((self.of[a], self.of[b]), key=len, reverse=True)
        if larger is smaller:
            return False
        larger += smaller
        self.of.update(dict.fromkeys(smaller, larger))
        return True

    def all(self) -> list[list[InputRow]]:
        return list({id(group): group for group in self.of.values()}.values())


def listed(rows: Collection[InputRow]) -> str:
    ids = [quoted(row.id) for row in rows]
    return ", ".join(ids if len(ids) <= _MOST_IDS else [*ids[:_MOST_IDS], f"… ({len(ids)})"])


def folded(id: str) -> str:
    """An id as it is matched: whatever its case and spacing."""
    return " ".join(id.split()).casefold()
