"""Why can't this lesson go there? The answer stands beside the grid."""

from collections.abc import Callable
from functools import partial
from typing import TYPE_CHECKING, cast

from PySide6.QtCore import QObject
from PySide6.QtWidgets import QWidget

from ttdesk.model.entities import Placement
from ttdesk.model.wording import lesson_text
from ttdesk.solve.conflict import Link
from ttdesk.solve.findings import Explanation
from ttdesk.ui.diagnosis.cards import Sheet, button, conflict_card, links_card, paragraph

if TYPE_CHECKING:
    from ttdesk.ui.main_window import MainWindow
    from ttdesk.ui.solving.runner import Job

DOCK = "why-not"
SECONDS = 15


class WhyNot(QObject):
    def __init__(self, window: "MainWindow", follow: Callable[[Link], object]) -> None:
        super().__init__(window)
        self._window, self._follow = window, follow
        self._job: Job | None = None
        window.add_dock(DOCK, self.tr("Why not?"), partial(Sheet, 6))
        window.session.changed.connect(self._withdraw)

    def ask(self, lesson: str, placement: Placement) -> None:
        window = self._window
        window.runner.cancel()
        document = window.session.document
        asked = document.lessons.get(lesson)
        if asked is None or not asked.active or placement.start is None:
            return
        job = self._job = window.runner.start(
            "ttdesk.solve.explain:why_not",
            document,
            title=self.tr("Explaining"),
            seconds=SECONDS,
            lesson=lesson,
            placement=placement,
        )
        job.yielded.connect(partial(self._answer, job, lesson, placement))
        job.finished.connect(lambda found: None if found else self._show(job, [paragraph(self.tr("Stopped."))]))
        job.failed.connect(lambda message: self._show(job, [paragraph(message)]))
        when = document.week.span_text(placement.start, asked.length)
        self._show(job, [paragraph(self.tr("Could {0} go on {1}?").format(lesson_text(asked), when), "heading")])
        window.show_dock(DOCK)

    def _answer(self, job: "Job", lesson: str, placement: Placement, found: Explanation) -> None:
        widgets: list[QWidget] = [paragraph(found.headline, "heading")]
        widgets += [conflict_card(conflict, self._follow) for conflict in found.conflicts]
        if found.hints:
            widgets.append(links_card(found.hints, self._follow))
        if found.hints and found.status == "possible":
            make_room = partial(self._window.session.make_room_requested.emit, lesson, placement)
            widgets.append(button(self.tr("Make room…"), make_room, "make-room"))
        self._show(job, widgets)

    def _show(self, job: "Job", widgets: list[QWidget]) -> None:
        if job is self._job:
            cast(Sheet, self._window.docks[DOCK].content()).fill(widgets)

    def _withdraw(self) -> None:
        """The answer was about the timetable as it stood."""
        job, self._job = self._job, None
        if job:
            job.stop()
            cast(Sheet, self._window.docks[DOCK].content()).fill([])
            self._window.docks[DOCK].hide()
