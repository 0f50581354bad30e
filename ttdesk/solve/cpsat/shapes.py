"""The measures of a `Shape`."""

from functools import cached_property
from itertools import accumulate

from ttdesk.model.week import bits
from ttdesk.rules.primitives import Measure, Shape
from ttdesk.solve.cpsat.demand import Demand
from ttdesk.solve.cpsat.formula import FALSE, FAR, TRUE, Sum, ones, times
from ttdesk.solve.cpsat.variables import Variables
from ttdesk.solve.domains import fitting, touching


class _Day:
    """One day of a shape. Each literal is made on first use."""

    def __init__(self, variables: Variables, shape: Shape, lessons: list[int], apart: bool, mask: int) -> None:
        self.formula, self.starts, self.apart = variables.formula, variables.starts, apart
        self.slots, self.window, self.blocked = list(bits(mask)), shape.window & mask, shape.blocked
        self.loose = [it for it in lessons if not self.starts.fixed[it] and self.starts.domains[it] & mask]
        self.taken = 0
        for lesson in lessons:
            self.taken |= self.starts.fixed[lesson] & self.window

    def touched(self, slots: int) -> int:
        slots &= self.window
        if self.taken & slots:
            return TRUE
        return self.formula.any_of([self.starts.during(lesson, slots) for lesson in self.loose])

    @cached_property
    def worked(self) -> int:
        return self.touched(self.window)

    @cached_property
    def busy(self) -> list[int]:
        return [self.touched(1 << slot) for slot in self.slots]

    @cached_property
    def begun(self) -> list[int]:
        """For each slot: it or an earlier one is busy."""
        return list(accumulate(self.busy, lambda a, b: self.formula.any_of([a, b])))

    @cached_property
    def unfinished(self) -> list[int]:
        """For each slot: it or a later one is busy."""
        return list(accumulate(reversed(self.busy), lambda a, b: self.formula.any_of([a, b])))[::-1]

    def load(self) -> Sum:
        if not self.apart:
            return ones(self.busy)
        overlaps = (term for lesson in self.loose for term in self.starts.overlap(lesson, self.window))
        return [(TRUE, self.taken.bit_count()), *overlaps]

    def span(self) -> Sum:
        return ones(map(self.formula.all_of, zip(self.begun, self.unfinished, strict=True)))

    def gaps(self) -> Sum:
        return ones(
            self.formula.all_of([self.begun[at - 1], ~self.busy[at], self.unfinished[at + 1]])
            for at in range(1, len(self.slots) - 1)
            if not self.blocked >> self.slots[at] & 1
        )

    def waiting(self) -> list[int]:
        """For each unblocked slot: it comes before the first lesson of a working day."""
        return [
            self.formula.all_of([self.worked, ~begun])
            for slot, begun in zip(self.slots, self.begun, strict=True)
            if not self.blocked >> slot & 1
        ]


def shape(variables: Variables, it: Shape, demand: Demand) -> None:
    lessons, limit = variables.present(it.lessons), it.limit
    if it.measure.needs_all:
        if len(lessons) < len(it.lessons):
            return
        demand = demand.given(*(variables.placed[lesson] for lesson in lessons))
    apart = variables.apart(lessons)
    days = [_Day(variables, it, lessons, apart, mask) for mask in variables.starts.days]
    judged = [day for day in days if day.window]
    match it.measure:
        case Measure.MAX_DAYS:
            demand.at_most(ones(day.worked for day in judged), limit)
        case Measure.MIN_DAYS:
            demand.at_most([(day.worked, -1) for day in judged], -limit)
        case Measure.MAX_TOTAL:
            demand.at_most([term for day in judged for term in day.load()], limit)
        case Measure.WEEKLY_GAPS:
            demand.at_most([term for day in judged for term in day.gaps()], limit)
        case Measure.MAX_SPAN if it.extra:
            demand.at_most([term for day in judged for term in variables.formula.excess(day.span(), limit)], 1)
        case Measure.LATE_START:
            waits = [day.waiting() for day in judged]
            demand.at_most(ones(waiting[0] for waiting in waits if waiting), limit)
            for waiting in waits:
                for literal in waiting[1:]:
                    demand.never([literal])
        case Measure.REST:
            for today, tomorrow in zip(days, days[1:] + days[:1] if it.extra else days[1:], strict=False):
                awake = ones(today.unfinished + tomorrow.begun)
                demand.given(today.worked, tomorrow.worked).at_most(awake, len(awake) - limit)
        case Measure.FREE_BLOCK:
            _free_blocks(variables, limit, judged, demand)
        case _:
            for day in judged:
                _daily(it, day, demand)
    if demand.required and apart and it.window == variables.problem.everywhen:
        _implied(variables, it, lessons, demand)


def _daily(it: Shape, day: _Day, demand: Demand) -> None:
    match it.measure:
        case Measure.MAX_DAILY:
            demand.at_most(day.load(), it.limit)
        case Measure.MIN_DAILY:
            counts = TRUE if it.extra and day.window & ~it.blocked else day.worked
            demand.given(counts).at_most(times(day.load(), -1), -it.limit)
        case Measure.MAX_SPAN:
            demand.at_most(day.span(), it.limit)
        case Measure.DAILY_GAPS:
            demand.at_most(day.gaps(), it.limit)
        case Measure.MAX_RUN:
            for first in range(len(day.slots) - it.limit):
                demand.never(day.busy[first : first + it.limit + 1])
        case Measure.ISOLATED:
            busy = [FALSE, *day.busy, FALSE]
            for before, here, after in zip(busy, busy[1:], busy[2:], strict=False):
                demand.never([~before, here, ~after])
        case _:
            raise NotImplementedError(it.measure)


def _implied(variables: Variables, it: Shape, lessons: list[int], demand: Demand) -> None:
    """Enough days for the whole load under a daily limit: a sum that the search would have to find by trial."""
    if it.measure not in (Measure.MAX_DAILY, Measure.MAX_SPAN) or it.extra or demand.tolerant:
        return
    starts = variables.starts
    if not any(starts.fixed[lesson] for lesson in lessons):
        load = [(starts.placed[lesson], variables.problem.lengths[lesson]) for lesson in lessons]
        open_days = sum(any(starts.domains[lesson] & day for lesson in lessons) for day in starts.days)
        variables.formula.linear(load, [(-FAR, it.limit * open_days)], demand.conditions)


def _free_blocks(variables: Variables, length: int, days: list[_Day], demand: Demand) -> None:
    formula, problem, starts = variables.formula, variables.problem, variables.starts

    def openings(day: _Day, size: int) -> int:
        return day.window & fitting(problem, size) & ~touching(day.taken | problem.everywhen & ~day.window, size)

    blocks = []
    for day in days if length else ():
        if demand.required and starts.intervals and day.apart and openings(day, length):
            blocks.append(
                formula.interval(formula.integer(starts.ranges(openings(day, length))), length, demand.switch)
            )
            continue
        for size in [length] if demand.required else range(1, length + 1):
            spoilt = [day.touched(((1 << size) - 1) << first) for first in bits(openings(day, size))]
            demand.never(spoilt or [day.worked])
    if blocks:
        loose = sorted({lesson for day in days for lesson in day.loose})
        formula.no_overlap([*blocks, *map(starts.interval, loose)])
