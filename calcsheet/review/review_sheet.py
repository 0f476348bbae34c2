"""An audit as a sheet to file with the calculation, and to sign."""

from ..notation.language import Language
from ..report.document import bind, open_volume
from ..workbook.record import Carried
from ..workbook.spelling import Stored
from .audit import Review
from .effects import differ
from .findings import Change, printed, told_apart

_MOST_FINDINGS, _MOST_ROWS, _MOST_EFFECTS, _LONGEST = 200, 60, 6, 400


def review_sheet(
    review: Review, file: str, digest: str, first: Carried, language: Language, paper: str, for_print: bool
) -> str:
    def tr(text: str) -> str:
        text = language.messages.get(text, text)
        return text if len(text) <= _LONGEST else f"{text[:_LONGEST]}…"

    def local(text: str, value: Stored | None) -> str:
        return (
            text.replace(".", language.decimal).replace("-", "−", value < 0)
            if type(value) is float and "(=" not in text
            else tr(text)
        )

    def pair(change: Change) -> tuple[str, str]:
        old, new = told_apart(change)
        return local(old, change.old), local(new, change.new)

    return bind(
        "review.html",
        [],
        open_volume(paper, for_print),
        language,
        None,
        review=review,
        file=file,
        digest=digest,
        title=tr(first.title) if len(review.sheets) == 1 else first.title_block.name or file,
        project=first.title_block,
        tr=tr,
        pair=pair,
        differ=differ,
        value=lambda value, unit: local(printed(value, unit, 5), value),
        most={"findings": _MOST_FINDINGS, "rows": _MOST_ROWS, "effects": _MOST_EFFECTS},
    )
