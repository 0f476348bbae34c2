"""The first tab of a bound workbook: the title page, a link to each calculation, and the verdict on them all."""

from ...calculation.model import Cover
from ...expression.evaluate import Evaluator
from ...phrase import N_
from ...presentation.verdict import ALL_PASS, submission_title
from .. import excel, styles
from ..chapter import Binder, Chapter
from ..excel.address import Address
from ..formulas.live_text import NOTHING
from ..formulas.resolve import Stored, value_of
from ..tab import Formula, Hyperlink, PlacedImage, Tab, text_of
from .banner import banner_look, colour_banner
from .notices import put_warning
from .page import PRINTED, SI_UNIT, SI_VALUE, WIDTHS

NUMBER, TITLE, VERDICT = 0, 1, 7
_LOGO_COLUMN, _LOGO_HEIGHT = 11, 72  # in pixels
_RULED = styles.TEXT._replace(bottom=styles.RULE)


def lay_out_contents(binder: Binder, cover: Cover) -> None:
    """Once the chapters are laid out."""
    contents = _Contents(binder, cover)
    contents.head()
    verdict = contents.tab.at(contents.tab.add_row(34), 0)
    contents.warnings()
    contents.fields()
    contents.overall(verdict, contents.calculations())
    contents.references()


class _Contents:
    def __init__(self, binder: Binder, cover: Cover) -> None:
        self.binder, self.cover, self.tr = binder, cover, binder.chapters[0].style.tr
        binder.title = submission_title(cover, binder.chapters[0].style.language)
        self.tab = Tab(binder.tab_names.claim(self.tr(N_("Contents"))), WIDTHS, printed=PRINTED)
        self.tab.footer = cover.block.name or binder.title
        binder.opening.append(self.tab)
        self.may_warn = any(chapter.sound for chapter in binder.chapters)

    def head(self) -> None:
        tab, cover = self.tab, self.cover
        span = _LOGO_COLUMN if cover.logo else PRINTED
        if cover.logo and cover.logo.size:
            room, (width, height) = tab.pixels(_LOGO_COLUMN, PRINTED - _LOGO_COLUMN) - 8, cover.logo.size
            scale = min(room / width, _LOGO_HEIGHT / height)
            tab.pictures.append(PlacedImage(tab.at(0, _LOGO_COLUMN), cover.logo.data, scale, int(room - scale * width)))
        if tab.pictures or cover.block.organisation or cover.department:
            tab.put(tab.add_row(20), 0, cover.block.organisation, styles.TITLE._replace(size=12), span)
            tab.put(tab.add_row(), 0, cover.department, styles.NOTE, span)
        tab.put(tab.add_row(32), 0, self.binder.title, styles.TITLE._replace(size=17), span)

    def warnings(self) -> None:
        """Each calculation's, as they stand under its own verdict."""
        for number, chapter in enumerate(self.binder.chapters, 1):
            for source in chapter.under_verdict:
                self._warning(f"{self.tr(N_('No.'))} {number} – ", chapter, source)

    def _warning(self, before: str, chapter: Chapter, source: Address) -> None:
        content = chapter.front.entries[source].content
        if not isinstance(content, Formula):
            put_warning(self.tab, 0, f"{before}{content}", True)
            return
        words, nothing = _stored(chapter, source), excel.string(NOTHING)
        text = Formula(
            lambda here: (
                f"IF({source.seen_from(here)}={nothing},{nothing},{excel.string(before)}&{source.seen_from(here)})"
            ),
            lambda _: words if words == NOTHING else f"{before}{words}",
            longest=before + text_of(content),
        )
        put_warning(self.tab, 0, text, words != NOTHING)

    def fields(self) -> None:
        cover, block = self.cover, self.cover.block
        coursework = cover.style == "coursework"
        # A student writes in by hand what the file leaves out.
        fields = [
            (N_("Institution"), "", coursework and not block.organisation),
            (N_("Department"), "", coursework and not cover.department),
            (N_("Project"), block.name, False),
            (N_("Client"), cover.client, False),
            (N_("Job"), block.job, False),
            (N_("Course"), cover.course, False),
            (N_("Study group"), cover.group, coursework),
            (N_("Variant"), block.variant, False),
            (N_("Revision"), block.revision, False),
            (N_("City"), cover.place, False),
            (N_("Date"), block.date, False),
        ]
        self.tab.add_row(8)
        for caption, text, blank in fields:
            if text or blank:
                self._field(self.tab.add_row(19), 0, (3, 11), caption, text)
        signers = [(N_("Submitted by") if coursework else N_("Prepared by"), block.author)]
        signers += [(N_("Checked by"), block.checker)]
        if not coursework:
            signers.append((N_("Approved by"), ""))
        for caption, name in signers:
            row = self.tab.add_row(26)
            self._field(row, 0, (3, 4), caption, name)
            self._field(row, 7, (1, 2), N_("Signature"), "")
            self._field(row, 10, (1, 3), N_("Date"), "")

    def _field(self, row: int, column: int, spans: tuple[int, int], caption: str, text: str) -> None:
        self.tab.put(row, column, self.tr(caption), styles.FIELD_NAME, spans[0])
        self.tab.put(row, column + spans[0], text, styles.field_look(text), spans[1])

    def _section(self, title: str) -> None:
        self.tab.add_row(10)
        self.tab.put(self.tab.add_row(20, keep=True), 0, self.tr(title), styles.SECTION, PRINTED)

    def calculations(self) -> Address:
        """A row for each, with its live verdict. Gives the first of those rows."""
        tab = self.tab
        self._section(N_("Contents"))
        row = tab.add_row(keep=True)
        tab.put(row, NUMBER, self.tr(N_("No.")), styles.HEADER._replace(align="center", wrap=False, shrink=True))
        tab.put(row, TITLE, self.tr(N_("Calculation")), styles.HEADER, VERDICT - TITLE)
        tab.put(row, VERDICT, self.tr(N_("Verdict")), styles.HEADER._replace(indent=1), PRINTED - VERDICT)
        for number, chapter in enumerate(self.binder.chapters, 1):
            self._calculation(tab.add_row(28), number, chapter)
        return tab.at(row + 1, NUMBER)

    def _calculation(self, row: int, number: int, chapter: Chapter) -> None:
        tab, passed, words = self.tab, _stored(chapter, chapter.passed), _stored(chapter, chapter.verdict)
        title = Hyperlink(chapter.solution.title, chapter.front.at(0, 0))
        tab.put(row, NUMBER, float(number), _RULED._replace(align="center", wrap=False))
        tab.put(row, TITLE, title, styles.LINK._replace(bottom=styles.RULE), VERDICT - TITLE)
        holds = Formula(lambda here: f"IFERROR({chapter.passed.seen_from(here)}=TRUE,FALSE)", lambda _: passed)
        flag = tab.put(row, SI_VALUE, holds, styles.ASIDE._replace(align="right"))
        verdict = Formula(chapter.verdict.seen_from, lambda _: words, longest=str(words))
        sound = _is_sound(chapter)
        if self.may_warn:
            source = chapter.sound or chapter.passed
            is_sound = Formula(lambda here: f"IFERROR({source.seen_from(here)}=TRUE,FALSE)", lambda _: sound)
            tab.put(row, SI_UNIT, is_sound, styles.ASIDE._replace(indent=1))
        look = banner_look(passed is True, sound)._replace(size=9, bottom=styles.WHITE)
        self._paint(tab.at(row, VERDICT), verdict, flag, look)

    def overall(self, at: Address, first: Address) -> None:
        """Counted, as in a chapter. The first calculation that is red gives the reason, or else the first amber."""
        chapters, flag = self.binder.chapters, at.moved(right=SI_VALUE)
        failing = [(n, c) for n, c in enumerate(chapters, 1) if _stored(c, c.passed) is not True]
        failing.sort(key=lambda pair: _is_sound(pair[1]))
        sound = all(map(_is_sound, chapters))
        well, unknown = self.tr(ALL_PASS), self.tr(N_("NOT VALID"))
        before = self.tr(N_("No.")) + " "
        stored = f"{before}{failing[0][0]} – {_stored(failing[0][1], failing[0][1].verdict)}" if failing else well

        def column(index: int) -> str:
            return first.moved(right=index).through(first.moved(len(chapters) - 1, index), at)

        which = f"MATCH(FALSE,{column(SI_VALUE)},0)"
        if self.may_warn:
            which = f"IFERROR(MATCH(FALSE,{column(SI_UNIT)},0),{which})"
            is_sound = Formula(lambda _: f"COUNTIF({column(SI_UNIT)},TRUE)={len(chapters)}", lambda _: sound)
            self.tab.put(at.row, SI_UNIT, is_sound, styles.ASIDE._replace(indent=1))
        reason = f'{excel.string(before)}&{which}&" – "&INDEX({column(VERDICT)},{which})'
        words = f"IFERROR(IF({flag.local},{excel.string(well)},{reason}),{excel.string(unknown)})"
        passed = Formula(
            lambda _: f"IFERROR(COUNTIF({column(SI_VALUE)},TRUE)={len(chapters)},FALSE)", lambda _: not failing
        )
        self.tab.put(at.row, SI_VALUE, passed, styles.ASIDE._replace(align="right"))
        self._paint(
            at, Formula(lambda _: words, lambda _: stored, longest=stored), flag, banner_look(not failing, sound)
        )
        for name, address in (("Overall_verdict", at), ("Overall_OK", flag)):
            self.binder.defined[self.binder.names.claim(name)] = address

    def _paint(self, at: Address, words: Formula, flag: Address, look: styles.CellStyle) -> None:
        span = PRINTED - at.column
        self.tab.put(at.row, at.column, words, look, span)
        colour_banner(self.tab, at, span, flag, self.tab.at(at.row, SI_UNIT) if self.may_warn else None)

    def references(self) -> None:
        if self.binder.references.numbers:
            self._section(N_("References"))
        for citation, number in self.binder.references.numbers.items():
            row = self.tab.add_row()
            self.tab.put(row, NUMBER, f"[{number}]", styles.ASIDE._replace(align="center"))
            self.tab.put(row, TITLE, self.tr(citation), styles.TEXT._replace(size=9), PRINTED - TITLE)


def _is_sound(chapter: Chapter) -> bool:
    """Whether, as built, nothing but a warning is amiss."""
    return _stored(chapter, chapter.sound or chapter.passed) is True


def _stored(chapter: Chapter, address: Address) -> Stored:
    """What a formula on a chapter's first tab gives, as built."""
    formula = chapter.front.entries[address].content
    assert isinstance(formula, Formula)
    return value_of(formula, Evaluator(chapter.calculation.values))
