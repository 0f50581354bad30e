"""Cuts a primitive into the smallest pieces that a waiver can lift."""

from collections.abc import Iterator
from itertools import combinations
from typing import NamedTuple

from msgspec.structs import replace

from ttdesk.model.rule import Waiver
from ttdesk.rules import primitives as p
from ttdesk.rules.problem import Problem
from ttdesk.solve.domains import day_masks

_DAY_BY_DAY = {
    p.Measure.MAX_DAILY,
    p.Measure.MAX_RUN,
    p.Measure.MAX_SPAN,
    p.Measure.FREE_BLOCK,
    p.Measure.MIN_DAILY,
    p.Measure.DAILY_GAPS,
    p.Measure.ISOLATED,
}

BY_SLOT = p.BadTimes | p.RoomClosed | p.AtOnce | p.AtLeast
"""Their waivers are chosen by the day, and then cut down to the slots that a timetable uses."""


class Piece(NamedTuple):
    primitive: p.Primitive
    waivers: list[Waiver]
    """Any one of them lifts it."""


def pieces(primitive: p.Primitive, problem: Problem, present: frozenset[int]) -> Iterator[Piece]:
    """Together they ask what the primitive asks of the lessons that are `present`."""
    personal = _personal(primitive.source, problem)
    lessons = [lesson for lesson in primitive.lessons if lesson in present]

    def for_lessons(*chosen: int) -> list[Waiver]:
        return [Waiver(primitive.source.rule.id, lesson=problem.lessons[lesson].id) for lesson in chosen]

    def on(day: int, waivers: list[Waiver]) -> list[Waiver]:
        return [replace(waiver, times=problem.week.times(day)) for waiver in waivers]

    days = day_masks(problem.days, problem.width)
    if isinstance(primitive, BY_SLOT):
        for day in (day for day in days if primitive.slots & day):
            yield Piece(replace(primitive, slots=primitive.slots & day), on(day, personal or for_lessons(lessons[0])))
    elif isinstance(primitive, p.Shape) and _splits(primitive):
        for day in (day for day in days if primitive.window & day):
            yield Piece(replace(primitive, window=primitive.window & day), on(day, personal))
    elif isinstance(primitive, p.Exclusive):
        yield from (Piece(replace(primitive, lessons=pair), for_lessons(*pair)) for pair in combinations(lessons, 2))
    elif isinstance(primitive, p.Pair | p.BadRooms):
        yield Piece(primitive, for_lessons(*lessons))
    else:
        yield Piece(primitive, personal or for_lessons(lessons[0]))


def _splits(shape: p.Shape) -> bool:
    return shape.measure in _DAY_BY_DAY and not (shape.measure == p.Measure.MAX_SPAN and shape.extra)


def _personal(source: p.Source, problem: Problem) -> list[Waiver]:
    """For the teacher or room, or for any group that holds the students."""
    if source.teacher or source.room:
        return [Waiver(source.rule.id, teacher=source.teacher, room=source.room)]
    students = problem.students
    groups = list(dict.fromkeys(group for cell in sorted(source.cells) for group in students.groups_of[cell]))
    holding = [group for group in groups if students.cells_of[group] >= source.cells]
    return [Waiver(source.rule.id, group=group) for group in holding or groups]
