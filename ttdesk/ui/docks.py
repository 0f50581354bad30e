"""A side panel whose content is built when it is first seen."""

from collections.abc import Callable

from PySide6.QtWidgets import QDockWidget, QHBoxLayout, QWidget

from ttdesk.ui.widgets import icon_button, plain_label


class Dock(QDockWidget):
    def __init__(self, key: str, title: str, build: Callable[[], QWidget]) -> None:
        super().__init__(title)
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
