"""Notices above the page that inform or offer something without stopping the work."""

from collections.abc import Callable, Sequence
from functools import partial

from PySide6.QtWidgets import QFrame, QHBoxLayout, QPushButton, QVBoxLayout, QWidget

from ttdesk.ui.widgets import icon_button, plain_label

Buttons = Sequence[tuple[str, Callable[[], object]]]


class Banners(QWidget):
    def __init__(self) -> None:
        super().__init__()
        self.shown: dict[str, QFrame] = {}
        self._column = QVBoxLayout(self)
        self._column.setContentsMargins(0, 0, 0, 0)
        self._column.setSpacing(0)

    def post(self, key: str, text: str, buttons: Buttons = ()) -> None:
        """Replaces the notice with the same key. Any button also dismisses it."""
        self.dismiss(key)
        banner = self.shown[key] = QFrame()
        banner.setObjectName("banner")
        banner.setAccessibleName(text)
        row = QHBoxLayout(banner)
        row.setContentsMargins(12, 4, 6, 4)
        row.addWidget(plain_label(text, wrap=True), 1)
        for caption, run in buttons:
            button = QPushButton(caption)
            button.clicked.connect(partial(self._answer, key, run))
            row.addWidget(button)
        row.addWidget(icon_button("close", self.tr("Dismiss"), lambda: self.dismiss(key)))
        self._column.addWidget(banner)

    def dismiss(self, key: str) -> None:
        if banner := self.shown.pop(key, None):
            banner.hide()
            banner.deleteLater()

    def dismiss_all(self) -> None:
        for key in list(self.shown):
            self.dismiss(key)

    def _answer(self, key: str, run: Callable[[], object], _checked: bool = False) -> None:
        self.dismiss(key)
        run()
