"""What a solve for one unknown and a solve for several have in common: all that follows the trials."""

from dataclasses import replace

from ...definition.sheet import Let
from ...definition.steps.solve import Solve
from ...expression.tree import ZERO, Cases, Compare, Expr, Ref
from ...phrase import N_, Phrase
from ..builder import Builder
from ..cells import Role
from ..frame import Frame
from ..outline import CheckBlock, Equation, Statement, Table

START = "start"  # the id of the first trial for several unknowns
RESIDUAL = 1e-9  # the most that may be left over, as a share of an equation's size
DIFFERENCE, RELATIVE_RESIDUAL = N_("Difference"), N_("Relative residual")
CONVERGED, TRIALS_FOR = N_("The trials have converged"), N_("Trials for {name}")


class RootSearch:
    """One solve being lowered. `names` has the cell of each unknown, and `name` the first, which names the trials."""

    def __init__(self, step: Solve, builder: Builder, frame: Frame) -> None:
        self.step, self.builder, self.frame = step, builder, frame
        self.names = [frame.claim(unknown.key) for unknown in step.defines]
        self.name = self.names[0]

    def lower(self) -> None:
        """Find the root, work the steps there, and present both."""
        frame = self.frame
        converged = self.find_root()
        at_root = replace(frame, blocks=[])
        self.builder.lower(self.step.steps, at_root)
        if frame.trial:
            return
        frame.blocks.extend(self.statements())
        if self.step.lists_trials and not frame.in_row:
            frame.blocks.append(self.listed_trials())
        accepted = Phrase(N_("The accepted value."))
        frame.blocks.extend(Equation(name, accepted, worked=False, when=frame.when) for name in self.names)
        frame.blocks.extend(at_root.blocks)
        if not frame.in_row:
            frame.blocks.append(CheckBlock(converged.name, when=frame.when))

    def find_root(self) -> Ref:
        """Add the trials and the cells of the unknowns. Returns the test that the trials have converged."""
        raise NotImplementedError

    def statements(self) -> list[Statement]:
        """The equations to be solved, in symbols."""
        raise NotImplementedError

    def listed_trials(self) -> Table:
        """The few trials that a hand solution would show."""
        raise NotImplementedError

    @property
    def role_of_tests(self) -> Role:
        """Inside another search, a trial with no root already has no value, which fails that search."""
        return "working" if self.frame.trial else "requirement"

    def meanings(self) -> list[Expr]:
        """The formulas that can be set out in symbols before the root is known."""
        lets = (each for each in self.step.steps if isinstance(each, Let) and not isinstance(each.expr, Cases))
        names = (self.frame.name(let.variable.key) for let in lets)
        return [Compare("=", Ref(name), self.builder.cells[name].expr or ZERO) for name in names]


def bound_sides(step: Solve, builder: Builder, frame: Frame) -> list[tuple[Expr, Expr]]:
    """The two sides of each equation, in a trial or at the root."""
    return [(builder.bind(each.left, frame), builder.bind(each.right, frame)) for each in step.until]
