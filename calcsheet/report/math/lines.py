"""Breaking a run of boxes into lines."""

from collections.abc import Sequence

from ...patterns import compiled_on_use
from ..fonts import Face
from .boxes import UNBREAKABLE, Box, gap, operator, row, text

INDENT = 14.0
# A word, or one Chinese character with the punctuation after it. Very long words are cut.
_WORD = compiled_on_use(r"([ \t\r\n]+)|([⺀-鿿][，。、；：）]*)|([^ \t\r\n⺀-鿿]{1,24})")


def width_of(boxes: Sequence[Box]) -> float:
    return sum([box.width for box in boxes])


def words(phrase: str, size: float, face: Face = "regular") -> list[Box]:
    """Text that may break at its spaces."""
    boxes: list[Box] = []
    for space, ideograph, word in _WORD.findall(phrase):
        if space:
            boxes.append(gap(0.25 * size, 1))
            continue
        if boxes and boxes[-1].role == "text":
            boxes.append(gap(0, 1))
        boxes.append(text(ideograph or word, size, face))
    return boxes


def broken(boxes: Sequence[Box], first: float, rest: float) -> list[list[Box]]:
    """Lines no wider than `first`, then `rest`. Each ends at the cheapest break that leaves it a third full."""
    lines: list[list[Box]] = []
    start = 0
    limit = first
    while start < len(boxes):
        used = 0.0
        end = len(boxes)
        cost = float("inf")
        for at in range(start, len(boxes)):
            box = boxes[at]
            price = box.penalty + (UNBREAKABLE / 2 if used < limit / 3 else 0)
            if at > start and price <= cost:
                end = at
                cost = price
            used += box.width
            if used > limit and at > start:
                break
        else:
            end = len(boxes)
        line = list(boxes[start:end])
        if lines and line[0].role == "gap":
            line[0] = gap(0)
        elif lines and line[0].role == "operator" and line[0].text == "·":
            # A dot would be lost at the start of a line.
            line[0] = operator("×", line[0].size, 0.22)
        lines.append(line)
        start = end
        limit = rest
    return lines


def aligned(left: list[Box], sides: Sequence[list[Box]], limit: float) -> list[Box]:
    """An equation's lines: `left`, then `sides`, each led by its sign. What does not fit goes below the first sign."""
    indent = width_of(left)
    if indent + sum(map(width_of, sides)) <= limit:
        return [row([*left, *(box for side in sides for box in side)])]
    lines = broken(left, limit, limit - INDENT)
    lines[1:] = [[gap(INDENT), *line] for line in lines[1:]]
    indent = indent if indent < limit / 5 else INDENT
    for at, side in enumerate(sides):
        fits = bool(lines) and width_of(lines[-1]) + width_of(side) <= limit
        if fits and (at != 1 or len(sides) == 2):
            lines[-1] += side
            continue
        first, *others = broken(side, limit - indent, limit - indent - INDENT - 6)
        if at == 0 and len(lines) == 1 and width_of(left) == indent:
            lines[0] += first
        else:
            lines.append([gap(indent), *first])
        lines += [[gap(indent + INDENT), *line] for line in others]
    return [row(line) for line in lines]
