"""Plugs the searches into the window."""

from typing import TYPE_CHECKING

from PySide6.QtCore import QTimer

from ttdesk.ui.solving.runner import Runner
from ttdesk.ui.solving.status import BusySign

if TYPE_CHECKING:
    from ttdesk.ui.main_window import MainWindow

WARM_UP_MS = 400
"""After the window has appeared, so that the worker's start does not compete with its first paint."""


def add_commands(window: "MainWindow") -> None:
    runner = window.runner = Runner(window)
    sign = BusySign(runner)
    window.statusBar().addPermanentWidget(sign)
    sign.hide()
    runner.changed.connect(window.commands.refresh)
    window.started.connect(lambda: QTimer.singleShot(WARM_UP_MS, runner, runner.warm_up))
    window.closed.connect(runner.close)
    window.session.replaced.connect(runner.cancel)
