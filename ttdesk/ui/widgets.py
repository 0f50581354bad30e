"""Small shared widgets. None of them reads users' text as markup."""

from collections.abc import Callable
from html import escape
from typing import TypeVar
from unicodedata import bidirectional

from PySide6.QtCore import QRect, QSize, Qt
from PySide6.QtGui import QPainter
from PySide6.QtWidgets import QLabel, QPushButton, QToolButton, QVBoxLayout, QWidget

from ttdesk.ui.icons import draw_glyph
from ttdesk.ui.theme import colours, icon

_Widget = TypeVar("_Widget", bound=QWidget)


def left_to_right(text: str) -> str:
    """Qt takes a line's direction from its first letter, which scrambles a sentence that starts with an Arabic name."""
    return "\n".join("\N{LEFT-TO-RIGHT MARK}" * _is_misread(line) + line for line in text.split("\n"))


def _is_misread(line: str) -> bool:
    if line.isascii():
        return False
    directions = [it for it in map(bidirectional, line) if it in ("L", "R", "AL")]
    return "L" in directions and directions[0] != "L"


class _Label(QLabel):
    def setText(self, text: str) -> None:
        super().setText(left_to_right(text))


def plain_label(text: str = "", role: str = "", wrap: bool = False) -> QLabel:
    """`role` is `title`, `heading`, `muted` or empty."""
    label = _Label()
    label.setTextFormat(Qt.TextFormat.PlainText)
    label.setText(text)
    label.setWordWrap(wrap)
    label.setProperty("role", role)
    return label


def plain_tip(text: str) -> str:
    """For a tool tip, which has no plain-text mode."""
    return f'<p style="white-space:pre-wrap">{escape(left_to_right(text))}</p>' if text else ""


def menu_text(text: str) -> str:
    """For a menu item or a button, where a lone ampersand marks a shortcut."""
    return text.replace("&", "&&")


def named(widget: _Widget, name: str) -> _Widget:
    """For a control without a label: names it to the pointer and to screen readers."""
    widget.setToolTip(name)
    widget.setAccessibleName(name)
    return widget


def icon_button(icon_name: str, text: str, run: Callable[[], object] | None = None) -> QToolButton:
    button = named(QToolButton(), text)
    button.setIcon(icon(icon_name))
    if run:
        button.clicked.connect(lambda: run())
    return button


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
