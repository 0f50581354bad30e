"""The whole problem with rooms only counted. It is small enough to solve, and no repair moves fewer lessons."""

from collections import defaultdict
from collections.abc import Iterable

from ttdesk.check.board import reads_rooms
from ttdesk.model.week import bits
from ttdesk.rules import primitives as p
from ttdesk.rules.problem import NOWHERE, Problem, Timetable
from ttdesk.solve.control import Control
from ttdesk.solve.cpsat.formula import TRUE, Sum
from ttdesk.solve.cpsat.model import Model
from ttdesk.solve.domains import Locks, locks_of


class RoomlessModel:
    """Raises `OutOfTime` like any `Model`."""

    def __init__(
        self,
        problem: Problem,
        start: Timetable,
        control: Control,
        movable: set[int],
        troubles: Iterable[frozenset[int]],
        tolerant: bool,
    ) -> None:
        self._problem, self._start, self._locks = problem, start, locks_of(problem)
        required = [it for it in problem.primitives if it.source.required]
        self.model = model = Model(
            problem,
            start,
            control,
            movable=movable,
            tolerant=tolerant,
            required=[it for it in required if not reads_rooms(it)],
            locks=Locks(self._locks.times, dict(enumerate(start.rooms))),
        )
        self.changes: dict[int, int] = {}
        """A literal for each placed, movable lesson."""
        for lesson in movable:
            if start.starts[lesson] != NOWHERE:
                self.changes[lesson] = ~model.at(lesson, start.starts[lesson])
                if lesson not in self._locks.rooms and (start.rooms[lesson] or problem.lessons[lesson].rooms_needed):
                    retimed, self.changes[lesson] = self.changes[lesson], model.formula.boolean()
                    model.formula.clause([~retimed, self.changes[lesson]])
        for lessons in troubles:
            model.formula.clause([self.changes[lesson] for lesson in lessons if lesson in self.changes])
        if not tolerant:
            self._count_rooms(required)

    def _count_rooms(self, required: list[p.Primitive]) -> None:
        """At no time does a set of rooms hold more lessons than it has rooms open."""
        problem, closed = self._problem, defaultdict[int, int](int)
        for primitive in required:
            if isinstance(primitive, p.RoomClosed):
                closed[primitive.room] |= primitive.slots
        needs = self._needs(required)
        sitting = defaultdict(list)
        for lesson, rooms in enumerate(self._start.rooms):
            for room in rooms if self._start.starts[lesson] != NOWHERE else ():
                sitting[room].append(lesson)
        for pool in needs:
            self.model.formula.check_time()
            confined: dict[int, int] = defaultdict(int)
            for within, lessons in needs.items():
                for lesson, count in lessons if within <= pool else ():
                    confined[lesson] += count
            guests = [lesson for room in pool for lesson in sitting[room] if lesson not in confined]
            for layer in range(len(problem.layer_weeks)):
                for slot, terms in self._users(confined, guests, layer).items():
                    self.model.formula.linear(terms, [(0, sum(not closed[room] >> slot & 1 for room in pool))])

    def _users(self, confined: dict[int, int], guests: list[int], layer: int) -> dict[int, Sum]:
        """By slot. A guest could have other rooms, but holds one of these for as long as it stays as it is."""
        problem, starts, users = self._problem, self.model.variables.starts, defaultdict[int, Sum](list)
        for lesson, count in confined.items():
            if problem.layers[lesson] >> layer & 1:
                for slot in bits(starts.reach(lesson)):
                    users[slot].append((starts.during(lesson, 1 << slot), count))
        for lesson in guests:
            if problem.layers[lesson] >> layer & 1:
                for slot in bits(problem.cover(lesson, self._start.starts[lesson])):
                    users[slot].append((~self.changes[lesson] if lesson in self.changes else TRUE, 1))
        return users

    def _needs(self, required: list[p.Primitive]) -> dict[frozenset[int], list[tuple[int, int]]]:
        """By set of real rooms: the lessons that must have some of them, and how many."""
        problem, everywhere = self._problem, frozenset(range(len(self._problem.rooms)))
        allowed = {index: everywhere for index, lesson in enumerate(problem.lessons) if lesson.rooms_needed}
        sure = {lesson for lesson in allowed if not problem.rooms_suffice(lesson, ())}
        for primitive in required:
            if isinstance(primitive, p.BadRooms) and (lesson := primitive.lessons[0]) in allowed:
                allowed[lesson] = frozenset(room for room in allowed[lesson] if not primitive.amounts[room])
                sure.update([lesson] if primitive.without else [])
        needs = defaultdict(list)
        for lesson, rooms in self._locks.rooms.items():
            for room in (room for room in set(rooms) if not problem.made_of[room]):
                needs[frozenset([room])].append((lesson, 1))
        for lesson in sure - self._locks.rooms.keys():
            if not any(problem.made_of[room] for room in allowed[lesson]):
                needs[allowed[lesson]].append((lesson, problem.lessons[lesson].rooms_needed))
        return needs
