"""The passages of a solution as paragraphs, equations, tables and figures."""

from collections.abc import Iterable, Sequence
from typing import assert_never

from markupsafe import Markup

from ..calculation.outline import (
    CheckBlock,
    Condition,
    Equation,
    Heading,
    Image,
    Inset,
    Paragraph,
    Plot,
    Sketch,
    Statement,
    Table,
)
from ..expression.tree import Number, Ref
from ..files.pictures import PictureFile
from ..phrase import N_
from ..presentation.figures import printed_size
from ..presentation.notation.substitution import Working
from ..presentation.notation.symbolic import in_symbols
from ..presentation.notices import WARNING, Notice
from ..presentation.passages import INSET_TITLE, Passage
from ..presentation.wording.sentences import Relation, Sentence, sentence
from ..presentation.wording.steps import WordedStep, restated
from ..report.figures.plot import draw_plot
from ..report.figures.raster import raster_of, raster_of_file
from ..report.figures.sketch import draw_sketch
from ..report.math.boxes import Box
from .elements import EMPTY, GREEN, NOTE, RED, STRONG, field, in_list, paragraph, run, tag
from .equations import MathLine, underlined
from .package import WordFile
from .styles import STEP_INDENT
from .tables import data_table
from .text import TextWriter, indented, inline

_SPACE = run("\u00a0 ")
_CAPTIONS = {"table": N_("Table {number}"), "figure": N_("Figure {number}")}


def badge(text: TextWriter, passed: bool, required: bool = False) -> Markup:
    if not passed:
        return run(text.style.tr(N_("Fails")), RED)
    return run(text.style.tr(N_("Holds") if required else N_("Passes")), GREEN)


def picture(file: WordFile, source: PictureFile, width: float, height: float, title: str) -> Markup:
    """A user's picture; nothing if it is an SVG that cannot be drawn here."""
    drawn = source if source.size else raster_of_file(source, width, height)
    return file.picture(drawn.data, width, height, title) if drawn else EMPTY


class PassageWriter:
    """Word numbers the steps, tables and figures itself, and comes to the numbers that the solution gave them."""

    def __init__(self, text: TextWriter) -> None:
        self.text, self.file, self.wording = text, text.file, text.wording
        self.solution, self.style, self.calculation = text.solution, text.style, text.calculation
        self._steps = self.file.new_list("%1", STEP_INDENT, STEP_INDENT, bold=True)

    def heading(self, runs: Markup, depth: int = 0) -> Markup:
        return paragraph(f"heading {depth + (2 if self.text.chapter else 1)}", runs)

    def passages(self, passages: Iterable[Passage]) -> Markup:
        parts = []
        for passage in passages:
            if passage.printed:
                parts += [self._passage(passage), *map(self.warning, self.solution.warnings_at(passage))]
        return EMPTY.join(parts)

    def warning(self, notice: Notice) -> Markup:
        return paragraph("Warning", self.text.runs(self.wording.say(WARNING, text=notice.beside)))

    def place(self, passage: Passage | None) -> Markup:
        """A cross-reference to a step or a table."""
        if passage is None or passage.number is None:
            return EMPTY
        if isinstance(passage.block, Table):
            return self.text.around(_CAPTIONS["table"], number=self._table_reference(passage.number))
        number = field(f"REF {self._mark('step', passage.number)} \\r \\h", str(passage.number))
        return self.text.around(N_("Step {number}"), number=number)

    def _table_reference(self, number: int) -> Markup:
        return field(f"REF {self._mark('table', number)} \\h", f"{self._prefix}{number}")

    @property
    def _prefix(self) -> str:
        return f"{self.text.chapter}." if self.text.chapter else ""

    def _mark(self, kind: str, number: int) -> str:
        return f"_Ref_{kind}_{self.text.chapter or 0}_{number}"

    def _passage(self, passage: Passage) -> Markup:
        text, number = self.text, passage.number or 0
        match block := passage.block:
            case Equation():
                return self._equation(block, number)
            case Heading():
                return self.heading(text.runs((block.text,)), 1)
            case Paragraph(is_remark=True):
                return paragraph("Legend", text.runs(sentence(block.text)))
            case Paragraph():
                return text.paragraphs(block.text)
            case Condition():
                return self._condition(self.wording.condition(block))
            case Statement():
                lines = text.math.relation(in_symbols(self.style, block.relations[0])) if block.relations else []
                return self._step(self.wording.statement(block), number, lines)
            case CheckBlock():
                is_required = self.calculation.cells[block.cell].role == "requirement"
                verdict = badge(text, self.solution.holds(block.cell), is_required)
                return self._step(self.wording.check(block), number, verdict=verdict)
            case Table():
                return self._table(block, passage)
            case Inset():
                heading = self.wording.say(INSET_TITLE, title=self.style.tr(block.title), name=block.name)
                return self._worked(heading, sentence(block.note), self.passages(passage.worked[0].passages))
            case Plot() | Sketch():
                return self._drawing(block, number)
            case Image():
                title = self.style.tr(block.title)
                drawn = picture(self.file, block.picture, *printed_size(block, self.file.width), title)
                return self._figure(drawn, title, sentence(block.note), number)
            case _:
                assert_never(block)

    def _step(
        self,
        step: WordedStep,
        number: int,
        lines: Sequence[MathLine] = (),
        verdict: Markup = EMPTY,
        runs_on: bool = False,
    ) -> Markup:
        """An equation that `runs_on` stands on the line of the title."""
        text = self.text
        lead = [text.runs(step.title, STRONG) + text.cite(step.source), text.runs(step.note, NOTE)]
        reason = _SPACE.join(filter(None, (text.runs(step.reason), verdict)))
        if not lines and not step.note:
            lead.append(reason)
            reason = EMPTY
        if lines and not reason and not any(lead):
            lead, lines = [_displayed(lines[0])], lines[1:]
        elif len(lines) == 1 and not reason and runs_on:
            lead.append(inline(lines))
            lines = ()
        marked = self.file.bookmark(self._mark("step", number), _SPACE.join(filter(None, lead)))
        parts = [("Step", marked, in_list(self._steps)), ("Step Text", reason, EMPTY)]
        parts += [
            ("Equation", _displayed(line), indented(STEP_INDENT + line.indent) if line.indent else EMPTY)
            for line in lines
        ]
        parts.append(("Step Text", text.runs(step.wanted), EMPTY))
        for at, (expr, label) in enumerate(step.meanings):
            where = EMPTY if at else run(self.style.tr(N_("where")) + " ", NOTE)
            parts.append(("Step Text", where + text.runs((Relation(expr),)) + _SPACE + run(label, NOTE), EMPTY))
        parts.append(("Legend", text.runs(step.legend), EMPTY))
        parts = [part for part in parts if part[1]]
        # A page may end within a long step, though not among its first lines.
        last_held = min(len(parts) - 1, 4)
        return EMPTY.join(
            paragraph(style, runs, held=at < last_held, own=own) for at, (style, runs, own) in enumerate(parts)
        )

    def _equation(self, block: Equation, number: int) -> Markup:
        step = self.wording.equation(block)
        if self.calculation.cells[block.cell].type != "number":
            return self._step(step, number)
        lines = self._worked_lines(block.cell, self.solution.derivation(block).line)
        return self._step(step, number, lines, runs_on=not block.worked and not step.note)

    def _worked_lines(self, name: str, working: Working | None) -> list[MathLine]:
        """symbol = formula = numbers = result; without `working`, symbol = value."""
        math = self.text.math
        if working is None or not working.results:
            sides = [self._value(name)]
        else:
            sides = [math.run(form) for form in (working.symbolic, working.substituted) if form is not None]
            if source := restated(self.style, working):
                sides.append(self._value(source))
            sides += map(math.number, working.results)
        if name in self.text.answers and self.calculation.values[name] is not None:
            sides[-1] = underlined(sides[-1])
        return math.lines(math.run(Ref(name)), [[math.sign(), *side] for side in sides])

    def _value(self, name: str) -> list[Box]:
        cell, value = self.calculation.cells[name], self.calculation.values[name]
        if type(value) is not float:
            return [self.text.math.words(self.style.shown(name))]
        unit = self.style.unit(cell.unit)
        return self.text.math.number(Number(unit.from_si(value), unit, self.style.digits(cell)))

    def _condition(self, step: WordedStep) -> Markup:
        said = step.title or step.reason
        if step.title and step.reason:
            said = self.wording.say(N_("{outcome}, since {reason}"), outcome=step.title, reason=step.reason)
        runs = self.text.runs(said) + run(" ") + self.text.runs(step.legend, NOTE)
        return paragraph("Body Text", runs, held=True)

    def _worked(self, title: Sentence, note: Sentence, steps: Markup) -> Markup:
        """Between two rules."""
        lead = _SPACE.join(filter(None, (self.text.runs(title, STRONG), self.text.runs(note, NOTE))))
        return paragraph("Worked Title", lead) + steps + paragraph("Worked End")

    def _table(self, block: Table, passage: Passage) -> Markup:
        title, note, parts = self.style.caption(block.title, block.caption), sentence(block.note), []
        for row, passages in passage.worked:
            if steps := self.passages(passages):
                parts.append(self._worked(self.wording.worked_row(title, row), note, steps))
                note = ()
        if passage.number:
            caption = self._caption("table", passage.number, run(title) + self.text.cite(block.source), note, True)
            again = self.text.around(N_("Table {number}, continued"), number=self._table_reference(passage.number))
            parts.append(data_table(self.text, block, caption, paragraph("caption", again, held=True)))
        return EMPTY.join(parts)

    def _caption(self, kind: str, number: int, title: Markup, note: Sentence, held: bool = False) -> Markup:
        """The sequence is named as Word names it in that language, so that a caption added there joins it."""
        sequence = "".join(filter(str.isalpha, self.style.language.say(_CAPTIONS[kind], number="")))
        restart = " \\r 1" if self.text.chapter and number == 1 else ""
        counted = run(self._prefix) + field(f"SEQ {sequence} \\* ARABIC{restart}", str(number))
        label = self.text.around(_CAPTIONS[kind], number=self.file.bookmark(self._mark(kind, number), counted))
        dash = run("\u3000" if self.style.language.code == "zh" else " – ") if title else EMPTY
        caption = paragraph("caption", label, dash, title, held=held or bool(note))
        return caption + (paragraph("Caption Note", self.text.runs(note), held=held) if note else EMPTY)

    def _drawing(self, block: Plot | Sketch, number: int) -> Markup:
        style, room, title = self.style, self.file.width, self.style.tr(block.title)
        drawing = draw_plot(style, block, room) if isinstance(block, Plot) else draw_sketch(style, block, room)
        if drawing is None:
            return EMPTY
        raster = raster_of(drawing.picture)
        drawn = (
            self.file.picture(raster.data, drawing.picture.width, drawing.picture.height, title) if raster else EMPTY
        )
        return self._figure(
            drawn, title, self.wording.figure_note(block.note, drawing.distorted, drawing.left_out), number
        )

    def _figure(self, drawn: Markup, title: str, note: Sentence, number: int) -> Markup:
        missing = run(self.style.tr(N_("This figure could not be drawn here. The HTML report has it.")), NOTE)
        return paragraph("Figure", drawn or missing) + self._caption("figure", number, run(title), note)


def _displayed(line: MathLine) -> Markup:
    return tag("m:oMathPara", tag("m:oMathParaPr", tag("m:jc", val="left")), line.math)
