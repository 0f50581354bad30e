"""The amount of a primitive for every start of some lifted lessons at once."""

from collections.abc import Mapping, Sequence
from functools import lru_cache

from msgspec.structs import replace

from ttdesk.check.board import LIFTED, Board
from ttdesk.check.pairs import pair_amount
from ttdesk.check.shapes import excesses
from ttdesk.model.rule import Rule
from ttdesk.rules import primitives as p
from ttdesk.rules.primitives import Measure
from ttdesk.rules.problem import NOWHERE, Problem

DAY_BY_DAY = {
    Measure.MAX_DAILY,
    Measure.MAX_RUN,
    Measure.FREE_BLOCK,
    Measure.MIN_DAILY,
    Measure.DAILY_GAPS,
    Measure.ISOLATED,
}


def fitting_starts(problem: Problem, offsets: Mapping[int, int]) -> list[int]:
    """The starts from which each lesson, at its offset, lies within one day of the week."""
    size, width = problem.week.size, problem.width
    starts: Sequence[int] = range(size)
    for offset, length in {(offset, problem.lengths[lesson]) for lesson, offset in offsets.items()}:
        starts = [at for at in starts if 0 <= at + offset < size and (at + offset) % width + length <= width]
    return list(starts)


def shape_amount(shape: p.Shape, busy: int, problem: Problem) -> int:
    """As if all its lessons were placed."""
    return sum(excess.amount for excess in excesses(shape, busy, problem.days, problem.width))


class Sweep:
    """The lessons keep their offsets from the start. Only for primitives that do not read rooms."""

    def __init__(self, board: Board, offsets: Mapping[int, int], starts: Sequence[int]) -> None:
        self._board, self._problem, self._offsets, self.starts = board, board.problem, offsets, starts
        self._shapes: dict[object, list[int]] = {}

    def amounts(self, primitive: p.Primitive) -> list[int]:
        """One for each of `starts`."""
        movers = [lesson for lesson in primitive.lessons if lesson in self._offsets]
        if isinstance(primitive, p.Shape):
            return self._shape(primitive, movers)
        if isinstance(primitive, p.BadTimes):
            cover = 1 if primitive.start_only else self._problem.cover(movers[0], 0)
            offset, slots = self._offsets[movers[0]], primitive.slots
            return [(slots >> (start + offset) & cover).bit_count() for start in self.starts]
        if isinstance(primitive, p.Exclusive) and len(movers) == 1:
            return self._exclusive(primitive, movers[0])
        if isinstance(primitive, p.Pair):
            return self._pair(primitive, movers)
        return self._one_by_one(primitive, movers)

    def _pair(self, pair: p.Pair, movers: list[int]) -> list[int]:
        problem, timetable, amounts = self._problem, self._board.timetable, []
        if any(timetable.starts[lesson] == NOWHERE for lesson in pair.lessons if lesson not in movers):
            return [0] * len(self.starts)
        offsets = [(lesson, self._offsets[lesson]) for lesson in movers]
        if pair.relation == p.Relation.SAME_START and len(movers) == 2:
            return [int(offsets[0][1] != offsets[1][1])] * len(self.starts)
        with self._board.trying(dict.fromkeys(movers, LIFTED)):
            for start in self.starts:
                for lesson, offset in offsets:
                    timetable.starts[lesson] = start + offset
                amounts.append(pair_amount(pair, problem, timetable))
        return amounts

    def _one_by_one(self, primitive: p.Primitive, movers: list[int]) -> list[int]:
        board, amounts = self._board, []
        with board.trying(dict.fromkeys(movers, LIFTED)):
            for start in self.starts:
                for lesson in movers:
                    board.move(lesson, start + self._offsets[lesson], ())
                amounts.append(board.amount(primitive))
        return amounts

    def _exclusive(self, primitive: p.Exclusive, mover: int) -> list[int]:
        problem, starts, gap = self._problem, self._board.timetable.starts, primitive.gap
        width, lengths = problem.width, problem.lengths
        hits = [self._board.amount(primitive)] * problem.week.size
        for other in primitive.lessons:
            if (at := starts[other]) != NOWHERE:
                dawn = at - at % width
                first, end = at - gap - lengths[mover] + 1, at + lengths[other] + gap
                for start in range(max(dawn, first), min(dawn + width, end)):
                    hits[start] += 1
        offset = self._offsets[mover]
        return [hits[start + offset] for start in self.starts]

    def _shape(self, shape: p.Shape, movers: list[int]) -> list[int]:
        problem, covers = self._problem, self._board.covers
        if shape.measure.needs_all and sum(not covers[lesson] for lesson in shape.lessons) > len(movers):
            return [0] * len(self.starts)
        busy = self._board.busy(shape.lessons)
        lead = min(self._offsets[lesson] for lesson in movers)
        pattern = 0
        for lesson in movers:
            pattern |= problem.cover(lesson, self._offsets[lesson] - lead)
        # The parts of a class mostly have the same week.
        key = (shape.measure, shape.limit, shape.window, shape.blocked, shape.extra, busy, pattern, lead)
        if key not in self._shapes:
            one_day = len({self._offsets[lesson] for lesson in movers}) == 1
            if one_day and (shape.measure in DAY_BY_DAY or shape.measure == Measure.WEEKLY_GAPS):
                self._shapes[key] = self._day_by_day(shape, busy, pattern, lead)
            else:
                weeks = [(busy | pattern << (start + lead)) & shape.window for start in self.starts]
                known = {week: shape_amount(shape, week, problem) for week in set(weeks)}
                self._shapes[key] = [known[week] for week in weeks]
        return self._shapes[key]

    def _day_by_day(self, shape: p.Shape, busy: int, pattern: int, lead: int) -> list[int]:
        width = self._problem.width
        whole, weekly = (1 << width) - 1, shape.measure == Measure.WEEKLY_GAPS
        measure, limit = (Measure.DAILY_GAPS, 0) if weekly else (shape.measure, shape.limit)
        days = [
            ((measure, limit, shape.window >> at & whole, shape.blocked >> at & whole, shape.extra), busy >> at & whole)
            for at in range(0, self._problem.week.size, width)
        ]
        now = [_day_amount(rule, today, width) for rule, today in days]
        total, amounts = sum(now) - (shape.limit if weekly else 0), []
        for start in self.starts:
            day, slot = divmod(start + lead, width)
            rule, today = days[day]
            amounts.append(max(0, total - now[day] + _day_amount(rule, today | pattern << slot, width)))
        return amounts


_BLANK = p.Shape(p.Source(Rule(), True, 1), (), Measure.MAX_DAILY, 0, 0)


@lru_cache(maxsize=1 << 16)
def _day_amount(rule: tuple[Measure, int, int, int, bool], busy: int, width: int) -> int:
    measure, limit, window, blocked, extra = rule
    shape = replace(_BLANK, measure=measure, limit=limit, window=window, blocked=blocked, extra=extra)
    return sum(excess.amount for excess in excesses(shape, busy, 1, width))
