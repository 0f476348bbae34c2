"""The examples in the docs run, and give what their `# gives` comments say."""

import re

import pytest

from calcsheet.calculation.calculate import calculate
from calcsheet.definition.target import open_case
from calcsheet.expression.quantity import parse_quantity
from support import ROOT, expected

EXAMPLES = [
    pytest.param(block, id=f"{page.name}:{at}")
    for page in [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
    for at, block in enumerate(re.findall(r"```yaml\n(.*?)```", page.read_text(encoding="utf-8"), re.S))
    if re.search(r"^(steps|sheet):", block, re.M)
]


@pytest.mark.parametrize("example", EXAMPLES)
def test_example(example, tmp_path):
    (path := tmp_path / "example.yaml").write_text(example, encoding="utf-8")
    calculation = calculate(open_case(path))
    assert calculation.outline and calculation.passed
    for name, text in re.findall(r"# gives (\S+) = (.*)", example):
        if isinstance(value := calculation.values[name], float):
            quantity = parse_quantity(text)
            assert value == expected(quantity.unit.to_si(quantity.number) if quantity.unit else quantity.number, 5e-4)
        else:
            assert value == text
