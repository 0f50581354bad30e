"""In a process of its own: without the guard, these errors are segmentation faults."""

import os
import subprocess
import sys

from PySide6.QtWidgets import QPushButton, QWidget

from ttdesk.ui.overrides import guard_overrides

FAULTS = """
from msgspec.structs import replace
from PySide6.QtCore import QTimer
from PySide6.QtWidgets import QApplication, QWidget
from ttdesk.ui import app
from ttdesk.ui.main_window import MainWindow
from ttdesk.ui.session import Session

def window():
    return next(it for it in QApplication.topLevelWidgets() if isinstance(it, MainWindow))

def rename(name):
    window().session.apply("Rename", replace(window().session.document, name=name))

def in_an_edit():
    rename("Edited")
    Session._perform = lambda session, edit: None + 1
    rename("Not done")

def in_a_later_class():
    class Shown(QWidget):
        def showEvent(self, event):
            1 << -1
    Shown(window()).show()

def from_the_event_loop():
    class Timed(QWidget):
        def timerEvent(self, event):
            self.killTimer(event.timerId())
            1 / 0
    Timed(window()).startTimer(0)

steps = [in_an_edit, in_a_later_class, from_the_event_loop]

def step():
    if steps:
        QTimer.singleShot(0, await_dialog)
        steps.pop(0)()
    else:
        print(window().session.document.name)
        window().discard_guards.clear()
        window().close()

def await_dialog():
    if box := QApplication.activeModalWidget():
        print(box.text().split(",")[0])
        box.close()
    QTimer.singleShot(10, step if box else await_dialog)

MainWindow.showEvent = lambda self, event: QTimer.singleShot(0, step)
raise SystemExit(app.run("example:institute"))
"""


def test_an_error_in_a_method_that_qt_calls_costs_a_dialog_and_keeps_the_project(tmp_path):
    environment = os.environ | {"QT_QPA_PLATFORM": "offscreen", "TTDESK_HOME": str(tmp_path)}
    run = subprocess.run([sys.executable, "-c", FAULTS], env=environment, capture_output=True, text=True, timeout=120)
    assert run.returncode == 0, run.stderr
    assert run.stdout.count("Something went wrong inside ttdesk") == 3
    assert run.stdout.splitlines()[-1] == "Edited"
    log = (tmp_path / "log" / "errors.log").read_text()
    assert all(name in log for name in ("TypeError", "ValueError", "ZeroDivisionError"))


def test_a_guarded_method_still_serves_as_a_slot(qtbot):
    guard_overrides()
    calls = []

    class Panel(QWidget):
        def hide(self):
            calls.append("hide")

    panel, button = Panel(), QPushButton(checkable=True)
    button.toggled.connect(panel.hide)
    button.click()
    assert calls == ["hide"]
