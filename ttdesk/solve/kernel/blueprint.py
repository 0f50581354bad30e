"""A problem as the engine's nodes, and timetables to and from its list `best`."""

import gc
import math
from collections.abc import Iterator
from contextlib import contextmanager
from functools import cached_property

from ttdesk.rules.problem import NOWHERE, Problem, Timetable
from ttdesk.solve.domains import Locks
from ttdesk.solve.kernel.constraints import Constraints
from ttdesk.solve.kernel.engine.nodes import (
    LEVELS,
    NONE,
    ROOMS,
    TIMES,
    UNUSED,
    Bag,
    Constraint,
    Kernel,
    Lesson,
    Plan,
    Unit,
)
from ttdesk.solve.kernel.native.image import Image
from ttdesk.solve.kernel.plans import NO_PLANS, only_room
from ttdesk.solve.kernel.settings import FINDING
from ttdesk.solve.kernel.units import Layout, flags

_CHANCES = 4096


@contextmanager
def _without_collector() -> Iterator[None]:
    """Making so many nodes would set off Python's collector again and again, for half the time and no garbage."""
    enabled = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if enabled:
            gc.enable()


class Blueprint:
    @_without_collector()
    def __init__(self, problem: Problem, start: Timetable, locks: Locks, stay_near: bool = False) -> None:
        self.problem, self.locks = problem, locks
        self.layout = layout = Layout(problem, start, locks, stay_near)
        self.constraints = Constraints(layout, start if stay_near else None)
        _weigh_by_size(layout.units)
        self._settled_rooms = self._settle_rooms()
        saved = 0
        for lesson in layout.lessons:
            lesson.saved_at = saved
            saved += 2 + len(lesson.rooms)
        size, units, constraints = problem.week.size, layout.units, self.constraints.all
        self.kernel = Kernel(
            days=problem.days,
            width=problem.width,
            words=self.constraints.words,
            day_of=[position // problem.width for position in range(size)],
            breaks=flags(problem.breaks, size + 1),
            lessons=layout.lessons,
            units=units,
            movable=[unit for unit in units if unit.starts and not unit.pinned],
            rooms=layout.planner.rooms,
            constraints=constraints,
            scratch=[0] * (max(size, len(problem.rooms)) + 1),
            room_marks=[0] * (len(problem.rooms) + 1),
            logarithms=[-math.log((chance + 0.5) / _CHANCES) for chance in range(_CHANCES)],
            touched=[UNUSED] * len(units),
            queue=[UNUSED] * len(units),
            homeless=[UNUSED] * (2 * len(layout.lessons) + 1),
            affected=[UNUSED] * (len(constraints) + 1),
            unplaced=[UNUSED] * len(units),
            broken=Bag([UNUSED] * len(constraints)),
            wishes=Bag([UNUSED] * len(constraints)),
            totals=[0] * LEVELS,
            best_totals=[0] * LEVELS,
            best=self.encode(start),
            unsaved=[UNUSED] * len(units),
            scales=[0.0] * LEVELS,
            tactics=FINDING,
        )
        self.image = Image(self.kernel)

    @cached_property
    def least_totals(self) -> tuple[int, ...]:
        """No timetable does better: each lesson has its cheapest time and room, and nothing else costs."""
        totals, rooms = [0] * LEVELS, {}
        for c in self.constraints.all:
            if c.kind == TIMES:
                totals[c.level] += min(map(c.table.__getitem__, c.first.unit.starts), default=0)
            elif c.kind == ROOMS and c.first.unit.starts:
                if (key := (id(c.table), id(c.first.plans), c.limit)) not in rooms:
                    rooms[key] = min((_cheapest(plan, c) for plan in c.first.plans), default=c.limit)
                totals[c.level] += rooms[key]
        return tuple(totals)

    def _settle_rooms(self) -> dict[int, tuple[int, ...]]:
        """Where all who may use a room have no other, its claim keeps them apart, and they need no housing."""
        lessons = self.layout.lessons
        plan_lists = {id(lesson.plans): lesson.plans for lesson in lessons if not only_room(lesson.plans)}
        choices = (choice for plans in plan_lists.values() for plan in plans for choice in plan.choices)
        contested = {room.index for choice in choices for room in choice.rooms}
        settled: dict[int, tuple[int, ...]] = {}
        for lesson in lessons:
            room = only_room(lesson.plans)
            if (
                room
                and room.index not in contested
                and not (lesson.unit.required_by_room or lesson.unit.wishes_by_room)
            ):
                settled[lesson.index] = (room.index,)
                lesson.plans, lesson.rooms, lesson.old_rooms = NO_PLANS, [], []
        return settled

    def encode(self, timetable: Timetable) -> list[int]:
        best = []
        for lesson, start, rooms in zip(self.layout.lessons, timetable.starts, timetable.rooms, strict=True):
            if lesson.unit.pinned:
                rooms = self.locks.rooms.get(lesson.index, rooms)
            plan = _plan_of(lesson, rooms) if rooms or start != NOWHERE else NONE
            known = () if plan == NONE else rooms
            best += [start, plan, *known, *[0] * (len(lesson.rooms) - len(known))]
        return best

    def decode(self, best: list[int]) -> Timetable:
        timetable = Timetable([], [])
        for lesson in self.layout.lessons:
            at = lesson.saved_at
            unit = lesson.unit
            start = NOWHERE if not unit.starts else unit.starts[0] if unit.pinned else best[at]
            rooms: tuple[int, ...] = ()
            if start != NOWHERE and lesson.plans:
                rooms = tuple(best[at + 2 : at + 2 + len(lesson.plans[best[at + 1]].choices)])
            timetable.starts.append(start)
            timetable.rooms.append(self._settled_rooms.get(lesson.index, rooms) if start != NOWHERE else ())
        return timetable


def _weigh_by_size(units: list[Unit]) -> None:
    """A unit that claims much is hard to get back in, so it should not be put out lightly."""
    sizes = [max(1, sum(claim.length for claim in unit.claims)) for unit in units]
    usual = sorted(sizes)[len(sizes) // 2] if sizes else 1
    for unit, size in zip(units, sizes, strict=True):
        unit.weight = unit.least_weight = max(1.0, size / usual) ** 0.7


def _cheapest(plan: Plan, c: Constraint) -> int:
    mains = plan.choices[: plan.mains]
    return sum(min(c.table[room.index] for room in choice.rooms) for choice in mains) if mains else c.limit


def _plan_of(lesson: Lesson, rooms: tuple[int, ...]) -> int:
    for number, plan in enumerate(lesson.plans):
        if len(plan.choices) == len(rooms) and all(
            any(room.index == wanted for room in choice.rooms)
            for choice, wanted in zip(plan.choices, rooms, strict=True)
        ):
            return number
    return NONE
