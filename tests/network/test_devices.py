"""Valves, pumps, outlets and controls: the status that each takes, and what a retyped input does to it."""

import math
from dataclasses import replace

import pytest
from small_networks import SHEET, grid, network, pumped, tables

from calcsheet.calculation.graph import evaluate
from calcsheet.calculation.outline import Sketch, Table
from calcsheet.crosscheck.checked_workbook import checked_book
from calcsheet.definition.catalogue import sheet_paths
from calcsheet.presentation.solution import Solution
from calcsheet.presentation.style import Style
from support import assert_solver_agrees, calculated, expected, failed, refusal

S = 8 * 0.02 * 500 / (math.pi**2 * 9.81 * 0.15**5)  # of each pipe
M = 8 / (math.pi**2 * 9.81 * 0.1**4)  # of a valve, for each unit of zeta
CURVE = [{"id": at, "curve": "c", "Q": Q, "H": H} for at, (Q, H) in enumerate([(0, 40), (10, 38), (20, 30), (40, 0)])]
LOSSES = [{"id": at, "curve": "c", "Q": Q, "H": H} for at, (Q, H) in enumerate([(0, 0), (5, 1), (20, 7)])]


def valved(type, far="20 m", **valve):
    """R at 60 m, a pipe to A, the valve to B, and a pipe to a level or a demand at T."""
    valves = [{"id": "V", "from": "A", "to": "B", "type": type, "d": 100, **valve}]
    return network({"R": "60 m", "A": 0, "B": 0, "T": far}, ["RA", "BT"], valves=valves, curves=LOSSES)


def lifted(level, **pump):
    pumps = [{"id": "P", "from": "W", "to": "A", **pump}]
    return network({"W": "0 m", "A": 0, "T": level}, ["AT"], pumps=pumps, curves=CURVE)


def control(link, node, when, head, status, **setting):
    return {"id": f"{link} {when}", "link": link, "node": node, "when": when, "head": head, "status": status, **setting}


def retyped(built, changes):
    """The values after an edit, and the rows or names of the requirements that it breaks."""
    cells = {**built.cells, **{name: replace(built.cells[name], constant=float(x)) for name, x in changes.items()}}
    values = evaluate(cells)
    return values, [c.row or c.name for c in cells.values() if c.role == "requirement" and values[c.name] is not True]


@pytest.mark.parametrize(
    ("inputs", "state", "flow"),
    [
        (valved("PRV", h_set=30), "active", math.sqrt(10 / S)),
        (valved("PRV", h_set=45), "open", math.sqrt(20 / S)),
        (valved("PRV", h_set=15), "closed", 0),
        (valved("PRV", "70 m", h_set=80), "closed", 0),
        (valved("PRV", h_set=30, status="open", zeta=5), "open", math.sqrt(40 / (2 * S + 5 * M))),
        (valved("PSV", h_set=55), "active", math.sqrt(5 / S)),
        (valved("PSV", h_set=30), "open", math.sqrt(20 / S)),
        (valved("PSV", h_set=65), "closed", 0),
        (valved("FCV", Q_set=12), "active", 0.012),
        (valved("FCV", Q_set=90), "open", math.sqrt(20 / S)),
        (valved("FCV", 5, Q_set=12), "open", 0.005),
        (valved("FCV", "70 m", Q_set=12), "open", -math.sqrt(5 / S)),
        (valved("TCV", zeta_set=30, zeta=2), "active", math.sqrt(40 / (2 * S + 30 * M))),
        (valved("PBV", h_set=10), "active", math.sqrt(15 / S)),
        (valved("PBV", h_set=1, zeta=30), "open", math.sqrt(40 / (2 * S + 30 * M))),
        (valved("GPV", f"{57 - 2 * S * 0.01**2} m", curve="c"), "active", 0.01),
        (valved("GPV", f"{63 + 2 * S * 0.01**2} m", curve="c"), "active", -0.01),
        (valved("TCV", status="closed"), "closed", 0),
    ],
)
def test_each_valve_in_each_status(inputs, state, flow):
    calculation = calculated(SHEET, inputs)
    assert_solver_agrees(calculation)
    values = calculation.values
    assert (values["valves.V.state"], values["valves.V.Q"]) == (state, expected(flow))
    assert values["valves.V.h"] == expected(values["nodes.A.H"] - values["nodes.B.H"] if flow else 0)


@pytest.mark.parametrize(
    ("inputs", "words"),
    [
        (valved("GPV", 2, curve="c") | {"curves": LOSSES[1:]}, "extrapolated"),
        (valved("GPV", 22, curve="c"), "extrapolated"),
        (valved("GPV", 20, curve="c"), None),
        (valved("GPV", 0, curve="c") | {"curves": LOSSES[1:]}, None),
        (valved("PBV", "61 m", h_set=10), "gains the head"),
        (valved("PBV", h_set=10), None),
    ],
)
def test_a_valve_outside_its_range_warns(inputs, words):
    assert [words in caution.text for caution in calculated(SHEET, inputs).warnings] == ([True] if words else [])


def test_the_warning_of_a_valve_follows_a_retyped_demand():
    built = calculated(SHEET, valved("GPV", 20, curve="c"))
    [caution] = built.cautions
    assert retyped(built, {"nodes.T.demand": 0.021})[0][caution.when] is True


@pytest.mark.parametrize("inputs", [valved("FCV", 20, Q_set=12), valved("PSV", 20, h_set=59)])
def test_a_valve_that_the_demands_overrun_fails_a_check(inputs):
    calculation = calculated(SHEET, inputs)
    assert (calculation.values["valves.V.Q"], failed(calculation)) == (0.02, ["Every valve can hold its setting"])
    assert_solver_agrees(calculation)


def test_a_valve_follows_its_setting_and_is_named_when_its_status_would_change():
    built = calculated(SHEET, valved("PRV", h_set=30))
    values, broken = retyped(built, {"valves.V.h_set": 35})
    assert (values["valves.V.Q"], broken) == (expected(math.sqrt(15 / S)), [])
    assert retyped(built, {"valves.V.h_set": 41})[1] == retyped(built, {"nodes.T.head": 33})[1] == ["V"]


def test_pump_curves_and_constant_power():
    def duty(head, flow, **pump):
        values = calculated(SHEET, lifted(f"{head - S * flow**2} m", **pump)).values
        return (values["pumps.P.H"], values["pumps.P.Q"]) == (expected(head), expected(flow))

    assert duty(34, 0.015, curve="c")
    assert duty(34 * 0.64, 0.012, curve="c", speed=0.8)
    assert duty(25, 0.02, power=9.81 * 0.5)
    assert duty(25 * 0.64, 0.016, power=9.81 * 0.5, speed=0.8)
    assert failed(calculated(SHEET, pumped("-30 m")))[0] == "No pump runs beyond the last point given for its curve"


@pytest.mark.parametrize("inputs", [pumped("41 m"), lifted("41 m", curve="c")])
def test_a_weak_pump_shuts(inputs):
    built = calculated(SHEET, inputs)
    assert (built.values["pumps.P.state"], built.values["pumps.P.Q"], built.values["nodes.A.H"]) == ("closed", 0, 41)
    assert "deliver nothing: 'P'" in str(built.warnings[0])
    assert [retyped(built, {"nodes.T.head": level})[1] for level in (40.5, 39.5)] == [[], ["P"]]


def test_a_pump_of_constant_power_with_nowhere_to_deliver_shuts():
    built = calculated(SHEET, lifted(0, power=5))
    assert (built.values["pumps.P.state"], built.values["nodes.T.H"]) == ("closed", None)
    assert retyped(built, {"nodes.T.demand": 0.01})[1] == ["P"]


def test_a_pump_that_epanet_may_stall_behind_a_reducing_valve_runs_with_a_warning():
    def boosted(demand):
        pumps = [{"id": "P", "from": "W", "to": "A", "power": 10}]
        valves = [{"id": "V", "from": "A", "to": "B", "type": "PRV", "d": 100, "h_set": 30}]
        inputs = network({"W": "0 m", "A": demand, "B": 0, "T": "25 m"}, ["BT"], pumps=pumps, valves=valves)
        return calculated(SHEET, inputs | {"constants": "EPANET"})

    assert (boosted(0).values["valves.V.state"], boosted(0).values["nodes.B.H"]) == ("active", 30)
    assert "only through pressure-reducing valves: 'P'" in str(boosted(0).warnings[0])
    assert not boosted(1).warnings


def test_a_shut_check_valve_leaves_a_small_network_its_hardy_cross_tables():
    pipes = ["AB", "BC", "CA", ("DC", {"status": "check valve"})]
    built = calculated(SHEET, network({"A": "40 m", "B": 5, "C": 5, "D": "30 m"}, pipes))
    assert (built.values["pipes.DC.state"], built.values["nodes.A.supply"]) == ("closed", expected(0.01))
    assert ("Iteration {count}, loop {loop}", "1", "I") in tables(built)
    assert [retyped(built, {"nodes.D.head": level})[1] for level in (39, 41)] == [[], ["DC"]]


def test_nodes_that_are_cut_off_have_no_head():
    pipes = [(id, {"status": "check valve"}) for id in ("AB", "BC")]
    built = calculated(SHEET, network({"A": "30 m", "B": 0, "C": "40 m"}, pipes))
    assert (built.values["nodes.B.H"], built.values["nodes.B.p"], built.passed) == (None, None, True)
    assert "they have no head: 'B'" in str(built.warnings[0])
    assert retyped(built, {"nodes.A.head": 39})[1] == []
    assert retyped(built, {"nodes.A.head": 41})[1] == ["AB", "BC"]
    assert retyped(built, {"nodes.B.demand": 0.001})[1] == ["AB"]
    thirsty = calculated(SHEET, network({"A": "40 m", "B": 5, "C": 5}, ["AB", ("BC", {"status": "closed"})]))
    assert (thirsty.values["pipes.AB.Q"], failed(thirsty)) == (0.005, ["No node with a demand is cut off"])


@pytest.mark.parametrize(("keep", "level", "free"), [("no inflow", 30, 29), ("no outflow", 50, 51)])
def test_a_full_or_empty_tank_shuts_its_pipe(keep, level, free):
    limits = [{"id": "L", "node": "T", "keep": keep, "head": level}]
    built = calculated(SHEET, network({"R": "40 m", "A": 5, "T": f"{level} m"}, ["RA", "AT"], limits=limits))
    assert (built.values["pipes.AT.state"], built.values["pipes.RA.Q"]) == ("closed", 0.005)
    assert retyped(built, {"nodes.T.head": free})[1] == retyped(built, {"nodes.R.head": 2 * level - 40})[1] == ["AT"]


def test_controls_on_a_level():
    controls = [control("P", "T", "above", 25, "open", speed=1.2), control("P", "T", "below", 10, "closed")]
    built = calculated(SHEET, pumped() | {"controls": controls})
    assert built.values["pumps.P.Q"] == expected(calculated(SHEET, pumped(speed=1.2)).values["pumps.P.Q"])
    assert [retyped(built, {"nodes.T.head": level})[1] for level in (26, 24)] == [[], ["P"]]
    overridden, broken = retyped(built, {"pumps.P.speed": 0.9})
    assert (overridden["pumps.P.Q"], broken) == (built.values["pumps.P.Q"], [])


def test_a_control_on_a_pressure_stays_as_it_acted():
    inputs = network({"R": "40 m", "A": 40}, ["RA", ("AR", {"status": "closed"})])
    built = calculated(SHEET, inputs | {"controls": [control("AR", "A", "below", 30, "open")]})
    assert (built.values["pipes.AR.state"], built.values["nodes.A.H"]) == ("open", expected(40 - S * 0.02**2))
    assert [retyped(built, {"nodes.A.demand": q})[1] for q in (0.044, 0.02)] == [[], ["AR"]]
    assert retyped(built, {"pipes.RA.d": 0.2})[1] == ["AR"]
    hunting = [control("AR", "A", "below", 30, "open"), control("AR", "A", "above", 31, "closed")]
    assert "the controls of 'AR' undo one another" in refusal(SHEET, inputs | {"controls": hunting})


@pytest.mark.parametrize(("level", "backflow", "way"), [(20, "none", 1), (-20, "allowed", -1), (-20, "none", 0)])
def test_emitters(level, backflow, way):
    emitters = [{"id": "E", "node": "A", "Q_e": 10, "h_e": 4, "backflow": backflow}]
    values = calculated(SHEET, network({"R": f"{level} m", "A": 0}, ["RA"], emitters=emitters)).values
    assert values["emitters.E.Q"] == values["pipes.RA.Q"] == expected(way * math.sqrt(20 / (S + 4 / 0.01**2)))


def test_a_pressure_driven_demand_is_live_through_all_its_range():
    built = calculated(SHEET, network({"R": "25 m", "A": 20}, ["RA"], h_zero=5, h_full=25))
    for level, flow in [(25, math.sqrt(20 / (S + 20 / 0.02**2))), (60, 0.02), (4, 0)]:
        values, broken = retyped(built, {"nodes.R.head": level})
        assert (values["nodes.A.delivered"], values["nodes.R.supply"], broken) == (expected(flow), expected(flow), [])
    assert retyped(calculated(SHEET), {"h_full": 20})[1] == ["#same_demands"]
    metered = calculated(SHEET, valved("FCV", 20, Q_set=10) | {"h_full": 20}).values
    assert (metered["nodes.T.delivered"], metered["nodes.T.H"]) == (expected(0.01), expected(5))


def test_demands_that_are_met_in_full_start_the_iterations_at_the_solution():
    values = calculated(SHEET, grid(3, 3, h_full=20)).values
    assert values["#iteration2.1.Q"] == expected(values["#iteration1.1.Q"])
    assert values["nodes.2-2.delivered"] == 0.0002


def test_pavlovsky():
    y = 2.5 * 0.014**0.5 - 0.13 - 0.75 * 0.05**0.5 * (0.014**0.5 - 0.1)
    chezy, v = 0.05**y / 0.014, 0.01 / (math.pi * 0.01)
    inputs = network({"A": "40 m", "B": 10}, [("AB", {"d": 200, "k": 0.014})]) | {"law": "pavlovsky"}
    calculation = calculated(SHEET, inputs)
    assert calculation.values["pipes.AB.h"] == expected(500 * v**2 / (chezy**2 * 0.05))
    assert_solver_agrees(calculation)


def test_a_refusal_lists_every_obstacle():
    inputs = valved("PRV", Q_set=3) | {
        "method": "loops",
        "h_zero": 3,
        "controls": [control("X", "A", "above", 1, "open")],
    }
    inputs["pumps"] = [{"id": "P", "from": "A", "to": "B"}, {"id": "Q", "from": "A", "to": "B", "curve": "c"}]
    inputs["pipes"][0]["k"] = 120
    message = refusal(SHEET, inputs)
    names = [
        "controls.X above.link",
        "pipes.RA.k",
        "pumps.P",
        "V.h_set",
        "V.Q_set",
        "pumps.Q.curve",
        "h_zero",
        "method",
    ]
    assert "8 things stand in the way" in message and all(f"{name}: " in message for name in names)


def test_placeholder_pipes_that_must_carry_a_demand_are_named():
    def with_spares(**spare):
        return network({"A": "40 m", "B": 5, "C": 5}, ["AB", ("BC", spare), ("AC", spare)])

    assert "lead to the demands at 'C': 'BC', 'AC'" in refusal(SHEET, with_spares(d=0.0001))
    assert calculated(SHEET, with_spares(d=0.0001, status="closed")).values["nodes.C.H"] is None


def test_a_copy_of_the_sheet_may_lack_the_devices():
    text = sheet_paths()[SHEET].read_text(encoding="utf-8")
    for first, after in (("  h_full:", "  nodes:"), ("      curve:", "  limits:")):
        text = text[: text.index(first)] + text[text.index(after) :]
    text = text.replace(" pavlovsky,", "").replace(" pavlovsky: s/m^(1/3),", "")
    assert calculated(text, pumped()).values["pumps.P.Q"] == calculated(SHEET, pumped()).values["pumps.P.Q"]


@pytest.fixture(scope="module")
def town():
    return calculated(SHEET, grid(12, 12))


def test_a_large_network_follows_its_demands_or_is_not_valid(town):
    assert town.values["loops"] == 121
    demands = [name for name, value in town.values.items() if name.endswith(".demand") and value]
    for factor in (0.9, 1.1):
        values, broken = retyped(town, dict.fromkeys(demands, 0.0002 * factor))
        assert (80 - values["h_low"], broken) == (expected(factor**2 * (80 - town.values["h_low"]), 1e-5), [])
    assert "#closed" in retyped(town, {"nodes.0-11.demand": -0.5, "pipes.p5.d": 0.01})[1]


def test_a_large_report_opens_with_the_plan_and_ends_with_the_full_tables(town):
    [plan] = [block for block in town.outline if isinstance(block, Sketch)]
    assert len({shape.colour for shape in plan.shapes if shape.kind == "pipe"}) >= 4
    shown = [block for block in town.outline if isinstance(block, Table)]
    assert (shown[0].rows[0].id, len(shown[0].rows)) == ("11-11", 10)
    assert [len(table.rows) for table in shown[-2:]] == [264, 144]


def test_the_workbook_of_a_network_with_every_device_agrees():
    inputs = network(
        {"R": "60 m", "A": 3, "B": 4, "C": 5, "D": 0, "W": "20 m"}, ["RA", "BC", "CB", ("CD", {"status": "closed"})]
    )
    inputs |= {
        "valves": [{"id": "V", "from": "A", "to": "B", "type": "PRV", "d": 100, "h_set": 30}],
        "pumps": [{"id": "P", "from": "W", "to": "A", "curve": "c"}, {"id": "Q", "from": "W", "to": "C", "power": 0.3}],
        "curves": CURVE,
        "emitters": [{"id": "E", "node": "C", "Q_e": 1}],
        "controls": [control("V", "A", "above", 40, "active", h_set=35)],
        "h_full": 40,
    }
    calculation = calculated(SHEET, inputs)
    assert calculation.values["nodes.B.H"] == 35
    workbook = checked_book(Solution(Style(calculation)))[1].workbook
    assert workbook.status == "agrees", [comparison for comparison in workbook.comparisons if not comparison.agrees]
