"""A result's chain, and the inputs ranked by how they move it."""

import json

import pytest
from editing import DITCH, PAIR, VALVE, built

import calcsheet
from calcsheet.review.trace import influence
from support import VARIED_SHEETS, calculated


def influences(*arguments, **options):
    return {each.name: each for each in calcsheet.trace(*arguments, **options).influences}


def test_the_chain_runs_from_the_result_to_the_inputs_with_a_solve_as_one_link():
    chain = calcsheet.trace(DITCH, "v").chain
    links, order = {link.name: link for link in chain}, [link.name for link in chain]
    assert set(links) == {"v", "A", "h", "n", "Q", "b", "i", "lining", "inflows.north.q", "inflows.south.q"}
    assert all(order.index(link.name) < order.index(read) for link in chain for read in link.reads)
    assert (links["v"].formula, links["v"].reads, links["v"].unit) == ("Q/A", ("Q", "A"), "m/s")
    assert links["h"].formula.startswith("by trial, so that Q_t = Q") and "P = b + 2·h" in links["h"].formula
    assert set(links["h"].reads) == {"b", "i", "n", "Q"}
    assert (links["b"].value, links["b"].printed, links["n"].reason) == (600, "600\u00a0mm", "lining = concrete")
    assert {link.name: link.cell for link in chain} == {name: built(DITCH).cells[name] for name in links}


def test_a_solve_in_several_unknowns_is_one_link_with_its_equations():
    trace = calcsheet.trace(PAIR, "Q_2")
    link = trace.chain[0]
    assert link.formula == "by trial, so that Q₁ + Q₂ = Q and h₁ = h₂, where h₁ = r₁·Q₁²; h₂ = r₂·Q₂²"
    assert (link.reads, link.reason) == (("Q", "r_1", "r_2"), "")
    # Q_2 = Q / (1 + √(r_2/r_1))
    assert {each.name: each.elasticity for each in trace.influences} == pytest.approx(
        {"Q": 1, "r_1": 5 / 16, "r_2": -5 / 16}, 1e-4
    )


def test_a_head_below_a_valve_follows_its_setting_and_not_the_reservoir():
    found = influences(VALVE, "nodes.A2.H")
    assert {name: each.elasticity for name, each in found.items() if each.elasticity} == pytest.approx(
        {"valves.V.h_set": 2 / 3, "nodes.A2.elevation": 1 / 3}, 1e-4
    )


def test_elasticities_are_the_exponents_of_a_power_law():
    found = influences("hazen-williams", "h_f")
    assert [found[name].elasticity for name in ("d", "Q", "C", "L")] == pytest.approx([-4.87, 1.852, -1.852, 1], 2e-3)
    sizes = [abs(each.elasticity) for each in found.values()]
    assert sizes == sorted(sizes, reverse=True)


def test_elasticity_through_a_solve_is_what_a_second_calculation_shows():
    base, more = (calculated("normal-depth", {"Q": Q}).values["h_0"] for Q in (12, 12.012))
    assert influences("normal-depth", "h_0", {"Q": 12})["Q"].elasticity == pytest.approx((more / base - 1) / 1e-3, 1e-3)


def test_a_zero_input_and_a_choice_are_tried_at_another_value():
    found = influences(DITCH, "h", {"inflows.south.q": 0})
    assert list(found)[-2:] == ["lining", "inflows.south.q"]
    assert (found["lining"].tried, found["inflows.south.q"].tried) == ("grass", "1\u00a0L/s")
    assert found["lining"].change > 0.5 > found["inflows.south.q"].change > 0


def test_a_result_that_moves_in_steps_and_a_check():
    found = influences(DITCH, "D", {"inflows.north.q": 150})
    assert [(each.name, each.elasticity, each.tried, each.gives) for each in found.values()] == [
        ("inflows.north.q", 0, "157.5\u00a0L/s", "600\u00a0mm"),
        ("inflows.south.q", 0, "56.25\u00a0L/s", "600\u00a0mm"),
    ]
    assert influences(DITCH, "No scour")["v_max"].gives == "no"


def test_a_large_calculation_moves_whole_columns(monkeypatch):
    monkeypatch.setattr(influence, "_BUDGET", 0)
    assert influences(DITCH, "Q")["inflows.q"].elasticity == pytest.approx(1)


@pytest.mark.parametrize("sheet", VARIED_SHEETS)
def test_an_answer_of_every_sheet(sheet, monkeypatch):
    monkeypatch.setattr(influence, "_BUDGET", 5000)
    calculation = calculated(sheet)
    name = next(name for name in calculation.answers if calculation.values[name] is not None)
    trace = calcsheet.trace(sheet, name)
    assert trace.influences and any(link.role == "input" for link in trace.chain)
    assert all(link.cell and "#" not in link.name + link.formula + link.numbers for link in trace.chain)


def test_the_command(run):
    printed = run("trace", "normal-depth", "v", "Q=12", "--units", "us")
    assert printed.exit_code == 0 and "v = Q/A = " in printed.stdout and "ft/s" in printed.stdout
    document = json.loads(run("trace", "tank-pipeline", "Q", "--variant", "3", "--json").stdout)
    assert document == calcsheet.trace("tank-pipeline", "Q", variant=3).to_json()
    for name, words in (("V", "Did you mean 'v'?"), ("inflows.q", "like inflows.north.q")):
        refused = run("trace", DITCH, name)
        assert refused.exit_code == 2 and words in refused.stderr
    assert "does not apply" in run("trace", "pipe-loss", "lambda_C").stderr
