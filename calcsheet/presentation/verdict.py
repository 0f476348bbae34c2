"""The verdict on a calculation, or on several that are bound together, and the words in which it is given."""

from collections.abc import Iterable, Sequence
from dataclasses import replace
from typing import Literal, NamedTuple

from ..calculation.model import Agreement, Cover, CrossCheck, Status
from ..frozen import frozen
from ..phrase import N_
from .language import Language
from .solution import Solution

FAILS = N_("FAILS: {check}")
ALL_PASS = N_("OK: every calculation passes")
STATUS_WORDS: dict[Status, str] = {"agrees": N_("agrees"), "disagrees": N_("DISAGREES"), "not run": N_("not run")}
WARNED = N_("WARNING: no check fails, but read the warnings before using the results")
Standing = Literal["passes", "warns", "fails", "disagrees"]
STANDING_WORDS: dict[Standing, str] = {
    "passes": N_("Passes"),
    "warns": N_("Warning"),
    "fails": N_("Fails"),
    "disagrees": N_("Disagreement"),
}
_EXIT_STATUSES: dict[Standing, int] = {"passes": 0, "warns": 0, "fails": 1, "disagrees": 3}
_WORST_FIRST: tuple[Status, ...] = ("disagrees", "not run", "agrees")


@frozen
class Verdict:
    """`failed` has the label of each design check that fails. `solver` and `workbook` carry their status alone."""

    language: Language
    checks_made: int
    failed: tuple[str, ...]
    solver: Agreement
    workbook: Agreement
    disagrees: bool
    partly_confirmed: bool = False  # a solver agrees with some of the calculations
    warnings: tuple[str, ...] = ()

    @property
    def checks_failed(self) -> int:
        return len(self.failed)

    @property
    def standing(self) -> Standing:
        if self.disagrees:
            return "disagrees"
        if self.failed:
            return "fails"
        return "warns" if self.warnings else "passes"

    @property
    def exit_status(self) -> int:
        return _EXIT_STATUSES[self.standing]

    @property
    def tone(self) -> Literal["bad", "amber", "good", "plain"]:
        """Its colour. It is green only if something was checked, and nothing is warned of."""
        if self.standing == "warns":
            return "amber"
        if self.standing != "passes":
            return "bad"
        return "good" if self.checks_made or "agrees" in (self.solver.status, self.workbook.status) else "plain"

    @property
    def failures(self) -> list[str]:
        return [self.language.say(FAILS, check=label) for label in self.failed]

    @property
    def on_checks(self) -> str:
        """A sentence on the design checks; none where passing them would mislead."""
        say, count = self.language.say, self.checks_made
        if self.failed:
            return say(N_("Design checks failed: {failed} of {count}."), failed=self.checks_failed, count=count)
        if not count:
            return say(N_("No design checks apply."))
        return "" if self.disagrees else say(N_("Design checks passed: {count} of {count}."), count=count)

    @property
    def on_warnings(self) -> str:
        sentence = N_("Warnings: {count}. Read them before using the results.")
        return self.language.say(sentence, count=len(self.warnings)) if self.warnings else ""

    @property
    def on_cross_check(self) -> list[str]:
        """Sentences on the solver and the recalculated workbook."""
        solver, workbook = self.solver.status, self.workbook.status
        if solver == workbook == "agrees":
            return [self.language.tr(N_("An independent solver and the recalculated workbook both agree."))]
        if solver == "agrees":
            sentences = [N_("An independent solver agrees.")]
        elif solver == "disagrees":
            sentences = [N_("The independent solver disagrees.")]
        elif self.partly_confirmed:
            sentences = [N_("An independent solver has confirmed only some of the calculations.")]
        else:
            sentences = [N_("No independent solver has confirmed the results.")]
        if workbook == "agrees":
            sentences.append(N_("The recalculated workbook agrees."))
        elif workbook == "disagrees":
            sentences.append(N_("The recalculated workbook disagrees."))
        return [self.language.tr(sentence) for sentence in sentences]


class Checked(NamedTuple):
    """A solution, and what the cross-check made of it."""

    solution: Solution
    cross_check: CrossCheck

    @property
    def verdict(self) -> Verdict:
        solution, found = self
        return Verdict(
            solution.style.language,
            len(solution.checks),
            tuple(str(check.label) for check in solution.checks if not check.passed),
            Agreement(found.solver.status),
            Agreement(found.workbook.status),
            found.disagrees,
            warnings=tuple(map(str, solution.warnings)),
        )


def bound_verdicts(parts: Iterable[Checked]) -> list[Verdict]:
    """The verdict on each calculation of a submission. What is worked out from a value in doubt is in doubt too."""
    verdicts: dict[str, Verdict] = {}
    for part in parts:
        calculation, verdict = part.solution.calculation, part.verdict
        doubted = any(verdicts[source].disagrees for source, _ in calculation.links.values())
        verdicts[calculation.name] = replace(verdict, disagrees=verdict.disagrees or doubted)
    return list(verdicts.values())


def overall(verdicts: Sequence[Verdict]) -> Verdict:
    """One verdict on them all. A route agrees only if it does so for every calculation."""
    solvers = [verdict.solver.status for verdict in verdicts]
    return Verdict(
        verdicts[0].language,
        sum(verdict.checks_made for verdict in verdicts),
        tuple(label for verdict in verdicts for label in verdict.failed),
        Agreement(min(solvers, key=_WORST_FIRST.index)),
        Agreement(min((verdict.workbook.status for verdict in verdicts), key=_WORST_FIRST.index)),
        any(verdict.disagrees for verdict in verdicts),
        "agrees" in solvers,
        tuple(text for verdict in verdicts for text in verdict.warnings),
    )


def submission_title(cover: Cover, language: Language) -> str:
    default = N_("Course assignment") if cover.style == "coursework" else N_("Design calculations")
    return cover.title or language.tr(default)


class Apparatus(NamedTuple):
    """How much a submission says of its own checking. A student's paper says little, unless something is amiss."""

    appendix: bool  # with the cross-check
    routes: bool  # the summary has columns for the solver and the workbook
    coursework: bool

    @staticmethod
    def of(cover: Cover, verdict: Verdict) -> "Apparatus":
        coursework = cover.style == "coursework"
        return Apparatus(cover.appendix or verdict.disagrees, verdict.disagrees or not coursework, coursework)

    def states(self, verdict: Verdict) -> bool:
        return not self.coursework or verdict.tone in ("bad", "amber")
