"""The timetable on screen: week grids, the master view, the tray, and dragging between them."""

from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from ttdesk.ui.main_window import MainWindow


def install(window: "MainWindow") -> None:
    from PySide6.QtWidgets import QWidget

    window.add_page("timetable", window.tr("Timetable"), "calendar-week-outline", QWidget, order=100)
