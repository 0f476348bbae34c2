"""Auditing a workbook that has come back."""

import hashlib
from collections.abc import Iterable
from dataclasses import asdict, dataclass, field, replace
from pathlib import Path
from typing import Any

from ...errors import InputError, Location
from ...presentation.language import language
from ...review.audit.findings import Change, Finding
from ...review.audit.returned import open_returned
from ...review.audit.review import Outcome, Review, review
from ...workbook.provenance.record import Carried
from ..options import Options, PathName, refusing_in_lang
from ..outputs.files import file_stem
from ..workbooks import kept_options, read_workbook
from .pages import page_formats, write_pages

__all__ = ["Audit", "Change", "Finding", "Outcome", "audit"]


@dataclass(frozen=True, slots=True, repr=False)
class Audit:
    """What changed in a workbook since it was built. `sha256` identifies the very file that was audited."""

    file: str
    sha256: str
    _review: Review
    _first: Carried
    _options: Options
    files: tuple[Path, ...] = field(default=())

    @property
    def sheets(self) -> tuple[str, ...]:
        """The id of each calculation's sheet."""
        return self._review.sheets

    @property
    def changes(self) -> tuple[Change, ...]:
        """The inputs that were retyped. They are no fault."""
        return self._review.changes

    @property
    def title_block(self) -> tuple[Change, ...]:
        """The fields of the title block that were retyped."""
        return self._review.title_block

    @property
    def findings(self) -> tuple[Finding, ...]:
        return self._review.findings

    @property
    def results(self) -> tuple[Outcome, ...]:
        """The overall verdict, then the answers."""
        return self._review.results

    @property
    def notes(self) -> tuple[str, ...]:
        """What could not be confirmed."""
        return self._review.notes

    @property
    def formulas(self) -> int:
        """How many were compared."""
        return self._review.formulas

    @property
    def exit_status(self) -> int:
        return 1 if self.findings else 0

    def to_json(self) -> dict[str, Any]:
        """The object that `--json` prints."""
        return {
            "workbook": self.file,
            "sha256": self.sha256,
            "sheet": self.sheets[0],
            "sheets": list(self.sheets),
            "changes": [asdict(change) for change in self.changes],
            "title_block": [asdict(change) for change in self.title_block],
            "findings": [
                asdict(finding) | {"message": finding.message, "effects": [asdict(each) for each in finding.effects]}
                for finding in self.findings
            ],
            "results": [asdict(result) for result in self.results],
            "notes": list(self.notes),
            "files": [str(path) for path in self.files],
        }

    def html(self) -> str:
        """The review sheet as one offline page."""
        return self._sheet(for_print=False)

    def pdf(self) -> bytes:
        """The review sheet as a PDF. Raises InputError, saying what to install, if this machine cannot make one."""
        from ...report.pdf import to_pdf

        return to_pdf(self._sheet(for_print=True))

    def _sheet(self, for_print: bool) -> str:
        from ...review.audit.review_sheet import review_sheet

        name, tongue = Path(self.file).name, language(self._options.lang)
        return review_sheet(self._review, name, self.sha256, self._first, tongue, self._options.paper, for_print)

    def __repr__(self) -> str:
        return f"<Audit {self.file}: {len(self.changes)} inputs changed, {len(self.findings)} findings>"


@refusing_in_lang
def audit(
    workbook: PathName | bytes,
    *,
    name: str = "workbook.xlsx",
    output: PathName = "output",
    formats: Iterable[str] | str = (),
    lang: str | None = None,
    paper: str | None = None,
) -> Audit:
    """Compare a workbook with what was built. Raises InputError if calcsheet did not write it, or it is damaged.

    `name` is what to call one that is given as bytes. With `formats` (html, pdf), a review sheet is written into
    `output`, in the workbook's own language unless `lang` is set.
    """
    wanted = page_formats(formats, "a review sheet")
    file, data = (name, workbook) if isinstance(workbook, bytes) else (str(workbook), read_workbook(Path(workbook)))
    returned = open_returned(data, file)
    first = returned.record.calculations[0]
    options = kept_options(returned.record, first, lang, None, paper, None)
    try:
        done = Audit(file, hashlib.sha256(data).hexdigest(), review(returned), first, options)
    except InputError as error:
        raise error.at(Location(file)) from None
    return replace(done, files=write_pages(done, output, f"{file_stem(Path(file).stem)}-review", wanted))
