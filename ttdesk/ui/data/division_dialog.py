"""Dividing a group into halves, sets or any other parts."""

from string import ascii_uppercase

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QComboBox, QHeaderView, QLineEdit, QTableWidget, QTableWidgetItem, QWidget

from ttdesk.model.operations.divisions import Part, part_label, set_division
from ttdesk.ui.data.edits import commit_asking
from ttdesk.ui.data.forms import Form, FormDialog, button, row
from ttdesk.ui.data.inputs.picker import PickDialog, plainly
from ttdesk.ui.data.inputs.reading import read_number
from ttdesk.ui.session import Session
from ttdesk.ui.widgets import plain_label

_GROUP = Qt.ItemDataRole.UserRole


class DivisionDialog(FormDialog):
    def __init__(self, parent: QWidget, session: Session, group: str) -> None:
        super().__init__(parent, "")
        self._session, self._group = session, session.document.groups[group]
        self.setWindowTitle(self.tr("Divide {0}").format(group))
        self.which, self.name, self.parts = QComboBox(), QLineEdit(), QTableWidget(0, 2)
        self.which.addItems([*(division.name for division in self._group.divisions), self.tr("A new division")])
        self.parts.setHorizontalHeaderLabels([self.tr("Part"), self.tr("Students")])
        self.parts.horizontalHeader().setSectionResizeMode(0, QHeaderView.ResizeMode.Stretch)
        self.parts.verticalHeader().hide()
        self.parts.setAccessibleName(self.tr("Parts"))
        self.parts.setTabKeyNavigation(False)
        self.remove = button(self.tr("Delete this division"), lambda: self._set([]), "delete-outline")
        self._arrange()
        self.which.currentIndexChanged.connect(self._show_division)
        self._show_division()

    def save(self) -> bool:
        cells = [(self.parts.item(at, 0), self.parts.item(at, 1)) for at in range(self.parts.rowCount())]
        self._set(
            [Part(name.text(), read_number(size.text()), name.data(_GROUP)) for name, size in cells if name and size]
        )
        return False

    def _set(self, parts: list[Part]) -> None:
        group, index, name = self._group.name, self.which.currentIndex(), self.name.text()
        text = self.tr("Change the divisions of {0}").format(group)
        commit_asking(self, self._session, text, lambda it: set_division(it, group, index, name, parts), self.finish)

    def _arrange(self) -> None:
        advice = self.tr(
            "The parts of one division share no student, so they can have lessons at the same time. "
            "Parts of different divisions cannot."
        )
        self.body.addWidget(plain_label(advice, "muted", wrap=True))
        form = Form()
        self.body.addLayout(form)
        if self._group.divisions:
            form.add(self.tr("&Division"), self.which)
        form.add(self.tr("&Name"), self.name)
        self._presets = row(
            button(self.tr("Halves"), lambda: self._split(self.tr("Halves"), 2)),
            button(self.tr("Thirds"), lambda: self._split(self.tr("Thirds"), 3)),
            button(self.tr("Quarters"), lambda: self._split(self.tr("Quarters"), 4)),
            None,
        )
        form.addRow("", self._presets)
        self.body.addWidget(self.parts)
        add = button(self.tr("Add a part"), self._add_new, "plus")
        share = button(self.tr("Add an existing group…"), self._pick_groups)
        drop = button(self.tr("Remove"), lambda: self.parts.removeRow(self.parts.currentRow()), "minus")
        self.body.addWidget(row(add, share, drop, None, self.remove))
        self.resize(560, 430)

    def _show_division(self) -> None:
        divisions, index = self._group.divisions, self.which.currentIndex()
        self.remove.setVisible(index < len(divisions))
        self._presets.setVisible(index == len(divisions))
        if index == len(divisions):
            has_halves = any(division.name == self.tr("Halves") for division in divisions)
            self._split(*((self.tr("Thirds"), 3) if has_halves else (self.tr("Halves"), 2)))
            return
        division, groups = divisions[index], self._session.document.groups
        self.name.setText(division.name)
        self.parts.setRowCount(0)
        for part in division.parts:
            self._add(Part(part_label(self._group.name, division.name, part), groups[part].students, part))

    def _split(self, name: str, count: int) -> None:
        self.name.setText(name)
        self.parts.setRowCount(0)
        for number in range(count):
            label = ascii_uppercase[number] if count == 2 else str(number + 1)
            self._add(Part(label, (self._group.students + count - 1 - number) // count))

    def _add(self, part: Part) -> None:
        at, name = self.parts.rowCount(), QTableWidgetItem(part.label)
        name.setData(_GROUP, part.group)
        self.parts.insertRow(at)
        self.parts.setItem(at, 0, name)
        self.parts.setItem(at, 1, QTableWidgetItem(str(part.students or "")))

    def _add_new(self) -> None:
        self._add(Part("", 0))
        self.parts.setCurrentCell(self.parts.rowCount() - 1, 0)
        self.parts.edit(self.parts.currentIndex())

    def _pick_groups(self) -> None:
        groups = self._session.document.groups
        items = (self.parts.item(at, 0) for at in range(self.parts.rowCount()))
        taken = {self._group.name, *(item.data(_GROUP) for item in items if item)}
        dialog = PickDialog(self, self.tr("Groups"), plainly(name for name in groups if name not in taken), ())

        def add() -> None:
            for name in dialog.chosen():
                self._add(Part(name, groups[name].students, name))

        dialog.accepted.connect(add)
        dialog.open()
