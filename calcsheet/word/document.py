"""A calculation, or several behind a cover and contents, as the bytes of a .docx."""

from collections.abc import Iterator, Sequence
from pathlib import Path

from markupsafe import Markup

from ..calculation.model import Cover, CrossCheck
from ..phrase import N_
from ..presentation.notices import WARNING
from ..presentation.solution import Solution
from ..presentation.style import NOT_APPLICABLE
from ..presentation.verdict import (
    FAILS,
    STATUS_WORDS,
    Apparatus,
    Checked,
    Verdict,
    bound_verdicts,
    overall,
    submission_title,
)
from ..presentation.wording.lists import check_label, single_answers
from .chapter import ChapterWriter, stamp, verdict_paragraphs
from .covers import cover_page, title_block
from .elements import (
    AMBER,
    AS_PARAGRAPH,
    EMPTY,
    FIELD_END,
    NOTE,
    RED,
    STRONG,
    TAB,
    field,
    field_start,
    link,
    paragraph,
    right_tab,
    run,
    tag,
    twips,
)
from .grids import GAP, cell, row, shares, table
from .package import WordFile
from .passages import badge
from .styles import STEP_INDENT
from .text import TextWriter, reference_mark

_LONGEST_HEAD = 50  # characters on each side of the running head


def docx_report(solution: Solution, cross_check: CrossCheck, *, paper: str = "A4", styles: Path | None = None) -> bytes:
    """`styles` is an office's own document, whose styles, headers, footers and page are used."""
    language, block = solution.style.language, solution.calculation.title_block
    file, verdict = WordFile(language, paper, styles), Checked(solution, cross_check).verdict
    writer = ChapterWriter(TextWriter(file, solution))
    parts = [title_block(file, block, solution.title), writer.verdict(verdict), writer.body({})]
    parts += [writer.heading(run(language.tr(N_("Cross-check")))), writer.cross_check(cross_check)]
    if references := _references(file):
        parts += [writer.heading(run(language.tr(N_("References")))), references]
    file.head_pages(_running_head(file, solution.title, block.job, block.name), stamp(verdict))
    return file.saved(EMPTY.join(parts), solution.title, block.author)


def docx_submission(
    cover: Cover, checked: Sequence[Checked], *, paper: str = "A4", styles: Path | None = None
) -> bytes:
    verdicts = bound_verdicts(checked)
    verdict = overall(verdicts)
    language, apparatus = verdict.language, Apparatus.of(cover, verdict)
    file, title = WordFile(language, paper, styles), submission_title(cover, language)
    writers = [ChapterWriter(TextWriter(file, part.solution, str(at))) for at, part in enumerate(checked, 1)]
    texts = {writer.calculation.name: writer.text for writer in writers}
    numbered = N_("Problem {number}") if apparatus.coursework else N_("Calculation {number}")
    stop = "\u3000" if language.code == "zh" else ". "
    titles = [language.say(numbered, number=writer.text.chapter) + stop + writer.solution.title for writer in writers]

    contents = _Contents(file)
    parts = [contents.heading(language.tr(N_("Summary of results")))]
    if apparatus.states(verdict):
        parts.append(verdict_paragraphs(verdict))
    parts.append(_summary(file, writers, checked, verdicts, apparatus.routes))
    for writer, name, own in zip(writers, titles, verdicts, strict=True):
        parts.append(contents.heading(name, new_page=writer is writers[0]))
        parts += [writer.verdict(own) if apparatus.states(own) else EMPTY, writer.body(texts)]
    if references := _references(file):
        parts += [contents.heading(language.tr(N_("References"))), references]
    if apparatus.appendix:
        parts.append(contents.heading(language.tr(N_("Appendix. Cross-check")), new_page=True))
        for writer, name, part in zip(writers, titles, checked, strict=True):
            parts += [writer.heading(run(name)), writer.cross_check(part.cross_check)]

    file.head_pages(_running_head(file, title, cover.block.job, cover.block.name), stamp(verdict))
    file.update_when_opened()
    front = cover_page(file, cover, title, verdict) + contents.listed()
    return file.saved(front + EMPTY.join(parts), title, cover.block.author)


class _Contents:
    """The main headings, and the table of contents that lists them."""

    def __init__(self, file: WordFile) -> None:
        self.file = file
        self._titles: dict[str, str] = {}  # by bookmark

    def heading(self, title: str, new_page: bool = False) -> Markup:
        mark = f"_Toc{900_001 + len(self._titles)}"
        self._titles[mark] = title
        return paragraph("heading 1", self.file.bookmark(mark, run(title)), new_page=new_page)

    def listed(self) -> Markup:
        """No page number is guessed: the program that lays out the pages fills them in."""
        entries = [
            link(mark, run(title), TAB, field(f"PAGEREF {mark} \\h", "")) for mark, title in self._titles.items()
        ]
        entries[0] = _for_word(field_start('TOC \\o "1-1" \\h \\z')) + entries[0]
        entries[-1] += _for_word(FIELD_END)
        heading = paragraph("TOC Heading", run(self.file.language.tr(N_("Contents"))), new_page=True)
        return heading + EMPTY.join(
            paragraph("toc 1", entry, own=right_tab(self.file.width, "dot")) for entry in entries
        )


def _for_word(runs: Markup) -> Markup:
    """Hidden from LibreOffice, which keeps a page reference up to date only outside a table of contents."""
    return tag(
        "mc:AlternateContent", Markup('<mc:Choice Requires="w15">{}</mc:Choice>').format(runs), tag("mc:Fallback")
    )


def _running_head(file: WordFile, title: str, *job: str) -> Markup:
    sides = (title, " · ".join(filter(None, job)))
    left, right = (text if len(text) <= _LONGEST_HEAD else text[:_LONGEST_HEAD].rstrip() + "…" for text in sides)
    return paragraph("header", run(left), TAB, run(right), own=right_tab(file.width))


def _references(file: WordFile) -> Markup:
    entries, hanging = [], tag("w:ind", left=twips(STEP_INDENT), hanging=twips(STEP_INDENT))
    for work, number in file.references.numbers.items():
        mark = run("[") + file.bookmark(reference_mark(number), run(str(number))) + run("]")
        entries.append(paragraph("Bibliography", mark, TAB, run(file.language.tr(work)), own=hanging))
    return EMPTY.join(entries)


def _summary(
    file: WordFile,
    writers: Sequence[ChapterWriter],
    checked: Sequence[Checked],
    verdicts: Sequence[Verdict],
    routes: bool,
) -> Markup:
    tr = file.language.tr
    columns = {N_("No."): 6.0, N_("Answers"): 52.0 if routes else 76.0, N_("Design checks"): 18.0}
    if routes:
        columns |= {N_("Solver"): 15.0, N_("Workbook"): 15.0}
    rows = [row(*(cell(paragraph("Table Heading", run(tr(head)), held=True)) for head in columns), is_heading=True)]
    for writer, (_, found), verdict in zip(writers, checked, verdicts, strict=True):
        marks = [_standing(writer.text, verdict)]
        for status in (found.solver.status, found.workbook.status) if routes else ():
            marks.append(run(tr(STATUS_WORDS[status]), RED if status == "disagrees" else AS_PARAGRAPH))
        answers = cell(*(paragraph("Table Text", line) for line in _in_brief(writer, verdict) if line))
        number = cell(paragraph("Table Heading", run(writer.text.chapter, STRONG)))
        rows.append(row(number, answers, *(cell(paragraph("Table Heading", mark)) for mark in marks)))
    return table("Data Table", shares(file.width, *columns.values()), rows) + GAP


def _standing(text: TextWriter, verdict: Verdict) -> Markup:
    if verdict.tone == "amber":
        return run(text.style.tr(N_("Warning")), AMBER)
    if verdict.failed or (verdict.checks_made and not verdict.disagrees):
        return badge(text, not verdict.failed)
    return run(NOT_APPLICABLE)


def _in_brief(writer: ChapterWriter, verdict: Verdict) -> Iterator[Markup]:
    text, wording, solution = writer.text, writer.wording, writer.solution
    yield run(solution.title, STRONG)
    answers = []
    for line in single_answers(wording):
        if line.symbol and line.equals:
            answers.append(text.runs((*line.symbol, "\u00a0=\u00a0", *line.value)))
        else:
            value = text.runs(line.value) or writer.place(solution.places.get(line.name))
            answers.append(text.around(N_("{label}: {value}"), label=run(line.label), value=value))
    yield run(wording.mark("; ")).join(answers)
    if solution.answers.tables:
        yield text.runs(wording.say(N_("The answers for each row are tabulated at the end of the solution.")), NOTE)
    for group in solution.check_groups:
        if not group.passed:
            yield text.runs(wording.say(FAILS, check=check_label(wording, group)), RED)
    for warning in verdict.warnings:
        yield text.runs(wording.say(WARNING, text=warning), AMBER)
