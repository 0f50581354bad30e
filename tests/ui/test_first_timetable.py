"""From New to a printed timetable for a small school, by mouse and keyboard alone."""

import shutil
import subprocess

import pytest
from PySide6.QtCore import QCoreApplication, Qt, QTimer

from tests.ui.data.hands import (
    click,
    click_button,
    click_cell,
    click_tab,
    dialog,
    paint,
    press,
    retype,
    settle,
    type_in,
)
from tests.ui.solving.waiting import PATIENCE_MS, idle
from ttdesk.check.report import check

LESSONS = (
    "Maths\tMarin\t5A\t4\n"
    "Maths\tMarin\t5B\t4\n"
    "English\tOkafor\t5A\t4\n"
    "English\tOkafor\t5B\t4\n"
    "Science\tVega\t5A/Halves/A\t1\t2\n"
    "Science\tVega\t5A/Halves/B\t1\t2\n"
    "Science\tVega\t5B\t2\n"
    "Sport\tIto\t5A + 5B\t2\n"
)


@pytest.fixture
def qt_file_dialogs():
    """The system's own cannot be sent keys."""
    QCoreApplication.setAttribute(Qt.ApplicationAttribute.AA_DontUseNativeDialogs)
    yield
    QCoreApplication.setAttribute(Qt.ApplicationAttribute.AA_DontUseNativeDialogs, False)


def when_asked(answer, title):
    """Answers a dialog that does not return until it is closed."""

    def try_now():
        if dialog() is None or dialog().windowTitle() != title:
            QTimer.singleShot(20, try_now)
            return
        asking = dialog()
        try:
            settle()
            answer()
        finally:
            if asking.isVisible():
                asking.reject()

    QTimer.singleShot(0, try_now)


def fill_in_wizard():
    type_in("Hill School\n")
    retype(dialog().week.periods.count, "5\t")
    click_button(dialog(), "Next")
    click_button(dialog(), "Create the project")


def enter_the_school(window):
    tabs = window.page("data").tabs
    teachers = tabs.currentWidget()
    type_in("Marin\nOkafor\nVega\n")
    click_cell(teachers, 0, "name")
    paint(teachers.availability.grid, (1, -1))
    groups = click_tab(tabs, "Groups")
    type_in("5A\t24\n5B\t22\n")
    click_cell(groups, 0, "name")
    click_button(groups, "Divide…")
    press("Return")
    click_tab(tabs, "Rooms")
    type_in("R1\t30\nLab\t24\nGym\t60\n")
    click_tab(tabs, "Lessons")
    type_in(LESSONS)
    click_cell(click_tab(tabs, "Subjects"), 2, "rooms")
    type_in("Lab\n")


@pytest.mark.skipif(not shutil.which("pdftotext"), reason="poppler is not installed")
def test_from_new_to_a_printed_timetable(window, qtbot, tmp_path, qt_file_dialogs):
    when_asked(fill_in_wizard, "New project")
    press("Ctrl+N")
    enter_the_school(window)

    press("Ctrl+1", "F5")
    panel = window.docks["solver"].content()
    qtbot.waitUntil(lambda: not window.runner.busy or panel.message.text().startswith("Valid"), timeout=PATIENCE_MS)
    press("Shift+F5")
    idle(qtbot, window)
    document = window.session.document
    assert (len(document.lessons), len(document.week.slots), check(document).valid) == (22, 5, True)
    for key, lesson in document.lessons.items():
        assert lesson.teachers != ("Marin",) or document.placement(key).start[0] != 1
        assert lesson.subject != "Science" or document.placement(key).rooms == ("Lab",)

    press("Ctrl+P")
    printing, pdf = dialog(), tmp_path / "rooms.pdf"
    qtbot.waitUntil(printing.pdf_button.isEnabled, timeout=PATIENCE_MS)
    when_asked(lambda: (press("Ctrl+A"), type_in(f"{pdf}\n")), "Save PDF")
    click(printing.pdf_button)
    text = subprocess.run(["pdftotext", pdf, "-"], capture_output=True, text=True, check=True).stdout
    assert "Hill School" in text
    assert [text.count(subject) for subject in ("Maths", "English", "Science", "Sport")] == [8, 8, 4, 2]
