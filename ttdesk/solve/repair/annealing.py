"""The kernel's part in a repair: few changes, quickly, but no proof that they are the fewest."""

import time
from collections.abc import Iterator
from itertools import count

from ttdesk.rules.problem import Timetable
from ttdesk.solve.control import Control
from ttdesk.solve.kernel import stages
from ttdesk.solve.kernel.blueprint import Blueprint
from ttdesk.solve.kernel.native import cache
from ttdesk.solve.kernel.searcher import Searcher
from ttdesk.solve.portfolio.task import Task
from ttdesk.solve.repair.case import Case


class Annealing:
    """Short runs from different seeds. Each mends other places well, and CP-SAT can then take the best of each."""

    def __init__(self, case: Case, control: Control) -> None:
        self._case, self._seeds = case, count(control.seed * 1000)
        self._blueprint: Blueprint | None = None
        self._unfinished: tuple[Searcher, Iterator[None]] | None = None

    @property
    def available(self) -> bool:
        """The kernel must be compiled, and knows only of timetables that are valid as a whole."""
        return not self._case.partial and cache.is_cached()

    def run(self, control: Control, patience: float) -> Timetable | None:
        """Until it has a repair that it could not make smaller for `patience` seconds of work.

        A run that found none is taken up again by the next call.
        """
        if not self.available or control.over() or not (code := cache.cached_code()):
            return None
        case = self._case
        if self._blueprint is None:
            kept = frozenset(range(len(case.problem.lessons))) - case.chosen
            self._blueprint = Blueprint(case.problem, case.start, Task(case.problem, case.start, kept).locks, True)
        if self._unfinished is None:
            searcher = Searcher(code, self._blueprint, next(self._seeds))
            self._unfinished = searcher, stages.mend(searcher)
        searcher, steps = self._unfinished
        best, since = searcher.best_totals[:2], time.thread_time()
        for _ in steps:
            if (totals := searcher.best_totals[:2]) != best:
                best, since = totals, time.thread_time()
            if control.over() or (not best[0] and time.thread_time() > since + patience):
                break
        if searcher.best_totals[0]:
            return None
        self._unfinished = None
        return case.offer(searcher.best_timetable())
