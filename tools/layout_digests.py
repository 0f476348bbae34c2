"""Rewrites the digests that hold the layout of workbooks still: `python -m tools.layout_digests [--unreleased]`."""

import hashlib
import json
from collections.abc import Iterator
from dataclasses import replace
from pathlib import Path

import click

from calcsheet.calculation.calculate import calculate
from calcsheet.calculation.model import Calculation, Cover, CrossCheck
from calcsheet.definition.cases.target import open_case
from calcsheet.errors import NOWHERE
from calcsheet.presentation.language import Language
from calcsheet.presentation.solution import Solution
from calcsheet.presentation.style import Style
from calcsheet.workbook.book import lay_out_book
from calcsheet.workbook.chapter import Binder
from calcsheet.workbook.formulas.resolve import resolve
from calcsheet.workbook.provenance import layout_version
from calcsheet.workbook.provenance.embedded import document_of

FOLDER = Path(__file__).parent.parent / "tests" / "workbook" / "layout"
GOLDEN = FOLDER / "digests.json"
# A language of its own, so that no rewording of a real one counts as a change of layout.
_LANGUAGE = Language("ru", ",", {"Calculation": "Счёт", "concrete": "бетон", "light": "лёгкий", "unit\x04m": "м"})


def _calculated(sheet: str, **inputs: str) -> Calculation:
    return calculate(open_case(FOLDER / f"{sheet}.yaml").with_inputs(inputs, NOWHERE))


def _workbooks() -> Iterator[tuple[str, Binder]]:
    ditch, main = _calculated("ditch"), _calculated("main")
    styles = {
        "ditch": Style(ditch),
        "ditch, translated": Style(ditch, _LANGUAGE),
        "main": Style(main),
        "main, translated, in US units": Style(main, _LANGUAGE, "us"),
        **{f"ring, by {way}": Style(_calculated("ring", method=way)) for way in ("loops", "newton")},
    }
    for name, style in styles.items():
        yield name, lay_out_book([(Solution(style), CrossCheck())])
    fed = replace(_calculated("main", Q="125 L/s"), name="main", links={"Q": ("ditch", "Q")})
    yield (
        "bound",
        lay_out_book([(Solution(Style(each)), CrossCheck()) for each in (replace(ditch, name="ditch"), fed)], Cover()),
    )


def _digest(value: object) -> str:
    return hashlib.sha256(json.dumps(value, sort_keys=True).encode()).hexdigest()[:16]


def digests() -> dict[str, str]:
    """A digest of each tab's cells, of the names and of where values stand, in each workbook. Results are left out."""
    found: dict[str, str] = {}
    for name, binder in _workbooks():
        record = document_of(binder, resolve(binder), "A4")
        found |= {f"{name}: tab {tab['name']}": _digest(tab) for tab in record["tabs"]}
        found[f"{name}: names"] = _digest(record["names"])
        places = [
            (each["fields"], each["verdict"], each["passed"], [value[:-1] for value in each["values"]])
            for each in record["calculations"]
        ]
        found[f"{name}: values"] = _digest(places)
    return found


@click.command()
@click.option("--unreleased", is_flag=True, help="No release has this layout number yet, so it may change.")
def main(unreleased: bool) -> None:
    """Record the layout as it now is."""
    golden = json.loads(GOLDEN.read_text(encoding="utf-8"))
    now = {"layout": layout_version.LAYOUT, "digests": digests()}
    if now != golden and now["layout"] <= golden["layout"] and not unreleased:
        raise click.ClickException(
            "The layout has changed. Raise LAYOUT in calcsheet/workbook/provenance/layout_version.py; "
            "or give --unreleased if no release has this number."
        )
    GOLDEN.write_text(json.dumps(now, ensure_ascii=False, indent=1) + "\n", encoding="utf-8")


if __name__ == "__main__":
    main()
