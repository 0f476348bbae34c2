"""The columns of the first tab, and the rows that run across them."""

from ...citation import mark_of
from ...phrase import N_, Phrase
from ...presentation.labels import page_cited
from ...presentation.markup import TextSpan, lines_of, parts_of
from .. import styles
from ..chapter import Chapter
from ..formulas.live_text import Quotes
from ..tab import Content
from .checks import ChecksTab

# The columns are alike, so that tables fit them too; longer texts span several.
NUMBER, DESCRIPTION, SYMBOL, FORMULA, NUMBERS, VALUE, UNIT, SOURCE, PRINTED = 0, 1, 4, 5, 8, 11, 12, 13, 14
# These stand beside the printed page.
SI_VALUE, SI_UNIT, NAME = 15, 16, 17
WIDTHS: list[float] = [4, *[9] * 10, 11, 10, 4.5, 2, 13, 11, 16]
_WIDEST_SOURCE = 18
_SPANS = {DESCRIPTION: 3, FORMULA: 3, NUMBERS: 3}
_ALIGNMENTS = {NUMBER: "center", SYMBOL: "center", VALUE: "right", SOURCE: "center", SI_VALUE: "right"}
_LOOKS = {
    NUMBER: styles.ASIDE,
    DESCRIPTION: styles.TEXT,
    SYMBOL: styles.CellStyle(shrink=True),
    FORMULA: styles.TEXT,
    NUMBERS: styles.CellStyle(size=9, wrap=True, indent=1),
    VALUE: styles.VALUE,
    UNIT: styles.UNIT,
    SOURCE: styles.ASIDE._replace(wrap=True),
}
LOOKS = {column: look._replace(align=_ALIGNMENTS.get(column, "left")) for column, look in _LOOKS.items()}
_RULED = {column: look._replace(bottom=styles.RULE) for column, look in LOOKS.items()}


class Page:
    def __init__(self, chapter: Chapter, quotes: Quotes, verdict: ChecksTab) -> None:
        self.chapter, self.quotes, self.verdict = chapter, quotes, verdict
        self.style, self.tab = chapter.style, chapter.front
        self.tab.widths, self.tab.printed = list(WIDTHS), PRINTED
        sources = [cell.source for cell in chapter.cells.values() if cell.source]
        if marks := [mark for source in sources if (mark := mark_of(source) or page_cited(self.style, source))]:
            self.tab.widths[SOURCE] = min(max(map(len, marks)) + 4, _WIDEST_SOURCE)
        self.references: dict[str, int] = {}  # those of this calculation, with their numbers
        for source in chapter.calculation.references:
            self.cite(source)

    def gap(self, height: float = 8) -> None:
        self.tab.add_row(height, keep=self.tab.rows - 1 in self.tab.kept)

    def section(self, title: str) -> None:
        self.gap(10)
        self.tab.put(self.tab.add_row(20, keep=True), 0, self.style.tr(title), styles.SECTION, PRINTED)

    def across(
        self, content: Content, look: styles.CellStyle = styles.TEXT, keep: bool = False, number: str = ""
    ) -> int:
        row = self.tab.add_row(keep=keep)
        self.tab.put(row, NUMBER, number or None, LOOKS[NUMBER]._replace(bottom=look.bottom))
        self.tab.put(row, DESCRIPTION, content, look, PRINTED - DESCRIPTION)
        return row

    def text(self, phrase: Phrase) -> None:
        """A row for each paragraph, and for each item of a list."""
        for spans, marker, depth in lines_of(parts_of(self.style, phrase)):
            # A formula's text has one face, so a line that quotes a value is bold only if all of it is.
            look = styles.TEXT._replace(bold=all(s.bold for s in spans), italic=all(s.italic for s in spans))
            if depth > 1 and marker:
                spans, marker = (TextSpan("words", f"{marker} "), *spans), ""
            self.across(self.quotes.written(spans), look._replace(indent=max(0, depth - 1)), number=marker)

    def row(self, contents: dict[int, Content], ruled: bool = True, keep: bool = False) -> int:
        row = self.tab.add_row(keep=keep)
        for column, look in (_RULED if ruled else LOOKS).items():
            self.tab.put(row, column, contents.get(column), look, _SPANS.get(column, 1))
        return row

    def header(self, headings: dict[int, str], beside: bool = True) -> None:
        row = self.tab.add_row(keep=True)
        columns = [*LOOKS, SI_VALUE, SI_UNIT, NAME] if beside else [*LOOKS]
        common = {DESCRIPTION: N_("Description"), SYMBOL: N_("Symbol"), VALUE: N_("Value"), UNIT: N_("Unit")}
        headings = common | {SI_VALUE: N_("In SI"), SI_UNIT: N_("Unit"), NAME: N_("Name in formulas")} | headings
        for column in columns:
            look = styles.HEADER._replace(
                align=_ALIGNMENTS.get(column, "left"),
                indent=column in (NUMBERS, UNIT, SI_UNIT),
                wrap=column not in (NUMBER, SOURCE),
                shrink=column in (NUMBER, SOURCE),
            )
            self.tab.put(row, column, self.style.tr(headings.get(column, "")), look, _SPANS.get(column, 1))

    def start_steps(self) -> None:
        self.section(N_("Calculation"))
        self.header({NUMBER: N_("No."), FORMULA: N_("Formula"), NUMBERS: N_("With numbers"), SOURCE: N_("Ref.")})

    def cite(self, source: str) -> str:
        if not source:
            return ""
        self.references[source] = self.chapter.binder.references.cite(source)
        return f"{mark_of(source)} [{self.references[source]}{page_cited(self.style, source)}]".strip()

    def beside(self, row: int, name: str) -> None:
        """The unit of a home that stands beside the page, and the name by which formulas know it."""
        if self.chapter.placement.homes[name].column == SI_VALUE:
            self.tab.put(
                row, SI_UNIT, self.chapter.si_text(self.chapter.cells[name].unit), styles.ASIDE._replace(indent=1)
            )
        self.tab.put(row, NAME, self.chapter.placement.names.get(name), styles.ASIDE)
