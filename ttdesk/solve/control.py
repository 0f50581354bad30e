"""How a caller steers any search, and what a solve gives back."""

import os
import time
from collections.abc import Callable
from dataclasses import dataclass, field

from ttdesk.check.report import Report
from ttdesk.model.document import Document
from ttdesk.model.entities import Placement


@dataclass(frozen=True)
class Progress:
    """Plain data, so it can cross to another thread or process. The figures are those of the best so far."""

    seconds: float
    lessons: int
    placed: int
    hard: int
    cost: int
    placements: dict[str, Placement] | None = None
    """The best timetable so far, where it has changed since the last report."""


@dataclass
class Control:
    seconds: float = 60.0
    seed: int = 0
    workers: int = field(default_factory=lambda: os.cpu_count() or 1)
    stop_requested: Callable[[], bool] = lambda: False
    """Asked many times a second, from any thread."""
    on_progress: Callable[[Progress], None] | None = None
    started: float = field(default_factory=time.monotonic)

    @property
    def elapsed(self) -> float:
        return time.monotonic() - self.started

    @property
    def remaining(self) -> float:
        return max(0.0, self.seconds - self.elapsed)

    def over(self) -> bool:
        return not self.remaining or self.stop_requested()

    def within(self, seconds: float) -> "Control":
        """For one step of a longer search: it ends no later than this one, and reports no progress."""
        return Control(min(seconds, self.remaining), self.seed, self.workers, self.stop_requested)


@dataclass(frozen=True)
class Solution:
    document: Document
    report: Report
    """The checker's, not the solver's."""
    seconds_to_valid: float | None = None
    optimal: bool = False
    impossible: bool = False
    """Proven: no valid timetable keeps the locks."""
    backtracks: int | None = None
    """Of a labelling strategy."""
    struggles: dict[str, float] = field(default_factory=dict)
    """Where no valid timetable was found: how hard the search fought with each lesson, by id."""
    rule_struggles: dict[str, float] = field(default_factory=dict)
    """Likewise with each rule."""
