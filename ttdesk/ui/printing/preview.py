"""Shows the pages of a job one at a time, while the later ones are still being laid out."""

import time
from collections.abc import Iterator

from PySide6.QtCore import QEvent, QObject, QRectF, Qt, QTimer, Signal
from PySide6.QtGui import QKeySequence, QPainter, QPaintEvent, QPalette
from PySide6.QtWidgets import QHBoxLayout, QScrollArea, QVBoxLayout, QWidget

from ttdesk.model.errors import InputError
from ttdesk.printing.page import Page
from ttdesk.ui.printing.painting import paint_page
from ttdesk.ui.theme import colours
from ttdesk.ui.widgets import icon_button, plain_label

_SECONDS_AT_A_TIME = 0.03
_BORDER = 14
_MOST_ZOOM = 4


class Paper(QWidget):
    """One page, as large as fits, or the reason why there is none."""

    def __init__(self) -> None:
        super().__init__()
        self.page: Page | None = None
        self.message = ""

    def paintEvent(self, event: QPaintEvent) -> None:
        area = QRectF(self.rect()).adjusted(_BORDER, _BORDER, -_BORDER, -_BORDER)
        with QPainter(self) as painter:
            painter.fillRect(self.rect(), colours().border)
            if self.page is None:
                painter.setPen(self.palette().color(QPalette.ColorRole.Text))
                painter.drawText(area, Qt.AlignmentFlag.AlignCenter | Qt.TextFlag.TextWordWrap, self.message)
                return
            scale = min(area.width() / self.page.width, area.height() / self.page.height)
            sheet = QRectF(0, 0, self.page.width * scale, self.page.height * scale)
            sheet.moveCenter(area.center())
            painter.fillRect(sheet, Qt.GlobalColor.white)
            paint_page(painter, self.page, sheet)


class Preview(QWidget):
    grown = Signal()
    """More pages are there, or the job has ended."""

    def __init__(self) -> None:
        super().__init__()
        self.pages: list[Page] = []
        self.paper = Paper()
        self._coming: Iterator[Page] | None = None
        self._number, self._zoom = 0, 1
        self._timer = QTimer(self)
        self._timer.timeout.connect(self._take_some)
        self._scroller = QScrollArea()
        self._scroller.setAccessibleName(self.tr("Preview of the page"))
        self._scroller.setWidgetResizable(True)
        self._scroller.setWidget(self.paper)
        self._scroller.installEventFilter(self)
        self.position = plain_label()
        self.back = icon_button("chevron-left", self.tr("Previous page"), lambda: self._turn(-1))
        self.forward = icon_button("chevron-right", self.tr("Next page"), lambda: self._turn(1))
        self._smaller = icon_button("magnify-minus-outline", self.tr("Zoom out"), lambda: self._magnify(-1))
        self._larger = icon_button("magnify-plus-outline", self.tr("Zoom in"), lambda: self._magnify(1))
        self.back.setShortcut(QKeySequence("PgUp"))
        self.forward.setShortcut(QKeySequence("PgDown"))
        bar = QHBoxLayout()
        for widget in (self.back, self.forward, self.position):
            bar.addWidget(widget)
        bar.addStretch()
        bar.addWidget(self._smaller)
        bar.addWidget(self._larger)
        column = QVBoxLayout(self)
        column.setContentsMargins(0, 0, 0, 0)
        column.addLayout(bar)
        column.addWidget(self._scroller, 1)

    @property
    def complete(self) -> bool:
        return self._coming is None

    def start(self, pages: Iterator[Page], message: str = "") -> None:
        """`message` is shown if there turns out to be no page."""
        self.pages, self._coming, self._number = [], pages, 0
        self.paper.message = message
        self._timer.start()
        self._take_some()

    def stop(self) -> None:
        self._timer.stop()
        self._coming = None

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        if event.type() == QEvent.Type.Resize:
            self._magnify(0)
        return False

    def _take_some(self) -> None:
        deadline = time.monotonic() + _SECONDS_AT_A_TIME
        try:
            for page in self._coming or ():
                self.pages.append(page)
                if time.monotonic() > deadline:
                    break
            else:
                self.stop()
        except InputError as error:
            self.pages, self.paper.message = [], str(error)
            self.stop()
        self._turn(0)
        self.grown.emit()

    def _turn(self, step: int) -> None:
        count = len(self.pages)
        self._number = max(0, min(self._number + step, count - 1))
        page = self.pages[self._number] if count else None
        if page is None or page is not self.paper.page:
            self.paper.page = page
            self.paper.update()
        words = self.tr("Page {0} of {1}") if self.complete else self.tr("Page {0} of {1} so far…")
        self.position.setText(words.format(self._number + 1, count) if count else "")
        self.back.setEnabled(self._number > 0)
        self.forward.setEnabled(self._number < count - 1)

    def _magnify(self, step: int) -> None:
        self._zoom += step
        self.paper.setMinimumSize(self._scroller.size() * (self._zoom if self._zoom > 1 else 0))
        self._smaller.setEnabled(self._zoom > 1)
        self._larger.setEnabled(self._zoom < _MOST_ZOOM)
