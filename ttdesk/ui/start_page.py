"""What the window offers while no project is open."""

from collections.abc import Callable, Sequence
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING

from PySide6.QtCore import QRect, QRectF, QSize, Qt
from PySide6.QtGui import QFont, QIcon, QKeyEvent, QPainter, QPaintEvent
from PySide6.QtWidgets import QAbstractButton, QGridLayout, QHBoxLayout, QLabel, QScrollArea, QVBoxLayout, QWidget

from ttdesk.formats.examples import EXAMPLES, PREFIX
from ttdesk.resources import resource
from ttdesk.ui.icons import draw_glyph
from ttdesk.ui.theme import colours
from ttdesk.ui.widgets import plain_label

if TYPE_CHECKING:
    from ttdesk.ui.main_window import MainWindow

MOST_RECENT = 5


class Choice(QAbstractButton):
    """A large button with an icon, a title and a line or two of detail."""

    def __init__(self, glyph: str, title: str, detail: str, run: Callable[[], object], slim: bool = False) -> None:
        super().__init__()
        self._glyph, self.title, self._detail, self._slim = glyph, title, detail, slim
        self.setAccessibleName(title)
        self.setAccessibleDescription(detail)
        self.setCursor(Qt.CursorShape.PointingHandCursor)
        self.setAttribute(Qt.WidgetAttribute.WA_Hover)
        self.setFixedHeight(self.fontMetrics().height() * (2 if slim else 3) + (10 if slim else 24))
        self.clicked.connect(lambda: run())

    def sizeHint(self) -> QSize:
        return QSize(380, self.height())

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() in (Qt.Key.Key_Return, Qt.Key.Key_Enter):
            self.click()
        else:
            super().keyPressEvent(event)

    def paintEvent(self, event: QPaintEvent) -> None:
        look, line, lit = colours(), self.fontMetrics().height(), self.underMouse() or self.hasFocus()
        with QPainter(self) as painter:
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            if lit or not self._slim:
                painter.setPen(look.accent if lit else look.border)
                painter.setBrush(look.accent_soft if self.isDown() else look.base)
                painter.drawRoundedRect(QRectF(self.rect()).adjusted(0.5, 0.5, -0.5, -0.5), 8, 8)
            side = 22 if self._slim else 30
            draw_glyph(
                painter, self._glyph, QRect(32 - side // 2, (self.height() - side) // 2, side, side), look.accent
            )
            area, metrics = self.rect().adjusted(62, 0, -12, 0), self.fontMetrics()
            detail = (
                metrics.elidedText(self._detail, Qt.TextElideMode.ElideMiddle, area.width())
                if self._slim
                else self._detail
            )
            area.setTop(
                (self.height() - line - metrics.boundingRect(area, Qt.TextFlag.TextWordWrap, detail).height()) // 2
            )
            painter.setPen(look.muted)
            painter.drawText(area.adjusted(0, line, 0, 0), Qt.TextFlag.TextWordWrap, detail)
            painter.setPen(look.text)
            painter.setFont(QFont(self.font().family(), self.font().pointSize(), QFont.Weight.DemiBold))
            painter.drawText(
                area, 0, painter.fontMetrics().elidedText(self.title, Qt.TextElideMode.ElideRight, area.width())
            )


class StartPage(QScrollArea):
    def __init__(self, window: "MainWindow") -> None:
        super().__init__(widgetResizable=True)
        self.setFrameShape(QScrollArea.Shape.NoFrame)
        self._window = window
        self.recent: list[str] = []
        self._recent_column = QVBoxLayout()
        self._recent_column.setSpacing(0)
        grid = QGridLayout()
        grid.setHorizontalSpacing(36)
        grid.addLayout(self._masthead(), 0, 0, 1, 2)
        grid.addLayout(self._own_work(), 1, 0)
        grid.addLayout(self._examples(), 1, 1)
        middle = QHBoxLayout()
        middle.addStretch()
        middle.addLayout(grid)
        middle.addStretch()
        sheet = QWidget()
        column = QVBoxLayout(sheet)
        column.addStretch(2)
        column.addLayout(middle)
        column.addStretch(3)
        self.setWidget(sheet)
        self.set_recent([])

    def set_recent(self, paths: Sequence[str]) -> None:
        self.recent = list(paths)
        while item := self._recent_column.takeAt(0):
            if widget := item.widget():
                widget.hide()
                widget.deleteLater()
        for path in map(Path, paths[:MOST_RECENT]):
            opener = partial(self._window.open_requested.emit, str(path))
            self._recent_column.addWidget(Choice("file-outline", path.name, str(path.parent), opener, slim=True))
        if not paths:
            self._recent_column.addWidget(plain_label(self.tr("The files that you open will be listed here."), "muted"))

    def _masthead(self) -> QHBoxLayout:
        logo = QLabel()
        logo.setPixmap(QIcon(str(resource("icon.svg"))).pixmap(QSize(56, 56), self.devicePixelRatioF()))
        words = QVBoxLayout()
        words.setSpacing(0)
        words.addWidget(plain_label("ttdesk", "title"))
        words.addWidget(plain_label(self.tr("Make, adjust and print the timetable of a school or faculty."), "muted"))
        row = QHBoxLayout()
        row.setContentsMargins(0, 0, 0, 20)
        row.setSpacing(14)
        row.addWidget(logo)
        row.addLayout(words, 1)
        return row

    def _own_work(self) -> QVBoxLayout:
        def trigger(key: str) -> Callable[[], None]:
            return lambda: self._window.commands[key].trigger()

        column = self._column(self.tr("Start"))
        detail = self.tr("Set up the week, then add teachers, groups and lessons.")
        column.addWidget(Choice("file-plus-outline", self.tr("New timetable"), detail, trigger("new")))
        detail = self.tr(
            "A ttdesk project, a FET file, or lessons in Excel or CSV. You can also drop it on this window."
        )
        column.addWidget(Choice("folder-open-outline", self.tr("Open"), detail, trigger("open")))
        column.addSpacing(10)
        column.addWidget(plain_label(self.tr("Recent"), "heading"))
        column.addLayout(self._recent_column)
        column.addStretch()
        return column

    def _examples(self) -> QVBoxLayout:
        column = self._column(self.tr("Made-up examples"))
        for name, example in EXAMPLES.items():
            opener = partial(self._window.open_requested.emit, PREFIX + name)
            column.addWidget(Choice("school-outline", example.title, example.description, opener))
        column.addStretch()
        return column

    def _column(self, heading: str) -> QVBoxLayout:
        column = QVBoxLayout()
        column.setSpacing(8)
        column.addWidget(plain_label(heading, "heading"))
        return column
