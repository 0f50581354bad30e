"""The panel that shows a running or finished solve."""

from PySide6.QtCore import QSettings
from PySide6.QtWidgets import QComboBox, QHBoxLayout, QPushButton, QVBoxLayout, QWidget

from ttdesk.ui.solving.chart import Chart
from ttdesk.ui.widgets import plain_label

SECONDS_SETTING = "solver/seconds"
USUAL_SECONDS = 60


def time_limit(settings: QSettings) -> float:
    try:
        return max(0.1, float(str(settings.value(SECONDS_SETTING, USUAL_SECONDS))))
    except ValueError:
        return USUAL_SECONDS


class SolverPanel(QWidget):
    def __init__(self, settings: QSettings) -> None:
        super().__init__()
        self.message = plain_label(self.tr("Generate, Complete and Improve show their progress here."), wrap=True)
        self.chart = Chart()
        self.stop = QPushButton(self.tr("Stop"))
        self.stop.setEnabled(False)
        self.clock = plain_label(role="muted")
        self.limit = QComboBox()
        self.limit.setAccessibleName(self.tr("Longest time to search"))
        self.limit.setToolTip(self.tr("Longest time to search. It holds from the next search on."))
        for seconds, text in (
            (10, self.tr("up to 10 s")),
            (60, self.tr("up to 1 min")),
            (300, self.tr("up to 5 min")),
            (1800, self.tr("up to 30 min")),
            (8 * 3600, self.tr("up to 8 h")),
        ):
            self.limit.addItem(text, seconds)
        self.limit.setCurrentIndex(max(0, self.limit.findData(round(time_limit(settings)))))
        self.limit.activated.connect(lambda: settings.setValue(SECONDS_SETTING, self.limit.currentData()))
        row = QHBoxLayout()
        row.addWidget(self.limit)
        row.addWidget(self.clock, 1)
        row.addWidget(self.stop)
        column = QVBoxLayout(self)
        column.setContentsMargins(6, 2, 6, 6)
        column.addWidget(self.message)
        column.addWidget(self.chart, 100)
        column.addStretch(1)
        column.addLayout(row)

    def show_time(self, seconds: float) -> None:
        self.clock.setText(f"{int(seconds) // 60}:{int(seconds) % 60:02}")
        self.chart.extend(seconds)
