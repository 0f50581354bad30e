"""Runs the counting arguments shortly after each change to the data, off the window's thread."""

import threading
from concurrent.futures import Future
from typing import TYPE_CHECKING

from PySide6.QtCore import QObject, QTimer, Signal

from ttdesk.check.relevance import changes_the_problem
from ttdesk.model.document import Document
from ttdesk.model.edit import Edit
from ttdesk.ui.session import Session

if TYPE_CHECKING:
    from ttdesk.solve.conflict import Conflict

_PAUSE_MS = 400
_POLL_MS = 50


def changes_the_question(edit: Edit) -> bool:
    """Moving a lesson that is not locked makes no difference to whether a timetable exists."""
    locked = any(it.time_locked or it.room_locked for pair in edit.moves.values() for it in pair)
    return locked or changes_the_problem(edit)


class Watch(QObject):
    changed = Signal()

    def __init__(self, session: Session, parent: QObject) -> None:
        super().__init__(parent)
        self.conflicts: list[Conflict] = []
        self._session = session
        self._counting: Future[list[Conflict]] | None = None
        self._outdated = False
        self._timer = QTimer(self, singleShot=True)
        self._timer.timeout.connect(self._tick)
        session.changed.connect(self._notice)
        session.replaced.connect(self._restart)

    @property
    def settled(self) -> bool:
        return not self._outdated and self._counting is None

    def stop(self) -> None:
        self._timer.stop()

    def _notice(self, edit: Edit) -> None:
        if changes_the_question(edit):
            self._recount()

    def _restart(self) -> None:
        self.conflicts = []
        self.changed.emit()
        self._recount()

    def _recount(self) -> None:
        self._outdated = True
        self._timer.start(_PAUSE_MS)

    def _tick(self) -> None:
        if self._counting and self._counting.done():
            counted, self._counting = self._counting, None
            if not self._outdated and counted.result() != self.conflicts:
                self.conflicts = counted.result()
                self.changed.emit()
        if self._outdated and self._counting is None:
            self._outdated, self._counting = False, Future()
            threading.Thread(target=_count, args=(self._session.document, self._counting), daemon=True).start()
        if self._counting:
            self._timer.start(_POLL_MS)


def _count(document: Document, result: "Future[list[Conflict]]") -> None:
    try:
        from ttdesk.rules.lowering import lower
        from ttdesk.solve.conflict import counted_conflicts

        result.set_result(counted_conflicts(lower(document)))
    except Exception as error:
        result.set_exception(error)
