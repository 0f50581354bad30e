"""Asks for the files and folders that are imported and exported, starting where the last one was."""

from pathlib import Path
from typing import TYPE_CHECKING

from PySide6.QtCore import QCoreApplication
from PySide6.QtWidgets import QFileDialog

from ttdesk.formats.safe_names import file_names
from ttdesk.model.wording import listed
from ttdesk.ui.files.dialogs import CANCEL, ask

if TYPE_CHECKING:
    from ttdesk.ui.main_window import MainWindow

_FOLDER = "exchange/folder"


def tr(text: str) -> str:
    return QCoreApplication.translate("exchange", text)


def project_title(window: "MainWindow") -> str:
    session = window.session
    return session.path.stem if session.path else session.document.name or Path(session.label).stem or tr("Timetable")


def _folder(window: "MainWindow") -> Path:
    usual = window.session.path.parent if window.session.path else Path.home()
    remembered = Path(str(window.settings.value(_FOLDER, str(usual))))
    return remembered if remembered.is_dir() else usual


def _remember(window: "MainWindow", chosen: str) -> Path | None:
    if chosen:
        window.settings.setValue(_FOLDER, str(Path(chosen).parent))
    return Path(chosen) if chosen else None


def choose_spreadsheet(window: "MainWindow", title: str) -> Path | None:
    kinds = f"{tr('Spreadsheets')} (*.xlsx *.csv)"
    return _remember(window, QFileDialog.getOpenFileName(window, title, str(_folder(window)), kinds)[0])


def choose_folder(window: "MainWindow", title: str) -> Path | None:
    return _remember(window, QFileDialog.getExistingDirectory(window, title, str(_folder(window))))


def choose_target(window: "MainWindow", name: str, extension: str, kind: str) -> Path | None:
    suggestion = _folder(window) / (file_names([name])[0] + extension)
    chosen = QFileDialog.getSaveFileName(window, tr("Export"), str(suggestion), f"{kind} (*{extension})")[0]
    if chosen and not chosen.lower().endswith(extension):
        # The dialog asked about the name as it was typed, not about this one.
        chosen = chosen + extension if may_replace(window, [Path(chosen + extension)]) else ""
    return _remember(window, chosen)


def may_replace(window: "MainWindow", paths: list[Path]) -> bool:
    if not (existing := [path.name for path in paths if path.exists()]):
        return True
    question = tr("This would replace {0}.").format(listed(existing))
    return ask(window, tr("Export"), question, {CANCEL: tr("Cancel"), "discard": tr("Replace")}) != CANCEL
