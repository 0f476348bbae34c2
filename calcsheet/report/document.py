"""Chapters through the templates, to one HTML file that needs no other."""

from collections.abc import Callable, Sequence
from contextlib import suppress
from dataclasses import replace
from functools import cache
from pathlib import Path
from typing import Any

from jinja2 import BytecodeCache, Environment, FileSystemBytecodeCache, FileSystemLoader, StrictUndefined, TemplateError
from jinja2 import __version__ as version
from jinja2.bccache import Bucket
from jinja2.sandbox import SandboxedEnvironment
from markupsafe import Markup

from ..calculation.model import CrossCheck
from ..calculation.outline import Sketch
from ..collector import collector_paused
from ..errors import InputError, Location, nearest, quoted
from ..presentation.language import Language
from ..presentation.solution import Solution
from ..presentation.style import Style
from .chapter import TypesetChapter, chapter
from .fonts import FAMILIES, bundled, font_faces
from .picture import printable
from .prose import Volume, filled

# The width of the text in points: the paper's, less the margins of the style sheet.
PAPERS = {"A4": 493.0, "Letter": 510.0}
_LONG_WORD = 20
# A document that lacks only its cross-checks, which may still be running. Given those, it gives its HTML.
Typeset = Callable[[Sequence[CrossCheck]], str]


@collector_paused()
def html_report(
    solution: Solution, cross_check: CrossCheck, *, paper: str = "A4", templates: Path | None = None
) -> str:
    """The report as one page. The files in `templates`, an office's folder, replace the bundled ones."""
    return report(solution, paper, templates, for_print=False)([cross_check])


def sketch_svg(style: Style, sketch: Sketch) -> str:
    """A sketch as an SVG file; empty if no part of it applies."""
    from .figures.sketch import draw_sketch

    drawing = draw_sketch(style, sketch, PAPERS["A4"])
    return drawing.picture.svg() if drawing else ""


def report(solution: Solution, paper: str, templates: Path | None, for_print: bool) -> Typeset:
    volume = open_volume(paper, for_print)
    finished = chapter(solution, volume)
    return lambda checks: bind("report.html", [finished(*checks)], volume, solution.style.language, templates)


def load_templates() -> None:
    """Them and the fonts that a page embeds: ahead of need, while there is time to spare."""
    font_faces(embedded=True)
    for name in _bundled_environment().list_templates(["html", "css", "js"]):
        _bundled_environment().get_template(name)


def open_volume(paper: str, for_print: bool) -> Volume:
    if paper not in PAPERS:
        raise InputError(f"there is no paper size {quoted(paper)}", nearest(paper, PAPERS), name="paper")
    return Volume(paper, PAPERS[paper], for_print)


def bind(
    template: str,
    chapters: Sequence[TypesetChapter],
    volume: Volume,
    language: Language,
    templates: Path | None,
    **more: Any,
) -> str:
    """Fill a template that extends base.html. The chapters must have been made for this volume."""

    def translate(sentence: str, **slots: object) -> Markup:
        return filled(language.tr(sentence), **slots)

    context = {
        "_": translate,
        "chapters": chapters,
        "volume": volume,
        "references": [language.tr(citation) for citation in volume.references.numbers],
        "language": language.code,
        "font_faces": Markup(font_faces(embedded=not volume.for_print)),
        "font_families": Markup(", ".join(f'"{name}"' if " " in name else name for name in FAMILIES.split(","))),
        **more,
    }
    if templates is None:
        return printable(_bundled_environment().get_template(template).render(context))
    if not templates.is_dir():
        raise InputError("there is no such folder of templates", "Check the path.", where=Location(str(templates)))
    try:
        own = _environment(templates).get_template(template)
        page = own.render(context)
        if any(each.warning_list not in page for each in chapters):
            # An office's templates may know nothing of warnings, which then open the problem.
            page = own.render(context, chapters=[replace(c, problem=c.warning_list + c.problem) for c in chapters])
        return printable(page)
    except (TemplateError, ArithmeticError, LookupError, OSError, RecursionError, TypeError, ValueError) as error:
        where = Location(getattr(error, "filename", None) or str(templates), getattr(error, "lineno", 0))
        raise InputError(
            f"the template cannot be used: {error}", "Compare it with the bundled one of that name.", where=where
        ) from error


def _environment(*folders: Path, compiled: BytecodeCache | None = None) -> Environment:
    """An office's `folders` are read in a sandbox. The bundled templates alone need none, and are quicker without."""
    environment = (SandboxedEnvironment if folders else Environment)(
        loader=FileSystemLoader([*folders, bundled("report")], encoding="utf-8-sig"),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
        auto_reload=False,
        bytecode_cache=compiled,
    )
    environment.tests["in_short_words"] = lambda text: all(len(word) <= _LONG_WORD for word in str(text).split(" "))
    return environment


class _CompiledTemplates(FileSystemBytecodeCache):
    """In Jinja's private temporary folder. Compiling takes longer than filling in a short report."""

    def dump_bytecode(self, bucket: Bucket) -> None:
        with suppress(OSError):
            super().dump_bytecode(bucket)


@cache
def _bundled_environment() -> Environment:
    try:
        return _environment(compiled=_CompiledTemplates(pattern=f"calcsheet-bundled-{version}-%s.cache"))
    except (OSError, RuntimeError):
        return _environment()
