"""Generate, Complete and Improve: from the click to the one undo step."""

import time
from collections.abc import Callable, Iterator
from functools import partial
from itertools import count
from typing import TYPE_CHECKING, cast

from PySide6.QtCore import QObject, QTimer

from ttdesk.model.edit import Edit
from ttdesk.model.entities import Placement
from ttdesk.model.wording import counted
from ttdesk.solve.control import Progress
from ttdesk.ui.solving.chart import Point
from ttdesk.ui.solving.jobs import Mode, Solved
from ttdesk.ui.solving.merging import still_applicable
from ttdesk.ui.solving.runner import Job
from ttdesk.ui.solving.solver_panel import SolverPanel, time_limit
from ttdesk.ui.solving.status import show_timetable

if TYPE_CHECKING:
    from ttdesk.ui.main_window import MainWindow

DOCK = "solver"
SLICE_SECONDS = 0.025


class Solving(QObject):
    def __init__(self, window: "MainWindow") -> None:
        super().__init__(window)
        self._window, self._session = window, window.session
        self._job: Job | None = None
        self._began = 0.0
        self._drafted: object = None
        self._pending: Callable[[], None] | None = None
        self._seeds = count()
        self._clock = QTimer(self, interval=250)
        self._clock.timeout.connect(lambda: self.panel.show_time(time.monotonic() - self._began))
        window.add_dock(DOCK, self.tr("Solver"), self._build_panel)
        # Before the runner ends the job, so that its result never lands in the next project.
        self._session.replaced.connect(self._forget)
        self._session.changed.connect(self._withdraw_notice)
        window.closed.connect(self._abandon)

    @property
    def panel(self) -> SolverPanel:
        return cast(SolverPanel, self._window.docks[DOCK].content())

    def start(self, mode: Mode) -> None:
        window, session = self._window, self._session
        self._conclude()
        window.runner.cancel()
        step, title = {
            "generate": (self.tr("Generate"), self.tr("Generating")),
            "complete": (self.tr("Complete"), self.tr("Completing")),
            "improve": (self.tr("Improve"), self.tr("Improving")),
        }[mode]
        job = self._job = window.runner.start(
            "ttdesk.ui.solving.jobs:solve",
            session.document,
            title=title,
            seconds=time_limit(window.settings),
            seed=next(self._seeds),
            mode=mode,
        )
        job.progressed.connect(self._show)
        job.finished.connect(partial(self._prepare, job, step, mode))
        job.failed.connect(self._fail)
        self._began = time.monotonic()
        self._clock.start()
        session.show_draft({})
        window.banners.dismiss(DOCK)
        show_timetable(window)
        window.show_dock(DOCK)
        self.panel.chart.restart(session.live.lessons)
        self.panel.show_time(0)
        self.panel.stop.setEnabled(True)
        self.panel.message.setText(self.tr("Looking for a valid timetable. You can go on editing."))

    def _build_panel(self) -> SolverPanel:
        panel = SolverPanel(self._window.settings)
        panel.stop.clicked.connect(self._window.runner.stop)
        return panel

    def _show(self, progress: Progress) -> None:
        if self._job is None:
            return
        self._plot(progress)
        if progress.placed == progress.lessons and not progress.hard:
            self.panel.message.setText(self.tr("Valid. Now improving it; Stop keeps the best so far."))
        if progress.placements is not None and progress.placements is not self._drafted:
            self._drafted = progress.placements
            self._session.show_draft(self._applicable(self._job, progress.placements))

    def _plot(self, progress: Progress) -> None:
        self.panel.chart.add(Point(time.monotonic() - self._began, progress.placed, progress.hard, progress.cost))

    def _end(self) -> None:
        self._job = self._drafted = self._pending = None
        self._clock.stop()
        self.panel.stop.setEnabled(False)
        self._session.show_draft(None)

    def _abandon(self) -> None:
        if self._job:
            self._end()

    def _forget(self) -> None:
        self._abandon()
        self._window.docks[DOCK].hide()

    def _withdraw_notice(self, edit: Edit) -> None:
        """It counts the lessons that the search left out, which a move or an undo makes untrue."""
        if edit.moves:
            self._window.banners.dismiss(DOCK)

    def _fail(self, message: str) -> None:
        self._end()
        self.panel.message.setText(message)
        self._window.banners.post(DOCK, message)

    def _prepare(self, job: Job, step: str, mode: Mode, solved: Solved | None) -> None:
        """Checking a large result at one go would freeze the window."""
        best = solved.best if solved else job.latest
        self._pending = partial(self._finish, job, step, mode, solved)
        if job is self._job and best and best.placements and not job.superseded:
            self._work_through(self._session.live.rehearse(self._applicable(job, best.placements)), self._pending)
        else:
            self._conclude()

    def _work_through(self, steps: Iterator[None], pending: Callable[[], None]) -> None:
        if pending is not self._pending:
            return
        end = time.thread_time() + SLICE_SECONDS
        for _ in steps:
            if time.thread_time() > end:
                QTimer.singleShot(0, self, partial(self._work_through, steps, pending))
                return
        self._conclude()

    def _conclude(self) -> None:
        pending, self._pending = self._pending, None
        if pending:
            pending()

    def _applicable(self, job: Job, found: dict[str, Placement]) -> dict[str, Placement]:
        now = self._session.document
        return found if now is job.document else still_applicable(job.document, now, found)

    def _finish(self, job: Job, step: str, mode: Mode, solved: Solved | None) -> None:
        if job is not self._job:
            return
        session, best = self._session, solved.best if solved else job.latest
        if best is None or best.placements is None:
            self._end()
            self._tell(self.tr("Stopped before anything was found. Your timetable is unchanged."))
            return
        edited = session.document is not job.document
        placements = self._applicable(job, best.placements)
        if best.placements and not placements:
            self._fail(self.tr("The project changed too much during the search. Your timetable is unchanged."))
            return
        changed = session.place(step, placements)
        self._end()
        self._plot(best)
        if best.placed < best.lessons or best.hard:
            self._tell_failure(job, mode, bool(solved and solved.impossible))
        elif session.live.hard or session.live.placed < session.live.lessons:
            text = self.tr("Your edits during the search were kept, and the result does not fit them everywhere.")
            self._tell(text)
            self._window.banners.post(DOCK, text, [(self.tr("Repair"), self._window.commands["repair"].trigger)])
        else:
            self._tell_success(changed, optimal=bool(solved and solved.optimal) and not edited)

    def _tell(self, text: str) -> None:
        self.panel.message.setText(text)
        if self.panel.visibleRegion().isEmpty():
            self._window.say(text)

    def _tell_success(self, changed: bool, optimal: bool) -> None:
        text = self.tr("Every lesson is placed and no required rule is broken.")
        if not self._session.live.cost:
            text += " " + self.tr("Every preference is met.")
        elif optimal:
            text += " " + self.tr("No better timetable exists around the lessons that had to stay.")
        elif not changed:
            text += " " + self.tr("Nothing better was found.")
        self._tell(text)

    def _tell_failure(self, job: Job, mode: Mode, impossible: bool) -> None:
        window, live = self._window, self._session.live
        left = [self.tr("{0} could not be placed").format(counted(live.lessons - live.placed, "lesson"))]
        broken = [self.tr("required rules are broken in {0}").format(counted(live.hard, "place"))]
        facts = "; ".join(left * (live.placed < live.lessons) + broken * bool(live.hard))
        around_placed = mode == "complete" and any(
            it.start is not None and not it.time_locked for it in job.document.placements.values()
        )
        if job.stopped:
            lead = self.tr("Stopped early")
        elif around_placed:
            lead = self.tr("Not everything fits around the placed lessons")
        else:
            lead = self.tr("Not everything can fit") if impossible else self.tr("Not everything fitted in the time")
        text = f"{lead}: {facts}." if facts else f"{lead}."
        self._tell(text)
        buttons: list[tuple[str, Callable[[], object]]] = [
            (self.tr("Explain why"), self._session.explain_requested.emit)
        ]
        if around_placed:
            buttons.insert(0, (self.tr("Repair, moving a few"), window.commands["repair"].trigger))
        elif not impossible:
            buttons.append((self.tr("Search on"), lambda: self.start("improve")))
        if not job.superseded:
            window.banners.post(DOCK, text, buttons)
        if not job.stopped and not around_placed:
            self._session.explain_requested.emit()
