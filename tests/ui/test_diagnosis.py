from msgspec.structs import replace
from PySide6.QtCore import Qt, QTimer
from PySide6.QtWidgets import QApplication, QFileDialog, QLabel, QPushButton

from tests.solve.impossible_inputs import overbooked_teacher, project
from tests.ui.solving.waiting import idle
from ttdesk.check.report import check
from ttdesk.formats import registry
from ttdesk.model.entities import Placement
from ttdesk.model.week import Week
from ttdesk.ui.diagnosis.cards import LinkRow

OVERBOOKED = "Okafor has 7 h of lessons but is free for only 6 h"


def words(widget):
    QApplication.processEvents()
    return "\n".join(label.text() for label in widget.findChildren(QLabel) if label.isVisible())


def buttons(widget, name):
    QApplication.processEvents()
    return [button for button in widget.findChildren(QPushButton, name) if button.isVisible()]


def press(qtbot, widget, name):
    qtbot.mouseClick(buttons(widget, name)[0], Qt.MouseButton.LeftButton)


def test_counting_follows_the_data_as_it_is_typed(qtbot, window):
    document = overbooked_teacher()
    window.session.reset(replace(document, rules={}))
    window.session.apply("Paint", document)
    qtbot.waitUntil(lambda: OVERBOOKED in words(window.banners))
    window.session.undo_stack.undo()
    qtbot.waitUntil(lambda: OVERBOOKED not in words(window.banners))


def test_from_explanation_to_an_accepted_waiver_and_back(qtbot, window):
    session, document = window.session, overbooked_teacher()
    session.reset(document)
    session.explain_requested.emit()
    idle(qtbot, window)
    page = window.page("conflicts")
    assert OVERBOOKED in words(page)
    link = next(row for row in page.findChildren(LinkRow) if row.isVisible())
    with qtbot.waitSignal(session.edit_requested) as asked:
        qtbot.mouseClick(link, Qt.MouseButton.LeftButton)
    assert asked.args == ["teacher", "Okafor"]

    window.commands["relax"].trigger()
    idle(qtbot, window)
    assert len(buttons(page, "accept")) == 3
    refused_day = words(page).split("Okafor may teach on ")[1].split()[0]
    press(qtbot, page, "refuse")
    idle(qtbot, window)
    assert words(page).count(f"Okafor may teach on {refused_day}") == 1
    assert f"Refused: Okafor may teach on {refused_day}" in words(page)

    press(qtbot, page, "preview")
    assert check(session.shown_document()).placed == 8 and session.document == document
    window.banners.dismiss_all()
    qtbot.waitUntil(lambda: session.draft is None)
    window.show_page("conflicts")
    press(qtbot, page, "preview")
    window.show_page("conflicts")
    assert session.draft is None and not window.banners.shown
    press(qtbot, page, "accept")
    assert check(session.document).valid and len(session.document.waivers) == 1
    assert session.undo_stack.count() == 1

    window.commands["waivers"].trigger()
    press(qtbot, page, "withdraw")
    assert (session.document.waivers, session.live.hard) == ((), 1)

    window.commands["relax"].trigger()
    idle(qtbot, window)
    session.place("Unplace", {"8": Placement()})
    assert not buttons(page, "accept") and "has changed" in words(page)

    session.reset(replace(document, lessons={key: it for key, it in document.lessons.items() if key != "1"}))
    session.why_not_requested.emit("2", Placement((1, 0)))
    idle(qtbot, window)
    assert "cannot go on Tuesday 08:00–09:00, however" in words(window.docks["why-not"])


def test_merge_is_previewed_and_is_one_undo_step(qtbot, window, tmp_path, monkeypatch):
    other, path, seen = project(("Optics", "Okafor", "P1", 1)), tmp_path / "other.ttd", []
    monkeypatch.setattr(QFileDialog, "getOpenFileNames", lambda *_: ([str(path)], ""))

    def answer():
        dialog = QApplication.activeModalWidget()
        seen.append(words(dialog))
        dialog.accept()

    window.session.reset(overbooked_teacher())
    for document in (replace(other, week=Week.by_periods(["Monday"], "123")), other):
        registry.write(document, path)
        QTimer.singleShot(0, answer)
        window.commands["merge"].trigger()
    assert "The weeks do not fit" in seen[0]
    assert "1 teacher in common: Okafor" in seen[1] and "Okafor has 8 h of lessons" in seen[1]
    assert (len(window.session.document.lessons), window.session.undo_stack.count()) == (9, 1)
