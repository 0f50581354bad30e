"""Violations under their headings, as wrapped sentences. Only what is unfolded is put into words."""

from PySide6.QtCore import QModelIndex, QPersistentModelIndex, QRect, QSize, Qt
from PySide6.QtGui import QPaintEvent, QResizeEvent
from PySide6.QtWidgets import QStyledItemDelegate, QStyleOptionViewItem, QTreeWidget, QTreeWidgetItem

from ttdesk.check.violation import Violation
from ttdesk.ui.empty_states import draw_empty_state
from ttdesk.ui.theme import colours, icon
from ttdesk.ui.violations.grouping import Heading

BATCH = 25
MOST_UNFOLDED = 40
"""Headings unfold by themselves until about so many sentences are shown."""
_PLACE = Qt.ItemDataRole.UserRole


class ViolationTree(QTreeWidget):
    def __init__(self) -> None:
        super().__init__()
        self.headings: list[Heading] = []
        self.empty_state = ("", "", "")
        self._unfolded: dict[tuple[str, bool], bool] = {}
        self._lengths: dict[str, int] = {}
        self._filling = False
        self._icons = {True: icon("close-circle", "bad"), False: icon("alert-outline", "warning")}
        self.setHeaderHidden(True)
        self.setWordWrap(True)
        self.setIndentation(14)
        self.setIconSize(QSize(15, 15))
        self.setVerticalScrollMode(QTreeWidget.ScrollMode.ScrollPerPixel)
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.setItemDelegate(_Wrapper(self))
        self.setAccessibleName(self.tr("Violations"))
        self.itemExpanded.connect(self._fold)
        self.itemCollapsed.connect(self._fold)
        self.itemClicked.connect(self._unfold_more)
        self.itemActivated.connect(self._unfold_more)

    def present(self, headings: list[Heading]) -> None:
        scrolled, shown = self.verticalScrollBar().value(), 0
        self._filling, self.headings = True, headings
        self.clear()
        bold = self.font()
        bold.setWeight(bold.Weight.DemiBold)
        for number, heading in enumerate(headings):
            item = QTreeWidgetItem(self, [f"{heading.title} · {len(heading.violations)}"])
            item.setData(0, _PLACE, number)
            item.setIcon(0, self._icons[heading.required])
            item.setFont(0, bold)
            item.setChildIndicatorPolicy(QTreeWidgetItem.ChildIndicatorPolicy.ShowIndicator)
            wanted = shown < MOST_UNFOLDED if heading.required else shown + len(heading.violations) <= BATCH
            if self._unfolded.get((heading.title, heading.required), wanted or len(headings) == 1):
                item.setExpanded(True)
                shown += item.childCount()
        self._filling = False
        if scrolled:
            self.doItemsLayout()
            self.verticalScrollBar().setValue(scrolled)

    def forget_folding(self) -> None:
        self._unfolded.clear()
        self._lengths.clear()

    def violation_at(self, item: QTreeWidgetItem | None) -> Violation | None:
        parent = item.parent() if item else None
        if item is None or parent is None or item.data(0, _PLACE) is None:
            return None
        return self.headings[int(parent.data(0, _PLACE))].violations[int(item.data(0, _PLACE))]

    def paintEvent(self, event: QPaintEvent) -> None:
        if self.headings:
            super().paintEvent(event)
        elif self.empty_state[0]:
            draw_empty_state(self.viewport(), *self.empty_state)

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        if event.size().width() != event.oldSize().width():
            self.scheduleDelayedItemsLayout()

    def _fold(self, item: QTreeWidgetItem) -> None:
        heading = self.headings[item.data(0, _PLACE)]
        if not self._filling:
            self._unfolded[heading.title, heading.required] = item.isExpanded()
        if item.isExpanded() and not item.childCount():
            self._add_children(item, self._lengths.get(heading.title, BATCH))

    def _unfold_more(self, item: QTreeWidgetItem) -> None:
        parent = item.parent()
        if parent and item.data(0, _PLACE) is None:
            parent.removeChild(item)
            length = self._lengths[self.headings[parent.data(0, _PLACE)].title] = parent.childCount() + 4 * BATCH
            self._add_children(parent, length)

    def _add_children(self, parent: QTreeWidgetItem, up_to: int) -> None:
        heading = self.headings[parent.data(0, _PLACE)]
        mixed = heading.required != heading.violations[-1].required
        for number in range(parent.childCount(), min(up_to, len(heading.violations))):
            violation = heading.violations[number]
            child = QTreeWidgetItem(parent, [violation.text])
            child.setData(0, _PLACE, number)
            if mixed:
                child.setIcon(0, self._icons[violation.required])
        if (left := len(heading.violations) - up_to) > 0:
            QTreeWidgetItem(parent, [self.tr("Show more ({0} left)").format(left)]).setForeground(0, colours().accent)


class _Wrapper(QStyledItemDelegate):
    def __init__(self, tree: QTreeWidget) -> None:
        super().__init__(tree)
        self._tree = tree

    def sizeHint(self, option: QStyleOptionViewItem, index: QModelIndex | QPersistentModelIndex) -> QSize:
        tree = self._tree
        width = tree.viewport().width() - 2 * tree.indentation() - 8
        width -= 0 if index.data(Qt.ItemDataRole.DecorationRole) is None else 21
        text = tree.fontMetrics().boundingRect(
            QRect(0, 0, max(40, width), 2000), Qt.TextFlag.TextWordWrap, index.data()
        )
        return QSize(width, text.height() + 7)
