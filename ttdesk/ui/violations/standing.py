"""The state of the timetable in three figures."""

from PySide6.QtCore import Qt, Signal
from PySide6.QtWidgets import QHBoxLayout, QToolButton, QWidget

from ttdesk.ui.session import Session
from ttdesk.ui.theme import icon


class Standing(QWidget):
    worsened = Signal()
    """More required rules are broken than before."""

    def __init__(self, session: Session) -> None:
        super().__init__()
        self._session = session
        self._broken = 0
        self.placed, self.hard, self.cost = QToolButton(), QToolButton(), QToolButton()
        self.cost.setToolTip(self.tr("The weighted sum of the preferences that are not met. Lower is better."))
        row = QHBoxLayout(self)
        row.setContentsMargins(0, 0, 4, 0)
        for button in (self.placed, self.hard, self.cost):
            button.setToolButtonStyle(Qt.ToolButtonStyle.ToolButtonTextBesideIcon)
            button.setFocusPolicy(Qt.FocusPolicy.NoFocus)
            button.setStyleSheet("padding: 0 3px")
            row.addWidget(button)
        session.changed.connect(self._refresh)
        session.overlay_changed.connect(self._refresh)
        self.hide()

    def _refresh(self) -> None:
        self.setVisible(self._session.is_open and not self._session.draft)
        live, fine = self._session.live, ("check-circle-outline", "good")
        hard = self.tr("{0} required broken").format(live.hard) if live.hard else self.tr("No required rule broken")
        before, self._broken = self._broken, live.hard
        if live.hard > before:
            self.worsened.emit()
        placed = self.tr("{0} of {1} placed").format(live.placed, live.lessons)
        for button, text, look in (
            (self.placed, placed, fine if live.placed == live.lessons else ("tray-full", "muted")),
            (self.hard, hard, ("close-circle", "bad") if live.hard else fine),
            (self.cost, self.tr("Cost {0}").format(live.cost), ("alert-outline", "warning") if live.cost else fine),
        ):
            if button.text() != text:
                button.setText(text)
                button.setIcon(icon(*look))
