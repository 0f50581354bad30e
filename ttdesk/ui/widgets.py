"""Small widgets that keep users' text from being read as markup."""

from collections.abc import Callable
from html import escape

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QLabel, QToolButton

from ttdesk.ui.theme import icon


def plain_label(text: str = "", role: str = "", wrap: bool = False) -> QLabel:
    """`role` is `title`, `heading`, `muted` or empty."""
    label = QLabel()
    label.setTextFormat(Qt.TextFormat.PlainText)
    label.setText(text)
    label.setWordWrap(wrap)
    label.setProperty("role", role)
    return label


def plain_tip(text: str) -> str:
    """For a tool tip, which has no plain-text mode."""
    return f'<p style="white-space:pre-wrap">{escape(text)}</p>' if text else ""


def menu_text(text: str) -> str:
    """For a menu item or a button, where a lone ampersand marks a shortcut."""
    return text.replace("&", "&&")


def icon_button(icon_name: str, text: str, run: Callable[[], object]) -> QToolButton:
    button = QToolButton()
    button.setIcon(icon(icon_name))
    button.setToolTip(text)
    button.setAccessibleName(text)
    button.clicked.connect(lambda: run())
    return button
