"""What sheets there are, and what each one asks for."""

from collections.abc import Iterable
from dataclasses import dataclass
from pathlib import Path
from typing import TYPE_CHECKING

from ..definition.catalogue import sheet_paths
from ..definition.document import parse_document
from ..definition.text import read_text
from ..errors import InputError
from ..notation.language import language

if TYPE_CHECKING:
    from .options import PathName


@dataclass(frozen=True, slots=True)
class SheetSummary:
    """`id` is the target to pass on. `topic` is empty for a sheet found in a folder."""

    id: str
    title: str
    topic: str
    has_variants: bool


def list_sheets(*, lang: str = "en", folder: "PathName | None" = None) -> list[SheetSummary]:
    """The catalogue by topic, then any sheets in `folder`."""
    found = [(id, path, path.parent.name) for id, path in sheet_paths().items()]
    own: Iterable[Path] = sorted(Path(folder).glob("*.y*ml")) if folder is not None else ()
    summaries, messages = [], language(lang).messages
    for id, path, topic in (*found, *((str(path), path, "") for path in own)):
        try:
            document = parse_document(read_text(path), str(path))
            if "steps" in document and "takes" not in document:
                title = document.get("title").text or path.stem
                summaries.append(SheetSummary(id, messages.get(title, title), topic, "variants" in document))
        except InputError:
            # A folder may hold any YAML; a catalogue may not.
            if topic:
                raise
    return summaries
