"""A page that does no work while it is hidden."""

import sys

from PySide6.QtGui import QShowEvent
from PySide6.QtWidgets import QWidget

from ttdesk.model.edit import Edit
from ttdesk.ui.session import Session


class LivePage(QWidget):
    """Follows the document while it can be seen, and catches up when it is shown again."""

    follows_moves = False

    def __init__(self, session: Session) -> None:
        super().__init__()
        self.session = session
        self._stale = True
        session.changed.connect(self._changed)

    def refresh(self) -> None:
        raise NotImplementedError

    def catch_up(self) -> None:
        if self._stale:
            self._stale = False
            self.refresh()

    def showEvent(self, event: QShowEvent) -> None:
        try:
            self.catch_up()
        except Exception:
            # PySide can crash on an exception that leaves an event handler.
            sys.excepthook(*sys.exc_info())
        super().showEvent(event)

    def outdate(self) -> None:
        self._stale = True
        if self.isVisible():
            self.catch_up()

    def _changed(self, edit: Edit) -> None:
        if self.follows_moves or edit.fields:
            self.outdate()
