"""What is wrong with a timetable, in terms of which lessons could mend it."""

from collections.abc import Iterable

from ttdesk.check.breach import Breach
from ttdesk.check.judge import Judge
from ttdesk.rules import primitives as p

_OWN_DAY = {p.Measure.MAX_DAILY, p.Measure.MAX_RUN, p.Measure.FREE_BLOCK}


def culprits(primitive: p.Primitive, breach: Breach) -> tuple[int, ...]:
    """Lessons of which at least one must change its start or rooms for the primitive to hold."""
    if isinstance(primitive, p.Shape):
        return breach.lessons if primitive.measure in _OWN_DAY else primitive.lessons
    if isinstance(primitive, p.Exclusive | p.RoomClash | p.RoomClosed | p.PerDay | p.AtOnce):
        return breach.lessons
    return primitive.lessons


def troubles(judge: Judge, required: Iterable[p.Primitive]) -> list[frozenset[int]]:
    """The culprits of each breach."""
    found = (frozenset(culprits(it, breach)) for it in required for breach in judge.breaches(it))
    return list(dict.fromkeys(found))


def fewest_to_move(sets: Iterable[frozenset[int]]) -> int:
    """No more than any repair moves: the number of some of these sets that share no lesson."""
    used: set[int] = set()
    count = 0
    for lessons in sorted(sets, key=len):
        if used.isdisjoint(lessons):
            used |= lessons
            count += 1
    return count
