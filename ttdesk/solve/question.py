"""Can these lessons be placed under these required rules and locks? The question, and its parts."""

from collections import defaultdict
from collections.abc import Collection, Iterable
from dataclasses import dataclass
from functools import cached_property
from typing import Literal, NamedTuple

from ttdesk.rules.kinds.built_in import BUILT_IN
from ttdesk.rules.primitives import AtLeast, Block, Exclusive, Pair, Primitive, Shape
from ttdesk.rules.problem import Problem
from ttdesk.solve.domains import Locks, locks_of

BUILT_IN_IDS = frozenset(rule.id for rule in BUILT_IN)


class RulePart(NamedTuple):
    """A rule as it holds for one teacher, room or set of students."""

    rule: str
    teacher: str
    room: str
    cells: frozenset[int]


class LessonPart(NamedTuple):
    what: Literal["lesson", "time lock", "room lock"]
    lesson: int


Part = RulePart | LessonPart


def part_of(primitive: Primitive) -> RulePart:
    source = primitive.source
    return RulePart(source.rule.id, source.teacher, source.room, source.cells)


@dataclass(frozen=True)
class Question:
    """All other lessons are unplaced, so taking a part away never makes it harder. The built-in rules always hold."""

    problem: Problem
    lessons: frozenset[int]
    primitives: list[Primitive]
    locks: Locks

    @classmethod
    def whole(cls, problem: Problem) -> "Question":
        required = [primitive for primitive in problem.primitives if primitive.source.required]
        return cls(problem, frozenset(range(len(problem.lessons))), required, locks_of(problem))

    def about(self, lessons: Iterable[int]) -> "Question":
        """Only these lessons, and what bears on them."""
        kept = self.lessons.intersection(lessons)
        places = sorted({place for lesson in (None, *kept) for place in self._places[lesson]})
        primitives = [primitive for place in places if _bears_on(primitive := self.primitives[place], kept)]
        times = {lesson: start for lesson, start in self.locks.times.items() if lesson in kept}
        rooms = {lesson: rooms for lesson, rooms in self.locks.rooms.items() if lesson in kept}
        return Question(self.problem, kept, primitives, Locks(times, rooms))

    def conditions(self) -> list[Part]:
        """Its locks and rules."""
        rules = dict.fromkeys(part_of(it) for it in self.primitives if it.source.rule.id not in BUILT_IN_IDS)
        return [
            *(LessonPart("time lock", lesson) for lesson in self.locks.times),
            *(LessonPart("room lock", lesson) for lesson in self.locks.rooms),
            *rules,
        ]

    def lesson_parts(self) -> list[Part]:
        return [LessonPart("lesson", lesson) for lesson in sorted(self.lessons)]

    def without(self, parts: Collection[Part]) -> "Question":
        gone = set(parts)
        times = {lesson: start for lesson, start in self.locks.times.items() if ("time lock", lesson) not in gone}
        rooms = {lesson: rooms for lesson, rooms in self.locks.rooms.items() if ("room lock", lesson) not in gone}
        primitives = [primitive for primitive in self.primitives if part_of(primitive) not in gone]
        lessons = (lesson for lesson in self.lessons if ("lesson", lesson) not in gone)
        return Question(self.problem, self.lessons, primitives, Locks(times, rooms)).about(lessons)

    def only(self, parts: Iterable[Part]) -> "Question":
        """All its lessons, but of its rules and locks only these."""
        return self.without(set(self.conditions()).difference(parts))

    def exclusive_sets(self) -> list[tuple[Exclusive, tuple[int, ...]]]:
        """Each set of lessons that must not overlap, as far as they are in question."""
        sets = (primitive for primitive in self.primitives if isinstance(primitive, Exclusive))
        return [(it, tuple(lesson for lesson in it.lessons if lesson in self.lessons)) for it in sets]

    @cached_property
    def _places(self) -> dict[int | None, list[int]]:
        places: dict[int | None, list[int]] = defaultdict(list)
        for place, primitive in enumerate(self.primitives):
            for lesson in primitive.lessons or (None,):
                places[lesson].append(place)
        return places


def _bears_on(primitive: Primitive, lessons: frozenset[int]) -> bool:
    if isinstance(primitive, Pair | Block | AtLeast) or (isinstance(primitive, Shape) and primitive.measure.needs_all):
        return lessons.issuperset(primitive.lessons)
    return not isinstance(primitive, Exclusive) or len(lessons.intersection(primitive.lessons)) > 1
