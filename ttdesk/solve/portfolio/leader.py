"""The best timetable so far, shared by all searches."""

import threading
from collections.abc import Callable

from ttdesk.check.report import Report, check_timetable
from ttdesk.rules.problem import NOWHERE, Timetable
from ttdesk.solve.control import Control, Progress
from ttdesk.solve.portfolio.task import Task

_REPORT_EVERY = 0.25


class Leader:
    """Totals are a search's own word: what is unplaced or broken, then the cost at each priority."""

    def __init__(self, task: Task, control: Control) -> None:
        self._task, self._control, self._lock = task, control, threading.RLock()
        self._make: Callable[[], Timetable] | None = None
        self._judged: tuple[Callable[[], Timetable], Timetable, Report] | None = None
        self._told: tuple[object, float] = (None, -_REPORT_EVERY)
        self._placed = 0
        self.totals: tuple[float, ...] = (float("inf"),)
        self.seconds_to_valid: float | None = None

    @property
    def whole(self) -> bool:
        """All that can be placed is placed, and nothing is broken that could be mended."""
        return not self.totals[0]

    def offer(self, totals: tuple[int, ...], make: Callable[[], Timetable]) -> None:
        with self._lock:
            if totals < self.totals:
                first, seconds = not totals[0] and not self.whole, self._control.elapsed
                self.totals, self._make = totals, make
                if first and (judged := self.judged()) and judged[1].valid:
                    self.seconds_to_valid = seconds

    def offer_timetable(self, timetable: Timetable, whole: bool = False) -> None:
        report = check_timetable(self._task.problem, timetable)
        troubles = 0 if whole else report.hard + report.lessons - report.placed
        self.offer((troubles, *report.costs), lambda: timetable)

    def timetable(self) -> Timetable:
        return self._make() if self._make else self._task.start

    def judged(self) -> tuple[Timetable, Report] | None:
        with self._lock:
            if self._make and (self._judged is None or self._judged[0] is not self._make):
                timetable = self._make()
                self._judged = (self._make, timetable, check_timetable(self._task.problem, timetable))
            return self._judged and self._judged[1:]

    def report(self) -> None:
        control, problem, (told, when) = self._control, self._task.problem, self._told
        # Spaced wider for a large school, where turning a timetable into placements takes a while.
        if (
            not (control.on_progress and self._make)
            or control.elapsed < when + _REPORT_EVERY + len(problem.lessons) / 5e3
        ):
            return
        make, (troubles, *costs) = self._make, self.totals
        placements = None
        if make is not told:
            timetable = make()
            self._placed = sum(start != NOWHERE for start in timetable.starts)
            placements = problem.placements(timetable)
        self._told = (make, control.elapsed)
        lessons = len(problem.lessons)
        hard = max(0, int(troubles) - (lessons - self._placed))
        control.on_progress(Progress(control.elapsed, lessons, self._placed, hard, int(sum(costs)), placements))
