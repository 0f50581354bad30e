"""The full check of a timetable."""

from collections import defaultdict
from dataclasses import dataclass

from ttdesk.check.judge import Judge
from ttdesk.check.sameness import Sameness
from ttdesk.check.violation import Violation
from ttdesk.model.document import Document
from ttdesk.model.rule import PRIORITIES
from ttdesk.rules.lowering import lower
from ttdesk.rules.problem import NOWHERE, Problem, Timetable


@dataclass(frozen=True)
class Report:
    lessons: int
    placed: int
    violations: list[Violation]
    """Those of required rules first."""

    @property
    def hard(self) -> int:
        return sum(violation.required for violation in self.violations)

    @property
    def cost(self) -> int:
        return sum(violation.cost for violation in self.violations)

    @property
    def costs(self) -> tuple[int, ...]:
        """By priority, the most important first."""
        return tuple(sum(it.cost for it in self.violations if it.priority == priority) for priority in PRIORITIES)

    @property
    def valid(self) -> bool:
        """Complete, and breaking no required rule."""
        return self.placed == self.lessons and not self.hard

    @property
    def standing(self) -> tuple[int, ...]:
        """Of two timetables, the one with the lower standing is better."""
        return (self.hard, self.lessons - self.placed, *self.costs)


def check(document: Document) -> Report:
    problem = lower(document)
    return check_timetable(problem, problem.timetable())


def check_timetable(problem: Problem, timetable: Timetable) -> Report:
    judge, sameness = Judge(problem, timetable), Sameness(problem)
    found = defaultdict(list)
    for primitive in problem.primitives:
        for breach in judge.breaches(primitive):
            found[sameness.key(primitive, breach)].append((primitive, breach))
    violations = [Violation(problem, timetable, parts) for parts in found.values()]
    violations.sort(key=lambda violation: 0 if violation.required else violation.priority)
    return Report(len(problem.lessons), sum(start != NOWHERE for start in timetable.starts), violations)
