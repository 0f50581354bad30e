"""What a solve may change."""

from dataclasses import dataclass
from functools import cached_property

from ttdesk.rules.problem import NOWHERE, Problem, Timetable
from ttdesk.solve.domains import Locks, locks_of


@dataclass
class Task:
    problem: Problem
    start: Timetable
    kept: frozenset[int] = frozenset()
    """Placed lessons that stay where they are, as if locked. One that lacks a room still gets one."""

    @classmethod
    def of(cls, problem: Problem, keep_placed: bool) -> "Task":
        start = problem.timetable()
        placed = (lesson for lesson, position in enumerate(start.starts) if position != NOWHERE)
        return cls(problem, start, frozenset(placed if keep_placed else ()))

    @cached_property
    def locks(self) -> Locks:
        locks, start = locks_of(self.problem), self.start
        for lesson in self.kept:
            locks.times[lesson] = start.starts[lesson]
            if self.problem.rooms_suffice(lesson, start.rooms[lesson]):
                locks.rooms[lesson] = start.rooms[lesson]
        return locks

    @cached_property
    def free(self) -> int:
        """How many lessons have their time to choose."""
        return len(self.problem.lessons) - len(self.locks.times)
