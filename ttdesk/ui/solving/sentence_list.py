"""A list whose rows wrap, so that no sentence is cut off in a narrow panel."""

from PySide6.QtCore import QModelIndex, QPersistentModelIndex, QRect, QSize, Qt
from PySide6.QtGui import QFontMetrics
from PySide6.QtWidgets import QListWidget, QStyledItemDelegate, QStyleOptionViewItem

ICON = 16
MARGINS = 8
"""Around the text, and again around an icon."""


class SentenceList(QListWidget):
    def __init__(self, name: str) -> None:
        super().__init__()
        self.setAccessibleName(name)
        self.setWordWrap(True)
        self.setIconSize(QSize(ICON, ICON))
        self.setItemDelegate(_Wrapper(self))
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.setVerticalScrollMode(QListWidget.ScrollMode.ScrollPerPixel)
        self.setResizeMode(QListWidget.ResizeMode.Adjust)
        self.setLayoutMode(QListWidget.LayoutMode.Batched)

    def full_height(self) -> int:
        return sum(map(self.sizeHintForRow, range(self.count()))) + 2 * self.frameWidth()


class _Wrapper(QStyledItemDelegate):
    def __init__(self, view: QListWidget) -> None:
        super().__init__(view)
        self._view = view

    def sizeHint(self, option: QStyleOptionViewItem, index: QModelIndex | QPersistentModelIndex) -> QSize:
        width = self._view.viewport().width()
        room = width - MARGINS - (0 if index.data(Qt.ItemDataRole.DecorationRole) is None else ICON + MARGINS)
        metrics = QFontMetrics(index.data(Qt.ItemDataRole.FontRole) or self._view.font())
        text = metrics.boundingRect(QRect(0, 0, max(40, room), 2000), Qt.TextFlag.TextWordWrap, index.data())
        return QSize(width, text.height() + 6)
