"""Importing through the preview, updating by Id, and every Export item."""

import pytest
from PySide6.QtCore import Qt, QTimer
from PySide6.QtWidgets import QApplication, QFileDialog

from tests.formats.table.tables import csv_file, read, times
from tests.real_data import SHARED, needs_shared
from ttdesk.formats import registry
from ttdesk.ui.exchange import exporting, places

MESSY = """Autumn,,,,
What,Who,Day,Time,Room
Algebra,Marin,Monday,9:00-10:00,R1
Physics,Vega,Mon-Wed,10:00-11:00,R2
Logic,Vega,Friday,25:00,R2
"""
TABLE = (
    "Id,Subject,Teachers,Day,Start,End,Room\n1,Algebra,Marin,Monday,09:00,10:00,R1\n2,Logic,Vega,Friday,09:00,10:00,R2"
)


def in_dialog(run, act):
    """Does `act` to the dialog that `run` opens, and raises what it raised."""
    outcome = []

    def visit():
        dialog = QApplication.activeModalWidget()
        try:
            act(dialog)
            outcome.append(None)
        except BaseException as error:
            outcome.append(error)
        if dialog.isVisible():
            dialog.reject()

    QTimer.singleShot(0, visit)
    run()
    (error,) = outcome
    if error:
        raise error


def choose(picker, text):
    picker.setCurrentIndex(picker.findText(text))


def will_pick(monkeypatch, path):
    for name in ("getOpenFileName", "getSaveFileName"):
        monkeypatch.setattr(QFileDialog, name, lambda *_: (str(path), ""))
    monkeypatch.setattr(QFileDialog, "getExistingDirectory", lambda *_: str(path))


@pytest.fixture
def project(window, tmp_path):
    window.session.reset(read(tmp_path, TABLE).document)
    return window.session.document


def test_columns_are_corrected_questions_answered_and_bad_rows_listed(window, qtbot, tmp_path, monkeypatch):
    def act(dialog):
        assert (dialog.header_row.value(), dialog.go.isEnabled()) == (2, False)
        choose(dialog.table.pickers[1], "Subject")
        choose(dialog.table.pickers[0], "Subject")
        assert dialog.table.pickers[1].currentText() == "Not read"
        choose(dialog.table.pickers[1], "Teachers")
        assert dialog.go.text() == "&Import Without 2 Rows"
        (question,) = dialog.questions.pickers.values()
        choose(question, "Monday and Wednesday")
        assert dialog.remarks.item(0).text().startswith("Row 5, cell D5 (Time): “25:00” is not a time")
        dialog.remarks.setCurrentRow(0)
        assert dialog.table.currentIndex().data() == "25:00"
        qtbot.mouseClick(dialog.go, Qt.MouseButton.LeftButton)

    will_pick(monkeypatch, csv_file(tmp_path, MESSY))
    in_dialog(window.commands["import-table"].trigger, act)
    document = window.session.document
    assert times(document) == ["Monday 09:00–10:00", "Monday 10:00–11:00", "Wednesday 10:00–11:00"]
    assert list(document.teachers) == ["Marin", "Vega"]
    assert document.unsupported[0].startswith("Row 5")


def test_a_table_without_a_header(window, tmp_path):
    def act(dialog):
        dialog.header_row.setValue(0)
        choose(dialog.table.pickers[0], "Subject")
        dialog.go.click()

    in_dialog(lambda: window.open_requested.emit(str(csv_file(tmp_path, "Algebra,Hall\nLogic,Room\n"))), act)
    assert list(window.session.document.subjects) == ["Algebra", "Logic"]


def test_cancelling_the_preview_keeps_the_project(window, project, tmp_path):
    in_dialog(lambda: window.open_requested.emit(str(csv_file(tmp_path, MESSY))), lambda dialog: dialog.reject())
    assert window.session.document is project


def test_an_update_is_one_undo_step(window, project, tmp_path, monkeypatch):
    def act(dialog):
        dialog.delete_missing.click()
        assert dialog.summary.text().startswith("1 lesson changed, 1 lesson added, 1 lesson deleted")
        dialog.go.click()

    will_pick(monkeypatch, csv_file(tmp_path, "Id,Subject,Day,Start\n1,Algebra,Tuesday,11:00\n,Art,,"))
    in_dialog(window.commands["update-from-table"].trigger, act)
    assert times(window.session.document) == ["Tuesday 11:00–12:00", 60]
    window.session.undo_stack.undo()
    assert window.session.document == project


def test_an_exported_workbook_opens_without_questions(window, project, tmp_path, monkeypatch):
    will_pick(monkeypatch, tmp_path / "typed without extension")
    window.commands["export-workbook"].trigger()
    window.session.reset(None)
    window.open_requested.emit(str(tmp_path / "typed without extension.xlsx"))
    assert window.session.document == project


@pytest.mark.parametrize(
    ("key", "name", "lessons"), [("csv", "a.csv", 2), ("fet", "a.fet", 2), ("template", "a.xlsx", 0)]
)
def test_exports_of_the_project(window, project, tmp_path, monkeypatch, key, name, lessons):
    will_pick(monkeypatch, tmp_path / name)
    window.commands[f"export-{key}"].trigger()
    assert len(registry.read(tmp_path / name).document.lessons) == lessons


@needs_shared
def test_exports_for_the_competition(window, tmp_path, monkeypatch):
    window.session.reset(registry.read(SHARED / "data/ctt/comp01.ctt").document)
    for key in ("ctt", "sol"):
        will_pick(monkeypatch, tmp_path / f"a.{key}")
        window.commands[f"export-{key}"].trigger()
    assert len(registry.lay(registry.read(tmp_path / "a.ctt").document, tmp_path / "a.sol").document.lessons) == 160


@pytest.mark.parametrize(("key", "name"), [("html", "a.html"), ("ics", "a.ics"), ("grids", "a.xlsx")])
def test_exports_of_one_chosen_schedule(window, project, tmp_path, monkeypatch, key, name):
    def act(dialog):
        choose(dialog.by, "Teachers")
        dialog.everyone.click()
        assert not dialog.go.isEnabled()
        dialog.names.item(1).setCheckState(Qt.CheckState.Checked)
        dialog.go.click()

    will_pick(monkeypatch, tmp_path / name)
    in_dialog(window.commands[f"export-{key}"].trigger, act)
    if key == "grids":
        from openpyxl import load_workbook

        assert load_workbook(tmp_path / name).sheetnames == ["Vega"]
    else:
        text = (tmp_path / name).read_text("utf-8")
        assert ("Logic" in text, "Algebra" in text) == (True, False)


def test_calendars_go_to_a_folder_and_replace_nothing_unasked(window, project, tmp_path, monkeypatch):
    def act(dialog):
        choose(dialog.zone, "Europe/Lisbon")
        dialog.go.click()

    will_pick(monkeypatch, tmp_path)
    in_dialog(window.commands["export-ics"].trigger, act)
    assert window.session.document.term.time_zone == "Europe/Lisbon"
    assert "TZID=Europe/Lisbon" in (tmp_path / "R2.ics").read_text("utf-8")
    (tmp_path / "R1.ics").write_text("mine")
    monkeypatch.setattr(places, "ask", lambda *_: places.CANCEL)
    in_dialog(window.commands["export-ics"].trigger, act)
    assert (tmp_path / "R1.ics").read_text() == "mine"


def test_a_failed_export_says_why(window, project, tmp_path, monkeypatch):
    complaints = []
    monkeypatch.setattr(exporting, "complain", lambda _window, _title, text: complaints.append(text))
    will_pick(monkeypatch, tmp_path / "no such folder" / "a.csv")
    window.commands["export-csv"].trigger()
    assert "a.csv cannot be written" in complaints[0]
