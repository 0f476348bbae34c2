"""Regular expressions that are compiled when they are first used. A build uses few of them, and many are slow."""

import re
from typing import Any, cast


class _Uncompiled:
    def __init__(self, text: str, flags: int) -> None:
        self._text, self._flags = text, flags

    def __getattr__(self, name: str) -> Any:
        setattr(self, name, found := getattr(re.compile(self._text, self._flags), name))
        return found


def compiled_on_use(text: str, flags: int = 0) -> re.Pattern[str]:
    """As `re.compile`, for a module's constants. Call its methods; the functions of `re` do not take it."""
    return cast(re.Pattern[str], _Uncompiled(text, flags))
