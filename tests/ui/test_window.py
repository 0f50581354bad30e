from collections import Counter

import pytest
from PySide6.QtCore import QMimeData, QPoint, QPointF, Qt, QUrl
from PySide6.QtGui import QAction, QDragEnterEvent, QDropEvent, QKeySequence
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication, QLabel, QPushButton

from tests.ui.mouse import LEFT, PLAIN, Spot, click, colour_at, middle
from ttdesk.formats import registry
from ttdesk.model.document import Document
from ttdesk.model.entities import Lesson, Placement
from ttdesk.model.week import Week
from ttdesk.ui.start_page import Choice


def test_title_follows_the_undo_stack(window):
    window.session.reset(Document(Week.by_clock(), name="Hillside"))
    assert "ttdesk" in window.windowTitle() and "Hillside" in window.windowTitle()
    window.session.apply("Add lesson", window.session.document.with_lessons([Lesson("1", "Art")]))
    window.commands.menus["edit"].aboutToShow.emit()
    assert window.isWindowModified() and window.commands["undo"].text() == "&Undo Add lesson"
    window.grab()
    window.commands["undo"].trigger()
    assert not window.isWindowModified() and not window.session.document.lessons


def test_the_start_page_opens_an_example(window):
    assert window.start_page.isVisible() and not window.commands["save"].isEnabled()
    click(middle(next(it for it in window.start_page.findChildren(Choice) if it.title == "Institute")))
    assert len(window.session.document.lessons) == 91 and window.editor.weeks.isVisible()


def test_a_dropped_file_opens(window, tmp_path):
    registry.write(Document(Week.by_clock(), name="Dropped"), tmp_path / "dropped.ttd")
    data = QMimeData()
    data.setUrls([QUrl.fromLocalFile(tmp_path / "dropped.ttd")])
    for kind in (QDragEnterEvent, QDropEvent):
        QApplication.sendEvent(window, kind(QPointF(300, 300), Qt.DropAction.CopyAction, data, LEFT, PLAIN))
    QApplication.processEvents()
    assert window.session.document.name == "Dropped"


def test_an_import_offers_to_release_its_locks_and_lists_what_was_left_out(window):
    document = Document(Week.by_clock(), unsupported=("<b>Terms</b> mode",)).with_lessons([Lesson("1", "Art")])
    window.session.reset(document.with_placements({"1": Placement((0, 0), time_locked=True)}), label="school.fet")
    notice = window.banners.shown["unsupported"].findChild(QLabel)
    assert "<b>Terms</b> mode" in notice.text() and notice.textFormat() == Qt.TextFormat.PlainText
    click(middle(window.banners.shown["locks"].findChild(QPushButton)))
    assert window.session.document.placement("1") == Placement((0, 0)) and "locks" not in window.banners.shown


def test_releasing_the_locks_keeps_those_of_fixed_lessons(window):
    fixed = registry.read("example:institute").document
    loose = {key: Placement((0, 0), time_locked=True) for key in fixed.lessons if key not in fixed.placements}
    window.session.reset(fixed.with_placements(loose))
    click(middle(window.banners.shown["locks"].findChild(QPushButton)))
    assert {key for key, it in window.session.document.placements.items() if it.time_locked} == set(fixed.placements)


def test_the_dark_theme(window):
    try:
        window.commands["theme-dark"].trigger()
        assert colour_at(Spot(window, QPoint(5, 300))).lightness() < 60
    finally:
        window.commands["theme-light"].trigger()
    assert colour_at(Spot(window, QPoint(5, 300))).lightness() > 200


def test_no_shortcut_or_menu_letter_is_taken_twice(window):
    keys = Counter(key.toString() for action in window.findChildren(QAction) for key in action.shortcuts())
    assert [key for key, count in keys.items() if count > 1] == []
    for name, menu in window.commands.menus.items():
        letters = Counter(QKeySequence.mnemonic(action.text()).toString() for action in menu.actions())
        assert [(name, letter) for letter, count in letters.items() if letter and count > 1] == []


def test_every_page_fits_a_small_screen(window):
    window.open_requested.emit("example:institute")
    for action in window.findChildren(QAction):
        if action.objectName().startswith("page-"):
            action.trigger()
            QApplication.processEvents()
            assert window.minimumSizeHint().width() <= 1366 and window.minimumSizeHint().height() <= 700


def test_the_tray_keeps_a_height_that_was_dragged_until_the_panels_are_reset(new_window, qtbot):
    def opened(window):
        window.setAnimated(False)  # While panels glide, the line between them cannot be dragged.
        window.session.reset(registry.read("example:institute").document)
        qtbot.waitUntil(lambda: window.docks["tray"].isVisible())
        for _ in range(5):
            QApplication.processEvents()
        return window.docks["tray"]

    tray = opened(first := new_window())
    usual, line = tray.height(), QPoint(tray.geometry().center().x(), tray.geometry().bottom() + 3)
    QTest.mousePress(first, LEFT, PLAIN, line)
    QTest.mouseMove(first, line - QPoint(0, 120))
    qtbot.waitUntil(lambda: tray.height() < usual - 100)
    QTest.mouseRelease(first, LEFT, PLAIN, line)
    chosen = pytest.approx(tray.height(), abs=8)
    assert opened(first).height() == chosen
    first.close()
    tray = opened(second := new_window())
    assert tray.height() == chosen
    second.commands["reset-layout"].trigger()
    qtbot.waitUntil(lambda: tray.height() > usual - 20)


def test_a_tray_that_empties_little_by_little_gives_its_room_back(window, qtbot):
    lessons = [Lesson(str(number), "Art") for number in range(10)]
    window.session.reset(Document(Week.by_clock()).with_lessons(lessons))
    qtbot.waitUntil(lambda: window.docks["tray"].height() > window.docks["violations"].height())
    qtbot.wait(20)
    for lesson in lessons:
        window.session.place("Place", {lesson.id: Placement((0, 0))})
    qtbot.waitUntil(lambda: 2 * window.docks["tray"].height() < window.docks["violations"].height())


def test_a_notice_does_not_move_the_cells_of_the_data_page(window):
    window.session.reset(Document(Week.by_clock()))
    page = window.show_page("data")
    QApplication.processEvents()
    corner = page.mapTo(window, QPoint())
    window.banners.post("test", "This cannot fit.")
    QApplication.processEvents()
    assert window.banners.shown["test"].isVisible() and page.mapTo(window, QPoint()) == corner
