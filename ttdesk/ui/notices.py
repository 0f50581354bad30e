"""What the user should know about a file that she has just opened."""

from collections.abc import Sequence
from typing import TYPE_CHECKING

from PySide6.QtCore import QCoreApplication
from PySide6.QtWidgets import QDialog, QDialogButtonBox, QPlainTextEdit, QVBoxLayout, QWidget

from ttdesk.rules.fixed import without_temporary_locks
from ttdesk.ui.widgets import plain_label

if TYPE_CHECKING:
    from ttdesk.ui.main_window import MainWindow

LONGEST_IN_BANNER = 220


def tr(text: str) -> str:
    return QCoreApplication.translate("notices", text)


def install(window: "MainWindow") -> None:
    window.session.replaced.connect(lambda: _greet(window))
    window.commands["unlock-all"].triggered.connect(lambda: window.banners.dismiss("locks"))


def show_import_warnings(window: "MainWindow", warnings: Sequence[str]) -> None:
    post_lines(window, "warnings", tr("Notes on reading this file"), warnings)


def release_locks(window: "MainWindow") -> None:
    """Lessons that a rule fixes stay locked."""
    window.banners.dismiss("locks")
    window.session.apply(tr("Release the locks"), without_temporary_locks(window.session.document))


def _greet(window: "MainWindow") -> None:
    session = window.session
    post_lines(window, "unsupported", tr("Not taken in from the original file"), session.document.unsupported)
    locked = [key for key, placement in session.document.placements.items() if placement.time_locked]
    if session.path is None and len(locked) > len(session.document.lessons) / 2:
        text = tr("{0} lessons came in locked, as in a timetable that FET generated. Release them to adjust it.")
        release = (tr("&Release the Locks"), lambda: release_locks(window))
        window.banners.post("locks", text.format(len(locked)), [release])


def post_lines(window: "MainWindow", key: str, title: str, lines: Sequence[str]) -> None:
    if not lines:
        return
    text = f"{title}: {lines[0]}"
    if len(lines) == 1 and len(text) <= LONGEST_IN_BANNER:
        window.banners.post(key, text)
        return
    if len(text) > LONGEST_IN_BANNER:
        text = text[:LONGEST_IN_BANNER] + "…"
    if len(lines) > 1:
        text += " " + tr("(and {0} more)").format(len(lines) - 1)
    window.banners.post(key, text, [(tr("Show all"), lambda: _list(window, title, lines))])


def _list(parent: QWidget, title: str, lines: Sequence[str]) -> None:
    dialog = QDialog(parent)
    dialog.setWindowTitle(title)
    dialog.resize(640, 400)
    text = QPlainTextEdit()
    text.setPlainText("\n".join(f"• {line}" for line in lines))
    text.setReadOnly(True)
    text.setAccessibleName(title)
    buttons = QDialogButtonBox(QDialogButtonBox.StandardButton.Close)
    buttons.rejected.connect(dialog.reject)
    column = QVBoxLayout(dialog)
    for widget in (plain_label(title, "heading"), text, buttons):
        column.addWidget(widget)
    dialog.finished.connect(dialog.deleteLater)
    dialog.open()
