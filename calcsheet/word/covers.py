"""What opens a document: a title block, an office's cover sheet, or a student's title page."""

from markupsafe import Markup

from ..calculation.model import Cover
from ..definition.title_block import TitleBlock
from ..phrase import N_
from ..presentation.verdict import Verdict
from .chapter import stamp, verdict_paragraphs
from .elements import AS_PARAGRAPH, EMPTY, NOTE, STRONG, Lettering, paragraph, run, tag, twips
from .grids import GAP, cell, row, shares, table
from .package import WordFile
from .passages import picture

_LOGO_WIDTH, _LOGO_HEIGHT = 170.0, 55.0
_SMALL = Lettering("Note", size=8)
# Word needs a paragraph after a table, and this much is left for it.
_FOOT = 30.0


def _dotted(*texts: str) -> str:
    return " · ".join(filter(None, texts))


def _words(text: str = "", lettering: Lettering = AS_PARAGRAPH, align: str = "center") -> Markup:
    return cell(paragraph("Table Text", run(text, lettering)), align=align)


def title_block(file: WordFile, block: TitleBlock, title: str) -> Markup:
    tr = file.language.tr

    def entry(caption: str, text: str = "", span: int = 1) -> Markup:
        lines = (paragraph("Table Text", run(tr(caption), _SMALL)), paragraph("Table Text", run(text)))
        return cell(*lines, span=span, align="top")

    owner = _dotted(block.organisation, block.name) or tr(N_("Calculation"))
    rows = [row(cell(paragraph("Subtitle", run(owner)), paragraph("Title", run(title)), span=6))]
    fields = {
        N_("Job"): block.job,
        N_("Variant"): block.variant,
        N_("Revision"): block.revision,
        N_("Date"): block.date,
    }
    if filled := [(caption, text) for caption, text in fields.items() if text]:
        spans = {1: (6,), 2: (3, 3), 3: (1, 2, 3), 4: (1, 2, 1, 2)}[len(filled)]
        rows.append(row(*(entry(caption, text, span) for (caption, text), span in zip(filled, spans, strict=True))))
    signed = entry(N_("Signature")) + entry(N_("Date"))
    rows.append(row(entry(N_("Prepared by"), block.author), signed, entry(N_("Checked by"), block.checker), signed))
    return table("Title Block", shares(file.width, 22, 16, 12, 22, 16, 12), rows) + GAP


def cover_page(file: WordFile, cover: Cover, title: str, verdict: Verdict) -> Markup:
    """A table without rules, whose rows share out the page."""
    bands = _coursework if cover.style == "coursework" else _office
    rows = (
        row(cell(content, align=align), height=share * (file.height - _FOOT))
        for share, align, content in bands(file, cover, title, verdict)
    )
    return table("Normal Table", [file.width], rows) + GAP


def _logo(file: WordFile, cover: Cover) -> Markup:
    if not cover.logo:
        return EMPTY
    across, down = cover.logo.extent
    scale = min(_LOGO_WIDTH / across, _LOGO_HEIGHT / down)
    return paragraph("Cover Text", picture(file, cover.logo, across * scale, down * scale, cover.block.organisation))


def _lines(*texts: str, lettering: Lettering = AS_PARAGRAPH) -> Markup:
    return EMPTY.join(paragraph("Cover Text", run(text, lettering)) for text in texts if text)


def _office(file: WordFile, cover: Cover, title: str, verdict: Verdict) -> list[tuple[float, str, Markup]]:
    tr, block, width = file.language.tr, cover.block, file.width - 10
    top = (
        _logo(file, cover)
        + _lines(block.organisation, lettering=STRONG)
        + _lines(_dotted(cover.department, cover.place))
    )
    middle = _lines(block.name) + paragraph("Cover Title", run(title)) + verdict_paragraphs(verdict)
    fields = {
        N_("Project"): block.name,
        N_("Client"): cover.client,
        N_("Job"): block.job,
        N_("Course"): cover.course,
        N_("Study group"): cover.group,
        N_("Variant"): block.variant,
        N_("Revision"): block.revision,
        N_("Date"): block.date,
    }
    facts = [row(_words(tr(caption), NOTE), _words(text)) for caption, text in fields.items() if text]
    people = {N_("Prepared by"): block.author, N_("Checked by"): block.checker, N_("Approved by"): ""}
    signed = [row(_words(), *(_words(tr(head), NOTE) for head in (N_("Full name"), N_("Signature"), N_("Date"))))]
    signed += [
        row(_words(tr(role), NOTE), _words(name), _words(), _words(), height=24) for role, name in people.items()
    ]
    bottom = table("Title Block", shares(width, 20, 80), facts) + GAP if facts else EMPTY
    bottom += table("Title Block", shares(width, 20, 38, 26, 16), signed) + GAP
    return [(0.2, "top", top + GAP), (0.38, "center", middle), (0.42, "bottom", bottom)]


def _blank(text: str, caption: str, style: str, inset: float = 0) -> Markup:
    """The text over a rule, or room to write it by hand, and what it is."""
    rule = tag("w:pBdr", tag("w:bottom", val="single", sz=4, space=0, color="auto"))
    margins = tag("w:ind", left=twips(inset), right=twips(inset))
    return paragraph(style, run(text), own=rule + margins) + paragraph("Table Heading", run(caption, _SMALL))


def _coursework(file: WordFile, cover: Cover, title: str, verdict: Verdict) -> list[tuple[float, str, Markup]]:
    """What the project leaves out is a line to fill in by hand."""
    language, block, width = file.language, cover.block, file.width - 10
    tr = language.tr

    def line(text: str, caption: str, inset: float) -> Markup:
        return _lines(text) or _blank("", tr(caption), "Cover Text", inset * width)

    def blank(text: str, caption: str, span: int = 1) -> Markup:
        return cell(_blank(text, tr(caption), "Table Heading"), span=span, align="top")

    top = (
        _logo(file, cover)
        + line(block.organisation, N_("Institution"), 0.1)
        + line(cover.department, N_("Department"), 0.1)
    )
    middle = paragraph("Cover Title", run(title))
    if cover.course:
        middle += _lines(language.say(N_("in the subject “{course}”"), course=cover.course))
    middle += _lines(block.name, block.job, cover.client)
    if block.variant:
        middle += _lines(language.say(N_("Variant {number}"), number=block.variant), lettering=STRONG)
    if block.revision:
        middle += _lines(f"{tr(N_('Revision'))} {block.revision}")
    signature = blank("", N_("Signature"))
    people = [
        row(_words(), _words(tr(N_("Submitted by")), align="top"), blank(block.author, N_("Student's name"), 2)),
        row(_words(), _words(), blank(cover.group, N_("Study group")), signature, height=38),
        row(_words(), _words(tr(N_("Checked by")), align="top"), blank(block.checker, N_("Teacher's name"), 2)),
        row(_words(), _words(), blank("", N_("Grade and date")), signature),
    ]
    heights = {N_("Registration number and date"): 20, N_("Admission to the defence"): 20, N_("Review"): 70}
    marks = [row(_words(tr(caption), align="top"), _words(), height=height) for caption, height in heights.items()]
    return [
        (0.17, "top", top),
        (0.27, "center", middle + stamp(verdict)),
        (0.24, "center", table("Normal Table", shares(width, 36, 18, 26, 20), people) + GAP),
        (0.21, "center", table("Title Block", shares(width, 36, 64), marks) + GAP),
        (0.11, "bottom", line(cover.place, N_("City"), 0.35) + _lines(cover.year)),
    ]
