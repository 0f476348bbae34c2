"""The works that a sheet may cite, and those that it has cited so far."""

from collections.abc import Iterable

from ..citation import Citation
from ..errors import N_, InputError, Message, nearest, quoted, sentences
from ..files.document import Node
from .sources import Sources


class Bibliography:
    """A sheet's own `references`, then those of its parts, and then the catalogue's."""

    def __init__(self, section: Node, sources: Sources) -> None:
        self._sources = sources
        self._own = {key: entry.text for key, entry in section.entries.items()}
        self._works = self._own
        self._cited: dict[str, None] = {}

    def add_keys(self, section: Node) -> None:
        """A part's `references`. A key that is taken keeps its work."""
        self._works = {key: entry.text for key, entry in section.entries.items()} | self._works

    def add_cited(self, works: Iterable[str]) -> None:
        self._cited |= dict.fromkeys(works)

    def listed(self) -> tuple[str, ...]:
        """The works in the order in which they were cited, and then the rest of the sheet's own."""
        return tuple(dict.fromkeys([*self._cited, *self._own.values()]))

    def cite(self, source: Node) -> str:
        """The citation for a `source`: a key, with or without a clause, or a work in full."""
        if not (text := source.text):
            return ""
        key, _, clause = (part.strip() for part in text.partition(","))
        is_key = " " not in text and text.isascii() and not clause
        try:
            # A citation in full may have a comma after its first word too.
            may_be_shared = key not in self._works and (is_key or (key.isascii() and key.islower()))
            shared = self._sources.shared_references() if may_be_shared else {}
            work = self._works.get(key) or (shared[key].text if key in shared else "")
            if is_key and not work:
                raise InputError(
                    Message(N_("unknown reference {text}"), text=quoted(text)),
                    sentences(nearest(text, [*self._works, *shared]), N_("Or add it.")),
                )
        except InputError as error:
            raise error.at(source.where, "source") from None
        other, _, page = (part.strip() for part in work.partition(","))
        if other in shared and not clause:  # It stands for a page of another.
            work, key, clause = shared[other].text, other, page
        self._cited[work or text] = None
        return Citation(work, key, clause) if work and clause else work or text
