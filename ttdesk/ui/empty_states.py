"""What a list, a table or a page says while it has nothing to show."""

from collections.abc import Callable

from PySide6.QtCore import QRect, QSize, Qt
from PySide6.QtGui import QPainter
from PySide6.QtWidgets import QLabel, QPushButton, QVBoxLayout, QWidget

from ttdesk.ui.icons import draw_glyph
from ttdesk.ui.theme import colours, icon
from ttdesk.ui.widgets import plain_label


def draw_empty_state(viewport: QWidget, glyph: str, text: str, colour: str = "disabled") -> None:
    """For the paint event of a list with nothing in it."""
    area, look = viewport.rect().adjusted(14, 0, -14, 0), colours()
    with QPainter(viewport) as painter:
        if area.height() > 84:
            draw_glyph(
                painter, glyph, QRect(area.center().x() - 15, area.center().y() - 38, 30, 30), getattr(look, colour)
            )
            area.setTop(area.center().y() - 2)
        upright = Qt.AlignmentFlag.AlignTop if area.top() else Qt.AlignmentFlag.AlignVCenter
        painter.setPen(look.muted)
        painter.drawText(area, int(Qt.AlignmentFlag.AlignHCenter | upright) | int(Qt.TextFlag.TextWordWrap), text)


class EmptyNote(QWidget):
    """Says what to do next, in the middle of a view that has nothing to show."""

    def __init__(self, view: QWidget) -> None:
        super().__init__(view)
        self.setAttribute(Qt.WidgetAttribute.WA_TransparentForMouseEvents)
        self.heading, self.advice = plain_label(role="heading", wrap=True), plain_label(role="muted", wrap=True)
        column = QVBoxLayout(self)
        column.setContentsMargins(24, 8, 24, 8)
        column.addStretch(1)
        for label in (self.heading, self.advice):
            label.setAlignment(Qt.AlignmentFlag.AlignCenter)
            column.addWidget(label)
        column.addStretch(1)
        QVBoxLayout(view).addWidget(self)
        self.hide()

    def tell(self, heading: str = "", advice: str = "") -> None:
        self.heading.setText(heading)
        self.advice.setText(advice)
        self.setVisible(bool(heading))


class EmptyState(QWidget):
    """Says why there is nothing to see, with a button for what to do next."""

    def __init__(self) -> None:
        super().__init__()
        self._picture, self._text, self.button = QLabel(), plain_label(role="muted", wrap=True), QPushButton()
        self._text.setAlignment(Qt.AlignmentFlag.AlignCenter)
        self.button.setProperty("role", "primary")
        self.button.clicked.connect(self._answer)
        self._run: Callable[[], object] | None = None
        column = QVBoxLayout(self)
        column.setSpacing(12)
        column.addStretch(2)
        column.addWidget(self._picture, 0, Qt.AlignmentFlag.AlignCenter)
        column.addWidget(self._text)
        column.addWidget(self.button, 0, Qt.AlignmentFlag.AlignCenter)
        column.addStretch(3)

    def present(self, glyph: str, text: str, caption: str, run: Callable[[], object]) -> None:
        self._picture.setPixmap(icon(glyph, "disabled").pixmap(QSize(56, 56), self.devicePixelRatioF()))
        self._text.setText(text)
        self.button.setText(caption)
        self._run = run

    def _answer(self) -> None:
        if self._run:
            self._run()
