"""One calculation, from its problem to its design checks; its verdict; and its cross-check."""

from collections.abc import Iterator, Mapping

from markupsafe import Markup

from ..calculation.model import CrossCheck
from ..calculation.outline import UTILISATION
from ..phrase import N_
from ..presentation.verdict import Verdict
from ..presentation.wording.cross_check import WordedComparison, worded_route
from ..presentation.wording.lists import ListedValue, check_label, given_values, named, single_answers
from ..presentation.wording.sentences import ValueOf, sentence
from .elements import AS_PARAGRAPH, EMPTY, NOTE, RED, STRONG, Lettering, paragraph, run
from .grids import GAP, ruled, shares
from .passages import PassageWriter, badge
from .styles import VERDICTS
from .tables import data_table
from .text import ANSWER, TextWriter


def stamp(verdict: Verdict) -> Markup:
    words = verdict.language.tr(N_("The cross-check disagrees. Do not use these results."))
    return paragraph("Stamp", run(words)) if verdict.disagrees else EMPTY


def verdict_paragraphs(verdict: Verdict) -> Markup:
    loud = [run(verdict.on_checks, STRONG if verdict.checks_made else AS_PARAGRAPH), run(verdict.on_warnings, STRONG)]
    if not verdict.failed:
        loud.reverse()
    said = run(" ").join(filter(None, (*loud, *map(run, verdict.on_cross_check))))
    return stamp(verdict) + paragraph(VERDICTS[verdict.tone][0], said)


class ChapterWriter(PassageWriter):
    def verdict(self, verdict: Verdict) -> Markup:
        """With the warnings under it."""
        parts = [verdict_paragraphs(verdict)]
        opening, closing = self.wording.mark(" ({})").split("{}")
        for notice in self.solution.warnings:
            place = self.place(notice.passage)
            parts.append(
                paragraph("Warning", run(str(notice)), run(opening) + place + run(closing) if place else EMPTY)
            )
        return EMPTY.join(parts)

    def body(self, others: Mapping[str, TextWriter]) -> Markup:
        """Made in reading order, since a symbol is explained, and a source numbered, where it first is."""
        text, solution, calculation = self.text, self.solution, self.calculation
        parts = (
            self._section(N_("Problem"), text.paragraphs(calculation.problem)),
            self.passages(solution.opening),
            self._section(N_("Assumptions"), text.bullets(calculation.assumptions)),
            self._section(N_("Given data"), *self._given(others)),
            self._section(
                N_("Solution"),
                self.passages(solution.in_turn(solution.steps)),
                self._remark(solution.on_unprinted, NOTE),
            ),
            self._section(N_("Answers"), *self._answers()),
            self._section(N_("Design checks"), self._checks(), self._remark(solution.on_governing, AS_PARAGRAPH)),
            self._section(N_("Full tables"), self.passages(solution.full_tables)),
        )
        return EMPTY.join(parts)

    def _section(self, title: str, *parts: Markup) -> Markup:
        return self.heading(run(self.style.tr(title))) + EMPTY.join(parts) if any(parts) else EMPTY

    def _remark(self, words: str, lettering: Lettering) -> Markup:
        return paragraph("Body Text", run(words, lettering)) if words else EMPTY

    def _list(self, parts: tuple[float, ...], styles: tuple[str, ...], lines: list[list[Markup]]) -> Markup:
        return ruled("Value List", shares(self.file.width, *parts), styles, lines) + GAP if lines else EMPTY

    def _named(self, line: ListedValue) -> list[Markup]:
        equals = run("\u00a0=" if line.symbol and line.equals else "")
        return [run(line.label) + self.text.cite(line.source), self.text.runs(line.symbol) + equals]

    def _given(self, others: Mapping[str, TextWriter]) -> Iterator[Markup]:
        text = self.text
        lines = [[*self._named(line), text.runs(line.value)] for line in given_values(self.wording)]
        yield self._list((56, 14, 30), ("Table Text", "Table Number", "Table Text"), lines)
        yield from (self.warning(notice) for notice in self.solution.warnings if notice.input)
        yield self.passages(self.solution.in_turn(self.solution.given_tables))
        for name, (source, result) in self.calculation.links.items():
            other = others[source]
            taken = text.around(
                N_("{input} is taken from No. {number}, which gives: {source}."),
                input=text.runs(named(self.wording, name)),
                number=run(other.chapter),
                source=other.runs((*named(other.wording, result), "\u00a0=\u00a0", ValueOf(result))),
            )
            yield paragraph("Body Text", taken)

    def _answers(self) -> Iterator[Markup]:
        lines = []
        for line in single_answers(self.wording):
            place = self.place(self.solution.places.get(line.name))
            shown = [self.text.runs(line.value, ANSWER), place] if line.value else [place, EMPTY]
            lines.append([*self._named(line), *shown])
        yield self._list((46, 13, 26, 15), ("Table Text", "Table Number", "Table Text", "Table Number"), lines)
        yield from (data_table(self.text, table) for table in self.solution.answers.tables)

    def _checks(self) -> Markup:
        solution, lines = self.solution, []
        for group in solution.check_groups:
            label, used = self.text.runs(check_label(self.wording, group)), solution.utilisation_shown(group.first)
            lines.append(
                [label, run(used), badge(self.text, group.passed), self.place(solution.places.get(group.first))]
            )
        if any(line[1] for line in lines):
            lines.insert(0, [EMPTY, run(self.style.tr(UTILISATION), NOTE), EMPTY, EMPTY])
        return self._list((42, 22, 21, 15), ("Table Text", "Table Number", "Table Number", "Table Number"), lines)

    def cross_check(self, found: CrossCheck) -> Markup:
        tr, runs, parts = self.style.tr, self.text.runs, []
        for agreement, title, heading in (
            (found.solver, N_("Independent solver"), N_("Solver")),
            (found.workbook, N_("Recalculated workbook"), N_("Workbook")),
        ):
            route = worded_route(self.wording, agreement, in_detail=agreement is found.solver)
            by = runs(self.wording.bracketed((route.by,)), NOTE) if route.by else EMPTY
            said = run(" ").join(filter(None, (runs(route.alarm, RED), runs(route.outcome))))
            parts.append(
                paragraph("Body Text", run(tr(title), STRONG), by, run("\u00a0 "), said, held=bool(route.listed))
            )
            if route.listed:
                heads = [
                    run(tr(head))
                    for head in (N_("Quantity"), N_("This report"), heading, N_("Difference"), N_("Allowed"))
                ]
                widths, styles = shares(self.file.width, 32, 20, 20, 15, 13), ["Table Text", *4 * ["Table Number"]]
                parts += [ruled("Data Table", widths, styles, list(map(self._compared, route.listed)), heads), GAP]
        return EMPTY.join(parts)

    def _compared(self, line: WordedComparison) -> list[Markup]:
        name = self.wording.joined(" ", (sentence(line.label), line.symbol))
        cells = (name, line.sheet, line.other, line.difference, line.tolerance)
        return [self.text.runs(cell, AS_PARAGRAPH if line.agrees else RED) for cell in cells]
