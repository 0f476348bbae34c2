"""The lock that lets one request at a time use the engine."""

import re
import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from threading import Lock
from typing import Any

import calcsheet

from .dropped import without_scratch

# WeasyPrint, Pango and Python's warning filters cannot be shared between threads.
_LOCK = Lock()
# Of the file that a warning opens with.
_FOLDER = re.compile(r"^(?:[A-Za-z]:)?[^:]*[/\\](?=[^/\\:]+:\d+: )")


@contextmanager
def engine_lock() -> Iterator[list[str]]:
    """Hold the engine's lock. Yields a list that gathers the warnings raised meanwhile."""
    messages: list[str] = []
    with _LOCK, warnings.catch_warnings(action="always", category=calcsheet.CalcsheetWarning):
        show = warnings.showwarning

        def gather(message: Warning | str, category: type[Warning], *more: Any, **named: Any) -> None:
            if category is not calcsheet.CalcsheetWarning:
                show(message, category, *more, **named)
            elif (text := _FOLDER.sub("", without_scratch(str(message)))) not in messages:
                messages.append(text)

        warnings.showwarning = gather
        yield messages
