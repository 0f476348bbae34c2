"""The settled statuses in the report, and the cells that turn the workbook red when one of them would change."""

from collections.abc import Iterator, Sequence
from typing import Any

from calcsheet.extend import N_, Caution, Cell, Column, Expr, Grid, Heading, Phrase, Ref, Row, Table, call, formula

from ..analysis import NetworkAnalysis
from ..elements import InputRow, LinkControl, Network, NetworkLink, listed
from ..formulas import gathered, total
from ..methods.iteration import TAB
from .controls import LinkOrder, by_link, leads_to, level_of, on_levels, on_pressures
from .outlets import PRESSURE_DRIVEN
from .pumps import within_points
from .settling import SEEPAGE, Settlement
from .statuses import GIVEN_OPEN, HOLDING, OVERRUN, STALLED, STRAINED, WEAK, WORDS

_STATUSES = N_("Statuses of the links")
_NOTE = N_(
    "These were settled when the calculation was built. The workbook keeps them, and names any link whose status a "
    "retyped input would change."
)
_BY_CONTROL, _CUT_OFF = N_("set by its control"), N_("it is cut off, so nothing flows")
_NO_HEAD = N_("Shut links cut these nodes off from every fixed head, so they have no head: {nodes}.")
_IDLE = N_("These pumps are switched on but deliver nothing: {pumps}. See the statuses of the links.")
_DEADLOCK = N_(
    "These pumps of constant power deliver only through pressure-reducing valves: {pumps}. They run here. EPANET may "
    "stall such a pump and shut its valve, and its heads then differ."
)
_OFF_CURVE = N_(
    "The flow in this valve is outside the points of its curve, so its loss is extrapolated, and may even be a gain. "
    "Extend the curve."
)
_GAINS_HEAD = N_(
    "Water runs backwards through this valve, and so gains the head that it should lose. "
    "Turn the valve round, or close it."
)
_TRIED = N_("Only demands have changed, and no further than the control of this link was tried for")
# The changes in every demand that are tried, downwards and upwards, and the columns that may change beside them.
_SHARES = (-0.5, -0.101), (0.5, 0.101)
_FREE = ("demand", "x", "y", "guess")
_KEEPS = N_("The status of this link is the one for which this was built")


def lower_statuses(analysis: NetworkAnalysis, settlement: Settlement) -> None:
    network, draft = analysis.network, analysis.draft
    controlled = by_link(network.controls)
    columns = Column("", N_("Status")), Column("", N_("Why")), Column("", N_("Control or limit"))
    rows = []
    for link, status in settlement.statuses.items():
        if link.table == "pipes" and status == GIVEN_OPEN and link not in controlled and link not in settlement.tanks:
            continue
        cause = status.limit or settlement.orders[link].control
        why = _BY_CONTROL if cause and status.why == GIVEN_OPEN.why else status.why
        if link not in network.shut and not network.is_open(link):
            why = _CUT_OFF
        entries = [("state", status.word, WORDS), ("why", why, (why,)), *([("by", cause.id, ())] if cause else [])]
        for (name, text, words), column in zip(entries, columns, strict=False):
            cell = Cell(
                link.cell(name), "data", constant=text, type="text", label=column.label, row=link.id, words=words
            )
            draft.cells.append(cell)
        rows.append(Row(link.id, (link.cell("state"), link.cell("why"), link.cell("by") if cause else "")))
    # Pipes that are simply closed are there to see in the data.
    if any(status.why != GIVEN_OPEN.why for status in settlement.statuses.values()) or controlled or network.valves:
        analysis.show(Heading(Phrase(_STATUSES)), Table(_STATUSES, columns, tuple(rows), N_("Link"), Phrase(_NOTE)))
    if rows:
        draft.grids.append(Grid(analysis.working("statuses"), TAB, _STATUSES, columns, tuple(rows)))
    stalling = _behind_reducing_valves(network) if analysis.choice("constants") == "EPANET" else []
    idle = [pump for pump in network.pumps if settlement.statuses[pump] in (WEAK, STALLED)]
    _warn(analysis, _NO_HEAD, "nodes", network.cut_off)
    _warn(analysis, _IDLE, "pumps", idle)
    _warn(analysis, _DEADLOCK, "pumps", stalling)


def _warn(analysis: NetworkAnalysis, text: str, table: str, rows: Sequence[InputRow]) -> None:
    """If there are such rows. They fill the slot that is named after their table."""
    if rows:
        about, where = analysis.tables[table].name, rows[0].record.where
        analysis.draft.cautions.append(Caution(text, ((table, listed(rows)),), about, where))


def _behind_reducing_valves(network: Network) -> list[NetworkLink]:
    """The running pumps of constant power that would have nowhere to deliver, were those valves shut."""
    pumps = [pump for pump in network.pumps if pump.has("power") and network.is_open(pump)]
    valves = [valve for valve in network.valves if valve.word("type") == "PRV"]
    parts = network.with_shut([*network.shut, *pumps, *valves]).cut_off_parts() if pumps and valves else []
    leaking = {emitter.node for emitter in network.emitters}
    dead = {node for part in parts if not any(n.number("demand") or n in leaking for n in part) for node in part}
    return [pump for pump in pumps if pump.end in dead]


def check_devices(analysis: NetworkAnalysis, settlement: Settlement) -> None:
    """The design checks on what the devices do."""
    network, statuses = analysis.network, settlement.statuses
    running = [pump for pump in network.pumps if network.is_open(pump) and not pump.has("power")]
    checks = {
        "within_points": (
            N_("No pump runs beyond the last point given for its curve"),
            [within_points(analysis, settlement.orders[pump]) for pump in running],
        ),
        "from_first_point": (
            N_("No pump runs short of the first point given for its curve"),
            [formula("H <= H_s", H=p.indexed("H"), H_s=p.indexed("H_s")) for p in running if statuses[p] == STRAINED],
        ),
        "settings_held": (
            N_("Every valve can hold its setting"),
            [
                _within_setting(settlement.orders[v])
                for v in network.valves
                if statuses[v] == OVERRUN and network.is_open(v)
            ],
        ),
        "reached": (
            N_("No node with a demand is cut off"),
            [formula("q = 0", q=node.indexed("demand")) for node in network.cut_off],
        ),
    }
    for name, (label, each) in checks.items():
        if each:
            analysis.draft.blocks.append(analysis.judge(name, gathered("all", each), label, "check"))


def warn_of_valves(analysis: NetworkAnalysis, settlement: Settlement) -> None:
    """As in EPANET, a GPV or a PBV follows its law at any flow, even where no real valve could."""
    network, draft = analysis.network, analysis.draft
    for valve in filter(network.is_open, network.valves):
        if valve.word("type") == "GPV":
            first, *_, last = (point["Q"] for point in network.curve_of(valve))
            outside = "Q != 0 and (abs(Q) < first or abs(Q) > last)"
            text, test = _OFF_CURVE, formula(outside, Q=valve["Q"], first=first, last=last)
        elif valve.word("type") == "PBV" and settlement.statuses[valve] == HOLDING:
            text, test = _GAINS_HEAD, formula("Q*h < 0", Q=valve["Q"], h=valve["h"])
        else:
            continue
        column = Column("", N_("The valve works outside its range"))
        holds = draft.put(valve.cell("h").with_part("doubtful"), test, column, type="truth", row=valve.id)
        draft.cautions.append(Caution(text, (), valve["h"].name, valve.record.where, holds.name))


def _within_setting(order: LinkOrder) -> Expr:
    valve = order.link
    tests = {"FCV": "Q <= set", "PRV": "after <= set", "PSV": "before >= set"}
    heads = {"before": valve.start.indexed("h_p"), "after": valve.end.indexed("h_p")}
    return formula(tests[valve.word("type")], Q=valve.indexed("Q"), set=order.setting, **heads)


class StatusGuards:
    """A requirement for each link whose status may change."""

    def __init__(self, analysis: NetworkAnalysis, settlement: Settlement) -> None:
        self.analysis, self.settlement, self.network = analysis, settlement, analysis.network
        self.parts = {node: part for part in self.network.cut_off_parts() for node in part}
        self.notional: dict[InputRow, Expr] = {}

    def lower(self) -> None:
        controlled = by_link(self.network.controls)
        for link in self.network.links:
            tests: list[Expr] = [call("not", test) for test, _ in self.settlement.changes(link, self.head)]
            if link in controlled:
                tests += self.same_order(link, controlled[link])
            if tests:
                details: dict[str, Any] = {"type": "truth", "row": link.id, "where": link.record.where}
                name = link.cell("state").with_part("kept")
                self.analysis.draft.put(name, gathered("all", tests), Column("", _KEEPS), "requirement", **details)
        if self.settlement.switched:
            self.require_range_tried(self.settlement.switched[0])

    def head(self, node: InputRow) -> Expr:
        """A node that is cut off is judged by the head that seepage through the shut links would give it."""
        if node not in self.parts:
            return node["H"]
        if node not in self.notional:
            column = Column("H", N_("Head by seepage, to judge the statuses by"), self.analysis.quantities.head_unit)
            self.notional[node] = self.analysis.draft.put(
                node.cell("H").with_part("seepage"), self.seeping(node), column, row=node.id
            )
        return self.notional[node]

    def seeping(self, node: InputRow) -> Expr:
        heads, part, draft = self.settlement.heads, self.parts[node], self.analysis.draft
        members, built = set(part), formula("H", H=round(heads[node], 6))
        if any(outlet.node in members for outlet in self.settlement.outlets):
            return built
        beyond = [
            link.other(end)
            for link in self.network.links
            if link in self.network.shut
            for end in (link.start, link.end)
            if end in members and link.other(end) not in members
        ]
        rises = [(self.rise(other), 1) for other in beyond if other not in self.parts]
        more = [(formula("q - built", q=each["demand"], built=draft.number(each["demand"])), 1) for each in part]
        drawn = draft.total(node.cell("H").with_part("drawn"), more, self.analysis.quantities.flow)
        return formula("H + (rise - q/c)/n", H=built, rise=total(rises), q=drawn, c=SEEPAGE, n=len(beyond))

    def rise(self, node: InputRow) -> Expr:
        return formula("H - built", H=self.head(node), built=round(self.settlement.heads[node], 6))

    def same_order(self, link: NetworkLink, controls: list[LinkControl]) -> Iterator[Expr]:
        settlement = self.settlement
        if levels := on_levels(controls):
            yield leads_to(settlement.first_orders[link], LinkOrder(link), levels, level_of)
        if pressures := on_pressures(controls):
            yield leads_to(settlement.orders[link], settlement.orders[link], pressures, self.head)

    def require_range_tried(self, link: NetworkLink) -> None:
        """A control acted on heads that the workbook does not have, so it vouches only for what the build tried."""
        analysis, draft = self.analysis, self.analysis.draft
        less, more = (next(filter(self.settlement.orders_hold, shares), 0.0) for shares in _SHARES)
        tests = []
        for node in self.network.nodes:
            built = draft.number(node["demand"])
            low, high = (built + share * abs(built) for share in (less, more))
            tests.append(formula("q >= low and q <= high", q=node["demand"], low=low, high=high))
        for name in ("g", "nu", "rho", *PRESSURE_DRIVEN):
            if analysis.context.has_input(name):
                tests.append(self.unchanged(Ref(analysis.context.name(name))))
        for table in analysis.tables.values():
            for record in table.records:
                for column, entry in record.entries.items():
                    if column not in _FREE and not isinstance(entry.value, str) and column != "curve":
                        tests.append(self.unchanged(Ref(table.name.in_row(record.id).cell(column))))
        # Each part is short enough for one formula.
        name = link.cell("state").with_part("tried")
        details: dict[str, Any] = {"type": "truth", "row": link.id}
        parts = [
            draft.put(name.with_part(str(at)), gathered("all", tests[at : at + 50]), Column("", _TRIED), **details)
            for at in range(0, len(tests), 50)
        ]
        draft.put(name, gathered("all", parts), Column("", _TRIED), "requirement", **details)

    def unchanged(self, cell: Ref) -> Expr:
        built = self.analysis.draft.values[cell.name]
        if isinstance(built, float):
            return formula("given(x) and x = built", x=cell, built=built)
        return formula("not given(x)", x=cell)
