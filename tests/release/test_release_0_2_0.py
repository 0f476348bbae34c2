"""Workbooks built by 0.2.0 audit clean, and give the same results."""

from pathlib import Path

import pytest

import calcsheet

RESULTS = {"weir": ("Q", 0.35515728), "pipe-loss": ("d", 0.18790350), "prv": ("h_low", 16.650605)}


@pytest.mark.parametrize("book", RESULTS)
def test_audits_clean_and_calculates_again(book):
    path, (name, value) = Path(__file__).with_name("workbooks-0.2.0") / f"{book}.xlsx", RESULTS[book]
    assert not calcsheet.audit(path).findings
    assert calcsheet.calc(path, check_workbook=False)[name].si == pytest.approx(value)
