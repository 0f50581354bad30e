"""Starts the window."""

import signal
import sys

from PySide6.QtCore import QLibraryInfo, QLocale, QSettings, QTranslator
from PySide6.QtWidgets import QApplication

from ttdesk.folders import settings_file
from ttdesk.ui.main_window import MainWindow


def run(source: str | None = None) -> int:
    """Show the window on a file or `example:NAME`, or on the start page, until it is closed."""
    app = QApplication(sys.argv[:1])
    app.setOrganizationName("ttdesk")
    app.setApplicationName("ttdesk")
    app.setDesktopFileName("ttdesk")
    translator = QTranslator(app)
    if translator.load(QLocale(), "qtbase", "_", QLibraryInfo.path(QLibraryInfo.LibraryPath.TranslationsPath)):
        app.installTranslator(translator)
    # While a background thread runs Python, the window waits this long each time that it needs the interpreter.
    sys.setswitchinterval(0.001)
    signal.signal(signal.SIGINT, signal.SIG_DFL)
    window = MainWindow(QSettings(str(settings_file()), QSettings.Format.IniFormat))
    if window.size().expandedTo(window.screen().availableSize()) == window.size():
        window.showMaximized()
    else:
        window.show()
    if source:
        window.open_requested.emit(source)
    window.started.emit()
    return app.exec()
