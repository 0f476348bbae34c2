"""The page that an audit or a comparison is filed as."""

from collections.abc import Iterable
from pathlib import Path

from ...errors import InputError, NoPdfError
from ...formats import contents
from ..options import PathName, chosen_formats
from ..outputs.files import write_files
from ..outputs.leftovers import with_older_pdf


def page_formats(formats: Iterable[str] | str, called: str) -> tuple[str, ...]:
    wanted = chosen_formats(formats)
    if others := [kind for kind in wanted if kind not in ("html", "pdf")]:
        raise InputError(f"{called} is html or pdf", f"Leave out {others[0]}.", name="format")
    return wanted


def write_pages(source: object, output: PathName, stem: str, formats: Iterable[str]) -> tuple[Path, ...]:
    paths = {kind: Path(output) / f"{stem}.{kind}" for kind in formats}
    try:
        files = {path: contents(source, kind) for kind, path in paths.items()}
    except NoPdfError as error:
        raise with_older_pdf(error, paths["pdf"]) from None
    write_files(files)
    return tuple(files)
