"""Boxes for a length, a time of day and typed names."""

import re
from collections.abc import Iterable

from PySide6.QtCore import (
    QCoreApplication,
    QEvent,
    QModelIndex,
    QObject,
    QPersistentModelIndex,
    QStringListModel,
    Qt,
    QTime,
)
from PySide6.QtGui import QKeyEvent, QValidator
from PySide6.QtWidgets import QCheckBox, QComboBox, QCompleter, QHBoxLayout, QLineEdit, QSpinBox, QTimeEdit, QWidget

from ttdesk.formats.table.quoting import LIST
from ttdesk.model.errors import InputError
from ttdesk.model.rule import Hours
from ttdesk.model.week import Week, clock
from ttdesk.ui.data.inputs.reading import read_length
from ttdesk.ui.widgets import plain_label

_LEAVING = (Qt.Key.Key_Tab, Qt.Key.Key_Backtab, Qt.Key.Key_Return, Qt.Key.Key_Enter)


class LengthBox(QSpinBox):
    """Reads `2 periods` or `1 h 30 min`, as the week has it."""

    def __init__(self, week: Week, value: int, least: int = 0, most: int | None = None) -> None:
        self._week = week
        super().__init__()
        self.setRange(least, max(value, week.size if most is None else most))
        self.setValue(value)
        self.setMinimumWidth(130)

    def textFromValue(self, value: int) -> str:
        return self._week.length_text(value)

    def valueFromText(self, text: str) -> int:
        try:
            return read_length(self._week, text)
        except InputError:
            return self.value()

    def validate(self, text: str, position: int) -> tuple[QValidator.State, str, int]:
        try:
            fits = self.minimum() <= read_length(self._week, text) <= self.maximum()
        except InputError:
            fits = False
        return QValidator.State.Acceptable if fits else QValidator.State.Intermediate, text, position


class SlotBox(QComboBox):
    """The periods or times at which something may begin or, with `ends`, end."""

    def __init__(self, week: Week, slot: int = 0, ends: bool = False) -> None:
        super().__init__()
        self._ends = ends
        self.show_week(week, slot)

    def show_week(self, week: Week, slot: int = 0) -> None:
        self.clear()
        for each in week.slots:
            time = "" if week.made_up_clock else clock(each.end if self._ends else each.start)
            name = self.tr("Period {0}").format(each.name) if each.name.isdigit() else each.name
            self.addItem(f"{name} ({time})" if name and time else name or time)
        self.setCurrentIndex(slot)

    def keep_before(self, last: "SlotBox") -> None:
        """Whichever is moved past the other takes it along."""
        self.activated.connect(lambda at: last.setCurrentIndex(max(at, last.currentIndex())))
        last.activated.connect(lambda at: self.setCurrentIndex(min(at, self.currentIndex())))


class HoursBox(QWidget):
    def __init__(self, week: Week, hours: Hours) -> None:
        super().__init__()
        first, end = hours or (0, len(week.slots))
        self.all_day = QCheckBox(self.tr("All day"))
        self.first, self.last = SlotBox(week, first), SlotBox(week, end - 1, ends=True)
        self.first.setAccessibleName(self.tr("From"))
        self.last.setAccessibleName(self.tr("Until"))
        layout = QHBoxLayout(self)
        layout.setContentsMargins(0, 0, 0, 0)
        for part in (self.all_day, self.first, plain_label(self.tr("to")), self.last):
            layout.addWidget(part)
        for box in (self.first, self.last):
            self.all_day.toggled.connect(box.setDisabled)
        self.all_day.setChecked(hours is None)
        self.first.keep_before(self.last)

    def value(self) -> Hours:
        first = self.first.currentIndex()
        return None if self.all_day.isChecked() else (first, max(first, self.last.currentIndex()) + 1)


class NamesEdit(QLineEdit):
    """Suggests known names while typing; with `several`, for the name after the last ` + `."""

    def __init__(self, names: Iterable[str], text: str = "", several: bool = False, parent: QWidget | None = None):
        super().__init__(text, parent)
        completer = _LastNameCompleter(self) if several else QCompleter(self)
        completer.setModel(QStringListModel(list(names), completer))
        completer.setCaseSensitivity(Qt.CaseSensitivity.CaseInsensitive)
        completer.setFilterMode(Qt.MatchFlag.MatchContains)
        self.setCompleter(completer)
        self._suggestions = completer.popup()
        if self._suggestions:
            self._suggestions.installEventFilter(self)

    def eventFilter(self, popup: QObject, event: QEvent) -> bool:
        """Tab and Enter do what they always do, without a second press to close the suggestions."""
        if (
            self._suggestions
            and isinstance(event, QKeyEvent)
            and event.type() == QEvent.Type.KeyPress
            and event.key() in _LEAVING
        ):
            self._suggestions.hide()
            QCoreApplication.sendEvent(self, event)
            return True
        return False


class _LastNameCompleter(QCompleter):
    def __init__(self, edit: QLineEdit) -> None:
        super().__init__(edit)
        self._before = ""

    def splitPath(self, path: str) -> list[str]:
        last = re.split(LIST, path)[-1]
        self._before = path.removesuffix(last)
        return [last.strip()]

    def pathFromIndex(self, index: QModelIndex | QPersistentModelIndex) -> str:
        return self._before + str(index.data())


class ClockBox(QTimeEdit):
    def __init__(self, minutes: int) -> None:
        super().__init__(QTime(minutes // 60 % 24, minutes % 60))
        self.setDisplayFormat("HH:mm")

    def minutes(self) -> int:
        return self.time().hour() * 60 + self.time().minute()
