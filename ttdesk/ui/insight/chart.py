"""A small bar chart. It is a list underneath, so it scrolls, takes the keyboard and can be read aloud."""

from collections.abc import Callable, Iterable
from typing import NamedTuple

from PySide6.QtCore import QModelIndex, QPersistentModelIndex, QRect, QRectF, QSize, Qt
from PySide6.QtGui import QPainter
from PySide6.QtWidgets import (
    QFrame,
    QListWidget,
    QListWidgetItem,
    QStyle,
    QStyledItemDelegate,
    QStyleOptionViewItem,
    QVBoxLayout,
)

from ttdesk.ui.empty_states import EmptyNote
from ttdesk.ui.theme import blend, colours
from ttdesk.ui.widgets import plain_label, plain_tip

Index = QModelIndex | QPersistentModelIndex


class Bar(NamedTuple):
    key: str
    label: str
    value: float
    text: str


class BarChart(QFrame):
    def __init__(self, title: str, colour: str, open_bar: Callable[[str], object], label_share: float = 0.36) -> None:
        super().__init__()
        self.colour, self.label_share = colour, label_share
        self.bars: list[Bar] = []
        self.full = 1.0
        self.text_width = 0
        self.setProperty("role", "card")
        self.summary, self.list = plain_label(role="muted", wrap=True), QListWidget()
        self.list.setAccessibleName(title)
        self.list.setItemDelegate(_BarPainter(self))
        self.list.setUniformItemSizes(True)
        self.list.setStyleSheet("QListView { border: 0; }")
        self.list.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.list.activated.connect(lambda index: open_bar(self.bars[index.row()].key))
        self._empty = EmptyNote(self.list.viewport())
        column = QVBoxLayout(self)
        column.setContentsMargins(12, 10, 8, 8)
        column.setSpacing(3)
        for part in (plain_label(title, "heading"), self.summary, self.list):
            column.addWidget(part)

    def show_bars(
        self, bars: Iterable[Bar], summary: str, when_empty: tuple[str, str], full: float | None = None
    ) -> None:
        """The longest first. `full` is the value that fills the width, if not the largest."""
        self.bars = sorted(bars, key=lambda bar: -bar.value)
        self.full = full or max((bar.value for bar in self.bars), default=0) or 1
        self.text_width = max(map(self.fontMetrics().horizontalAdvance, {bar.text for bar in self.bars}), default=0)
        self.list.clear()
        for bar in self.bars:
            item = QListWidgetItem(f"{bar.label}: {bar.text}", self.list)
            item.setToolTip(plain_tip(item.text()))
        self.summary.setText(summary if self.bars else "")
        self._empty.tell(*(() if self.bars else when_empty))


class _BarPainter(QStyledItemDelegate):
    def __init__(self, chart: BarChart) -> None:
        super().__init__(chart)
        self._chart = chart

    def sizeHint(self, option: QStyleOptionViewItem, index: Index) -> QSize:
        return QSize(100, option.fontMetrics.height() + 4)

    def paint(self, painter: QPainter, option: QStyleOptionViewItem, index: Index) -> None:
        chart, look, box = self._chart, colours(), option.rect.adjusted(0, 0, -4, 0)
        bar, middle = chart.bars[index.row()], Qt.AlignmentFlag.AlignVCenter | Qt.AlignmentFlag.AlignAbsolute
        label = QRect(box.left(), box.top(), round(box.width() * chart.label_share), box.height())
        track = QRectF(label.right() + 6, box.center().y() - 4, box.right() - label.right() - chart.text_width - 12, 10)
        painter.save()
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        if option.state & QStyle.StateFlag.State_Selected:
            painter.fillRect(option.rect, look.accent_soft)
        painter.setPen(look.text)
        name = option.fontMetrics.elidedText(bar.label, Qt.TextElideMode.ElideRight, label.width())
        painter.drawText(label, middle | Qt.AlignmentFlag.AlignLeft, name)
        painter.setPen(look.muted)
        painter.drawText(box, middle | Qt.AlignmentFlag.AlignRight, bar.text)
        painter.setPen(Qt.PenStyle.NoPen)
        painter.setBrush(look.line)
        painter.drawRoundedRect(track, 2, 2)
        track.setWidth(track.width() * min(1, bar.value / chart.full))
        painter.setBrush(blend(look.base, getattr(look, chart.colour), 0.8))
        painter.drawRoundedRect(track, 2, 2)
        painter.restore()
