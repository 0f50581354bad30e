"""Choosing some of many names or lessons."""

from collections.abc import Callable, Iterable, Mapping

from PySide6.QtCore import QSize, Qt, Signal
from PySide6.QtGui import QPainter, QPaintEvent
from PySide6.QtWidgets import (
    QComboBox,
    QHBoxLayout,
    QLineEdit,
    QListWidget,
    QListWidgetItem,
    QStyle,
    QStyleOptionComboBox,
    QVBoxLayout,
    QWidget,
)

from ttdesk.ui.data.forms import FormDialog, button, row
from ttdesk.ui.empty_states import EmptyNote
from ttdesk.ui.widgets import icon_button, plain_label, plain_tip

Choices = Mapping[str, str]
"""What each key is shown as."""
_KEY = Qt.ItemDataRole.UserRole


def plainly(names: Iterable[str]) -> Choices:
    return {name: name for name in names}


class Picker(QComboBox):
    """Looks like a drop-down list, and opens a list with a search field in which several can be ticked."""

    changed = Signal()

    def __init__(
        self,
        choices: Callable[[], Choices],
        chosen: tuple[str, ...] = (),
        nothing: str = "",
        label: Callable[[str], str] = str,
    ) -> None:
        super().__init__()
        self._choices, self._nothing, self._label = choices, nothing or self.tr("Choose…"), label
        self.addItem("")
        self.chosen: tuple[str, ...] = ()
        self.choose(chosen)

    def choose(self, keys: tuple[str, ...]) -> None:
        self.chosen = keys
        self.setItemText(0, ", ".join(map(self._label, keys[:30])) or self._nothing)
        self.changed.emit()

    def showPopup(self) -> None:
        known = {**self._choices()}
        choices = known | {key: self._label(key) for key in self.chosen if key not in known}
        dialog = PickDialog(self, self.accessibleName(), choices, self.chosen)
        dialog.accepted.connect(lambda: self.choose(dialog.chosen()))
        dialog.open()

    def sizeHint(self) -> QSize:
        return QSize(180, super().sizeHint().height())

    def minimumSizeHint(self) -> QSize:
        return self.sizeHint()

    def paintEvent(self, event: QPaintEvent) -> None:
        option = QStyleOptionComboBox()
        self.initStyleOption(option)
        count = f"({len(self.chosen)}) " if len(self.chosen) > 2 else ""
        text = self.fontMetrics().elidedText(count + self.currentText(), Qt.TextElideMode.ElideRight, self.width() - 34)
        option.currentText = text
        with QPainter(self) as painter:
            self.style().drawComplexControl(QStyle.ComplexControl.CC_ComboBox, option, painter, self)
            self.style().drawControl(QStyle.ControlElement.CE_ComboBoxLabel, option, painter, self)


class PickDialog(FormDialog):
    """The order of the chosen is kept, and can be changed: some rules depend on it."""

    def __init__(self, parent: QWidget, title: str, choices: Choices, chosen: Iterable[str]) -> None:
        super().__init__(parent, title)
        self.search, self.offered, self.taken = QLineEdit(), QListWidget(), QListWidget()
        self.search.setPlaceholderText(self.tr("Search"))
        for widget, name in ((self.search, self.tr("Search")), (self.offered, title), (self.taken, self.tr("Chosen"))):
            widget.setAccessibleName(name)
        self._items: dict[str, QListWidgetItem] = {}
        self._pressed_as = Qt.CheckState.Unchecked
        for key, text in choices.items():
            item = self._items[key] = QListWidgetItem(text, self.offered)
            item.setData(_KEY, key)
            item.setCheckState(Qt.CheckState.Unchecked)
        self.offered.setUniformItemSizes(True)
        self.offered.itemChanged.connect(self._ticked)
        self.offered.itemPressed.connect(self._pressed)
        self.offered.itemClicked.connect(self._clicked)
        self.search.textChanged.connect(self._filter)
        for key in chosen:
            self._items[key].setCheckState(Qt.CheckState.Checked)
        if not choices:
            advice = self.tr("Enter them on the Data page first.")
            EmptyNote(self.offered.viewport()).tell(self.tr("Nothing to choose from"), advice)
        self._arrange()

    def chosen(self) -> tuple[str, ...]:
        return tuple(self.taken.item(place).data(_KEY) for place in range(self.taken.count()))

    def _arrange(self) -> None:
        left, right, both = QVBoxLayout(), QVBoxLayout(), QHBoxLayout()
        both.addLayout(left, 3)
        both.addLayout(right, 2)
        self.body.addLayout(both)
        left.addWidget(self.search)
        left.addWidget(self.offered)
        tick_all = button(self.tr("Tick all shown"), lambda: self._tick_shown(Qt.CheckState.Checked))
        tick_none = button(self.tr("Untick all shown"), lambda: self._tick_shown(Qt.CheckState.Unchecked))
        left.addWidget(row(tick_all, tick_none, None))
        up = icon_button("arrow-up", self.tr("Move up"), lambda: self._move(-1))
        down = icon_button("arrow-down", self.tr("Move down"), lambda: self._move(1))
        right.addWidget(row(plain_label(self.tr("Chosen"), "heading"), None, up, down))
        right.addWidget(self.taken)
        self.search.setFocus()
        self.taken.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.resize(900 if any(len(it.text()) > 40 for it in self._items.values()) else 620, 480)

    def _filter(self, text: str) -> None:
        words = text.casefold().split()
        for item in self._items.values():
            item.setHidden(not all(word in item.text().casefold() for word in words))

    def _tick_shown(self, state: Qt.CheckState) -> None:
        for item in self._items.values():
            if not item.isHidden():
                item.setCheckState(state)

    def _pressed(self, item: QListWidgetItem) -> None:
        self._pressed_as = item.checkState()

    def _clicked(self, item: QListWidgetItem) -> None:
        """A click on the name ticks it too, not only one on the little box."""
        ticked = self._pressed_as == Qt.CheckState.Checked
        item.setCheckState(Qt.CheckState.Unchecked if ticked else Qt.CheckState.Checked)

    def _ticked(self, item: QListWidgetItem) -> None:
        if item.checkState() == Qt.CheckState.Checked:
            taken = QListWidgetItem(item.text(), self.taken)
            taken.setData(_KEY, item.data(_KEY))
            taken.setToolTip(plain_tip(item.text()))
        else:
            places = range(self.taken.count())
            self.taken.takeItem(next(at for at in places if self.taken.item(at).data(_KEY) == item.data(_KEY)))

    def _move(self, step: int) -> None:
        place = self.taken.currentRow()
        if place >= 0 and 0 <= place + step < self.taken.count():
            self.taken.insertItem(place + step, self.taken.takeItem(place))
            self.taken.setCurrentRow(place + step)
