"""The files last used, in the File menu and on the start page."""

from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING

from PySide6.QtCore import QObject, QStandardPaths

from ttdesk.ui.widgets import menu_text

if TYPE_CHECKING:
    from ttdesk.ui.main_window import MainWindow

MOST_RECENT = 9
_SETTING = "files/recent"


class RecentFiles(QObject):
    def __init__(self, window: "MainWindow") -> None:
        super().__init__(window)
        self._window = window
        self._menu = window.commands.add_menu("recent", "file", self.tr("Open &Recent"), 120, "history")
        self._show()

    def paths(self) -> list[str]:
        stored = self._window.settings.value(_SETTING)
        # A list of one comes back from the settings file as bare text.
        return [it for it in (stored if isinstance(stored, list) else [stored]) if it and isinstance(it, str)]

    def folder(self) -> Path:
        """Where a file dialog starts."""
        documents = QStandardPaths.writableLocation(QStandardPaths.StandardLocation.DocumentsLocation)
        choices = (*(Path(path).parent for path in self.paths()[:1]), Path(documents))
        return next((folder for folder in choices if folder.is_dir()), Path.home())

    def add(self, path: Path) -> None:
        self._store([str(path), *(it for it in self.paths() if it != str(path))])

    def remove(self, path: Path) -> None:
        self._store([it for it in self.paths() if it != str(path)])

    def _store(self, paths: list[str]) -> None:
        self._window.settings.setValue(_SETTING, paths[:MOST_RECENT])
        self._window.settings.sync()
        self._show()

    def _show(self) -> None:
        paths = self.paths()
        for old in self._menu.actions():  # One of them may be running.
            self._menu.removeAction(old)
            old.deleteLater()
        for number, path in enumerate(paths, 1):
            action = self._menu.addAction(f"&{number}  {menu_text(Path(path).name)}")
            action.setStatusTip(path)
            action.triggered.connect(partial(self._open, path))
        self._menu.addSeparator()
        self._menu.addAction(self.tr("&Clear List")).triggered.connect(lambda: self._store([]))
        self._menu.setEnabled(bool(paths))
        self._window.start_page.set_recent(paths)

    def _open(self, path: str, _checked: bool = False) -> None:
        self._window.open_requested.emit(path)
