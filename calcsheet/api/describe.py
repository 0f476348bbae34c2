"""What a sheet asks for and what it gives."""

from collections.abc import Mapping
from dataclasses import dataclass

from ..definition.entries import bounds_text
from ..definition.sheet import Input, TableInput
from ..notation.language import language
from ..notation.symbols import symbol
from .cases import case_for, variants_of
from .options import PathName


@dataclass(frozen=True, slots=True)
class InputInfo:
    """`default` is as a case file would give it. A table has `columns`, and its default is a list of rows."""

    name: str
    label: str
    symbol: str = ""
    unit: str = ""
    default: str | list[dict[str, str]] = ""
    range: str = ""
    choices: tuple[str, ...] = ()
    optional: bool = False
    columns: "tuple[InputInfo, ...]" = ()


@dataclass(frozen=True, slots=True)
class SheetInfo:
    id: str
    title: str
    problem: str
    inputs: tuple[InputInfo, ...]
    answers: tuple[str, ...]
    variants: tuple[str, ...]
    solver: str


def describe(target: PathName, *, lang: str = "en", variant: str | int | None = None) -> SheetInfo:
    """A sheet and its inputs. For a case or a variant, the defaults are its values."""
    case, messages = case_for(target, variant=variant), language(lang).messages
    sheet = case.sheet
    problem = messages.get(sheet.problem.text, sheet.problem.text)
    values = case.as_typed()
    return SheetInfo(
        sheet.id,
        messages.get(sheet.title, sheet.title),
        sheet.problem.spelled(problem, symbol, lambda name: values.get(name) or "…"),
        tuple(_info(spec, values[name], messages) for name, spec in sheet.inputs.items()),
        sheet.answers,
        tuple(row.id for row in variants_of(sheet)) if sheet.variants else (),
        sheet.solver,
    )


def _info(spec: Input | TableInput, default: str | list[dict[str, str]], messages: Mapping[str, str]) -> InputInfo:
    if isinstance(spec, TableInput):
        columns = tuple(_info(column, str(column.default or ""), messages) for column in spec.columns.values())
        label = messages.get(spec.label, spec.label)
        return InputInfo(spec.name, label, default=default, optional=not spec.least_rows, columns=columns)
    variable, domain = spec.variable, spec.domain
    return InputInfo(
        variable.name,
        messages.get(variable.label, variable.label),
        str(symbol(variable.symbol)),
        variable.unit.text,
        default,
        bounds_text(domain),
        domain.choices,
        domain.optional,
    )
