"""What a part of the catalogue takes and gives. It is read as text, since a part has no dimensions until it is used."""

from collections.abc import Iterator
from functools import cache
from pathlib import Path
from typing import NamedTuple

from .. import limits
from ..files.document import Node, parse_document
from ..files.text import read_text
from .catalogue import roots
from .part_use import names_of

_MEANINGS = "part-inputs.yaml"


class CataloguePart(NamedTuple):
    """A part's title, and the label of each name that it takes and gives. A column is `table.column`."""

    title: str
    takes: dict[str, str]
    gives: dict[str, str]


@cache
def _document(path: Path) -> Node:
    return parse_document(read_text(path), str(path)) if path.is_file() else parse_document("{}", str(path))


@cache
def part_paths() -> dict[str, Path]:
    """Each part's file by its id. Of two with one id, `use` finds the first."""
    paths = (path for root in reversed(roots()) for path in (root / "parts").glob("*.yaml"))
    return dict(sorted({path.stem: path for path in paths if "steps" in _document(path)}.items()))


def catalogue_part(id: str) -> CataloguePart:
    path = part_paths()[id]
    document, meanings = _document(path), _document(path.parent.parent / _MEANINGS)
    labels = meanings.get("usual").entries | meanings.get("parts").get(id).entries
    takes = {item.text: labels[item.text].text if item.text in labels else "" for item in document.get("takes").items}
    gives = {name: label for name, label in _given(document["steps"].items, 0) if name not in takes}
    return CataloguePart(document.get("title").text, takes, gives)


def _given(steps: list[Node], depth: int) -> Iterator[tuple[str, str]]:
    for step in steps:
        if "use" in step:
            yield from _used(step, depth + 1)
            continue
        label = step.get("label").value
        yield from ((name, label.strip() if isinstance(label, str) else "") for name in names_of(step))
        inner = list(_given(step.get("steps").items, depth))
        if "table" in step:
            columns = [(name, entry.get("label").text) for name, entry in step.get("columns").entries.items()]
            if "vary" in step:
                columns.append((step["vary"]["name"].text, step["vary"].get("label").text))
            inner = [(f"{step['table'].text}.{name}", label) for name, label in (*columns, *inner)]
        yield from inner


def _used(use: Node, depth: int) -> Iterator[tuple[str, str]]:
    """What a part within a part gives, under the names that it is given there."""
    if use["use"].text not in part_paths() or depth > limits.PART_DEPTH:
        return
    steps = _document(part_paths()[use["use"].text])["steps"].items
    if "only" in use:
        wanted = {item.text for item in use["only"].items}
        steps = [step for step in steps if wanted.intersection(names_of(step))]
    for name, label in _given(steps, depth):
        words = name.split(".")
        renamed = (use.get("names").get(word).text or word + use.get("suffix").text for word in words)
        yield ".".join(renamed), use.get("labels").get(words[-1]).text or label
