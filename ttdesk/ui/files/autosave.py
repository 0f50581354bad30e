"""Keeps a recovery copy up to date while there is unsaved work."""

from collections.abc import Callable
from concurrent.futures import Future, ThreadPoolExecutor

from PySide6.QtCore import QObject, QTimer, Signal

from ttdesk.model.document import Document
from ttdesk.model.errors import InputError
from ttdesk.ui.files.recovery import Provenance, RecoveryCopy
from ttdesk.ui.session import Session

DELAY_MS = 5000
"""From the first edit that the copy lacks. Later edits do not put it off."""


class Autosave(QObject):
    failed = Signal(str)
    """Once for each cause; with empty text when it works again."""

    def __init__(self, session: Session, provenance: Callable[[], Provenance]) -> None:
        super().__init__(session)
        self._session, self._provenance = session, provenance
        self._copy = RecoveryCopy()
        self._trouble = ""
        # Documents are immutable, so another thread can write one; a single thread keeps writes and deletes in order.
        self._writer = ThreadPoolExecutor(1, "autosave")
        self._timer = QTimer(self, singleShot=True)
        self._timer.timeout.connect(self.save_now)
        session.changed.connect(self._schedule)

    def save_now(self) -> "Future[bool]":
        """The future says whether the copy is up to date."""
        self._timer.stop()
        if not self._session.modified:
            return self._writer.submit(self._delete)
        return self._writer.submit(self._write, self._session.document, self._provenance())

    def forget(self) -> None:
        """The work was saved, or given up on purpose."""
        self._timer.stop()
        self._writer.submit(self._delete).result()

    def _schedule(self) -> None:
        if not self._timer.isActive():
            self._timer.start(DELAY_MS)

    def _write(self, document: Document, provenance: Provenance) -> bool:
        trouble = ""
        try:
            self._copy.write(document, provenance)
        except Exception as error:
            trouble = str(error) if isinstance(error, InputError) else repr(error)
        self._report(trouble)
        return not trouble

    def _delete(self) -> bool:
        self._copy.delete()
        self._report("")
        return True

    def _report(self, trouble: str) -> None:
        if trouble != self._trouble:
            self._trouble = trouble
            self.failed.emit(trouble)
