"""How large a network may be."""

from calcsheet.extend import N_, InputError, Location, Message

MOST_LINKS = 2000
# Newton's method on loops needs a cell for every pair of them; beyond these, it works on heads and flows instead.
MATRIX_LINKS, MATRIX_LOOPS = 1000, 100
# Up to these, the report works two iterations in full and labels everything on the plan.
HAND_LINKS, HAND_LOOPS, HAND_NODES = 40, 6, 8


def check_size(count: int, most: int, what: str, where: Location) -> None:
    if count > most:
        raise InputError(
            Message(
                N_("the network is too large for a live workbook: it has {count} {what}, and the limit is {most}"),
                count=count,
                what=Message(what),
                most=most,
            ),
            N_("Split it at its sources or leave out its smallest pipes, or solve it in EPANET."),
            where=where,
        )
