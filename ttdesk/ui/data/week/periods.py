"""The list of school periods in the week editor."""

from collections.abc import Sequence

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QCheckBox, QHeaderView, QSpinBox, QTableWidget, QTableWidgetItem, QVBoxLayout, QWidget

from ttdesk.model.errors import InputError
from ttdesk.model.week import Slot, Week, clock
from ttdesk.ui.data.forms import number_box, row
from ttdesk.ui.data.inputs.boxes import ClockBox
from ttdesk.ui.data.inputs.reading import read_clock
from ttdesk.ui.widgets import icon_button, plain_label

_SOURCE = Qt.ItemDataRole.UserRole
_MOST_PERIODS = 96


class PeriodsEditor(QWidget):
    """Each period remembers which it was, so that its lessons stay with it."""

    def __init__(self, slots: Sequence[Slot], without_clock: bool) -> None:
        super().__init__()
        self.table = QTableWidget(0, 3)
        self.table.setHorizontalHeaderLabels([self.tr("Period"), self.tr("Begins"), self.tr("Ends")])
        self.table.horizontalHeader().setSectionResizeMode(QHeaderView.ResizeMode.Stretch)
        self.table.verticalHeader().hide()
        self.table.verticalHeader().setDefaultSectionSize(self.fontMetrics().height() + 9)
        self.table.setTabKeyNavigation(False)
        self.table.setAccessibleName(self.tr("Periods"))
        for source, slot in enumerate(slots):
            self._insert(source, slot, source)
        self.count, self.first = number_box(len(slots), 1, _MOST_PERIODS), ClockBox(slots[0].start)
        self.length = self._minutes_box(slots[0].end - slots[0].start, 5)
        self.pause = self._minutes_box(slots[1].start - slots[0].end if slots[1:] else 5, 0)
        self.without_clock = QCheckBox(self.tr("No clock times, only the periods' names"))
        self._arrange()
        self.count.setKeyboardTracking(False)
        self.count.valueChanged.connect(self._resize)
        for signal in (self.first.timeChanged, self.length.valueChanged, self.pause.valueChanged):
            signal.connect(lambda: self._fill_times(0))
        self.without_clock.toggled.connect(self._hide_clock)
        self.without_clock.setChecked(without_clock)

    def value(self) -> tuple[tuple[Slot, ...], list[int | None]]:
        self.count.interpretText()
        rows = range(self.table.rowCount())
        names, sources = [self._text(at, 0) for at in rows], [self._item(at, 0).data(_SOURCE) for at in rows]
        if self.without_clock.isChecked():
            return Week.by_periods((), names).slots, sources
        return tuple(Slot(self._time(at, 1), self._time(at, 2), names[at]) for at in rows), sources

    def _arrange(self) -> None:
        for box, name in (
            (self.count, self.tr("Periods a day")),
            (self.first, self.tr("The first begins at")),
            (self.length, self.tr("Each lasts")),
            (self.pause, self.tr("Pause between periods")),
        ):
            box.setAccessibleName(name)
            box.setFixedWidth(78)
        above = icon_button("table-row-plus-before", self.tr("Insert a period above this one"), self._insert_above)
        remove = icon_button("table-row-remove", self.tr("Remove this period"), self._remove)
        self._times = row(
            *(plain_label(self.tr("From")), self.first, plain_label(self.tr("each")), self.length),
            *(plain_label(self.tr("with pauses of")), self.pause, None),
        )
        self._advice = plain_label(self.tr("Type over any name or time, as for a longer break at noon."), "muted")
        column = QVBoxLayout(self)
        column.setContentsMargins(0, 0, 0, 0)
        column.addWidget(row(plain_label(self.tr("Periods a day")), self.count, None, above, remove))
        for part in (self._times, self.table, self._advice, self.without_clock):
            column.addWidget(part)

    def _minutes_box(self, value: int, least: int) -> QSpinBox:
        box = number_box(value, min(least, value), 600)
        box.setSuffix(self.tr(" min"))
        box.setSingleStep(5)
        return box

    def _item(self, at: int, column: int) -> QTableWidgetItem:
        item = self.table.item(at, column)
        assert item is not None
        return item

    def _text(self, at: int, column: int) -> str:
        return self._item(at, column).text().strip()

    def _time(self, at: int, column: int) -> int:
        try:
            return read_clock(self._text(at, column))
        except InputError as error:
            raise InputError(self.tr("Period {0}: {1}").format(self._text(at, 0), error)) from None

    def _time_or(self, at: int, column: int, otherwise: int) -> int:
        try:
            return self._time(at, column) if at >= 0 else otherwise
        except InputError:
            return otherwise

    def _insert(self, at: int, slot: Slot, source: int | None) -> None:
        self.table.insertRow(at)
        for column, text in enumerate((slot.name, clock(slot.start), clock(slot.end))):
            self.table.setItem(at, column, QTableWidgetItem(text))
        self._item(at, 0).setData(_SOURCE, source)

    def _free_name(self, number: int) -> str:
        taken = {self._text(at, 0) for at in range(self.table.rowCount())}
        return next(str(it) for it in range(number, number + len(taken) + 1) if str(it) not in taken)

    def _resize(self, count: int) -> None:
        had = self.table.rowCount()
        self.table.setRowCount(min(had, count))
        for at in range(had, count):
            self._insert(at, Slot(0, 1, self._free_name(at + 1)), None)
        self._fill_times(had)

    def _fill_times(self, first: int) -> None:
        pause = self.pause.value()
        start = (
            self._time_or(first - 1, 2, self.first.minutes() - pause) + pause if first < self.table.rowCount() else 0
        )
        for at in range(first, self.table.rowCount()):
            self._item(at, 1).setText(clock(start))
            self._item(at, 2).setText(clock(start + self.length.value()))
            start += self.length.value() + pause

    def _insert_above(self) -> None:
        """Before the first comes an earlier period 0; anywhere else, the later ones make way."""
        at, length, numbered = max(0, self.table.currentRow()), self.length.value(), self._is_numbered()
        start, step = self._time_or(at, 1, self.first.minutes()), length + self.pause.value()
        if at == 0:
            start = max(0, start - step)
        for later in range(at, self.table.rowCount()) if at else ():
            for column in (1, 2):
                self._item(later, column).setText(clock(self._time_or(later, column, start) + step))
        self._insert(at, Slot(start, start + length, self._free_name(at)), None)
        self._recount(renumber=numbered and at > 0)

    def _remove(self) -> None:
        if self.table.rowCount() > 1:
            numbered = self._is_numbered()
            self.table.removeRow(self.table.currentRow() % self.table.rowCount())
            self._recount(renumber=numbered)

    def _is_numbered(self) -> bool:
        return all(self._text(at, 0) == str(at + 1) for at in range(self.table.rowCount()))

    def _recount(self, renumber: bool) -> None:
        self.count.setMaximum(max(_MOST_PERIODS, self.table.rowCount()))
        self.count.setValue(self.table.rowCount())
        for at in range(self.table.rowCount()) if renumber else ():
            self._item(at, 0).setText(str(at + 1))

    def _hide_clock(self, hidden: bool) -> None:
        self._times.setEnabled(not hidden)
        for column in (1, 2):
            self.table.setColumnHidden(column, hidden)
