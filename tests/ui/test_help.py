import re

from PySide6.QtCore import QUrl
from PySide6.QtWidgets import QMessageBox

from ttdesk import __version__
from ttdesk.ui.manual import Manual, manual_pages


def test_the_manual_can_be_searched_and_its_links_followed(window, qtbot):
    window.commands["manual"].trigger()
    manual = window.findChild(Manual)
    assert manual.isVisible() and manual.contents.count() == len(manual_pages()) > 1
    qtbot.keyClicks(manual.search, "wall POSTER")
    assert manual.reader.textCursor().selectedText().lower() == "wall poster"
    manual.reader.anchorClicked.emit(QUrl("installing.md"))
    assert manual.reader.toPlainText().startswith("Installing")


def test_every_link_between_pages_leads_somewhere():
    for page in manual_pages():
        for target in re.findall(r"]\((?!https?:)([^)#]+)", page.read_text(encoding="utf-8")):
            assert (page.parent / target).exists(), f"{page.name} links to {target}"


def test_about_names_the_version_beside_the_icon(window):
    window.commands["about"].trigger()
    box = window.findChild(QMessageBox)
    assert __version__ in box.text() and not box.iconPixmap().isNull()
