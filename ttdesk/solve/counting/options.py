"""The starts that are open to each lesson taken alone, and what closed the others."""

from collections import defaultdict
from collections.abc import Iterable
from typing import NamedTuple

from ttdesk.rules.primitives import BadTimes
from ttdesk.solve.domains import barred, covered, fitting
from ttdesk.solve.question import LessonPart, Part, Question, part_of


class Finding(NamedTuple):
    text: str
    lessons: tuple[int, ...]
    parts: frozenset[Part]
    """The rules and locks that the argument uses."""
    says_all: bool = True
    """The sentence makes sense without a list of the parts."""


class Options:
    def __init__(self, question: Question) -> None:
        self.question = question
        self.problem = problem = question.problem
        self.starts = {lesson: fitting(problem, problem.lengths[lesson]) for lesson in sorted(question.lessons)}
        self.limits: dict[int, list[BadTimes]] = defaultdict(list)
        for primitive in question.primitives:
            if isinstance(primitive, BadTimes) and primitive.slots:
                self.starts[primitive.lessons[0]] &= ~barred(problem, primitive)
                self.limits[primitive.lessons[0]].append(primitive)
        self.unlocked_starts = dict(self.starts)
        for lesson, start in question.locks.times.items():
            self.starts[lesson] &= 1 << start
        self.reach = {lesson: covered(starts, problem.lengths[lesson]) for lesson, starts in self.starts.items()}
        """The slots that each lesson may cover."""

    def timely(self, lessons: Iterable[int]) -> list[int]:
        """Those that have some start. The others are a finding of their own."""
        return [lesson for lesson in lessons if self.starts.get(lesson)]

    def joint_reach(self, lessons: Iterable[int]) -> int:
        slots = 0
        for lesson in lessons:
            slots |= self.reach[lesson]
        return slots

    def length(self, lessons: Iterable[int]) -> int:
        return sum(self.problem.lengths[lesson] for lesson in lessons)

    def time_parts(self, lessons: Iterable[int]) -> frozenset[Part]:
        """What limits the times of these lessons."""
        parts: set[Part] = set()
        for lesson in lessons:
            if lesson in self.question.locks.times:
                parts.add(LessonPart("time lock", lesson))
            else:
                parts.update(map(part_of, self.limits[lesson]))
        return frozenset(parts)
