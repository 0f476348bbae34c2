"""Files dropped on the page. They are kept in memory, and stand in a folder of their own only during a request."""

import os
import secrets
import shutil
from collections import deque
from pathlib import Path
from tempfile import mkdtemp

from flask import g
from werkzeug.exceptions import Gone

from ..api.drop import Drop

MARK = "~"  # begins the id of a drop
_kept: deque[tuple[str, Drop]] = deque(maxlen=10)


def keep(drop: Drop) -> str:
    """Gives the id that it is kept under."""
    id = MARK + secrets.token_urlsafe()
    _kept.append((id, drop))
    return id


def kept(id: str) -> Drop:
    if drop := dict(tuple(_kept)).get(id):
        return drop
    raise Gone


def laid_out(drop: Drop) -> Path:
    """The path of the main file, until the end of this request."""
    if "scratch" not in g:
        g.scratch = Path(mkdtemp(prefix="calcsheet-")).resolve()
        g.dropped = drop
        drop.write_into(g.scratch)
    return Path(g.scratch, drop.main)


def without_scratch(text: str) -> str:
    """The folder in which dropped files stand for one request means nothing to the user."""
    return text.replace(f"{g.scratch}{os.sep}", "") if "scratch" in g else text


def clear_away(_: BaseException | None) -> None:
    if "scratch" in g:
        shutil.rmtree(g.pop("scratch"))
