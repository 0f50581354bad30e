"""Named timetables within one project, and comparing two. The page loads on first use."""

from typing import TYPE_CHECKING, cast

from PySide6.QtWidgets import QWidget

from ttdesk.ui.actions import Action

if TYPE_CHECKING:
    from ttdesk.ui.main_window import MainWindow


def install(window: "MainWindow") -> None:
    def page() -> QWidget:
        from ttdesk.ui.versions.comparison import Comparison
        from ttdesk.ui.versions.page import VersionsPage

        return VersionsPage(window.session, Comparison(window))

    def panel() -> QWidget:
        from ttdesk.ui.versions.change_list import ChangeList

        return ChangeList(window.session, narrow=True)

    def keep() -> None:
        from ttdesk.ui.versions.naming import NameDialog

        NameDialog(window, window.session).open()

    def since_save() -> None:
        from ttdesk.ui.versions.page import LAST_SAVE, PRESENT, VersionsPage

        cast(VersionsPage, window.show_page("versions")).compare(LAST_SAVE, PRESENT)

    window.add_page("versions", window.tr("Versions"), "history", page, 500)
    window.add_dock("changes", window.tr("Changes"), panel)
    window.add_actions(
        Action("keep-version", "timetable", window.tr("Keep as a Versio&n…"), keep, 500, icon="bookmark-plus-outline"),
        Action(
            "since-save",
            "timetable",
            window.tr("Changes Since the Last S&ave"),
            since_save,
            510,
            icon="compare-horizontal",
        ),
    )
