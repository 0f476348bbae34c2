"""Which edition of the program wrote a workbook. Only the same one is sure to spell every formula alike."""

import hashlib
from functools import cache
from importlib.metadata import entry_points
from importlib.resources import files
from pathlib import Path

_LAYERS = ("expression", "definition", "calculation", "notation", "workbook")


@cache
def edition() -> str:
    """A digest of the code and the translations that stand between a sheet and its cells."""
    folders = [Path(__file__).parent.parent / layer for layer in _LAYERS]
    folders += [
        Path(str(files(module))) for module in sorted({p.module for p in entry_points(group="calcsheet.steps")})
    ]
    sources = [path for folder in folders for path in sorted(folder.glob("*.py"))]
    sources += sorted(Path(str(files("calcsheet_templates")), "translations").glob("*.po"))
    digest = hashlib.sha256()
    for path in sources:
        digest.update(path.read_bytes().replace(b"\r\n", b"\n"))
    return digest.hexdigest()[:16]
