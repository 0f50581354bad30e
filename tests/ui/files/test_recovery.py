import subprocess
import sys
import threading

import pytest
from msgspec.structs import replace
from PySide6.QtCore import QTimer

from tests.formats.samples import small_school
from tests.ui.files.steps import name_in, opened, rename
from ttdesk.folders import log_file, recovery_folder
from ttdesk.formats.ttd import write_ttd
from ttdesk.ui.files import autosave
from ttdesk.ui.files.claim import fingerprint
from ttdesk.ui.files.recovery import Provenance, RecoveryCopy

EDIT_AND_WAIT = """
import sys
from msgspec.structs import replace
from PySide6.QtCore import QSettings
from PySide6.QtWidgets import QApplication
from ttdesk.folders import recovery_folder, settings_file
from ttdesk.ui.files import autosave
from ttdesk.ui.main_window import MainWindow

autosave.DELAY_MS = 1
app = QApplication([])
window = MainWindow(QSettings(str(settings_file()), QSettings.Format.IniFormat))
window.open_requested.emit(sys.argv[1])
window.session.apply("Rename", replace(window.session.document, name="Before the crash"))
while not any(recovery_folder().glob("*.ttd")):
    app.processEvents()
print("kept", flush=True)
sys.stdin.read()
"""


def copies():
    return [name_in(path) for path in recovery_folder().glob("*.ttd")]


@pytest.fixture
def left_behind(project):
    copy = RecoveryCopy()
    copy.write(replace(small_school(), name="Unsaved"), Provenance(project.name, str(project), fingerprint(project)))
    copy.release()
    return copy


@pytest.mark.parametrize("ever_saved", [True, False])
def test_work_is_recovered_after_a_real_kill(window, user, project, ever_saved):
    command = [sys.executable, "-c", EDIT_AND_WAIT, str(project) if ever_saved else "example:institute"]
    with subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, text=True) as crashing:
        assert crashing.stdout.readline() == "kept\n"
        crashing.kill()
    user.presses = ["recover"]
    window.started.emit()
    assert (window.session.document.name, window.session.modified) == ("Before the crash", True)
    assert copies() == ["Before the crash"]
    user.paths = [] if ever_saved else [project]
    window.commands["save"].trigger()
    assert (name_in(project), copies(), len(user.read)) == ("Before the crash", [], 1)


def test_edits_without_a_pause_do_not_put_autosave_off(window, user, project, qtbot, monkeypatch):
    assert autosave.DELAY_MS <= 30_000
    monkeypatch.setattr(autosave, "DELAY_MS", 200)
    opened(window, project)
    typing = QTimer(interval=5, timeout=lambda: rename(window, window.session.document.name + "!"))
    typing.start()
    qtbot.waitUntil(lambda: bool(copies()))
    typing.stop()
    user.presses = ["discard"]
    window.close()
    assert list(recovery_folder().iterdir()) == []


def test_the_copy_of_a_running_window_is_not_offered(window, user, left_behind):
    left_behind.take()
    window.started.emit()
    assert user.read == []


@pytest.mark.parametrize(("press", "left"), [("cancel", ["Unsaved"]), ("discard", [])])
def test_a_copy_stays_until_it_is_deleted(window, user, left_behind, press, left):
    user.presses = [press]
    window.started.emit()
    window.close()
    assert user.read[0].startswith("school.ttd had unsaved changes")
    assert copies() == left


def test_recovered_work_does_not_silently_replace_a_later_save(window, user, project, left_behind):
    write_ttd(replace(small_school(), name="Later"), project)
    user.presses = ["recover", "cancel"]
    window.started.emit()
    window.commands["save"].trigger()
    assert name_in(project) == window.session.saved_document.name == "Later"


def test_autosave_says_when_it_cannot_work(window, user, project, qtbot, monkeypatch):
    monkeypatch.setattr(autosave, "DELAY_MS", 1)
    recovery_folder().write_text("a file in the folder's place")
    rename(opened(window, project), "Edited")
    qtbot.waitUntil(lambda: "autosave" in window.banners.shown)


@pytest.mark.parametrize("in_thread", [False, True])
def test_an_unexpected_error_shows_one_dialog_writes_the_log_and_keeps_the_work(
    window, user, project, qtbot, in_thread
):
    def fail():
        raise ZeroDivisionError("a fault of ours")

    window.started.emit()
    rename(opened(window, project), "Edited")
    for _ in range(3):
        threading.Thread(target=fail).start() if in_thread else QTimer.singleShot(0, fail)
        qtbot.wait(20)
    qtbot.waitUntil(lambda: bool(user.read and copies()))
    assert len(user.read) == 1
    assert str(log_file()) in user.read[0]
    assert "ZeroDivisionError: a fault of ours" in log_file().read_text()
    assert [window.session.document.name] == copies() == ["Edited"]
    user.presses = ["discard"]
    window.close()
