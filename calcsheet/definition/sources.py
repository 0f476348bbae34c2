"""The files that a sheet may read, and a record of them for its workbook to carry."""

import base64
import json
from collections.abc import Mapping
from pathlib import Path, PurePath

from .. import limits
from ..errors import N_, InputError, Location, Message, nearest, quoted
from ..files.document import Node, parse_document
from ..files.folders import inside
from ..files.pictures import PictureFile, read_picture, stored_picture
from ..files.table_cells import Cells
from ..files.text import read_text
from .catalogue import is_file_name, shared_file, sheet_paths
from .table_files.rows import read_cells

PICTURES = "pictures/"
_MOST_PICTURE_CHARACTERS = 40_000_000  # of Base64: 30 MB


def places(kind: str, name: str) -> tuple[str, ...]:
    """Where a sheet's own file may be. Parts keep to their folder, since one may share its name with a sheet."""
    return (f"parts/{name}",) if kind == "parts" else (name, f"{kind}/{name}")


class Sources:
    """A sheet's parts and data: from its folder, then the catalogue; or, with no folder, from `files` alone."""

    def __init__(self, folder: Path | None, files: Mapping[str, str] | None = None) -> None:
        self.folder = folder
        self.files = dict(files or {})
        self.paths: list[Path] = []
        self._parts: dict[str, Node] = {}
        self._pictures: dict[str, PictureFile] = {}
        self._outer: tuple[str, ...] = ()  # the names by which this sheet was reached, if it is a step of another

    def _key(self, name: str) -> str:
        """An inner sheet has a folder of its own in `files`, since its parts may be others of the same names."""
        return "".join(f"sheets/{outer}/" for outer in self._outer) + name

    def inner(self, name: str) -> tuple[Node, str, "Sources"]:
        """A sheet that is a step of this one: its document, the name of its file, and its own sources."""
        if len(self._outer) == limits.SHEET_DEPTH:
            chain = " → ".join((*self._outer, name))
            raise InputError(
                f"sheets are nested more than {limits.SHEET_DEPTH} deep: {chain}", "See that none uses itself."
            )
        sources = Sources(None)
        sources.files, sources.paths, sources._outer = self.files, self.paths, (*self._outer, name)
        main = file = PurePath(name).name if is_file_name(name) else f"{name}.yaml"
        if self.folder is not None:
            path = inside(self.folder, name) if is_file_name(name) else sheet_paths().get(name)
            if path is None:
                remedy = f"{nearest(name, sheet_paths())} A file's name ends in .yaml."
                raise InputError(f"the catalogue has no sheet {quoted(name)}", remedy)
            sources.folder, file = path.parent, str(path)
            self.files[sources._key(main)] = read_text(path)
            self.paths.append(path)
        if sources._key(main) not in self.files:
            raise InputError(f"the stored sheet {quoted(name)} is missing", "Build from the sheet file.")
        return parse_document(self.files[sources._key(main)], file), main, sources

    def part(self, name: str) -> Node:
        if name not in self._parts:
            key = file = self._key(f"parts/{name}.yaml")
            if key not in self.files or self.folder is not None:
                path = self._find("parts", f"{name}.yaml")
                file = str(path)
                self.files[key] = read_text(path)
            self._parts[name] = parse_document(self.files[key], file)
        return self._parts[name]

    def shared_references(self) -> Mapping[str, Node]:
        """The citations that the catalogue's sheets share. A workbook carries them only if its sheet asked."""
        if self.folder is None and self._key("parts/references.yaml") not in self.files:
            return {}
        return self.part("references").entries

    def table(self, name: str) -> Cells:
        if (key := self._key(f"data/{name}")) not in self.files:
            cells = read_cells(self._find("data", name))
            self.files[key] = json.dumps({"decimal": cells.decimal, "rows": cells.rows}, ensure_ascii=False)
            return cells
        try:
            kept = json.loads(self.files[key])
            rows = tuple((int(line), tuple(map(str, row))) for line, row in kept["rows"])
            return Cells(key, rows, str(kept["decimal"]))
        except (ValueError, TypeError, KeyError, RecursionError):
            raise InputError("the stored table is damaged", "Build from the sheet.", where=Location(key)) from None

    def picture(self, name: str) -> PictureFile:
        if name not in self._pictures:
            key = self._key(PICTURES + name)
            self._pictures[name] = self._stored(key) if self.folder is None else self._picture(self.folder, name, key)
        return self._pictures[name]

    def _picture(self, folder: Path, name: str, key: str) -> PictureFile:
        path = inside(folder, name)
        if len(name) >= 200 or not path.is_file():
            raise InputError(Message(N_("cannot find {name}"), name=quoted(name)), N_("Put it beside the sheet."))
        try:
            picture = read_picture(path)
        except InputError as error:
            raise InputError(f"{quoted(name)}: {error.cause}", error.remedy) from None
        self.paths.append(path)
        self.files[key] = base64.b64encode(picture.data).decode()
        if sum(len(text) for each, text in self.files.items() if PICTURES in each) > _MOST_PICTURE_CHARACTERS:
            raise InputError("the sheet's pictures come to more than 30 MB", "Save photographs as JPEG.")
        return picture

    def _stored(self, key: str) -> PictureFile:
        try:
            return stored_picture(base64.b64decode(self.files[key]), Location(key))
        except (KeyError, ValueError):
            raise InputError("the stored picture is missing or damaged", "Build from the sheet file.") from None

    def _find(self, kind: str, name: str) -> Path:
        if self.folder is not None:
            for place in places(kind, name):
                path = inside(self.folder, place)
                if len(name) < 200 and path.is_file():
                    self.paths.append(path)
                    return path
            if shared := shared_file(kind, name):
                return shared
        raise InputError(
            Message(N_("cannot find {name}"), name=quoted(name)),
            Message(N_("Put it in {folder}/ beside the sheet."), folder=kind),
        )
