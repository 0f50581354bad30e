"""The term's dates, holidays and time zone."""

import datetime
from zoneinfo import available_timezones

from msgspec.structs import replace
from PySide6.QtCore import QDate, Qt, QTimeZone
from PySide6.QtWidgets import QCheckBox, QDateEdit, QHeaderView, QLineEdit, QTableWidget, QVBoxLayout, QWidget

from ttdesk.model.errors import InputError
from ttdesk.model.week import Holiday, Term
from ttdesk.model.weeksets import MOST_WEEKS
from ttdesk.ui.data.edits import commit
from ttdesk.ui.data.forms import Form, FormDialog, button, number_box, row
from ttdesk.ui.data.inputs.boxes import NamesEdit
from ttdesk.ui.data.inputs.reading import Names
from ttdesk.ui.session import Session
from ttdesk.ui.widgets import plain_label


class DateBox(QDateEdit):
    def __init__(self, date: datetime.date, name: str) -> None:
        super().__init__(QDate(date.year, date.month, date.day))
        self.setCalendarPopup(True)
        self.setDisplayFormat("ddd d MMM yyyy")
        self.setCurrentSection(QDateEdit.Section.DaySection)
        self.setAccessibleName(name)
        self.setMinimumWidth(160)

    def value(self) -> datetime.date:
        return datetime.date(self.date().year(), self.date().month(), self.date().day())


class TermDialog(FormDialog):
    def __init__(self, parent: QWidget, session: Session) -> None:
        super().__init__(parent, "")
        self.setWindowTitle(self.tr("Term and holidays"))
        self._session, self._zones = session, sorted(available_timezones())
        term = session.document.term or self._likely_term()
        self.dated = QCheckBox(self.tr("The timetable holds for a term with &dates"))
        self.dated.setChecked(True)
        self.first_day, self.weeks = (
            DateBox(term.first_day, self.tr("First day")),
            number_box(term.weeks, 1, MOST_WEEKS),
        )
        self.zone = NamesEdit(self._zones, term.time_zone)
        self.zone.setPlaceholderText(self.tr("Type a city, such as Paris"))
        self.holidays = QTableWidget(0, 3)
        self.holidays.setAccessibleName(self.tr("Holidays"))
        self.holidays.setHorizontalHeaderLabels([self.tr("Holiday"), self.tr("First day"), self.tr("Last day")])
        self.holidays.horizontalHeader().setDefaultSectionSize(165)
        self.holidays.horizontalHeader().setSectionResizeMode(0, QHeaderView.ResizeMode.Stretch)
        self.holidays.verticalHeader().hide()
        self.holidays.setTabKeyNavigation(False)
        self._lines: list[tuple[QLineEdit, DateBox, DateBox]] = []
        for holiday in term.holidays:
            self._add(holiday)
        self._arrange()

    def save(self) -> bool:
        term = None
        if self.dated.isChecked():
            zone = Names(self._zones).one(self.zone.text())
            if zone and zone not in self._zones:
                raise InputError(
                    self.tr("“{0}” is not a time zone. Type a city and choose from the list.").format(zone)
                )
            holidays = (Holiday(first.value(), last.value(), name.text().strip()) for name, first, last in self._lines)
            term = Term(self.first_day.value(), self.weeks.value(), tuple(holidays), zone)
        commit(self._session, self.tr("Change the term"), replace(self._session.document, term=term))
        return True

    def _likely_term(self) -> Term:
        today, zone = datetime.date.today(), bytes(QTimeZone.systemTimeZoneId().data()).decode()
        monday = today + datetime.timedelta(-today.weekday() % 7)
        return Term(monday, max(14, self._session.document.term_length()), (), zone if zone in self._zones else "")

    def _arrange(self) -> None:
        details = QWidget()
        column, form = QVBoxLayout(details), Form()
        column.setContentsMargins(0, 4, 0, 0)
        column.addLayout(form)
        form.add(self.tr("&First day"), self.first_day, narrow=True)
        form.add(self.tr("&Weeks"), self.weeks, narrow=True)
        form.add(self.tr("Time &zone"), self.zone)
        column.addWidget(self.holidays)
        remove = button(self.tr("Remove"), self._remove, "minus")
        column.addWidget(row(button(self.tr("Add a holiday"), self._add_new, "plus"), remove, None))
        self.dated.toggled.connect(details.setEnabled)
        advice = self.tr("Calendar exports and printed headings use the dates. Week A is the term's first week.")
        for part in (plain_label(advice, "muted", wrap=True), self.dated, details):
            self.body.addWidget(part)
        self.resize(600, 460)

    def _add(self, holiday: Holiday) -> None:
        name = QLineEdit(holiday.name)
        name.setAccessibleName(self.tr("Holiday"))
        first, last = DateBox(holiday.first, self.tr("First day")), DateBox(holiday.last, self.tr("Last day"))
        first.dateChanged.connect(lambda date: last.setDate(max(date, last.date())))
        self.holidays.insertRow(len(self._lines))
        for column, box in enumerate((name, first, last)):
            self.holidays.setCellWidget(len(self._lines), column, box)
        self._lines.append((name, first, last))

    def _add_new(self) -> None:
        day = self._lines[-1][2].value() + datetime.timedelta(1) if self._lines else self.first_day.value()
        self._add(Holiday(day, day))
        self._lines[-1][0].setFocus(Qt.FocusReason.OtherFocusReason)

    def _remove(self) -> None:
        if self._lines:
            at = self.holidays.currentRow() % len(self._lines)
            del self._lines[at]
            self.holidays.removeRow(at)
