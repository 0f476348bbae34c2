"""Symbols and formulas as runs of text, with italics, subscripts and exponents."""

import re
from collections.abc import Iterable, Iterator
from functools import lru_cache
from itertools import takewhile

from ..expression.tree import Cases, Expr, Range, Ref, Stripped
from ..phrase import N_
from ..presentation.notation.linear import Token, tokens
from ..presentation.notation.symbolic import in_symbols
from ..presentation.notation.symbols import Symbol
from ..presentation.style import Style
from .tab import Rich, Run


def rich(parts: Iterable[Run | Rich | str]) -> Rich:
    """The parts as one rich text, with neighbouring runs of one font merged."""
    runs: list[Run] = []
    for part in parts:
        for run in (Run(part),) if isinstance(part, str) else part.runs if isinstance(part, Rich) else (part,):
            if runs and runs[-1].font == run.font:
                runs[-1] = Run(runs[-1].text + run.text, run.font)
            elif run.text:
                runs.append(run)
    return Rich(tuple(runs))


@lru_cache(maxsize=4096)
def symbol_runs(symbol: Symbol) -> Rich:
    return rich([Run(symbol.base, "italic" if symbol.italic else ""), Run(symbol.subscript, "below")])


def formula_runs(style: Style, expr: Expr) -> Rich:
    """A formula in symbols, with a line for each of its cases."""
    expr = in_symbols(style, expr)
    if not isinstance(expr, Cases):
        return rich(_runs(style, expr))
    parts: list[Rich | str] = []
    for branch in expr.branches:
        if parts:
            parts.append("\n")
        parts += _runs(style, branch.value)
        if branch.condition is None:
            parts.append(f",  {style.tr(N_('otherwise'))}")
        else:
            parts += [f",  {style.tr(N_('if'))} ", *_runs(style, branch.condition)]
    return rich(parts)


def _runs(style: Style, expr: Expr) -> Iterator[Rich | str]:
    parts = list(tokens(style, expr))
    while parts:
        token = parts.pop(0)
        if isinstance(token, Ref):
            yield symbol_runs(style.symbol(token.name, token.index))
        elif isinstance(token, Range):
            yield symbol_runs(style.written(token.symbol))
        elif isinstance(token, Stripped):
            yield from _runs(style, token.operand)
        elif token == "^" and (found := _exponent(parts)):
            yield rich([Run(found[0], "above")])
            del parts[: found[1]]
        else:
            yield token


def _exponent(parts: list[Token]) -> tuple[str, int] | None:
    """The number or the fraction that follows ^, and how many tokens it takes. Anything more stays on the line."""
    text = ""
    for count, part in enumerate(takewhile(lambda part: isinstance(part, str), parts[:6]), 1):
        text += str(part)
        if found := re.fullmatch(r"([\d.,]+)|\((−?[\d.,/]+)\)", text):
            return found[1] or found[2], count
    return None
