"""Asks whose schedules to export and, for calendars, the term's dates."""

import datetime
from zoneinfo import available_timezones

from msgspec.structs import replace
from PySide6.QtCore import QDate, Qt
from PySide6.QtWidgets import (
    QCheckBox,
    QComboBox,
    QDateEdit,
    QDialog,
    QDialogButtonBox,
    QFormLayout,
    QListWidget,
    QSpinBox,
    QVBoxLayout,
    QWidget,
)

from ttdesk.formats.term_dates import local_zone_name, usual_term
from ttdesk.formats.unfinished import unfinished_warnings
from ttdesk.model.document import Document
from ttdesk.model.schedule import By, Schedules
from ttdesk.model.week import Term
from ttdesk.model.weeksets import MOST_WEEKS
from ttdesk.ui.widgets import items_of, plain_label, ticked_texts


class ScheduleDialog(QDialog):
    def __init__(self, parent: QWidget, document: Document, extension: str) -> None:
        super().__init__(parent)
        self._document, self._schedules = document, Schedules(document)
        title, about = {
            ".xlsx": (self.tr("Export Week Grids"), self.tr("An Excel sheet for each, ready to print.")),
            ".ics": (self.tr("Export Calendars"), self.tr("A calendar file for each, for phones and mail programs.")),
            ".html": (self.tr("Export Web Page"), self.tr("One page with a picker, to publish or send.")),
        }[extension]
        self.setWindowTitle(title)
        self.resize(460, 560)
        self.by, self.everyone, self.names = QComboBox(), QCheckBox(self.tr("&All of them")), QListWidget()
        self.first_day, self.weeks, self.zone = QDateEdit(), QSpinBox(), QComboBox()
        if extension == ".html":
            self.by.addItem(self.tr("Groups, teachers and rooms"), "")
        for by, text in (("room", self.tr("Rooms")), ("teacher", self.tr("Teachers")), ("group", self.tr("Groups"))):
            if getattr(document, f"{by}s"):
                self.by.addItem(text, by)
        self.names.setAccessibleName(self.tr("The schedules to export"))
        buttons = QDialogButtonBox(QDialogButtonBox.StandardButton.Cancel)
        self.go = buttons.addButton(self.tr("&Export…"), QDialogButtonBox.ButtonRole.AcceptRole)
        self.go.setProperty("role", "primary")
        self.go.setDefault(True)
        form, column = QFormLayout(), QVBoxLayout(self)
        form.addRow(self.tr("&Schedules of:"), self.by)
        column.setSpacing(10)
        column.addWidget(plain_label(about, "muted", wrap=True))
        column.addLayout(form)
        column.addWidget(self.everyone)
        column.addWidget(self.names, 1)
        if extension == ".ics":
            self._add_term(column)
        for warning in unfinished_warnings(document):
            column.addWidget(plain_label(f"⚠ {warning}", wrap=True))
        column.addWidget(buttons)
        buttons.accepted.connect(self.accept)
        buttons.rejected.connect(self.reject)
        self.by.currentIndexChanged.connect(self._list_names)
        self.everyone.clicked.connect(self._tick_all)
        self.names.itemChanged.connect(self._count)
        self._list_names()

    def chosen_by(self) -> By | None:
        by: By | None = self.by.currentData() or None
        return by

    def chosen_names(self) -> tuple[str, ...]:
        return ticked_texts(self.names)

    def term(self) -> Term:
        day = self.first_day.date()
        first_day, term = datetime.date(day.year(), day.month(), day.day()), self._document.term
        return replace(
            term or Term(first_day, 1), first_day=first_day, weeks=self.weeks.value(), time_zone=self.zone.currentText()
        )

    def _add_term(self, column: QVBoxLayout) -> None:
        term = self._document.term or usual_term(self._document)
        self.first_day.setCalendarPopup(True)
        self.first_day.setDisplayFormat("dddd d MMMM yyyy")
        self.first_day.setDateRange(QDate(1900, 1, 1), QDate(2999, 1, 1))
        self.first_day.setDate(QDate(term.first_day.year, term.first_day.month, term.first_day.day))
        self.weeks.setRange(1, MOST_WEEKS)
        self.weeks.setValue(term.weeks)
        zones = available_timezones()
        zone = term.time_zone if term.time_zone in zones else local_zone_name()
        self.zone.addItems(sorted(zones | {zone}))
        self.zone.setCurrentText(zone)
        form = QFormLayout()
        form.addRow(self.tr("&Term begins:"), self.first_day)
        form.addRow(self.tr("&Weeks:"), self.weeks)
        form.addRow(self.tr("Time &zone:"), self.zone)
        column.addLayout(form)
        note = self.tr("These are kept in the project. Holidays are set with the week, under Data.")
        column.addWidget(plain_label(note, "muted", wrap=True))

    def _list_names(self) -> None:
        by = self.chosen_by()
        self.names.clear()
        self._main = set(self._schedules.main_names(by)) if by else set()
        self.names.addItems(self._schedules.names(by) if by else [])
        for widget in (self.names, self.everyone):
            widget.setEnabled(by is not None)
        self._tick_all(True)

    def _tick_all(self, ticked: bool) -> None:
        """Of groups, all means the classes: their schedules show their parts."""
        self.names.blockSignals(True)
        for item in items_of(self.names):
            item.setCheckState(
                Qt.CheckState.Checked if ticked and item.text() in self._main else Qt.CheckState.Unchecked
            )
        self.names.blockSignals(False)
        self._count()

    def _count(self) -> None:
        chosen = self.chosen_names()
        self.everyone.setChecked(self._main <= set(chosen))
        self.go.setEnabled(bool(chosen) or self.by.currentData() == "")
