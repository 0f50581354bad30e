"""The pages under docs/, in a window with their contents and a search."""

import re
from pathlib import Path

from PySide6.QtCore import QSize, Qt, QUrl
from PySide6.QtGui import QDesktopServices, QImage, QTextBlock, QTextCursor, QTextDocument, QTextFrameFormat, QTextTable
from PySide6.QtWidgets import QDialog, QGridLayout, QLineEdit, QListWidget, QTextBrowser, QWidget

from ttdesk.resources import resource
from ttdesk.ui.theme import colours

_READING_ORDER = (
    *("first-timetable", "data", "editing", "solving", "repairing", "impossible", "rules", "printing", "exports"),
    *("spreadsheets", "fet", "files", "installing", "commands", "api"),
)
"""Other pages follow these."""
_WIDEST_PICTURE = 720


def manual_pages() -> list[Path]:
    places = {name: place for place, name in enumerate(_READING_ORDER)}
    pages = (resource("").parent / "docs").glob("*.md")
    return sorted(pages, key=lambda page: (places.get(page.stem, len(places)), page.stem))


class Manual(QDialog):
    def __init__(self, parent: QWidget) -> None:
        super().__init__(parent)
        self.setWindowTitle(self.tr("ttdesk manual"))
        self.resize(QSize(1080, 760).boundedTo(parent.screen().availableSize() * 0.9))
        self._pages = manual_pages()
        self._texts = [page.read_text(encoding="utf-8") for page in self._pages]
        self.search, self.contents, self.reader = QLineEdit(), QListWidget(), QTextBrowser()
        self.search.setPlaceholderText(self.tr("Search the manual"))
        self.search.setClearButtonEnabled(True)
        self.contents.addItems([text.partition("\n")[0].lstrip("# ") for text in self._texts])
        self.contents.setWordWrap(True)
        self.contents.setSpacing(2)
        self.reader.setOpenLinks(False)
        self.search.setAccessibleName(self.search.placeholderText())
        self.contents.setAccessibleName(self.tr("Contents"))
        self.reader.setAccessibleName(self.tr("Page"))
        grid = QGridLayout(self)
        grid.addWidget(self.search, 0, 0)
        grid.addWidget(self.contents, 1, 0)
        grid.addWidget(self.reader, 0, 1, 2, 1)
        grid.setColumnStretch(1, 1)
        self.contents.currentRowChanged.connect(self._show_page)
        self.reader.anchorClicked.connect(self._follow)
        self.search.textChanged.connect(self._narrow)
        self.search.returnPressed.connect(self._find_next)
        self.contents.setCurrentRow(0)

    def _show_page(self, row: int) -> None:
        if row < 0:
            return
        document = self.reader.document()
        self.reader.setMarkdown(self._texts[row])
        for name in re.findall(r"!\[[^]]*]\(([^)]+)\)", self._texts[row]):
            picture = QImage(str(self._pages[row].parent / name))
            picture.setDevicePixelRatio(max(1.0, picture.width() / _WIDEST_PICTURE))
            document.addResource(QTextDocument.ResourceType.ImageResource, QUrl(name), picture)
        _loosen(document)
        self.reader.moveCursor(QTextCursor.MoveOperation.Start)
        self._find_next()

    def _follow(self, link: QUrl) -> None:
        names = [page.name for page in self._pages]
        if link.scheme() in ("http", "https"):
            QDesktopServices.openUrl(link)
        elif link.fileName() in names:
            self.search.clear()
            self.contents.setCurrentRow(names.index(link.fileName()))
        for block in _blocks(self.reader.document()):
            anchor = re.sub(r"[^\w -]", "", block.text().lower()).replace(" ", "-")
            if block.blockFormat().headingLevel() and anchor == link.fragment():
                top = self.reader.document().documentLayout().blockBoundingRect(block).top()
                self.reader.verticalScrollBar().setValue(round(top))

    def _narrow(self, words: str) -> None:
        rows = [row for row, text in enumerate(self._texts) if words.casefold() in text.casefold()]
        for row in range(self.contents.count()):
            self.contents.setRowHidden(row, row not in rows)
        if rows and self.contents.currentRow() not in rows:
            self.contents.setCurrentRow(rows[0])
        elif words:
            self.reader.moveCursor(QTextCursor.MoveOperation.Start)
            self._find_next()

    def _find_next(self) -> None:
        if self.search.text() and not self.reader.find(self.search.text()):
            self.reader.moveCursor(QTextCursor.MoveOperation.Start)
            self.reader.find(self.search.text())


def _blocks(document: QTextDocument) -> list[QTextBlock]:
    return [document.findBlockByNumber(number) for number in range(document.blockCount())]


def _loosen(document: QTextDocument) -> None:
    """Qt sets Markdown with no space around headings or inside tables."""
    document.setDocumentMargin(22)
    for block in _blocks(document):
        layout = block.blockFormat()
        if layout.headingLevel():
            layout.setTopMargin(18 if block.blockNumber() else 0)
            layout.setBottomMargin(8)
        elif layout.nonBreakableLines() or layout.hasProperty(layout.Property.BlockCodeFence):
            layout.setLeftMargin(16)
            layout.setNonBreakableLines(False)
        QTextCursor(block).setBlockFormat(layout)
    for frame in document.rootFrame().childFrames():
        if isinstance(frame, QTextTable):
            style = frame.format()
            style.setBorderCollapse(True)
            style.setBorder(1)
            style.setBorderStyle(QTextFrameFormat.BorderStyle.BorderStyle_Solid)
            style.setBorderBrush(colours().border)
            style.setCellPadding(5)
            style.setTopMargin(8)
            style.setBottomMargin(8)
            style.setAlignment(Qt.AlignmentFlag.AlignLeft)
            frame.setFormat(style)
