"""The list of violations, with its filters. A click shows the lessons concerned."""

from PySide6.QtCore import QPoint, QSize, Qt, QTimer
from PySide6.QtGui import QShowEvent
from PySide6.QtWidgets import QApplication, QComboBox, QGridLayout, QLineEdit, QMenu, QTreeWidgetItem, QWidget

from ttdesk.check.violation import Violation
from ttdesk.ui.grid.matching import matches
from ttdesk.ui.session import Session
from ttdesk.ui.violations.grouping import grouped, rule_title
from ttdesk.ui.violations.tree import ViolationTree
from ttdesk.ui.widgets import named

DELAY_MS = 60
"""The grids are marked at once. The list follows, and only once for a burst of edits."""


class ViolationsPanel(QWidget):
    def __init__(self, session: Session) -> None:
        super().__init__()
        self._session = session
        self._stale = False
        self.tree = ViolationTree()
        self.strength = self._choice(
            self.tr("Which violations are listed"),
            {"all": self.tr("All"), "required": self.tr("Required"), "preferred": self.tr("Preferred")},
        )
        self.grouping = self._choice(
            self.tr("How violations are grouped"),
            {"rule": self.tr("By rule"), "teacher": self.tr("By teacher"), "group": self.tr("By group")}
            | {"room": self.tr("By room"), "day": self.tr("By day")},
        )
        self.words = QLineEdit(placeholderText=self.tr("Filter"), clearButtonEnabled=True)
        self.words.setAccessibleName(self.tr("Filter the violations"))
        layout = QGridLayout(self)
        layout.setContentsMargins(0, 0, 0, 0)
        layout.setSpacing(4)
        for column, widget in enumerate((self.words, self.strength, self.grouping)):
            layout.addWidget(widget, 0, column)
        layout.addWidget(self.tree, 1, 0, 1, 3)
        self.setFocusProxy(self.tree)
        self._timer = QTimer(self, singleShot=True, interval=DELAY_MS)
        self._timer.timeout.connect(self._refresh_unless_dragging)
        self.words.textChanged.connect(self._refresh_soon)
        self.tree.itemClicked.connect(self._show)
        self.tree.currentItemChanged.connect(self._show_if_keyed)
        self.tree.setContextMenuPolicy(Qt.ContextMenuPolicy.CustomContextMenu)
        self.tree.customContextMenuRequested.connect(self._pop_up)
        session.changed.connect(self._refresh_soon)
        session.replaced.connect(self._start_afresh)

    def refresh(self) -> None:
        self._timer.stop()
        self._stale = False
        live, strength, words = self._session.live, self.strength.currentData(), self.words.text().strip()
        listed = everything = live.violations()
        if strength != "all":
            listed = [it for it in listed if it.required == (strength == "required")]
        if words:
            listed = [it for it in listed if matches(words, f"{rule_title(it)} {it.text}")]
        if everything:
            self.tree.empty_state = ("filter-outline", self.tr("No violation matches."), "disabled")
        elif live.placed or not live.lessons:
            self.tree.empty_state = ("check-circle-outline", self.tr("No rule is broken."), "good")
        else:
            text = self.tr("Nothing is placed yet. Press Generate, or drag lessons onto the grid.")
            self.tree.empty_state = ("lightbulb-outline", text, "disabled")
        self.tree.present(grouped(listed, self.grouping.currentData(), self._session.document))

    def show_next(self) -> None:
        """After the current one, unfolding what is folded."""
        if self._stale:
            self.refresh()
        tree, item = self.tree, self.tree.currentItem()
        while tree.headings:
            item = (item and tree.itemBelow(item)) or tree.topLevelItem(0)
            assert item
            if tree.violation_at(item):
                tree.setCurrentItem(item)
                self._show(item)
                return
            if item.parent() is None:
                item.setExpanded(True)

    def showEvent(self, event: QShowEvent) -> None:
        if self._stale:
            self._timer.start()

    def sizeHint(self) -> QSize:
        return QSize(290, 380)

    def _choice(self, name: str, options: dict[str, str]) -> QComboBox:
        box = named(QComboBox(), name)
        for key, text in options.items():
            box.addItem(text, key)
        box.currentIndexChanged.connect(self.refresh)
        return box

    def _refresh_soon(self) -> None:
        self._stale = True
        if self.isVisible():
            self._timer.start()

    def _refresh_unless_dragging(self) -> None:
        if QApplication.mouseButtons() and not self.underMouse():
            self._timer.start()
        else:
            self.refresh()

    def _start_afresh(self) -> None:
        self.tree.forget_folding()
        self.tree.present([])
        self.words.clear()

    def _show_if_keyed(self, item: QTreeWidgetItem | None) -> None:
        if self.tree.hasFocus():
            self._show(item)

    def _show(self, item: QTreeWidgetItem | None) -> None:
        if violation := self.tree.violation_at(item):
            self._show_violation(violation)

    def _show_violation(self, violation: Violation) -> None:
        session = self._session
        if violation.teacher in session.document.teachers:
            session.show_requested.emit("teacher", violation.teacher)
        elif violation.room in session.document.rooms:
            session.show_requested.emit("room", violation.room)
        elif not violation.lessons and violation.cells and not self._stale:
            session.show_requested.emit("group", session.live.problem.students.groups_of[min(violation.cells)][0])
        session.reveal.emit(violation.lessons)

    def _pop_up(self, point: QPoint) -> None:
        violation, session = self.tree.violation_at(self.tree.itemAt(point) or self.tree.currentItem()), self._session
        if violation is None:
            return
        menu = QMenu(self)
        menu.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        menu.addAction(self.tr("&Show on the Grid"), lambda: self._show_violation(violation))
        if violation.rule_id in session.document.rules:
            menu.addAction(self.tr("&Edit the Rule…"), lambda: session.edit_requested.emit("rule", violation.rule_id))
        menu.popup(self.tree.viewport().mapToGlobal(point))
