"""One row declares an action: its place in the menus, its shortcut, its icon and when it is enabled."""

from bisect import insort
from collections.abc import Callable
from dataclasses import dataclass

from PySide6.QtCore import QObject, Qt
from PySide6.QtGui import QAction, QKeySequence
from PySide6.QtWidgets import QMainWindow, QMenu, QToolBar, QToolButton, QWidget

from ttdesk.ui.theme import icon

RIGHT_END = 900
"""From this place on, the toolbar's items sit at its far end."""


@dataclass(frozen=True)
class Action:
    key: str
    menu: str
    """`file`, `edit`, `lesson`, `view`, `data`, `timetable`, `help`, or the key of a submenu."""
    text: str
    run: Callable[[], object]
    order: int = 500
    """Its place in the menu. A separator falls between hundreds."""
    shortcut: str | QKeySequence.StandardKey = ""
    icon: str = ""
    """A Material Design name, such as `content-save-outline`."""
    enabled: Callable[[], bool] | None = None
    checked: Callable[[], bool] | None = None
    needs_project: bool = True
    toolbar: int = 0
    """Its place on the toolbar, or 0 for none. A separator falls between hundreds."""
    label: str = ""
    """Shown beside the icon on the toolbar."""
    tip: str = ""


class Actions(QObject):
    """Builds the menus and the toolbar from rows that arrive in any order."""

    def __init__(self, window: QMainWindow, has_project: Callable[[], bool]) -> None:
        super().__init__(window)
        self._window, self._has_project = window, has_project
        self._rows: dict[str, tuple[Action, QAction]] = {}
        self._orders: dict[QWidget, list[tuple[int, QAction]]] = {}
        self.toolbar = QToolBar(self.tr("Toolbar"), window)
        self.toolbar.setObjectName("toolbar")
        self.toolbar.setMovable(False)
        window.addToolBar(self.toolbar)
        titles = {
            "file": self.tr("&File"),
            "edit": self.tr("&Edit"),
            "view": self.tr("&View"),
            "data": self.tr("&Data"),
            "lesson": self.tr("&Lesson"),
            "timetable": self.tr("&Timetable"),
            "help": self.tr("&Help"),
        }
        self.menus = {key: window.menuBar().addMenu(title) for key, title in titles.items()}
        for menu in self.menus.values():
            menu.aboutToShow.connect(self.refresh)

    def __getitem__(self, key: str) -> QAction:
        return self._rows[key][1]

    def __contains__(self, key: str) -> bool:
        return key in self._rows

    def add(self, row: Action) -> QAction:
        action = QAction(row.text, self._window)
        action.setObjectName(row.key)
        action.setCheckable(row.checked is not None)
        if isinstance(row.shortcut, QKeySequence.StandardKey):
            action.setShortcuts(row.shortcut)
        elif row.shortcut:
            action.setShortcuts(QKeySequence.listFromString(row.shortcut))
        if row.icon:
            action.setIcon(icon(row.icon))
        keys = action.shortcut().toString(QKeySequence.SequenceFormat.NativeText)
        action.setToolTip((row.tip or action.iconText()) + (f" ({keys})" if keys else ""))
        action.setStatusTip(row.tip)
        action.triggered.connect(lambda: self._run(row))
        self._rows[row.key] = (row, action)
        self._insert(self.menus[row.menu], row.order, action)
        if row.toolbar:
            self._insert(self.toolbar, row.toolbar, action)
            button = self.toolbar.widgetForAction(action)
            if row.label and isinstance(button, QToolButton):
                action.setIconText(row.label)
                button.setToolButtonStyle(Qt.ToolButtonStyle.ToolButtonTextBesideIcon)
        self._refresh(row, action)
        return action

    def add_menu(self, key: str, parent: str, text: str, order: int, icon_name: str = "") -> QMenu:
        menu = self.menus[key] = QMenu(text, self.menus[parent])
        if icon_name:
            menu.setIcon(icon(icon_name))
        self._insert(self.menus[parent], order, menu.menuAction())
        return menu

    def add_to_toolbar(self, action: QAction, order: int) -> None:
        self._insert(self.toolbar, order, action)

    def refresh(self) -> None:
        for row, action in self._rows.values():
            self._refresh(row, action)

    def _refresh(self, row: Action, action: QAction) -> None:
        possible = self._has_project() or not row.needs_project
        action.setEnabled(possible and (row.enabled is None or row.enabled()))
        if row.checked:
            action.setChecked(row.checked())

    def _run(self, row: Action) -> None:
        row.run()
        self.refresh()

    def _insert(self, holder: QMenu | QToolBar, order: int, action: QAction) -> None:
        entries = self._orders.setdefault(holder, [])
        insort(entries, (order, action), key=lambda entry: entry[0])
        place = entries.index((order, action))
        if place + 1 < len(entries):
            holder.insertAction(entries[place + 1][1], action)
        else:
            holder.addAction(action)
        for old in holder.actions():
            if old.isSeparator():
                holder.removeAction(old)
                old.deleteLater()
        for (before, _), (after, following) in zip(entries, entries[1:], strict=False):
            if before // 100 != after // 100 and not (holder is self.toolbar and after >= RIGHT_END):
                holder.insertSeparator(following)
