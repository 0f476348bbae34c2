"""A table of trials is named after its unknown, as that is called in the reader's language."""

import re
from dataclasses import replace

from ..calculation.outline import TRIALS, Block, Table
from ..phrase import N_
from .style import Style


def reworded(style: Style, block: Block) -> Block:
    if not (isinstance(block, Table) and block.title == TRIALS and block.columns and not block.caption):
        return block
    unknown = block.columns[0]
    name = run_on(style.tr(unknown.label)) or str(style.written(unknown.symbol))
    return replace(block, title=N_("{name} by trial"), caption=(("name", name),))


def run_on(label: str) -> str:
    """Russian writes a label in lower case within a sentence. English cannot: many of its start with a surname."""
    return label[0].lower() + label[1:] if re.match("[А-Я][а-я]", label) else label
