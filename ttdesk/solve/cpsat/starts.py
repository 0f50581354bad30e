"""When each lesson starts: a Boolean for each start, or on a fine grid one integer.

The integers lie on a *stretched* line with an empty day after each real one. On it, a pause cannot reach into the next
day, and the distance between two starts tells whether they share a day.
"""

from collections.abc import Sequence

from ttdesk.check.shapes import runs
from ttdesk.model.week import bits
from ttdesk.rules.problem import NOWHERE, Problem
from ttdesk.solve.cpsat.formula import FALSE, TRUE, Formula, Ranges, Sum, outside
from ttdesk.solve.domains import covered, day_masks, touching


class Starts:
    def __init__(
        self, formula: Formula, problem: Problem, domains: list[int], optional: set[int], intervals: bool
    ) -> None:
        """`domains` has a mask of starts for each lesson. One with none stays unplaced."""
        self.formula, self.problem, self.domains, self.intervals = formula, problem, domains, intervals
        self.days = day_masks(problem.days, problem.width)
        self.stride = 2 * problem.width
        self.placed = [
            FALSE if not domain else formula.boolean() if lesson in optional else TRUE
            for lesson, domain in enumerate(domains)
        ]
        self.fixed = [
            problem.cover(lesson, domain.bit_length() - 1) if placed == TRUE and domain.bit_count() == 1 else 0
            for lesson, (domain, placed) in enumerate(zip(domains, self.placed, strict=True))
        ]
        """The slots of each lesson that has no choice of time."""
        self._literals: dict[tuple[int, int], int] = {}
        self._integers: dict[int, int] = {}
        self._booleans: dict[int, dict[int, int]] = {}
        for lesson, domain in enumerate(domains):
            if domain.bit_count() < 2:
                continue
            if intervals:
                self._integers[lesson] = formula.integer(self.ranges(domain))
                formula.exactly_one([~self.placed[lesson], *(self.among(lesson, day) for day in self.days)])
            else:
                literals = formula.one_of(domain.bit_count(), self.placed[lesson])
                self._booleans[lesson] = dict(zip(bits(domain), literals, strict=True))

    def among(self, lesson: int, starts: int) -> int:
        """A literal: the lesson is placed, and starts at one of these."""
        domain = self.domains[lesson]
        starts &= domain
        if starts == domain or not starts:
            return self.placed[lesson] if starts else FALSE
        literal = self._literals.get((lesson, starts))
        if literal is None:
            literal = self._literals[lesson, starts] = self._new_literal(lesson, starts)
        return literal

    def at(self, lesson: int, start: int) -> int:
        return self.among(lesson, 1 << start)

    def during(self, lesson: int, slots: int) -> int:
        """A literal: the lesson covers one of these slots."""
        return self.among(lesson, touching(slots, self.problem.lengths[lesson]))

    def reach(self, lesson: int) -> int:
        """The slots that it may cover."""
        return covered(self.domains[lesson], self.problem.lengths[lesson])

    def overlap(self, lesson: int, slots: int) -> Sum:
        """How many of these slots the lesson covers."""
        length = self.problem.lengths[lesson]
        starts = self.domains[lesson] & touching(slots, length)
        by_count = {length: starts & ~touching(self.problem.everywhen & ~slots, length)}
        for start in bits(starts & ~by_count[length]):
            count = (self.problem.cover(lesson, start) & slots).bit_count()
            by_count[count] = by_count.get(count, 0) | 1 << start
        return [(self.among(lesson, mask), count) for count, mask in by_count.items() if mask]

    def by_slot(self, lesson: int, length: int) -> list[tuple[int, int]]:
        """Each slot with each start's literal, for a lesson taken to last `length` but never past its day."""
        width = self.problem.width
        choices = self._booleans.get(lesson) or {start: self.at(lesson, start) for start in bits(self.domains[lesson])}
        if length == 1:
            return list(choices.items())
        return [
            (slot, literal)
            for start, literal in choices.items()
            for slot in range(start, min(start + length, (start // width + 1) * width))
        ]

    def integer(self, lesson: int) -> int:
        """Its start on the stretched line, which means nothing while it is unplaced."""
        if lesson not in self._integers:
            variable = self._integers[lesson] = self.formula.integer(self.ranges(self.domains[lesson]))
            for start, literal in self._booleans.get(lesson, {}).items():
                here = [(self.stretched(start),) * 2]
                self.formula.linear([(variable, 1)], here, [literal])
                self.formula.linear([(variable, 1)], outside(here), [~literal, self.placed[lesson]])
        return self._integers[lesson]

    def interval(self, lesson: int, gap: int = 0, present: int = TRUE) -> int:
        size = self.problem.lengths[lesson] + min(gap, self.problem.width)
        return self.formula.interval(self.integer(lesson), size, self.formula.all_of([present, self.placed[lesson]]))

    def stretched(self, position: int) -> int:
        return position + position // self.problem.width * self.problem.width

    def ranges(self, starts: int) -> Ranges:
        stretches = (run for day in self.days for run in runs(starts & day))
        return [
            (self.stretched((run & -run).bit_length() - 1), self.stretched(run.bit_length() - 1)) for run in stretches
        ]

    def shifted(self, start: int, offsets: Ranges) -> int:
        """The mask of the starts that lie at one of these stretched distances from `start`."""
        origin = self.stretched(start)
        return sum(self._below(origin + last + 1) - self._below(origin + first) for first, last in offsets)

    def read(self, lesson: int, values: Sequence[int]) -> int:
        if not holds(self.placed[lesson], values):
            return NOWHERE
        if lesson in self._booleans:
            return next(start for start, literal in self._booleans[lesson].items() if values[literal])
        if lesson in self._integers:
            day, slot = divmod(values[self._integers[lesson]], self.stride)
            return day * self.problem.width + slot
        return self.domains[lesson].bit_length() - 1

    def hint(self, lesson: int, start: int) -> dict[int, int]:
        if start == NOWHERE or not self.domains[lesson] >> start & 1:
            return {}
        values = {literal: int(at == start) for at, literal in self._booleans.get(lesson, {}).items()}
        if lesson in self._integers:
            values[self._integers[lesson]] = self.stretched(start)
        return {**values, self.placed[lesson]: 1}

    def _below(self, point: int) -> int:
        day, slot = divmod(min(max(point, 0), self.stride * self.problem.days), self.stride)
        return (1 << (day * self.problem.width + min(slot, self.problem.width))) - 1

    def _new_literal(self, lesson: int, starts: int) -> int:
        formula, placed = self.formula, self.placed[lesson]
        if choices := self._booleans.get(lesson):
            chosen = [choices[start] for start in bits(starts)]
            if len(chosen) == 1:
                return chosen[0]
            literal = formula.boolean()
            formula.exactly_one([~literal, *chosen])
            return literal
        literal, start = formula.boolean(), [(self._integers[lesson], 1)]
        formula.linear(start, self.ranges(starts), [literal])
        formula.linear(start, self.ranges(self.domains[lesson] & ~starts), [~literal, placed])
        formula.clause([~literal, placed])
        return literal


def holds(literal: int, values: Sequence[int]) -> bool:
    return bool(values[literal]) if literal >= 0 else not values[~literal]
