"""Small shared widgets. None of them reads users' text as markup."""

from collections.abc import Callable
from html import escape
from typing import TypeVar
from unicodedata import bidirectional

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QLabel, QListWidget, QListWidgetItem, QToolButton, QWidget

from ttdesk.ui.theme import icon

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


def items_of(names: QListWidget) -> list[QListWidgetItem]:
    return [names.item(row) for row in range(names.count())]


def ticked_texts(names: QListWidget) -> tuple[str, ...]:
    return tuple(item.text() for item in items_of(names) if item.checkState() == Qt.CheckState.Checked)
