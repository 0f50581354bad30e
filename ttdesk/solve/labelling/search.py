"""Picks a lesson, tries its starts and rooms in turn, and backs up at a dead end."""

from collections.abc import Iterator
from typing import NamedTuple

from ttdesk.check.board import LIFTED, Board, Spot
from ttdesk.check.report import check_timetable
from ttdesk.check.rooms import RoomFinder
from ttdesk.model.document import Document
from ttdesk.model.errors import InputError
from ttdesk.model.week import bits
from ttdesk.model.wording import listed
from ttdesk.rules.lowering import lower
from ttdesk.rules.primitives import Exclusive
from ttdesk.rules.problem import NOWHERE, Problem, Timetable
from ttdesk.solve.control import Control, Progress, Solution
from ttdesk.solve.domains import day_masks, locks_of
from ttdesk.solve.labelling.propagation import Domains

SECONDS_BETWEEN_REPORTS = 0.5


class Strategy(NamedTuple):
    longest_first: bool
    """Else smallest domain first, which also settles ties of length."""
    lightest_day_first: bool
    """Else earliest time first, which also orders the hours of a day."""


STRATEGIES = {
    "naive1": Strategy(longest_first=False, lightest_day_first=False),
    "naive2": Strategy(longest_first=True, lightest_day_first=False),
    "first-fit1": Strategy(longest_first=False, lightest_day_first=True),
    "first-fit2": Strategy(longest_first=True, lightest_day_first=True),
}


def label(document: Document, control: Control, strategy: str, *, keep_placed: bool = False) -> Solution:
    """The first valid timetable in the strategy's order or, failing that, the most complete one on the way.

    Locked lessons stay, and with `keep_placed` all placed ones. A *backtrack* is a placement that was taken back.
    """
    if strategy not in STRATEGIES:
        raise InputError(f"“{strategy}” is not a strategy. Choose {listed(STRATEGIES, 'or')}.")
    problem = lower(document)
    search = _Search(problem, STRATEGIES[strategy], keep_placed)
    exhausted = search.run(control)
    timetable = search.deepest()
    report = check_timetable(problem, timetable)
    # Not every choice of a combined room's parts is tried, nor every order of several rooms.
    tried_all = not any(problem.made_of) and all(lesson.rooms_needed <= 1 for lesson in problem.lessons)
    return Solution(
        document.with_placements(problem.placements(timetable)),
        report,
        seconds_to_valid=control.elapsed if report.valid else None,
        optimal=report.valid and not report.cost,
        impossible=exhausted and tried_all and not keep_placed,
        backtracks=search.backtracks,
    )


class _Search:
    def __init__(self, problem: Problem, strategy: Strategy, keep_placed: bool) -> None:
        self._problem, self._strategy, self._given = problem, strategy, problem.timetable()
        self._times, self._rooms = locks_of(problem)
        for lesson, start in enumerate(self._given.starts) if keep_placed else ():
            if start != NOWHERE:
                self._times[lesson] = start
                if problem.rooms_suffice(lesson, self._given.rooms[lesson]):
                    self._rooms[lesson] = self._given.rooms[lesson]
        count = len(problem.lessons)
        self._board = Board(problem, Timetable([NOWHERE] * count, [()] * count))
        self._domains = Domains(self._board, self._times, self._rooms)
        self._best, self._most = self._board.timetable.copy(), 0
        self.backtracks = 0

    def run(self, control: Control) -> bool:
        """True if every choice led to a dead end."""
        board, domains, count = self._board, self._domains, len(self._problem.lessons)
        if not domains.begin():
            return True
        choices: list[tuple[int, Iterator[Spot], int]] = []
        deeper, told = True, control.elapsed
        while domains.unplaced or not deeper:
            if control.over():
                return False
            if control.on_progress and control.elapsed > told + SECONDS_BETWEEN_REPORTS:
                told = control.elapsed
                control.on_progress(self._progress(told))
            if deeper:
                lesson = min(domains.unplaced, key=self._urgency)
                choices.append((lesson, self._values(lesson), domains.mark()))
            lesson, values, mark = choices[-1]
            if board.covers[lesson]:
                self.backtracks += 1
                board.move(lesson, *LIFTED)
                domains.undo(mark)
                domains.unplaced.add(lesson)
            if (spot := next(values, None)) is None:
                choices.pop()
                if not choices:
                    return True
                deeper = False
                continue
            board.move(lesson, *spot)
            deeper = domains.follow(lesson)
            if count - len(domains.unplaced) > self._most:
                self._best, self._most = board.timetable.copy(), count - len(domains.unplaced)
        return False

    def deepest(self) -> Timetable:
        """With the lessons that must stay, whether or not the search got to them."""
        timetable = self._best.copy()
        for lesson, start in self._times.items():
            if timetable.starts[lesson] == NOWHERE:
                timetable.starts[lesson], timetable.rooms[lesson] = start, self._given.rooms[lesson]
        return timetable

    def _progress(self, seconds: float) -> Progress:
        timetable = self.deepest()
        report = check_timetable(self._problem, timetable)
        placements = self._problem.placements(timetable)
        return Progress(seconds, report.lessons, report.placed, report.hard, report.cost, placements)

    def _urgency(self, lesson: int) -> tuple[bool, int, int, int]:
        """A lesson with one start left is no choice at all, so it goes first in every strategy."""
        size = self._domains.starts[lesson].bit_count()
        return size > 1, -self._problem.lengths[lesson] if self._strategy.longest_first else 0, size, lesson

    def _values(self, lesson: int) -> Iterator[Spot]:
        """Rooms come cheapest first, which puts the group's own room first."""
        board, starts = self._board, list(bits(self._domains.starts[lesson]))
        if self._strategy.lightest_day_first:
            loads = self._day_loads(lesson)
            starts.sort(key=lambda start: loads[start // self._problem.width])
        finder = RoomFinder(board, lesson, ())
        for start in starts:
            if lesson in self._rooms or not self._problem.lessons[lesson].rooms_needed:
                options = iter([self._rooms.get(lesson, ())])
            else:
                options = finder.options(start, allowed_only=True)
            for rooms in options:
                move = {lesson: (start, rooms)}
                required = [number for number in board.touched(move) if board.primitives[number].source.required]
                with board.trying(move):
                    broken = any(board.amount(board.primitives[number]) for number in required)
                if not broken:
                    yield start, rooms

    def _day_loads(self, lesson: int) -> list[int]:
        """Of the busiest of its students; for a lesson without any, of its teachers."""
        board = self._board
        sets = [it for number in board.on_time[lesson] if isinstance(it := board.primitives[number], Exclusive)]
        people = [it for it in sets if it.source.cells] or [it for it in sets if it.source.teacher]
        weeks = [board.busy(it.lessons) for it in people]
        days = day_masks(self._problem.days, self._problem.width)
        return [max(((busy & day).bit_count() for busy in weeks), default=0) for day in days]
