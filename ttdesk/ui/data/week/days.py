"""The list of days in the week editor."""

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QListWidget, QListWidgetItem, QVBoxLayout, QWidget

from ttdesk.model.week import DAY_NAMES
from ttdesk.ui.data.forms import row
from ttdesk.ui.widgets import icon_button, plain_label

_SOURCE = Qt.ItemDataRole.UserRole


class DaysEditor(QWidget):
    """Each day remembers which it was, so that its lessons follow when it is renamed or moved."""

    def __init__(self, days: tuple[str, ...]) -> None:
        super().__init__()
        self.days = QListWidget()
        self.days.setAccessibleName(self.tr("Days"))
        self.days.setSpacing(2)
        for source, name in enumerate(days):
            self._insert(source, name, source)
        if set(days) <= set(DAY_NAMES):
            for place, name in enumerate(DAY_NAMES):
                if name not in days:
                    self._insert(place if days[0] in DAY_NAMES[:-2] else len(DAY_NAMES), name, None, ticked=False)
        column = QVBoxLayout(self)
        column.setContentsMargins(0, 0, 0, 0)
        add = icon_button("plus", self.tr("Add a day"), self._add)
        up = icon_button("arrow-up", self.tr("Move the day up"), lambda: self._move(-1))
        down = icon_button("arrow-down", self.tr("Move the day down"), lambda: self._move(1))
        column.addWidget(row(plain_label(self.tr("Days"), "heading"), None, add, up, down))
        column.addWidget(self.days)
        column.addWidget(plain_label(self.tr("Double-click to rename."), "muted"))
        self.setFixedWidth(175)

    def value(self) -> list[tuple[str, int | None]]:
        items = map(self.days.item, range(self.days.count()))
        return [(it.text().strip(), it.data(_SOURCE)) for it in items if it.checkState() == Qt.CheckState.Checked]

    def _insert(self, place: int, name: str, source: int | None, ticked: bool = True) -> QListWidgetItem:
        item = QListWidgetItem(name)
        item.setData(_SOURCE, source)
        item.setFlags(item.flags() | Qt.ItemFlag.ItemIsEditable)
        item.setCheckState(Qt.CheckState.Checked if ticked else Qt.CheckState.Unchecked)
        self.days.insertItem(place, item)
        return item

    def _add(self) -> None:
        item = self._insert(self.days.count(), self.tr("Day {0}").format(self.days.count() + 1), None)
        self.days.setCurrentItem(item)
        self.days.editItem(item)

    def _move(self, step: int) -> None:
        place = self.days.currentRow()
        if place >= 0 and 0 <= place + step < self.days.count():
            self.days.insertItem(place + step, self.days.takeItem(place))
            self.days.setCurrentRow(place + step)
