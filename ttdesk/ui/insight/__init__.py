"""Statistics and the free-room finder. Both load on first use."""

from typing import TYPE_CHECKING, cast

from PySide6.QtWidgets import QWidget

from ttdesk.ui.actions import Action

if TYPE_CHECKING:
    from ttdesk.ui.insight.room_finder import RoomFinder
    from ttdesk.ui.main_window import MainWindow


def install(window: "MainWindow") -> None:
    def statistics() -> QWidget:
        from ttdesk.ui.insight.statistics import StatisticsPage

        return StatisticsPage(window.session)

    def finder() -> QWidget:
        from ttdesk.ui.insight.room_finder import RoomFinder

        return RoomFinder(window.session)

    def find_room() -> None:
        cast("RoomFinder", window.show_dock("free-rooms")).follow_selection()

    window.add_page("statistics", window.tr("Statistics"), "chart-bar", statistics, 600)
    window.add_dock("free-rooms", window.tr("Free rooms"), finder)
    window.add_actions(
        Action("free-rooms", "timetable", window.tr("Find a &Free Room"), find_room, 600, "Ctrl+Shift+F", "door-open")
    )
