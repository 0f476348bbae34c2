"""The cells that a person types into, and the formulas that take them into SI."""

import math
from typing import Any, cast

from ...calculation.cells import Cell
from ...expression.evaluate import Evaluator, Value
from ...expression.tree import ZERO, Compare, Number, Range, Ref, call
from ...expression.units import Unit
from ...phrase import N_
from ...presentation.notation.linear import SIGNS
from .. import excel, styles
from ..chapter import Chapter
from ..excel.address import Address
from ..formulas.live_text import unless_error
from ..formulas.speller import ATOM, DASH, from_si, to_si
from ..tab import Content, Formula, Tab

_LONGEST_LIST = 60  # characters of row ids that are spelled out beside an input


def is_editable(chapter: Chapter, cell: Cell) -> bool:
    return cell.role == "input" and not (cell.domain and cell.domain.fixed) and cell.name not in chapter.links


def typed(chapter: Chapter, cell: Cell) -> str | float | bool | None:
    """A given value as it stands in its entry cell."""
    value = cell.constant
    if isinstance(value, str):
        return chapter.translations(cell).get(value, value)
    return _in_unit(value, chapter.unit(cell.name)) if isinstance(value, float) else value  # type: ignore[return-value]


def _in_unit(si: float, unit: Unit) -> float:
    """200 mm, and not the 199.99999999999997 that the way back from SI may give."""
    exact = unit.from_si(si)
    tidy = [float(f"{exact:.{digits}g}") for digits in (10, 15)] + [exact]
    return next(number for number in tidy if number == exact or math.isclose(unit.to_si(number), si, rel_tol=3e-16))


def put_entry(chapter: Chapter, tab: Tab, row: int, column: int, name: str, span: int = 1) -> Address:
    cell, unit = chapter.cells[name], chapter.unit(name)
    editable = is_editable(chapter, cell)
    look = chapter.value_look(name, styles.ENTRY if editable else styles.VALUE._replace(bottom=styles.RULE))
    content: Content = _linked(chapter, name) if name in chapter.links else typed(chapter, cell)
    if cell.type == "text" and name not in chapter.links:
        look = look._replace(number="@")  # so that an id such as 1-2 does not turn into a date
    if cell.open and name == cell.open.typed_id:
        look = look._replace(align="left", shrink=False, wrap=True)
    address = tab.put(row, column, content, look, span)
    chapter.placement.entries[name] = address, unit
    chapter.placement.shown[name] = address
    if editable and (rule := _validation(chapter, cell)):
        tab.validations[tuple(rule.items())].append(address)
    return address


def _linked(chapter: Chapter, name: str) -> Formula:
    (other, result), cell, unit = chapter.links[name], chapter.cells[name], chapter.unit(name)

    def write(here: Address) -> str:
        source = other.placement.reference(result, here)
        if cell.type != "number":
            return chapter.translated(source, cell)
        return f"IF({source}={DASH},{DASH},{from_si((source, ATOM), unit)[0]})"

    return Formula(write, chapter.display(name, unit).compute)


def given_home(chapter: Chapter, name: str) -> Formula:
    """An entry in SI and in English. One that is empty, or is text where a number belongs, is an error, never 0."""
    cell = chapter.cells[name]
    optional = cell.constant is None or bool(cell.when or (cell.domain and cell.domain.optional))

    def write(here: Address) -> str:
        address, unit = chapter.placement.entries[name]
        entry = address.seen_from(here)
        empty = f'OR(TRIM({entry})="",{entry}={DASH})'
        if cell.type == "number":
            otherwise = f"IF({empty},{DASH},NA())" if optional else "NA()"
            return f"IF(ISNUMBER({entry}),{to_si((entry, ATOM), unit)[0]},{otherwise})"
        word = chapter.translated(entry, cell, back=True) if chapter.is_translated(cell) else entry
        if cell.open and name == cell.open.typed_id:
            word = f"TRIM({word})"
        return f'IF(TRIM({entry})="",{DASH if optional else "NA()"},{word}&"")'

    return Formula(write, lambda evaluate: evaluate.values[name], name)


def in_domain(chapter: Chapter, cell: Cell) -> Formula:
    """Whether an input is given and within its range."""
    value = Ref(cell.name)
    conditions = [*cell.domain.conditions(value)] if cell.domain else []
    if cell.unit.offset:
        conditions.append(Compare(">=", value, ZERO))  # not below absolute zero
    optional = bool(cell.domain and cell.domain.optional)
    if cell.domain and (rows := chapter.open_tables.get(cell.domain.table)):
        ids = Range(tuple(row.place.cell("id", "in_use") for row in rows))
        conditions += [call("given_text", value), Compare(">", call("row_of", ids, value), ZERO)]

    def write(here: Address) -> str:
        spell = chapter.speller(here)
        home = spell(value)[0]
        tests = [f"ISNUMBER({home})" if cell.type == "number" else f'{home}<>""']
        formula = f"AND({','.join(tests + [spell(condition)[0] for condition in conditions])})"
        if optional:
            return f"IF({home}={DASH},TRUE,{formula})"
        return f"IF({home}={DASH},NOT({spell(Ref(cell.when))[0]}),{formula})" if cell.when else formula

    def compute(evaluate: Evaluator) -> Value:
        if evaluate(value) is None:
            return optional or bool(cell.when and not evaluate(Ref(cell.when)))
        return bool(evaluate(call("all", *conditions)))

    return unless_error(Formula(write, compute), False)


def allowed(chapter: Chapter, cell: Cell) -> str:
    """What may be typed, in words and in the display unit."""
    if cell.name not in chapter.links:
        return _range(chapter, cell)
    other, result = chapter.links[cell.name]
    source = chapter.style.language.say(N_("from {tab}: {label}"), tab=other.front.name, label=other.label(result))
    return "; ".join(filter(None, (source, _range(chapter, cell))))


def _range(chapter: Chapter, cell: Cell) -> str:
    style, domain = chapter.style, cell.domain
    if domain is None:
        return ""
    if domain.fixed:
        return style.tr(N_("fixed: build again to change"))
    words = chapter.translations(cell)
    parts = [" / ".join(words.get(choice, choice) for choice in domain.choices)]
    if domain.table and (len(parts[0]) > _LONGEST_LIST or domain.table in chapter.open_tables):
        parts = [style.tr(N_("a row of its table"))]
    parts.append(" / ".join(str(style.figure(_limit(chapter, cell, each), 6)) for each in domain.quantities))
    parts += [f"{SIGNS[op]} {style.figure(_limit(chapter, cell, limit), 6)}" for op, limit in domain.bounds]
    if domain.whole:
        parts.append(style.tr(N_("a whole number")))
    if domain.optional:
        parts.append(style.tr(N_("may be left empty")))
    return "; ".join(filter(None, parts))


def _limit(chapter: Chapter, cell: Cell, limit: Number) -> float:
    return _in_unit(limit.si, chapter.unit(cell.name))


def _validation(chapter: Chapter, cell: Cell) -> dict[str, Any]:
    """Excel's own guard at the keyboard. Pasting gets round it, so the verdict tests every input again."""
    style, domain = chapter.style, cell.domain
    if domain is None or (cell.type == "text" and not domain.choices and domain.table not in chapter.open_tables):
        return {}
    message = style.language.say(N_("Allowed: {range}"), range=allowed(chapter, cell) or style.tr(N_("any number")))
    rule = {"error_message": excel.printable(message)[:120], "ignore_blank": domain.optional}
    if domain.table in chapter.open_tables:
        return rule | {"validate": "list", "source": f"={chapter.word_list(chapter.ids_in_use(domain.table))}"}
    if domain.choices:
        words = tuple(chapter.translations(cell).get(choice, choice) for choice in domain.choices)
        listed = ",".join(words)
        inline = len(listed) < 120 and listed.count(",") < len(words) and not any(mark in listed for mark in '";=')
        return rule | {"validate": "list", "source": words if inline else f"={chapter.word_list(words)}"}
    if domain.quantities:
        sizes = tuple(_limit(chapter, cell, quantity) for quantity in domain.quantities)
        # In the rule itself, a decimal mark would depend on the reader's locale.
        if len(sizes) <= 20 and all(size.is_integer() and abs(size) < 1e6 for size in sizes):
            return rule | {"validate": "list", "source": tuple(f"{size:.0f}" for size in sizes)}
        return rule | {"validate": "list", "source": f"={chapter.word_list(cast(Any, sizes))}"}
    whole = domain.whole and chapter.unit(cell.name).is_si
    rule["validate"] = "integer" if whole else "decimal"
    limits = {op: _limit(chapter, cell, limit) for op, limit in domain.bounds}
    if len(limits) > 1:
        return rule | {"criteria": "between", "minimum": min(limits.values()), "maximum": max(limits.values())}
    op, limit = next(iter(limits.items()), (">=", -1e300 if not whole else -999_999_999))
    return rule | {"criteria": op, "value": limit}
