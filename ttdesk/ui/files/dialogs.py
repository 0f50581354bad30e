"""The questions and messages about files. File names are shown as plain text."""

from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from pathlib import Path

from PySide6.QtCore import QCoreApplication, Qt
from PySide6.QtWidgets import QApplication, QFileDialog, QMessageBox, QWidget

from ttdesk.formats.registry import FORMATS, extensions

CANCEL = "cancel"
_ROLES = {CANCEL: QMessageBox.ButtonRole.RejectRole, "discard": QMessageBox.ButtonRole.DestructiveRole}


def tr(text: str) -> str:
    return QCoreApplication.translate("files", text)


def message_box(parent: QWidget, title: str, text: str) -> QMessageBox:
    box = QMessageBox(QMessageBox.Icon.Warning, title, "", parent=parent)
    box.setTextFormat(Qt.TextFormat.PlainText)
    box.setText(text)
    return box


def ask(parent: QWidget, title: str, text: str, answers: Mapping[str, str]) -> str:
    """`answers` holds each button's key and caption. The first is the default; Esc gives `CANCEL`."""
    box = message_box(parent, title, text)
    for key, caption in {**answers, CANCEL: answers.get(CANCEL, tr("Cancel"))}.items():
        button = box.addButton(caption, _ROLES.get(key, QMessageBox.ButtonRole.AcceptRole))
        button.setObjectName(key)
        if not box.defaultButton():
            button.setProperty("role", "primary")
            box.setDefaultButton(button)
    box.exec()
    clicked = box.clickedButton()
    answer = clicked.objectName() if clicked else CANCEL
    box.deleteLater()
    return answer


def complain(parent: QWidget, title: str, text: str) -> None:
    ask(parent, title, text, {CANCEL: tr("OK")})


def choose_file_to_open(parent: QWidget, folder: Path) -> str:
    """Empty if cancelled."""
    readable = extensions("read")
    everything = " ".join(f"*{extension}" for extension in readable if extension != ".ttd.bak")
    filters = [f"{tr('Timetables')} ({everything})", *(f"{tr(FORMATS[it].title)} (*{it})" for it in readable)]
    return QFileDialog.getOpenFileName(parent, tr("Open"), str(folder), ";;".join(filters))[0]


def choose_project_path(parent: QWidget, suggestion: Path) -> Path | None:
    chosen = QFileDialog.getSaveFileName(parent, tr("Save As"), str(suggestion), f"{tr('ttdesk project')} (*.ttd)")[0]
    if not chosen or chosen.lower().endswith(".ttd"):
        return Path(chosen) if chosen else None
    path = Path(f"{chosen}.ttd")
    # The dialog asked about the name as it was typed, not about this one.
    question = tr("{0} already exists. Replace it?").format(path.name)
    if (
        path.exists()
        and ask(parent, tr("Save As"), question, {CANCEL: tr("Cancel"), "discard": tr("Replace")}) == CANCEL
    ):
        return None
    return path


@contextmanager
def busy() -> Iterator[None]:
    QApplication.setOverrideCursor(Qt.CursorShape.WaitCursor)
    try:
        yield
    finally:
        QApplication.restoreOverrideCursor()
