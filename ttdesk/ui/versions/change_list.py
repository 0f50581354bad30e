"""The changes between two timetables: all of them, or for each teacher, group or room."""

from collections.abc import Sequence

from PySide6.QtCore import Qt
from PySide6.QtGui import QGuiApplication
from PySide6.QtWidgets import QComboBox, QHeaderView, QTreeWidget, QTreeWidgetItem, QVBoxLayout, QWidget

from ttdesk.model.changes import Change, changes_between, changes_by, noticeable
from ttdesk.model.document import Document
from ttdesk.model.wording import counted, lesson_text
from ttdesk.ui.data.forms import row
from ttdesk.ui.empty_states import EmptyNote
from ttdesk.ui.session import Session
from ttdesk.ui.widgets import icon_button, plain_label, plain_tip

_TARGET = Qt.ItemDataRole.UserRole
_MOST_OPEN = 400
"""With more lines than this, each list is filled when it is opened."""


class ChangeList(QWidget):
    """`narrow` is for the panel beside the grid, where one click shows the lesson."""

    def __init__(self, session: Session, narrow: bool = False) -> None:
        super().__init__()
        self._session, self._narrow, self._document = session, narrow, session.document
        self.changes: list[Change] = []
        self.lists: dict[str, list[Change]] = {}
        self.by, self.tree, self.summary = QComboBox(), QTreeWidget(), plain_label(role="heading")
        for text, by in (
            (self.tr("For each teacher"), "teacher"),
            (self.tr("For each group"), "group"),
            (self.tr("For each room"), "room"),
            (self.tr("In one list"), ""),
        ):
            self.by.addItem(text, by)
        self.by.setAccessibleName(self.tr("List the changes"))
        self.tree.setAccessibleName(self.tr("Changes"))
        self.tree.setHeaderLabels(
            [self.tr("Lesson")] if narrow else [self.tr("Lesson"), self.tr("Before"), self.tr("After")]
        )
        self.tree.setHeaderHidden(narrow)
        self.tree.setIndentation(14)
        self.tree.setUniformRowHeights(True)
        self.tree.header().setSectionResizeMode(QHeaderView.ResizeMode.Stretch)
        self._empty = EmptyNote(self.tree.viewport())
        self.copy = icon_button("content-copy", self.tr("Copy the list as text"), self._copy)
        column = QVBoxLayout(self)
        column.setContentsMargins(*((6, 2, 6, 4) if narrow else (0, 0, 0, 0)))
        column.addWidget(row(self.summary, None, self.by, self.copy))
        column.addWidget(self.tree)
        self.by.currentIndexChanged.connect(self._fill)
        self.tree.itemExpanded.connect(self._fill_one)
        self.tree.itemActivated.connect(self._show)
        if narrow:
            self.tree.itemClicked.connect(self._show)

    def compare(self, before: Document, after: Document) -> None:
        self._document, self.changes = after, noticeable(changes_between(before, after))
        self._fill()

    def _fill(self) -> None:
        by, changes = self.by.currentData(), self.changes
        self.lists = (
            changes_by(self._document, changes, by) if by else {self.tr("All changes"): changes} if changes else {}
        )
        listed = {id(change) for theirs in self.lists.values() for change in theirs}
        if others := [change for change in changes if id(change) not in listed]:
            self.lists[self.tr("(Other lessons)")] = others
        self.tree.clear()
        opened = len(self.lists) == 1 or sum(map(len, self.lists.values())) <= _MOST_OPEN
        for name, theirs in self.lists.items():
            item = QTreeWidgetItem(self.tree, [f"{name} ({len(theirs)})"])
            item.setData(0, _TARGET, name)
            item.setChildIndicatorPolicy(QTreeWidgetItem.ChildIndicatorPolicy.ShowIndicator)
            font = item.font(0)
            font.setBold(True)
            item.setFont(0, font)
            item.setFirstColumnSpanned(True)
            item.setExpanded(opened)
        self.summary.setText(counted(len(changes), "change") if changes else "")
        self.copy.setEnabled(bool(changes))
        self._empty.tell(
            *(() if changes else (self.tr("No changes"), self.tr("Every lesson has the same time and room in both.")))
        )

    def _fill_one(self, item: QTreeWidgetItem) -> None:
        changes: Sequence[Change] = () if item.childCount() else self.lists[item.data(0, _TARGET)]
        for change in changes:
            old = self.tr("did not exist") if change.what == "added" else change.old.text
            new = self.tr("deleted") if change.what == "removed" else change.new.text
            if change.what == "moved" and change.old.rooms == change.new.rooms:
                old, new = change.old.when, change.new.when
            name = lesson_text(change.lesson)
            line = QTreeWidgetItem(item, [f"{name} → {new}"] if self._narrow else [name, old, new])
            line.setData(0, _TARGET, change.lesson.id)
            for column in range(line.columnCount()):
                line.setToolTip(column, plain_tip(change.text))

    def _show(self, item: QTreeWidgetItem) -> None:
        target, by, document = item.data(0, _TARGET), self.by.currentData(), self._session.document
        owner = (item.parent() or item).data(0, _TARGET)
        if by and owner in getattr(document, f"{by}s") and (self._narrow or item.parent()):
            self._session.show_requested.emit(by, owner)
        if item.parent() and target in document.lessons:
            self._session.reveal.emit([target])

    def _copy(self) -> None:
        blocks = ("\n".join([name, *(f"  {change.text}" for change in theirs)]) for name, theirs in self.lists.items())
        QGuiApplication.clipboard().setText("\n\n".join(blocks) + "\n")
