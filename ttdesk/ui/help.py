"""The Help menu, and the program's icon."""

import platform
from typing import TYPE_CHECKING

from PySide6.QtCore import Qt, qVersion
from PySide6.QtGui import QIcon
from PySide6.QtWidgets import QApplication, QMessageBox

from ttdesk import __version__
from ttdesk.resources import resource
from ttdesk.ui.actions import Action

if TYPE_CHECKING:
    from ttdesk.ui.main_window import MainWindow


def install(window: "MainWindow") -> None:
    QApplication.setWindowIcon(QIcon(str(resource("icon.svg"))))
    tr = window.tr
    window.add_actions(
        Action(
            "manual",
            "help",
            tr("&Manual"),
            lambda: show_manual(window),
            100,
            "F1",
            "book-open-variant",
            needs_project=False,
        ),
        Action("about", "help", tr("&About ttdesk"), lambda: _show_about(window), 900, needs_project=False),
    )


def show_manual(window: "MainWindow") -> None:
    from ttdesk.ui.manual import Manual

    manual = window.findChild(Manual) or Manual(window)
    manual.show()
    manual.raise_()
    manual.activateWindow()


def _show_about(window: "MainWindow") -> None:
    box = QMessageBox(window)
    box.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
    box.setWindowTitle(window.tr("About ttdesk"))
    box.setIconPixmap(window.windowIcon().pixmap(72))
    box.setText(f"ttdesk {__version__}")
    about = window.tr(
        "A timetable editor and solver for schools and faculties.\n\n"
        "It runs on Python {0} and Qt {1} (through PySide6, under the LGPL), solves with OR-Tools and Numba, "
        "and prints with ReportLab and HarfBuzz. The icons are from Material Design Icons."
    )
    box.setInformativeText(about.format(platform.python_version(), qVersion()))
    box.open()
