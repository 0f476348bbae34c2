"""A workbook that calcsheet wrote, as the target of any command."""

import re
from contextlib import suppress
from dataclasses import replace
from functools import lru_cache
from pathlib import Path
from typing import TYPE_CHECKING

from .. import limits
from ..caution import Caution
from ..definition.cases.case import Case
from ..errors import InputError, Location, nearest, quoted
from ..files.text import read_bytes
from ..frozen import frozen
from ..phrase import N_
from ..presentation.language import languages
from .options import Options, PathName

if TYPE_CHECKING:
    from ..review.audit.returned import Returned
    from ..workbook.provenance.record import BuildRecord, Carried

# `BOOK.xlsx#NAME` is one calculation of a bound workbook. The older formats are matched so as to be refused clearly.
_TARGET = re.compile(r"(.*\.(?:xls[xmb]?|ods))(?:#([^/\\]*))?", re.IGNORECASE | re.DOTALL)
_ALTERED = N_(
    "in the source workbook, formulas or other built cells were altered ({cells}). Only its inputs are used here, so "
    "the results may differ from those that it shows. Run `calcsheet audit` on it."
)
_OTHER_SHEET = N_(
    "the sheet that the source workbook carries, which is used here, is not the catalogue's. "
    "Run `calcsheet audit` on it."
)


def workbook_of(target: PathName) -> Path | None:
    found = _TARGET.fullmatch(str(target))
    return Path(found[1]) if found else None


def read_workbook(path: Path) -> bytes:
    """The bytes of a workbook. It may be larger than other files; what it unpacks to is bounded on opening."""
    with suppress(OSError, ValueError):
        if (size := path.stat().st_size) > limits.XLSX_UNPACKED_BYTES:
            cause = f"the file is larger than {limits.XLSX_UNPACKED_BYTES // 10**6} MB"
            raise InputError(cause, "Remove what was added to it.", where=Location(str(path)))
        if size and path.is_file():
            return path.read_bytes()
    return read_bytes(path)


@frozen
class Source:
    """One calculation of a returned workbook."""

    returned: "Returned"
    carried: "Carried"

    def case(self) -> Case:
        """Its case, with the inputs as they are now, and a caution if anything else is not as it was built."""
        from ..review.audit.edits import Inspector
        from ..review.audit.record.catalogue_check import against_catalogue

        returned, carried = self.returned, self.carried
        case = returned.case(carried, "-".join(filter(None, (Path(returned.file).stem, carried.prefix))))
        # What was said of the file that the inputs came from is still true of them.
        cautions = [c for c in carried.cautions if not (c.about or c.when or c.text in (_ALTERED, _OTHER_SHEET))]
        places = [e.finding.cell for e in Inspector(returned).edits() if e.finding.kind not in ("hidden", "settings")]
        if places:
            cautions.append(Caution.of(_ALTERED, cells=", ".join([*places[:5], "…"] if places[5:] else places)))
        if against_catalogue(returned, carried).finding:
            cautions.append(Caution(_OTHER_SHEET))
        return replace(case, cautions=tuple(replace(caution, where=Location(returned.file)) for caution in cautions))

    def places(self) -> dict[str, str]:
        return {name: self.returned.place(listed.address) for name, listed in self.carried.values.items()}


def source_of(target: PathName) -> Source | None:
    """The calculation that a target names; None if the target is not a workbook."""
    if not (found := _TARGET.fullmatch(str(target))):
        return None
    returned = _opened(read_workbook(Path(found[1])), found[1])
    calculations = {carried.prefix: carried for carried in returned.record.calculations}
    if found[2] is None and len(calculations) == 1:
        return Source(returned, returned.record.calculations[0])
    if found[2] is None:
        remedy = f"Build the project file, or name one as {found[1]}#NAME. {nearest('', calculations)}"
        raise InputError("it binds several calculations", remedy, where=Location(found[1]))
    if found[2] not in calculations:
        remedy = nearest(found[2], filter(None, calculations)) or "Leave out what follows the #."
        raise InputError(f"it has no calculation {quoted(found[2])}", remedy, where=Location(found[1]))
    return Source(returned, calculations[found[2]])


@lru_cache(maxsize=1)
def _opened(data: bytes, file: str) -> "Returned":
    """The opened workbook, kept because a command asks for its options and then for its case."""
    from ..review.audit.returned import open_returned

    return open_returned(data, file)


def options_for(
    target: PathName, lang: str | None, units: str | None, paper: str | None, templates: PathName | None
) -> Options:
    """The options for a target. A workbook keeps its language, units and paper unless others are asked for."""
    if source := source_of(target):
        return kept_options(source.returned.record, source.carried, lang, units, paper, templates)
    return Options.of(lang, units, paper, templates)


def kept_options(
    record: "BuildRecord",
    carried: "Carried",
    lang: str | None,
    units: str | None,
    paper: str | None,
    templates: PathName | None,
) -> Options:
    known = carried.language if carried.language in languages() else None
    return Options.of(lang or known, units or carried.system, paper or record.paper, templates)
