"""Entering and changing a project's data and rules. The pages and dialogs load on first use."""

from functools import partial
from typing import TYPE_CHECKING, cast

from msgspec.structs import replace
from PySide6.QtCore import QObject
from PySide6.QtWidgets import QWidget

from ttdesk.model.edit import Edit
from ttdesk.ui.actions import Action

if TYPE_CHECKING:
    from ttdesk.ui.data.pages import DataPage, RulesPage
    from ttdesk.ui.main_window import MainWindow


def install(window: "MainWindow") -> None:
    DataFeature(window)


class DataFeature(QObject):
    def __init__(self, window: "MainWindow") -> None:
        super().__init__(window)
        self._window, self._session = window, window.session
        window.add_page("data", self.tr("Data"), "table-large", self._data_page, 300)
        window.add_page("rules", self.tr("Rules"), "clipboard-check-outline", self._rules_page, 400)
        lists = (
            ("teacher", self.tr("&Teachers"), "account-outline"),
            ("group", self.tr("&Groups"), "account-group-outline"),
            ("room", self.tr("&Rooms"), "door"),
            ("subject", self.tr("&Subjects"), "book-open-outline"),
            ("lesson", self.tr("&Lessons"), "view-list-outline"),
            ("week", self.tr("&Week and Term"), "calendar-range"),
            ("rule", self.tr("R&ules"), "clipboard-check-outline"),
        )
        for order, (what, text, icon) in enumerate(lists, 100):
            window.add_actions(Action(f"data-{what}", "data", text, partial(self.edit, what, ""), order, icon=icon))
        window.add_actions(
            Action(
                "new-lesson",
                "data",
                self.tr("&New Lesson…"),
                partial(self._lesson_dialog, ()),
                200,
                "Ctrl+Shift+N",
                "plus",
            ),
            Action(
                "new-rule", "data", self.tr("N&ew Rule…"), partial(self._rule_dialog, ""), 210, icon="playlist-plus"
            ),
        )
        self._session.edit_requested.connect(self.edit)
        self._session.changed.connect(self._offer_rooms)

    def edit(self, what: str, key: str) -> None:
        session = self._session
        if what == "lesson" and key in session.document.lessons:
            self._lesson_dialog(session.selection if key in session.selection else (key,))
        elif what != "rule":
            cast("DataPage", self._window.show_page("data")).show_tab(what, key)
        elif key == "breaks":
            self.edit("week", "")
        elif key in session.document.rules:
            self._rule_dialog(key)
        else:
            cast("RulesPage", self._window.show_page("rules")).setFocus()

    def _data_page(self) -> QWidget:
        from ttdesk.ui.data.pages import DataPage

        return DataPage(self._session, self._window.say)

    def _rules_page(self) -> QWidget:
        from ttdesk.ui.data.pages import RulesPage

        return RulesPage(self._session, self._window.say)

    def _lesson_dialog(self, ids: tuple[str, ...]) -> None:
        from ttdesk.ui.data.lesson_dialog import LessonDialog

        LessonDialog(self._window, self._session, ids).open()

    def _rule_dialog(self, key: str) -> None:
        from ttdesk.ui.data.rules.dialog import RuleDialog

        RuleDialog(self._window, self._session, self._session.document.rules.get(key)).open()

    def _offer_rooms(self, edit: Edit) -> None:
        """Lessons that were entered before the first room need none."""
        if "rooms" not in edit.fields:
            return
        lessons, (had, has) = self._session.document.lessons.values(), edit.fields["rooms"]
        if not has:
            self._window.banners.dismiss("rooms-needed")
        elif not had and lessons and "lessons" not in edit.fields and not any(it.rooms_needed for it in lessons):
            text = self.tr("The lessons entered so far are set to need no room.")
            self._window.banners.post("rooms-needed", text, [(self.tr("Let each need one"), self._need_rooms)])

    def _need_rooms(self) -> None:
        document = self._session.document
        lessons = (replace(it, rooms_needed=1) for it in document.lessons.values() if not it.rooms_needed)
        self._session.apply(self.tr("Let each lesson need a room"), document.with_lessons(lessons))
