"""What the window offers while no project is open."""

from collections.abc import Sequence

from PySide6.QtWidgets import QWidget


class StartPage(QWidget):
    def __init__(self, window: QWidget) -> None:
        super().__init__()

    def set_recent(self, paths: Sequence[str]) -> None:
        self.recent = list(paths)
