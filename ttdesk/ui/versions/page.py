"""The Versions page: the named timetables on the left, a comparison of two on the right."""

from collections.abc import Callable

from PySide6.QtCore import QDateTime, QLocale, Qt
from PySide6.QtWidgets import QComboBox, QHBoxLayout, QListWidget, QVBoxLayout, QWidget

from ttdesk.check.report import check_timetable
from ttdesk.model.changes import at_version
from ttdesk.model.document import Document
from ttdesk.model.entities import Version
from ttdesk.model.errors import InputError
from ttdesk.model.operations.versions import drop_version, restore_version, update_version
from ttdesk.model.wording import counted
from ttdesk.ui.data.forms import ProblemLabel, button, row
from ttdesk.ui.empty_states import EmptyNote
from ttdesk.ui.live_page import LivePage
from ttdesk.ui.session import Session
from ttdesk.ui.versions.change_list import ChangeList
from ttdesk.ui.versions.comparison import Comparison, Side, fits_week, laid_over
from ttdesk.ui.versions.naming import NameDialog, now
from ttdesk.ui.widgets import icon_button, plain_label

PRESENT, LAST_SAVE, _FIRST_VERSION = 0, 1, 2
"""Places in the two drop-down lists."""


class VersionsPage(LivePage):
    follows_moves = True

    def __init__(self, session: Session, comparison: Comparison) -> None:
        super().__init__(session)
        self._comparison = comparison
        self.versions, self.before, self.after = QListWidget(), QComboBox(), QComboBox()
        self.changes, self.problem, self.standing = (
            ChangeList(session),
            ProblemLabel(),
            plain_label(role="muted", wrap=True),
        )
        self.keep = button(
            self.tr("Keep the timetable as a version…"), lambda: NameDialog(self, session).open(), "plus", True
        )
        self.restore = button(self.tr("Go back to it"), self._restore, "backup-restore")
        self.on_grid = button(self.tr("Show on the grid"), self.show_on_grid, "calendar-week")
        self._tools = row(
            self.restore,
            None,
            icon_button("update", self.tr("Replace it with the present timetable"), self._update),
            icon_button("pencil-outline", self.tr("Rename"), self._rename),
            icon_button("delete-outline", self.tr("Delete"), self._drop),
        )
        self._empty = EmptyNote(self.versions.viewport())
        self._arrange()
        self.versions.currentRowChanged.connect(self._choose)
        self.versions.itemActivated.connect(self._rename)
        self.before.activated.connect(self._compare)
        self.after.activated.connect(self._compare)
        session.source_changed.connect(self.outdate)

    def refresh(self) -> None:
        versions, chosen = self.session.document.versions, self.versions.currentRow()
        grown = len(versions) > self.versions.count()
        names = [self.tr("The present timetable"), self.tr("The last save"), *(version.name for version in versions)]
        for box, otherwise in ((self.before, LAST_SAVE), (self.after, PRESENT)):
            text = box.currentText()
            box.clear()
            box.addItems(names)
            box.setCurrentIndex(names.index(text) if text in names else otherwise)
        if grown:
            chosen = len(versions) - 1
            self.before.setCurrentIndex(_FIRST_VERSION + chosen)
        self.versions.blockSignals(True)
        self.versions.clear()
        self.versions.addItems([self._describe(version) for version in versions])
        self.versions.setCurrentRow(min(chosen, len(versions) - 1))
        self.versions.blockSignals(False)
        self._tools.setEnabled(self.versions.currentRow() >= 0)
        advice = self.tr("Keep the timetable under a name before you publish it or try something out.")
        self._empty.tell(*(() if versions else (self.tr("No versions yet"), advice)))
        self._compare()

    def compare(self, before: int, after: int) -> None:
        self.catch_up()
        self.before.setCurrentIndex(before)
        self.after.setCurrentIndex(after)
        self._compare()

    def show_on_grid(self) -> None:
        try:
            self._comparison.start(self._side(self.before), self._side(self.after))
        except InputError as error:
            self.problem.tell(str(error))

    def _arrange(self) -> None:
        for widget, name in (
            (self.versions, self.tr("Versions")),
            (self.before, self.tr("Compare")),
            (self.after, self.tr("With")),
        ):
            widget.setAccessibleName(name)
        for box in (self.before, self.after):
            box.setFixedWidth(190)
        self.versions.setSpacing(3)
        self.versions.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        side = QWidget()
        side.setFixedWidth(280)
        sides, left, right = QHBoxLayout(self), QVBoxLayout(side), QVBoxLayout()
        sides.setContentsMargins(10, 10, 10, 8)
        sides.setSpacing(14)
        left.setContentsMargins(0, 0, 0, 0)
        sides.addWidget(side)
        sides.addLayout(right, 1)
        right.setSpacing(6)
        for part in (self.keep, self.versions, self._tools):
            left.addWidget(part)
        right.addWidget(
            row(plain_label(self.tr("From")), self.before, plain_label(self.tr("to")), self.after, None, self.on_grid)
        )
        right.addWidget(self.problem)
        right.addWidget(self.standing)
        right.addWidget(self.changes, 1)

    def _describe(self, version: Version) -> str:
        saved = QLocale().toString(QDateTime.fromString(version.saved, Qt.DateFormat.ISODate), "d MMM yyyy, HH:mm")
        placed = self.tr("{0} placed").format(sum(it.start is not None for it in version.placements.values()))
        return f"{version.name}\n{' · '.join(filter(None, (saved, placed)))}"

    def _side(self, box: QComboBox) -> Side:
        place, document = box.currentIndex(), self.session.document
        if place == PRESENT:
            return Side(self.tr("the present timetable"), None)
        if place == LAST_SAVE:
            return Side(self.tr("the last save"), self.session.saved_document)
        return Side(f"“{box.currentText()}”", at_version(document, document.versions[place - _FIRST_VERSION]))

    def _compare(self) -> None:
        before, after = (self._side(box).document or self.session.document for box in (self.before, self.after))
        self.changes.compare(before, after)
        self.on_grid.setEnabled(bool(self.changes.changes))
        self.problem.tell("")
        self.standing.setText(
            "\n".join(f"{box.currentText()}: {self._standing(box)}" for box in (self.before, self.after))
        )

    def _standing(self, box: QComboBox) -> str:
        """Under the present rules, so that two timetables are judged alike."""
        live, side = self.session.live, self._side(box).document
        if side is None or side.placements == self.session.document.placements:
            figures = (live.placed, live.lessons, live.hard, live.cost)
        elif not fits_week(self.session.document, side):
            return self.tr("made for another week")
        else:
            report = check_timetable(live.problem, live.problem.timetable(laid_over(self.session.document, side)))
            figures = (report.placed, report.lessons, report.hard, report.cost)
        placed, lessons, hard, cost = figures
        return self.tr("{0} of {1} placed, {2} of required rules, cost {3}").format(
            placed, lessons, counted(hard, "violation"), cost
        )

    def _choose(self, index: int) -> None:
        self._tools.setEnabled(index >= 0)
        if index >= 0:
            self.compare(_FIRST_VERSION + index, PRESENT)

    def _rename(self) -> None:
        NameDialog(self, self.session, self.versions.currentRow()).open()

    def _restore(self) -> None:
        self._apply(self.tr("Go back to {0}"), restore_version)

    def _update(self) -> None:
        self._apply(self.tr("Replace version {0}"), lambda document, index: update_version(document, index, now()))

    def _drop(self) -> None:
        self._apply(self.tr("Delete version {0}"), drop_version)

    def _apply(self, text: str, operation: Callable[[Document, int], Document]) -> None:
        document, index = self.session.document, self.versions.currentRow()
        self.session.apply(text.format(document.versions[index].name), operation(document, index))
