"""Kernels on all cores. The first also gives CP-SAT its turns, so no more cores are busy than were asked for."""

from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace
from functools import partial

from ttdesk.solve.control import Control
from ttdesk.solve.kernel import stages
from ttdesk.solve.kernel.blueprint import Blueprint
from ttdesk.solve.kernel.searcher import Searcher
from ttdesk.solve.kernel.settings import ANNEALING, PRESSING
from ttdesk.solve.portfolio.exact import Exact
from ttdesk.solve.portfolio.leader import Leader
from ttdesk.solve.portfolio.task import Task
from ttdesk.solve.portfolio.trimming import trimmed

SMALL = 250
"""Up to so many free lessons, CP-SAT often settles whether a timetable exists."""
TINY = 40
"""Up to so many, it often proves the best one."""
_COUNT_AFTER = 1.0
_FIRST_ROUND, _LAST_ROUND = 0.04, 5.0
_HOPELESS_SECONDS = 3.0
"""How long the search goes on once it is proven that not everything fits."""


class Team:
    def __init__(self, code: bytes, task: Task, control: Control, leader: Leader, exact: Exact, first: bool) -> None:
        self._code, self._task, self._control = code, task, control
        self._leader, self._exact, self._first = leader, exact, first
        self._began = control.elapsed
        self._blueprint = Blueprint(task.problem, task.start, task.locks)
        exact.impossible = exact.impossible or not all(unit.starts for unit in self._blueprint.layout.units)
        # Ending early leaves time to fill what is missing, and for the checker.
        self._last_word = min(control.seconds / 10, len(task.problem.lessons) / 5e3)
        self._end = control.seconds - self._last_word
        self._failed = False
        self.searchers: list[Searcher] = []
        self.at_bound = False

    def run(self) -> None:
        workers = max(1, self._control.workers)
        with ThreadPoolExecutor(workers) as pool:
            others = [pool.submit(self._work, number) for number in range(1, workers)]
            self._work(0)
            for other in others:
                other.result()

    def fill(self) -> None:
        """Where no whole timetable was found: the most lessons that break nothing."""
        searcher, leader, blueprint = self.searchers[0], self._leader, self._blueprint
        stopped = self._control.stop_requested()
        control = Control(0.1 if stopped else max(0.1, min(self._control.remaining - self._last_word, 1.0)))
        searcher.start_filling(blueprint.encode(trimmed(self._task, leader.timetable())))
        for _ in stages.fill(searcher):
            if control.over() or (not stopped and self._control.stop_requested()):
                break
        leader.totals = (float("inf"),)
        self._offer(searcher)

    def _work(self, number: int) -> None:
        try:
            searcher = Searcher(self._code, self._blueprint, self._control.seed * 1000 + number)
            self.searchers.append(searcher)
            if self._leader.whole:
                searcher.go_to(self._blueprint.encode(self._leader.timetable()))
            self._offer(searcher)
            for _ in self._steps(searcher, number):
                self._offer(searcher)
                if not number:
                    self._leader.report()
                if self._done():
                    break
        except BaseException:
            self._failed = True
            raise

    def _offer(self, searcher: Searcher) -> None:
        if (totals := searcher.best_totals) < self._leader.totals:
            self._leader.offer(totals, partial(self._blueprint.decode, searcher.best()))

    def _done(self) -> bool:
        control, leader = self._control, self._leader
        self.at_bound = leader.totals <= self._blueprint.least_totals
        reserve = 0 if leader.whole else min(1.0, control.seconds / 20)
        finished = self.at_bound or self._exact.optimal or (self._first and leader.whole)
        return finished or self._failed or control.elapsed >= self._end - reserve or control.stop_requested()

    def _steps(self, searcher: Searcher, number: int) -> Iterator[None]:
        yield
        yield from self._find(searcher, number)
        if self._leader.seconds_to_valid is None:
            self._wind_down()
        control, seconds, method = self._control, _FIRST_ROUND, ANNEALING
        # Short rounds of both methods leave something good for whoever stops early, and show which suits the problem.
        while seconds < (self._end - control.elapsed) / 10:
            start, reached = self._leading(searcher), {}
            for method in (PRESSING, ANNEALING):
                searcher.go_to(start)
                yield from stages.polish(searcher, method, seconds, lambda: control.elapsed)
                reached[searcher.best_totals, method is PRESSING] = method
            method = reached[min(reached)]
            if not number and self._task.free <= TINY:
                self._exact.search(self._turn(20 * seconds), optimise=True)
            yield
            if seconds >= _LAST_ROUND:
                break
            seconds *= 5
        while True:
            searcher.go_to(self._leading(searcher))
            yield from stages.polish(searcher, method, self._end - control.elapsed, lambda: control.elapsed)
            yield

    def _leading(self, searcher: Searcher) -> list[int]:
        behind = searcher.best_totals > self._leader.totals
        return self._blueprint.encode(self._leader.timetable()) if behind else searcher.best()

    def _find(self, searcher: Searcher, number: int) -> Iterator[None]:
        leading = not number
        control, small = self._control, self._task.free <= SMALL
        turn = 0.2 if self._task.free <= TINY else 1.0 if small else 20.0
        for _ in stages.find(searcher, first_attempt=number):
            yield
            spent = control.elapsed - self._began
            if self._leader.whole:
                return
            if leading and spent > min(turn, _COUNT_AFTER):
                self._exact.count()
            if leading and spent > turn and (small or not self._exact.impossible):
                known = self._exact.impossible
                self._exact.search(self._turn(turn if small else turn / 4), optimise=known)
                turn *= 3 if known == self._exact.impossible else 1
            if self._exact.impossible:
                self._wind_down()

    def _wind_down(self) -> None:
        self._end = min(self._end, self._control.elapsed + _HOPELESS_SECONDS)

    def _turn(self, seconds: float) -> Control:
        whole = self._leader.whole
        control = self._control.within(min(seconds, self._end - self._control.elapsed))
        return replace(control, workers=1, stop_requested=lambda: self._done() or whole != self._leader.whole)
