"""The variables of a timetable, over domains already cut down by the required rules and the fixed lessons."""

from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field

from ttdesk.rules.primitives import BadRooms, BadTimes, Exclusive, Primitive
from ttdesk.rules.problem import NOWHERE, Problem, Timetable
from ttdesk.solve.cpsat.formula import FALSE, Formula
from ttdesk.solve.cpsat.housing import Housing
from ttdesk.solve.cpsat.starts import Starts
from ttdesk.solve.domains import barred, fitting, touching, widened


@dataclass(frozen=True)
class Freedom:
    """What may differ from the starting timetable."""

    movable: set[int]
    time_locks: Mapping[int, int] = field(default_factory=dict)
    room_locks: Mapping[int, tuple[int, ...]] = field(default_factory=dict)
    allow_unplaced: bool = False
    tolerant: bool = False


class Variables:
    def __init__(
        self,
        formula: Formula,
        problem: Problem,
        start: Timetable,
        freedom: Freedom,
        certain: Sequence[Primitive],
        intervals: bool,
    ) -> None:
        """`certain` are the primitives that will hold whatever is assumed."""
        self.formula, self.problem, self.start, self.freedom = formula, problem, start, freedom
        self._exclusive: dict[int, list[frozenset[int]]] = defaultdict(list)
        timed = freedom.movable - freedom.time_locks.keys()
        domains = self._domains(timed, certain)
        if not freedom.allow_unplaced and not all(domains[lesson] for lesson in timed):
            formula.clause([])
        self.starts = Starts(formula, problem, domains, timed if freedom.allow_unplaced else set(), intervals)
        self.placed = self.starts.placed
        allowed = self._allowed_rooms(certain)
        self.housing = [self._housing(lesson, allowed) for lesson in range(len(domains))]
        self.users: dict[int, list[tuple[int, int]]] = defaultdict(list)
        """By room: each lesson that may use it, and the literal that it does."""
        for lesson, housing in enumerate(self.housing):
            for room, literal in housing.uses.items():
                self.users[room].append((lesson, literal))

    def present(self, lessons: Iterable[int]) -> list[int]:
        """Without those that are sure to stay unplaced."""
        return [lesson for lesson in lessons if self.placed[lesson] != FALSE]

    def apart(self, lessons: Sequence[int]) -> bool:
        """Is it certain that no two overlap, unless both are fixed?"""
        loose = [lesson for lesson in lessons if not self.starts.fixed[lesson]]
        return not loose or len(lessons) < 2 or any(them.issuperset(lessons) for them in self._exclusive[loose[0]])

    def read(self, values: Sequence[int]) -> Timetable:
        timetable = self.start.copy()
        for lesson in self.freedom.movable:
            timetable.starts[lesson] = self.starts.read(lesson, values)
            timetable.rooms[lesson] = self.housing[lesson].read(values, self.start.rooms[lesson])
        return timetable

    def hint(self, timetable: Timetable) -> dict[int, int]:
        """Values by literal or integer variable."""
        values: dict[int, int] = {}
        for lesson in self.freedom.movable:
            if timetable.starts[lesson] != NOWHERE:
                values |= self.starts.hint(lesson, timetable.starts[lesson])
                values |= self.housing[lesson].hint(timetable.rooms[lesson])
        return values

    def _domains(self, timed: set[int], certain: Sequence[Primitive]) -> list[int]:
        problem, locks = self.problem, self.freedom.time_locks
        starts = [
            locks.get(lesson, NOWHERE) if lesson in self.freedom.movable else start
            for lesson, start in enumerate(self.start.starts)
        ]
        domains = [0 if start == NOWHERE else 1 << start for start in starts]
        for lesson in timed:
            domains[lesson] = fitting(problem, problem.lengths[lesson])
        for primitive in certain:
            if isinstance(primitive, BadTimes) and primitive.lessons[0] in timed:
                domains[primitive.lessons[0]] &= ~barred(problem, primitive)
            elif isinstance(primitive, Exclusive) and (loose := timed.intersection(primitive.lessons)):
                taken, lessons = 0, frozenset(primitive.lessons)
                for lesson in lessons - loose:
                    taken |= problem.cover(lesson, starts[lesson])
                taken = widened(problem, taken, primitive.gap)
                for lesson in loose:
                    domains[lesson] &= ~touching(taken, problem.lengths[lesson])
                    self._exclusive[lesson].append(lessons)
        return domains

    def _allowed_rooms(self, certain: Sequence[Primitive]) -> dict[int, list[int]]:
        problem, everywhere = self.problem, list(range(len(self.problem.rooms)))
        allowed = dict.fromkeys(self.freedom.movable - self.freedom.room_locks.keys(), everywhere)
        for primitive in certain:
            if isinstance(primitive, BadRooms) and (lesson := primitive.lessons[0]) in allowed:
                allowed[lesson] = [room for room in allowed[lesson] if not primitive.amounts[room]]
        # A lesson that may go without a room has no use for one that no rule likes better.
        liked = {it: set(self.start.rooms[it]) for it in allowed if problem.lessons[it].room_optional}
        for primitive in problem.primitives if liked else ():
            if isinstance(primitive, BadRooms) and (lesson := primitive.lessons[0]) in liked:
                liked[lesson].update(room for room in allowed[lesson] if primitive.amounts[room] < primitive.without)
        for lesson, rooms in liked.items():
            if problem.lessons[lesson].rooms_needed == 1:
                allowed[lesson] = [room for room in allowed[lesson] if room in rooms]
        return allowed

    def _housing(self, lesson: int, allowed: dict[int, list[int]]) -> Housing:
        freedom, placed, now = self.freedom, self.placed[lesson], self.start.rooms[lesson]
        if lesson not in allowed or placed == FALSE:
            rooms = freedom.room_locks.get(lesson, now) if lesson in freedom.movable else now
            return Housing.fixed(self.formula, self.problem, placed, rooms)
        may_be_homeless = freedom.allow_unplaced and lesson in freedom.time_locks
        return Housing.chosen(self.formula, self.problem, lesson, placed, allowed[lesson], now, may_be_homeless)
