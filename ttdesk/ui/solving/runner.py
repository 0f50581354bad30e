"""Runs searches in the background, one at a time."""

import atexit
import logging
from collections.abc import Callable
from functools import partial
from typing import TYPE_CHECKING, Any

from PySide6.QtCore import QObject, Qt, QTimer, Signal

from ttdesk.model.document import Document

if TYPE_CHECKING:
    from ttdesk.solve.control import Progress
    from ttdesk.ui.solving.driver import Driver, Order

ANSWER_MS = 300
"""After Stop, a job that has not answered by then ends with what it has reported."""
GRACE_MS = 1500
"""Its worker gets this much longer to come round before it is replaced, unless another job waits."""


class Job(QObject):
    """Ends with either `finished` or `failed`, and then `ended`."""

    progressed = Signal(object)
    """A `Progress`. Its placements are the whole best timetable so far, and the same object until that changes."""
    yielded = Signal(object)
    """Each value of a function that is a generator."""
    finished = Signal(object)
    """The function's result, or its last value. None if it was cut off after Stop."""
    failed = Signal(str)
    ended = Signal()
    stopping = Signal()

    def __init__(self, order: "Order", document: Document, title: str) -> None:
        super().__init__()
        self.order, self.document, self.title = order, document, title
        self.running = True
        self.superseded = False
        """Another job took its place, or its project was closed."""

    @property
    def stopped(self) -> bool:
        return self.order.stop.is_set()

    @property
    def latest(self) -> "Progress | None":
        return self.order.latest

    def stop(self) -> None:
        if self.running and not self.stopped:
            self.order.stop.set()
            self.stopping.emit()


class Runner(QObject):
    changed = Signal()
    """A job began or ended."""

    def __init__(self, parent: QObject | None = None) -> None:
        super().__init__(parent)
        self.job: Job | None = None
        self._driver: Driver | None = None
        self._lingering: list[Order] = []
        self._closed = False

    @property
    def busy(self) -> bool:
        return self.job is not None

    @property
    def worker_pid(self) -> int | None:
        process = self._driver.process if self._driver else None
        return process.pid if process else None

    def warm_up(self) -> None:
        """Start the worker, which then loads the solvers. Returns at once."""
        from ttdesk.ui.solving.driver import Driver

        if self._driver is None and not self._closed:
            self._driver = Driver()
            self._driver.heard.connect(self._hear)
            # Registered after multiprocessing's own handler, so it runs before that one waits for the worker.
            atexit.register(self._driver.close)
            self._driver.start()

    def start(
        self, target: str, document: Document, *, title: str = "", seconds: float = 60, seed: int = 0, **arguments: Any
    ) -> Job:
        """Call `module:function`(document, control, **arguments) in the worker. A running job is cut off first."""
        from ttdesk.ui.solving.driver import Order

        self.cancel()
        self.warm_up()
        job = self.job = Job(Order((target, document, seconds, seed, arguments)), document, title)
        job.stopping.connect(lambda: self._after(ANSWER_MS, lambda: self._cut_off(job)))
        for order in self._lingering:
            self._abandon_after(ANSWER_MS, order)
        if self._driver:
            self._driver.submit(job.order)
        self.changed.emit()
        return job

    def stop(self) -> None:
        if self.job:
            self.job.stop()

    def cancel(self) -> None:
        """End the running job now, with what it has reported."""
        while job := self.job:
            job.superseded = True
            job.order.stop.set()
            self._cut_off(job)

    def close(self) -> None:
        """No signal follows, and no process is left."""
        self._closed, self.job = True, None
        if self._driver:
            self._driver.close()
            atexit.unregister(self._driver.close)
            self._driver = None

    def _after(self, milliseconds: int, run: Callable[[], object]) -> None:
        timer = QTimer(self, singleShot=True, timerType=Qt.TimerType.PreciseTimer)
        timer.timeout.connect(run)
        timer.timeout.connect(timer.deleteLater)
        timer.start(milliseconds)

    def _abandon_after(self, milliseconds: int, order: "Order") -> None:
        if self._driver:
            self._after(milliseconds, partial(self._driver.abandon, order))

    def _cut_off(self, job: Job) -> None:
        if job is self.job:
            self._lingering.append(job.order)
            self._abandon_after(GRACE_MS, job.order)
            self._end(job, "finished", None)

    def _hear(self, order: "Order", kind: str, value: Any) -> None:
        job = self.job
        if job is None or job.order is not order:
            if kind not in ("progress", "yielded") and order in self._lingering:
                self._lingering.remove(order)
        elif kind == "progress":
            job.progressed.emit(value)
        elif kind == "yielded":
            job.yielded.emit(value)
        else:
            self._end(job, kind, value)

    def _end(self, job: Job, kind: str, value: Any) -> None:
        self.job, job.running = None, False
        if kind == "finished":
            job.finished.emit(value)
        else:
            job.failed.emit(self._excuse(kind, value))
        job.ended.emit()
        self.changed.emit()

    def _excuse(self, kind: str, value: Any) -> str:
        if kind == "refused":
            return str(value)
        if kind == "exhausted":
            cause = self.tr("The search ran out of memory.")
        elif kind == "crashed" and value:
            cause = self.tr("The search was ended by the system, most likely for lack of memory.")
        else:
            logging.getLogger("ttdesk").error("The search %s: %s", kind, value)
            cause = self.tr("The search stopped because of an error in ttdesk.")
        return f"{cause} {self.tr('Your timetable is unchanged.')}"
