"""How the window shows that a search is running."""

from typing import TYPE_CHECKING

from PySide6.QtWidgets import QHBoxLayout, QProgressBar, QSizePolicy, QWidget

from ttdesk.ui.solving.runner import Runner
from ttdesk.ui.widgets import icon_button, plain_label

if TYPE_CHECKING:
    from ttdesk.ui.main_window import MainWindow


def show_timetable(window: "MainWindow") -> None:
    """Turn to a page on which lessons can be seen to move."""
    if window.page_key not in ("timetable", "master"):
        window.show_page("timetable")


class BusySign(QWidget):
    def __init__(self, runner: Runner) -> None:
        super().__init__()
        self._runner, self._title = runner, plain_label()
        bar = QProgressBar(textVisible=False, minimum=0, maximum=0)
        bar.setFixedSize(80, 8)
        bar.setAccessibleName(self.tr("Searching"))
        row = QHBoxLayout(self)
        row.setContentsMargins(4, 0, 4, 0)
        for widget in (self._title, bar, icon_button("stop", self.tr("Stop"), runner.stop)):
            row.addWidget(widget)
        self.setSizePolicy(QSizePolicy.Policy.Maximum, QSizePolicy.Policy.Preferred)
        runner.changed.connect(self._refresh)

    def _refresh(self) -> None:
        job = self._runner.job
        self._title.setText(f"{job.title}…" if job and job.title else "")
        self.setVisible(job is not None)
