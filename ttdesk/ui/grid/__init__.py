"""The timetable on screen: week grids, the master view, the tray, and dragging between them."""

from typing import TYPE_CHECKING

from ttdesk.ui.grid.editor import Editor
from ttdesk.ui.grid.lesson_actions import LessonActions
from ttdesk.ui.grid.view_actions import ViewActions

if TYPE_CHECKING:
    from ttdesk.ui.main_window import MainWindow


def install(window: "MainWindow") -> None:
    editor = window.editor = Editor(window)
    LessonActions(editor)
    ViewActions(editor)
