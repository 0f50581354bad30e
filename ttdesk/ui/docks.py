"""The side panels. They belong with the grids, and make way for any other page."""

from collections.abc import Callable, Iterable

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QDockWidget, QHBoxLayout, QMainWindow, QWidget

from ttdesk.ui.widgets import icon_button, plain_label


class Dock(QDockWidget):
    """Its content is built when it is first seen."""

    def __init__(self, key: str, title: str, build: Callable[[], QWidget]) -> None:
        super().__init__(title)
        self._away = False
        self._last_height = 0
        """When it was put away; 0 if it lay behind another tab."""
        self.setObjectName(key)
        self._build = build
        self._content: QWidget | None = None
        self.heading = plain_label(title, "heading")
        bar = QWidget()
        row = self._row = QHBoxLayout(bar)
        row.setSpacing(0)
        row.setContentsMargins(6, 3, 2, 1)
        row.addWidget(self.heading, 1)
        row.addWidget(icon_button("close", self.tr("Close this panel"), self.close))
        self.setTitleBarWidget(bar)
        self.visibilityChanged.connect(self._build_if_seen)

    def hide(self) -> None:
        self._away = False
        super().hide()

    def add_tool(self, tool: QWidget) -> None:
        self._row.insertWidget(self._row.count() - 1, tool)

    def content(self) -> QWidget:
        if self._content is None:
            self._content = self._build()
            self.setWidget(self._content)
        return self._content

    def _build_if_seen(self, visible: bool) -> None:
        if visible:
            self.content()


def put_away(docks: Iterable[Dock]) -> None:
    shown = [dock for dock in docks if not dock.isHidden()]
    for dock in shown:
        dock._last_height = 0 if dock.visibleRegion().isEmpty() else dock.height()
    for dock in shown:
        dock.hide()
        dock._away = True


def bring_back(window: QMainWindow, docks: Iterable[Dock]) -> None:
    away = [dock for dock in docks if dock._away]
    for dock in away:
        dock._away = False
        dock.show()
    if on_top := [dock for dock in away if dock._last_height]:
        for dock in on_top:
            dock.raise_()
        window.resizeDocks(on_top, [dock._last_height for dock in on_top], Qt.Orientation.Vertical)


def give_share(window: QMainWindow, dock: Dock, share: float) -> None:
    """Of its side's height. The others there are named too: asked about one panel, Qt goes only part of the way."""
    others = _neighbours(window, dock)
    heights = [share] + [1 - share] * len(others)
    window.resizeDocks([dock, *others], [round(it * window.height()) for it in heights], Qt.Orientation.Vertical)


def share_of(window: QMainWindow, dock: Dock) -> float:
    return dock.height() / (dock.height() + max((it.height() for it in _neighbours(window, dock)), default=0))


def _neighbours(window: QMainWindow, dock: Dock) -> list[Dock]:
    area, tabs = window.dockWidgetArea(dock), [dock, *window.tabifiedDockWidgets(dock)]
    beside = [it for it in window.findChildren(Dock) if it.isVisible() and window.dockWidgetArea(it) == area]
    return [it for it in beside if it not in tabs]
