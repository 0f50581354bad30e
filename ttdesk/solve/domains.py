"""The starts and rooms that required rules leave to each lesson taken alone. Needs no solver."""

from functools import lru_cache
from typing import NamedTuple

from ttdesk.rules.primitives import BadTimes
from ttdesk.rules.problem import NOWHERE, Problem


def touching(slots: int, length: int) -> int:
    """The starts from which a lesson of that length covers one of the slots."""
    starts = slots
    for step in range(1, length):
        starts |= slots >> step
    return starts


def covered(starts: int, length: int) -> int:
    """The slots that a lesson of that length covers from any of the starts."""
    slots = starts
    for step in range(1, length):
        slots |= starts << step
    return slots


@lru_cache(maxsize=256)
def day_masks(days: int, width: int) -> tuple[int, ...]:
    return tuple(((1 << width) - 1) << (day * width) for day in range(days))


def fitting(problem: Problem, length: int) -> int:
    """The starts from which a lesson of that length ends within the day."""
    return _fitting(problem.days, problem.width, length)


@lru_cache(maxsize=256)
def _fitting(days: int, width: int, length: int) -> int:
    return sum(((1 << max(0, width - length + 1)) - 1) << (day * width) for day in range(days))


def barred(problem: Problem, primitive: BadTimes) -> int:
    """The starts that break it."""
    if primitive.start_only:
        return primitive.slots
    return touching(primitive.slots, problem.lengths[primitive.lessons[0]])


def widened(problem: Problem, slots: int, gap: int) -> int:
    """The slots, and those up to `gap` before or after one of them on its day."""
    if not gap or not slots:
        return slots
    reach = min(gap, problem.width) + 1
    days = day_masks(problem.days, problem.width)
    return sum((touching(slots & day, reach) | covered(slots & day, reach)) & day for day in days)


class Locks(NamedTuple):
    """By lesson: the start or the rooms that it must keep."""

    times: dict[int, int]
    rooms: dict[int, tuple[int, ...]]


def locks_of(problem: Problem) -> Locks:
    """The document's. A lock on no time, or on no room where one is needed, holds nothing."""
    locks = Locks({}, {})
    for key, placement in problem.document.placements.items():
        if (placement.time_locked or placement.room_locked) and (lesson := problem.index.get(key)) is not None:
            start, rooms = problem.locate(placement)
            if placement.time_locked and start != NOWHERE:
                locks.times[lesson] = start
            if placement.room_locked and (rooms or problem.rooms_suffice(lesson, ())):
                locks.rooms[lesson] = rooms
    return locks
