"""An unexpected error costs a dialog and a line in the log, and never the document."""

import sys
import threading
import time
import traceback
from types import TracebackType
from typing import TYPE_CHECKING

from PySide6.QtCore import QObject, Qt, Signal
from PySide6.QtWidgets import QApplication, QMessageBox

from ttdesk.error_log import log_error
from ttdesk.model.errors import InputError
from ttdesk.ui.files.autosave import Autosave
from ttdesk.ui.files.dialogs import message_box

if TYPE_CHECKING:
    from ttdesk.ui.main_window import MainWindow

_QUIET_SECONDS = 20
"""An error in painting comes back with every frame; its dialog must not lock the user out."""


class ErrorCatcher(QObject):
    _caught = Signal(object)

    def __init__(self, window: "MainWindow", autosave: Autosave) -> None:
        super().__init__(window)
        self._window, self._autosave = window, autosave
        self._last_seen: dict[str, float] = {}
        self._box: QMessageBox | None = None
        # Queued, because the error may come from another thread or from the middle of painting.
        self._caught.connect(self._report, Qt.ConnectionType.QueuedConnection)

    def start(self) -> None:
        self._previous = sys.excepthook, threading.excepthook
        sys.excepthook, threading.excepthook = self._catch, self._catch_in_thread
        self._window.closed.connect(self._stop)

    def _stop(self) -> None:
        sys.excepthook, threading.excepthook = self._previous

    def _catch(self, _kind: type[BaseException], error: BaseException, _trace: TracebackType | None) -> None:
        self._caught.emit(error)

    def _catch_in_thread(self, failure: threading.ExceptHookArgs) -> None:
        if isinstance(failure.exc_value, Exception):
            self._caught.emit(failure.exc_value)

    def _report(self, error: BaseException) -> None:
        if isinstance(error, InputError):
            self._show(self.tr("That did not work"), str(error))
            return
        place = repr([type(error), *((it.filename, it.lineno) for it in traceback.extract_tb(error.__traceback__))])
        repeated = place in self._last_seen and time.monotonic() - self._last_seen[place] < _QUIET_SECONDS
        self._last_seen[place] = time.monotonic()
        if repeated:
            return
        self._autosave.save_now()
        text = self.tr(
            "Something went wrong inside ttdesk, and the last step may not have been done. "
            "Your project is still open; it is wise to save it now."
        )
        self._show(self.tr("Unexpected error"), f"{text}\n\n{log_error(error)}")

    def _show(self, title: str, text: str) -> None:
        if self._box:
            return
        self._box = message_box(QApplication.activeModalWidget() or self._window, title, text)
        self._box.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        self._box.finished.connect(self._forget_box)
        self._box.destroyed.connect(self._forget_box)
        self._box.open()

    def _forget_box(self) -> None:
        self._box = None
