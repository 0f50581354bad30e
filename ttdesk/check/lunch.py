"""Where the floating lunch falls."""

from typing import NamedTuple

from ttdesk.check.live import LiveCheck
from ttdesk.check.shapes import runs
from ttdesk.model.week import Time
from ttdesk.rules.primitives import Shape


class LunchBreak(NamedTuple):
    start: Time
    length: int
    who: str
    """Empty where it is everyone's on this schedule; else the parts of the group that have it."""


def lunch_breaks(live: LiveCheck, *, teacher: str = "", group: str = "") -> list[LunchBreak]:
    """Of a teacher or a group. Students eat together on the days when they can; who has no time gets no entry."""
    problem = live.problem
    cells = problem.students.cells_of.get(group, frozenset())
    eaters = [
        (shape, shape.source.cells & cells, shape.window & ~live.board.busy(shape.lessons))
        for shape in live.board.lunches
        if shape.limit and ((teacher and shape.source.teacher == teacher) or shape.source.cells & cells)
    ]
    breaks = []
    for day in range(problem.days):
        today = ((1 << problem.width) - 1) << (day * problem.width)
        sittings: list[tuple[int, int, frozenset[int]]] = []
        for shape, who, free in eaters:
            _seat(sittings, _possible_starts(shape, free & today), shape.limit, who)
        for starts, length, who in sittings:
            names = "" if who == cells else ", ".join(problem.students.names_for(who))
            breaks.append(LunchBreak(problem.week.time((starts & -starts).bit_length() - 1), length, names))
    return breaks


def _possible_starts(shape: Shape, free: int) -> int:
    return sum(run & run >> (shape.limit - 1) for run in runs(free))


def _seat(sittings: list[tuple[int, int, frozenset[int]]], starts: int, length: int, who: frozenset[int]) -> None:
    for place, (shared, as_long, others) in enumerate(sittings):
        if shared & starts and as_long == length:
            sittings[place] = (shared & starts, length, others | who)
            return
    if starts:
        sittings.append((starts, length, who))
