import re

import pytest
from PIL import Image, ImageChops, ImageFilter
from PySide6.QtCore import Qt
from PySide6.QtPrintSupport import QPrintDialog
from PySide6.QtWidgets import QFileDialog, QMessageBox, QProgressDialog, QToolButton

from tests.printing.inspection import needs_poppler, poppler, words
from tests.printing.samples import full_school, jumble
from ttdesk.model.entities import Lesson, Placement
from ttdesk.ui.printing.dialog import PrintDialog


@pytest.fixture
def opened(window, qtbot):
    def open_dialog(document, action="print"):
        window.session.reset(document)
        window.commands[action].trigger()
        [dialog] = [dialog for dialog in window.findChildren(PrintDialog) if dialog.isVisible()]
        qtbot.waitUntil(lambda: dialog.preview.complete)
        return dialog

    return open_dialog


@pytest.fixture
def click(qtbot):
    return lambda button: qtbot.mouseClick(button, Qt.MouseButton.LeftButton)


@pytest.fixture
def pdf(tmp_path, monkeypatch):
    monkeypatch.setattr(QFileDialog, "getSaveFileName", lambda *_: (str(tmp_path / "saved"), ""))
    return tmp_path / "saved.pdf"


@pytest.fixture
def printed(tmp_path, monkeypatch):
    def choose_a_file_and_the_second_page(chooser):
        chooser.printer().setOutputFileName(str(tmp_path / "printed.pdf"))
        chooser.printer().setFromTo(2, 2)
        return 1

    monkeypatch.setattr(QPrintDialog, "exec", choose_a_file_and_the_second_page)
    return tmp_path / "printed.pdf"


def test_the_preview_follows_the_choices(opened, click, qtbot):
    dialog = opened(full_school(3), "print-preview")
    click(dialog.preview.forward)
    assert dialog.preview.position.text() == "Page 2 of 3" and "Room 2" in words([dialog.preview.paper.page])
    click(dialog.form.none)
    qtbot.waitUntil(lambda: not dialog.print_button.isEnabled())
    dialog.form.by.setCurrentText("Teachers")
    dialog.form.names.item(0).setCheckState(Qt.CheckState.Unchecked)
    qtbot.waitUntil(lambda: len(dialog.preview.pages) == 2)
    assert [page.bookmarks[0][0] for page in dialog.preview.pages] == ["Teacher 2", "Teacher 3"]


def test_zooming_in_and_out_again(opened, click, qtbot):
    preview = opened(full_school(1)).preview
    buttons = {button.accessibleName(): button for button in preview.findChildren(QToolButton)}
    fitted = preview.paper.width()
    click(buttons["Zoom in"])
    qtbot.waitUntil(lambda: preview.paper.width() >= 2 * fitted)
    click(buttons["Zoom out"])
    qtbot.waitUntil(lambda: preview.paper.width() == fitted)


def test_faults_are_shown_before_printing(opened):
    document = full_school(1).with_lessons([Lesson("clash", "Art \U0010fffd"), Lesson("loose", "Art")])
    dialog = opened(document.with_placements({"clash": Placement((0, 0), ("Room 1",))}))
    assert re.search(r"1 lesson of 42.*1 violation.*U\+10FFFD", dialog.caution.text(), re.DOTALL)


@needs_poppler
def test_export_takes_the_latest_choices_and_remembers_them(opened, click, pdf):
    dialog = opened(full_school(4), "export-pdf")
    dialog.form.paper.setCurrentText("A3")
    dialog.form.per_page.setCurrentText("2")
    click(dialog.pdf_button)
    assert re.search(r"Pages: +2\n.*\(A3\)", poppler("pdfinfo", pdf), re.DOTALL)
    assert opened(full_school(1)).form.paper.currentText() == "A3"


@needs_poppler
def test_the_printer_gets_the_same_page_as_the_pdf(opened, click, pdf, printed):
    def picture(path, page):
        poppler("pdftoppm", "-f", page, "-r", "300", "-W", "3200", "-H", "2400", "-gray", "-singlefile", path, path)
        with Image.open(f"{path}.pgm") as image:
            return image.reduce(3).filter(ImageFilter.GaussianBlur(3))

    click(opened(jumble(1)).pdf_button)
    click(opened(jumble(1)).print_button)
    assert re.search(r"Pages: +1\n", poppler("pdfinfo", printed))
    same, other = (ImageChops.difference(picture(printed, "1"), picture(pdf, page)).getextrema()[1] for page in "21")
    assert same < 40 < other


def test_cancel_writes_nothing(opened, click, pdf, monkeypatch):
    dialog = opened(full_school(3))
    monkeypatch.setattr(QProgressDialog, "wasCanceled", lambda _: True)
    click(dialog.pdf_button)
    assert dialog.isVisible() and not pdf.exists()


def test_a_file_that_cannot_be_written_costs_a_message(opened, click, tmp_path, monkeypatch):
    said = []
    monkeypatch.setattr(QFileDialog, "getSaveFileName", lambda *_: (str(tmp_path / "gone" / "rooms.pdf"), ""))
    monkeypatch.setattr(QMessageBox, "exec", lambda box: said.append(box.text()))
    dialog = opened(full_school(1))
    click(dialog.pdf_button)
    assert dialog.isVisible() and "rooms.pdf" in said[0]
