import pytest
from PySide6.QtCore import QTimer
from PySide6.QtWidgets import QApplication, QFileDialog, QMessageBox, QPushButton

from tests.formats.samples import small_school
from ttdesk.formats.ttd import write_ttd


class User:
    """Presses the named buttons of the message boxes that appear, and keeps their texts."""

    def __init__(self):
        self.presses, self.read, self.paths = [], [], []

    def look(self):
        box = QApplication.activeModalWidget()
        if isinstance(box, QMessageBox):
            self.read.append(box.text())
            button = box.findChild(QPushButton, self.presses.pop(0)) if self.presses else None
            button.click() if button else box.reject()

    def choose(self, _parent, _title, suggestion, _filters):
        self.suggestion = suggestion
        return str(self.paths.pop(0)), ""


@pytest.fixture
def user(qtbot, monkeypatch):
    user = User()
    monkeypatch.setattr(QFileDialog, "getOpenFileName", user.choose)
    monkeypatch.setattr(QFileDialog, "getSaveFileName", user.choose)
    timer = QTimer(interval=5, timeout=user.look)
    timer.start()
    yield user
    timer.stop()
    assert not user.presses, "an expected question was never asked"


@pytest.fixture
def project(tmp_path):
    path = tmp_path / "work" / "school.ttd"
    path.parent.mkdir()
    write_ttd(small_school(), path)
    return path
