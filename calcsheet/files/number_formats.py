"""The unit that a workbook's number format gives a number."""

import operator
import re
from functools import lru_cache
from typing import NamedTuple

from ..expression.vocabulary import COMMON_CURRENCIES, CURRENCY_SIGNS
from .cell_text import is_common_unit

_LITERAL = re.compile(r'"([^"]*)"|\\(.)|\[[^\]]*\]|[_*].')
_SECTION = r'(?:^|;)((?:"[^"]*"|\\.|[_*].|[^;])*)'
_CONDITION = r"\[([<>=]+)\s*(-?(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:[eE][-+]?[0-9]+)?)\]"
_HOLDS = {"<": operator.lt, "<=": operator.le, ">": operator.gt, ">=": operator.ge, "=": operator.eq, "<>": operator.ne}
# After a number that is shown in thousands or in millions, these only say so.
_MULTIPLES = {1: ("K", "К"), 2: ("m", "mm", "MM", "MN", "м")}


class _Section(NamedTuple):
    """One of the parts of a format between semicolons. It shows the value times `scale`, in `unit`."""

    condition: tuple[str, float] | None
    has_digits: bool
    unit: str
    scale: float


_BARE = _Section(None, True, "", 1)


def with_unit_shown(value: float, number_format: str) -> str:
    """A number as text, with the unit that its format shows, such as 5% or 200 mm."""
    sections = _sections(number_format)
    section = sections[0]
    if any(each.condition for each in sections):
        # A section such as "-" for zero hides the number, whose unit is then that of the others.
        numeric = [each for each in sections if each.has_digits] or sections
        taken = (each for each in numeric if not each.condition or _HOLDS[each.condition[0]](value, each.condition[1]))
        section = next(taken, numeric[-1])
    if section.scale < 1 and not section.unit:
        # It shows thousands of whatever the other sections show.
        section = next((each for each in sections if each.scale == 1), _BARE)
    return f"{value * section.scale:.15g} {section.unit}".rstrip()


@lru_cache(maxsize=256)
def _sections(number_format: str) -> list[_Section]:
    return [_section(text) for text in re.findall(_SECTION, number_format)]


def _section(text: str) -> _Section:
    found = re.search(_CONDITION, text)
    condition = (found[1], float(found[2])) if found and found[1] in _HOLDS else None
    pattern = _LITERAL.sub("", text)
    has_digits = bool(re.search("[0#?]|General", pattern))
    if "%" in pattern:
        return _Section(condition, has_digits, "%", 100)
    unit = _unit_shown(text)
    # Each comma after the digits shows the value in thousands.
    thousands = len(pattern.strip()) - len(pattern.strip().rstrip(","))
    is_money = any(sign in unit for sign in (*COMMON_CURRENCIES, *CURRENCY_SIGNS))
    if thousands and (is_money or unit in _MULTIPLES.get(thousands, ())):
        unit = ""
    return _Section(condition, has_digits, unit, 1000.0**-thousands)


def _unit_shown(section: str) -> str:
    """The unit among a format's words. It may stand round the digits, as in $5/m, or after a name, as in d = 5 mm."""
    after_digits = re.sub(r'^(?:"[^"]*"|\\.|[^"\\])*(?:[0#?]|General)', "", section)
    for part in (section, after_digits):
        words = "".join(quoted + escaped for quoted, escaped in _LITERAL.findall(part)).strip()
        if "=" not in words and is_common_unit(words):
            return words
    return ""
