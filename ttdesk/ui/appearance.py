"""The choice of theme, and the way back to the first layout."""

from functools import partial
from typing import TYPE_CHECKING

from PySide6.QtCore import QObject
from PySide6.QtGui import QGuiApplication

from ttdesk.ui.actions import Action
from ttdesk.ui.theme import apply_theme

if TYPE_CHECKING:
    from ttdesk.ui.main_window import MainWindow


def install(window: "MainWindow") -> None:
    Appearance(window)


class Appearance(QObject):
    def __init__(self, window: "MainWindow") -> None:
        super().__init__(window)
        self._window = window
        window.commands.add_menu("theme", "view", self.tr("&Theme"), 410, "theme-light-dark")
        themes = {"system": self.tr("As the &System"), "light": self.tr("&Light"), "dark": self.tr("&Dark")}
        for name, text in themes.items():
            choose, chosen = partial(self._choose, name), partial(self._is, name)
            window.add_actions(Action(f"theme-{name}", "theme", text, choose, checked=chosen, needs_project=False))
        window.add_actions(Action("reset-layout", "view", self.tr("&Reset the Panels"), window.reset_layout, 810))
        QGuiApplication.styleHints().colorSchemeChanged.connect(self._apply)

    def _is(self, name: str) -> bool:
        return bool(self._window.settings.value("view/theme", "system") == name)

    def _choose(self, name: str) -> None:
        self._window.settings.setValue("view/theme", name)
        self._apply()

    def _apply(self) -> None:
        apply_theme(str(self._window.settings.value("view/theme", "system")))
        self._window.editor.views.reshaped.emit()
