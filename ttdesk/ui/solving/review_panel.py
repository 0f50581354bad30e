"""The panel in which proposed changes are looked over before they are applied."""

from collections.abc import Sequence

from PySide6.QtCore import Qt, Signal
from PySide6.QtWidgets import QComboBox, QHBoxLayout, QListWidgetItem, QPushButton, QVBoxLayout, QWidget

from ttdesk.model.changes import Change, changes_between, changes_by
from ttdesk.model.document import Document
from ttdesk.solve.proposal import Proposal
from ttdesk.ui.solving.sentence_list import SentenceList
from ttdesk.ui.theme import colours, icon
from ttdesk.ui.widgets import plain_label

LESSON = Qt.ItemDataRole.UserRole
MOST_ROWS = 500
ICONS = {"room": "door", "placed": "plus", "moved": "arrow-right"}


class ReviewPanel(QWidget):
    lesson_chosen = Signal(str)

    def __init__(self) -> None:
        super().__init__()
        self.message = plain_label(self.tr("Repair and Make room propose their changes here."), wrap=True)
        self.ways = SentenceList(self.tr("Ways to make room"))
        self.changes = SentenceList(self.tr("Proposed changes"))
        self.grouping = QComboBox()
        self.grouping.setAccessibleName(self.tr("Group the changes"))
        for by, text in (("", self.tr("All")), ("teacher", self.tr("By teacher")), ("group", self.tr("By group"))):
            self.grouping.addItem(text, by)
        self.other = QPushButton()
        """Whatever could help next."""
        self.discard = QPushButton(self.tr("Discard"))
        self.apply = QPushButton(self.tr("Apply"))
        self.apply.setProperty("role", "primary")
        self._shown: tuple[Document, Proposal, list[Change]] | None = None
        row = QHBoxLayout()
        row.addWidget(self.grouping)
        row.addStretch(1)
        for button in (self.discard, self.apply):
            row.addWidget(button)
        column = self._column = QVBoxLayout(self)
        column.setContentsMargins(6, 2, 6, 6)
        column.addWidget(self.message)
        column.addWidget(self.other, 0, Qt.AlignmentFlag.AlignLeft)
        column.addWidget(self.ways, 100)
        column.addWidget(self.changes, 100)
        column.addStretch(1)
        column.addLayout(row)
        self.grouping.currentIndexChanged.connect(self._fill)
        self.changes.currentItemChanged.connect(self._choose)
        self.changes.itemClicked.connect(self._choose)
        self.show_only(self.message.text())

    def show_only(self, message: str, other: str = "") -> None:
        self._shown = None
        self.message.setText(message)
        self.offer(other)
        self.discard.setText(self.tr("Close"))
        for view in (self.ways, self.changes):
            view.clear()
        for widget in (self.ways, self.changes, self.grouping, self.apply):
            widget.hide()

    def offer(self, caption: str) -> None:
        self.other.setText(caption)
        self.other.setVisible(bool(caption))

    def show_ways(self, texts: Sequence[str], current: int) -> None:
        self.ways.blockSignals(True)
        self.ways.clear()
        self.ways.addItems(list(texts))
        self.ways.setCurrentRow(current)
        self.ways.blockSignals(False)
        self.ways.show()
        self._column.activate()
        self.ways.setMaximumHeight(self.ways.full_height())

    def show_proposal(self, document: Document, proposal: Proposal) -> None:
        lessons = {key: document.lessons[key] for key in proposal.placements}
        before = Document(document.week, lessons=lessons, placements={key: document.placement(key) for key in lessons})
        self._shown = document, proposal, changes_between(before, before.with_placements(proposal.placements))
        self.other.hide()
        self.discard.setText(self.tr("Discard"))
        for widget in (self.changes, self.grouping, self.apply):
            widget.show()
        self._fill()

    def _fill(self) -> None:
        self.changes.clear()
        if self._shown is None:
            return
        document, proposal, changes = self._shown
        by = self.grouping.currentData()
        for heading, theirs in (changes_by(document, changes, by) if by else {"": changes}).items():
            if self.changes.count() >= MOST_ROWS:
                self._add_heading(self.tr("… and more"))
                break
            self._add_heading(heading)
            for change in theirs[:MOST_ROWS]:
                self._add(change.text, ICONS.get(change.what, "minus"), "accent").setData(LESSON, change.lesson.id)
            if len(theirs) > MOST_ROWS:
                self._add_heading(self.tr("… and {0} more").format(len(theirs) - MOST_ROWS))
        for heading, texts, name, colour in (
            (self.tr("Preferences that it breaks"), proposal.breaks, "alert-outline", "warning"),
            (self.tr("Preferences that it mends"), proposal.mends, "check", "good"),
        ):
            self._add_heading(heading if texts else "")
            for text in texts:
                self._add(text, name, colour)

    def _add(self, text: str, icon_name: str, colour: str) -> QListWidgetItem:
        return QListWidgetItem(icon(icon_name, colour), text, self.changes)

    def _add_heading(self, text: str) -> None:
        if text:
            item, font = QListWidgetItem(text, self.changes), self.font()
            font.setBold(True)
            item.setFont(font)
            item.setForeground(colours().text)
            item.setFlags(Qt.ItemFlag.NoItemFlags)

    def _choose(self, item: QListWidgetItem | None) -> None:
        if item and item.data(LESSON):
            self.lesson_chosen.emit(item.data(LESSON))
