"""The passages of a solution as the items that the templates set out."""

from base64 import b64encode
from collections.abc import Iterable, Iterator
from dataclasses import field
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
from ..frozen import changing
from ..phrase import N_
from ..presentation.figures import printed_size
from ..presentation.notices import WARNING, Notice
from ..presentation.passages import INSET_TITLE, Passage, WorkedRow
from ..presentation.wording.steps import WordedStep
from . import working
from .math.boxes import SIZE
from .prose import NOTHING, Prose
from .tables import Layout, lay_out

_SHORT_NOTE = 30  # characters


@changing
class Item:
    """A part of the page. `kind` is heading, paragraph, step, check, worked, table or figure."""

    kind: str
    title: str = ""
    note: Markup = NOTHING
    source: Markup = NOTHING
    number: str = ""
    anchor: str = ""
    reason: Markup = NOTHING  # before the equation
    lines: list[Markup] = field(default_factory=list)
    result: Markup = NOTHING  # a value that was only read off, to go on the line of the title
    meanings: list[tuple[Markup, str]] = field(default_factory=list)  # relations, each with its label
    legend: Markup = NOTHING  # after the equation
    passed: bool = True
    required: bool = False
    table: Layout | None = None
    items: list["Item"] = field(default_factory=list)


class ItemWriter:
    """Draws passages as items. In a submission, tables and figures are numbered by chapter, as in Table 3.1."""

    def __init__(self, prose: Prose) -> None:
        self.prose, self.solution = prose, prose.solution
        self.style, self.calculation = prose.style, prose.calculation
        self.wording = prose.wording
        self._anchors: dict[int, str] = {}  # by the number of the step

    def items(self, passages: Iterable[Passage]) -> list[Item]:
        items: list[Item] = []
        for passage in passages:
            if passage.printed:
                items += self._items(passage)
                items += map(self.warning, self.solution.warnings_at(passage))
        return items

    def warning(self, notice: Notice) -> Item:
        """As a paragraph, which any office's templates can print."""
        text = self.prose.say(WARNING, text=notice.beside)
        return Item("paragraph", note=Markup('<span class="warning amber">{}</span>').format(text))

    def place(self, name: str) -> Markup:
        """A link to the step or table that shows a cell."""
        return self.link(self.solution.places.get(name))

    def link(self, passage: Passage | None) -> Markup:
        if passage is None or passage.number is None:
            return NOTHING
        if isinstance(passage.block, Table):
            number = self._in_chapter(passage.number)
            words, anchor = self.prose.say(N_("Table {number}"), number=number), f"{self.prose.prefix}table-{number}"
        else:
            words, anchor = self.prose.say(N_("Step {number}"), number=passage.number), self._anchors[passage.number]
        return Markup('<a href="#{}">{}</a>').format(anchor, words)

    def _items(self, passage: Passage) -> Iterator[Item]:
        number = passage.number or 0
        match block := passage.block:
            case Equation():
                yield self._equation(block, number)
            case Heading():
                yield Item("heading", self.prose.phrase(block.text))
            case Paragraph(is_remark=True):
                yield Item(
                    "paragraph", note=Markup('<span class="note remark">{}</span>').format(self.prose.text(block.text))
                )
            case Paragraph():
                yield Item("paragraph", note=self.prose.text(block.text))
            case Condition():
                yield self._worded("condition", self.wording.condition(block))
            case Statement():
                yield self._statement(block, number)
            case CheckBlock():
                yield self._check(block, number)
            case Table():
                yield from self._table(block, passage.worked, number)
            case Inset():
                title = self.prose.say(INSET_TITLE, title=self.style.tr(block.title), name=block.name)
                items = self.items(passage.worked[0].passages)
                yield Item("worked", title, self.prose.phrase(block.note), items=items)
            case Plot() | Sketch():
                yield from self._figure(block, number)
            case Image():
                yield self._image(block, number)
            case _:
                assert_never(block)

    def _in_chapter(self, number: int) -> str:
        return f"{self.prose.chapter}.{number}" if self.prose.chapter else str(number)

    def _worded(self, kind: str, step: WordedStep) -> Item:
        prose = self.prose
        item = Item(kind, prose.set(step.title), prose.set(step.note), prose.cite(step.source))
        item.reason, item.legend = prose.set(step.reason), prose.set(step.legend)
        item.lines = [prose.set(step.wanted)] if step.wanted else []
        item.meanings = [(prose.inline(prose.relation(expr)), label) for expr, label in step.meanings]
        return item

    def _step(self, kind: str, step: WordedStep, number: int, anchor: str = "") -> Item:
        item = self._worded(kind, step)
        item.number = str(number)
        item.anchor = self._anchors[number] = anchor or f"{self.prose.prefix}step-{number}"
        return item

    def _equation(self, block: Equation, number: int) -> Item:
        prose, cell = self.prose, self.calculation.cells[block.cell]
        item = self._step("step", self.wording.equation(block), number, prose.links.claim(cell.name))
        if cell.type == "number":
            lines = working.equation_lines(prose, cell.name, self.solution.derivation(block).line)
            is_read_off = not block.worked and not item.reason
            if is_read_off and len(lines) == 1 and len(item.note.striptags()) <= _SHORT_NOTE:
                item.result = prose.inline(lines)
            else:
                item.lines = working.displayed(prose, lines)
        return item

    def _statement(self, block: Statement, number: int) -> Item:
        item = self._step("step", self.wording.statement(block), number)
        if block.relations:
            item.lines = working.displayed(self.prose, self.prose.relation(block.relations[0]))
        return item

    def _check(self, block: CheckBlock, number: int) -> Item:
        cell, item = self.calculation.cells[block.cell], self._step("check", self.wording.check(block), number)
        item.passed, item.required = self.solution.holds(cell.name), cell.role == "requirement"
        return item

    def _table(self, block: Table, worked: Iterable[WorkedRow], count: int) -> Iterator[Item]:
        prose, style = self.prose, self.style
        title, note = style.caption(block.title, block.caption), prose.phrase(block.note)
        for row, passages in worked:
            if items := self.items(passages):
                yield Item("worked", prose.set(self.wording.worked_row(title, row)), note, items=items)
                note = NOTHING
        if layout := lay_out(prose, block):
            number = self._in_chapter(count)
            item = Item("table", title, note, prose.cite(block.source), number, f"{prose.prefix}table-{number}")
            item.table = layout
            yield item

    def _image(self, block: Image, count: int) -> Item:
        """Always as an `img`, in which an SVG can run no script and fetch nothing."""
        prose, title = self.prose, self.style.tr(block.title)
        width, _ = printed_size(block, prose.volume.width)
        tag = Markup('<img class="picture" style="width:{:.3f}rem" alt="{}" src="data:{};base64,{}">')
        image = tag.format(width / SIZE, title, block.picture.media_type, b64encode(block.picture.data).decode())
        number, anchor = self._in_chapter(count), f"{prose.prefix}figure-{count}"
        return Item("figure", title, prose.phrase(block.note), number=number, anchor=anchor, lines=[image])

    def _figure(self, block: Plot | Sketch, count: int) -> Iterator[Item]:
        from .figures.plot import draw_plot
        from .figures.sketch import draw_sketch

        prose, width = self.prose, self.prose.volume.width
        drawing = (
            draw_plot(self.style, block, width) if isinstance(block, Plot) else draw_sketch(self.style, block, width)
        )
        if drawing is None:
            return
        note = prose.set(self.wording.figure_note(block.note, drawing.distorted, drawing.left_out))
        lines = [prose.picture(drawing.picture)]
        number = self._in_chapter(count)
        anchor = f"{prose.prefix}figure-{count}"
        yield Item("figure", self.style.tr(block.title), note, number=number, anchor=anchor, lines=lines)
