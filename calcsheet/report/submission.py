"""Several calculations as one document, behind a title page, contents and a summary of verdicts."""

from base64 import b64encode
from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path

from ..calculation.model import Cover, CrossCheck
from ..presentation.solution import Solution
from ..presentation.verdict import STATUS_WORDS, Apparatus, Checked, bound_verdicts, overall, submission_title
from .chapter import TypesetChapter, chapter
from .document import Typeset, bind, open_volume
from .pdf import to_pdf
from .prose import Volume


def html_submission(
    cover: Cover, checked: Sequence[Checked], *, paper: str = "A4", templates: Path | None = None
) -> str:
    solutions, checks = zip(*checked, strict=True)
    return submission(cover, solutions, paper, templates, for_print=False)(checks)


def pdf_submission(
    cover: Cover, checked: Sequence[Checked], *, paper: str = "A4", templates: Path | None = None
) -> bytes:
    solutions, checks = zip(*checked, strict=True)
    return to_pdf(submission(cover, solutions, paper, templates, for_print=True)(checks))


def submission(
    cover: Cover, solutions: Sequence[Solution], paper: str, templates: Path | None, for_print: bool
) -> Typeset:
    volume = open_volume(paper, for_print)
    typeset = [chapter(solution, volume, str(number)) for number, solution in enumerate(solutions, 1)]

    def finished(checks: Sequence[CrossCheck]) -> str:
        verdicts = bound_verdicts([Checked(*pair) for pair in zip(solutions, checks, strict=True)])
        chapters = [replace(typeset[at](check), verdict=verdicts[at]) for at, check in enumerate(checks)]
        return _bound(cover, chapters, volume, templates)

    return finished


def _bound(cover: Cover, chapters: Sequence[TypesetChapter], volume: Volume, templates: Path | None) -> str:
    verdicts = [each.verdict for each in chapters]
    language = verdicts[0].language
    more = {
        "cover": cover,
        "logo": f"data:{cover.logo.media_type};base64,{b64encode(cover.logo.data).decode()}" if cover.logo else "",
        "title": submission_title(cover, language),
        "overall": overall(verdicts),
        "apparatus": Apparatus.of(cover, overall(verdicts)),
        "statuses": {status: language.tr(word) for status, word in STATUS_WORDS.items()},
    }
    return bind("submission.html", chapters, volume, language, templates, **more)
