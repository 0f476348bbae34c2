"""A part's names mean what they would if its steps stood in the sheet, however often and deeply it is used."""

import pytest

from support import calculated, refusal

TABLE = """
inputs:
  v: 3
  t: {columns: {a: {}, to: {text: true, optional: true}}, rows: [{id: up, a: 1, to: down}, {id: down, a: 2}]}
"""


@pytest.mark.parametrize(
    ("steps", "name", "value"),
    [
        ("{table: t, steps: [{let: x = a*k}]}, {table: t, steps: [{let: z = x + 1}]}", "z", 21),
        ("{table: t, steps: [{let: 'x = previous(x, 0) + a*k'}]}", "x", 30),
        ("{table: t, steps: [{let: x = k + sum(t.x where t.to = id)}]}", "x", 20),
    ],
)
def test_a_second_use_reads_its_own_columns(steps, name, value):
    parts = f"parts: {{p: {{takes: [t, k], steps: [{steps}]}}}}\n"
    uses = "steps: [{use: p, with: {k: 1}}, {use: p, with: {k: 10}, suffix: _2}]"
    assert calculated(TABLE + parts + uses).values[f"t.down.{name}_2"] == value


def test_the_innermost_row_gives_a_bare_name():
    part = "{table: u, columns: {a: {}}, rows: [{a: 5}, {a: 6}, {a: 7}]}"
    part += ", {table: t, steps: [{table: u, steps: [{let: y = 10*a + row}]}]}"
    values = calculated(TABLE + f"parts: {{p: {{takes: [t], steps: [{part}]}}}}\nsteps: [{{use: p}}]").values
    assert values["t.up.u.3.y"] == 73


def test_an_inner_parts_column_is_in_reach_only_in_its_rows():
    parts = """parts:
  q: {takes: [t], steps: [{table: t, steps: [{let: v = 10*a}]}]}
  p: {takes: [t, v], steps: [{use: q}, {let: y = 2*v}, {table: t, steps: [{let: z = 2*v}]}]}
"""
    values = calculated(TABLE + parts + "steps: [{use: p, names: {z: w}}]").values
    assert (values["y"], values["t.down.w"]) == (6, 40)


def test_only_takes_every_step_of_a_name():
    text = """
    parts:
      p:
        steps:
          - {table: t, rows: 2, steps: [{let: x = 2*row}]}
          - {solve: [a, b], start: 1, until: [a + b = 3, a - b = 1]}
          - {table: t, steps: [{let: y = 2*x}]}
    steps: [{use: p, only: [t]}]
    """
    values = calculated(text).values
    assert values["t.2.y"] == 8 and "a" not in values


def test_a_number_passed_to_an_empirical_formula_keeps_its_kind():
    part = "parts: {p: {takes: [n], steps: [{let: y = n/10, empirical: {n: rpm}}]}}\n"
    assert "2π" in refusal(part + "steps: [{use: p, with: {n: 100 rad/s}}]")
