"""The project's name, its week with the breaks, and its term."""

import datetime

from msgspec.structs import replace
from PySide6.QtCore import QDate, QLocale, Qt, Signal
from PySide6.QtGui import QFocusEvent
from PySide6.QtWidgets import QFrame, QHBoxLayout, QLineEdit, QPlainTextEdit, QVBoxLayout, QWidget

from ttdesk.model.week import Term, Week, clock
from ttdesk.model.wording import counted, listed
from ttdesk.ui.data.forms import Form, button, row, scrolling
from ttdesk.ui.data.inputs.times_grid import Mark, TimesGrid
from ttdesk.ui.data.week.editor import WeekDialog
from ttdesk.ui.data.week.term import TermDialog
from ttdesk.ui.live_page import LivePage
from ttdesk.ui.session import Session
from ttdesk.ui.widgets import plain_label


class _Notes(QPlainTextEdit):
    editingFinished = Signal()

    def __init__(self) -> None:
        super().__init__()
        self.setTabChangesFocus(True)
        self.setFixedHeight(5 * self.fontMetrics().height())

    def focusOutEvent(self, event: QFocusEvent) -> None:
        super().focusOutEvent(event)
        self.editingFinished.emit()


class WeekPage(LivePage):
    def __init__(self, session: Session) -> None:
        super().__init__(session)
        self.name, self.comment = QLineEdit(), _Notes()
        self.name.setPlaceholderText(self.tr("Printed at the top of each page"))
        self._week, self._term = plain_label(wrap=True), plain_label(wrap=True)
        self._break = Mark(self.tr("Break"), "muted", "coffee-outline", Qt.BrushStyle.BDiagPattern)
        self.breaks = TimesGrid(session.document.week, self._break)
        self.breaks.setAccessibleName(self.tr("Breaks"))
        self.change_week = button(self.tr("Change days and times…"), lambda: WeekDialog(self, session).open())
        self.change_term = button(self.tr("Change term and holidays…"), lambda: TermDialog(self, session).open())
        self._arrange()
        self.breaks.painted.connect(self._paint_breaks)
        self.name.editingFinished.connect(self._save_names)
        self.comment.editingFinished.connect(self._save_names)

    def refresh(self) -> None:
        document = self.session.document
        self.name.setText(document.name)
        self.comment.setPlainText(document.comment)
        self._week.setText(self._week_text(document.week))
        self._term.setText(self._term_text(document.term))
        self.breaks.show_week(document.week, dict.fromkeys(document.week.breaks, self._break))

    def _arrange(self) -> None:
        names = QWidget()
        form = Form(names)
        form.add(self.tr("Name"), self.name)
        form.add(self.tr("Comment"), self.comment)
        advice = plain_label(
            self.tr("Paint the times at which nobody has a lesson. They do not count as gaps."), "muted", wrap=True
        )
        sides, left = QHBoxLayout(self), QVBoxLayout()
        sides.setContentsMargins(10, 10, 10, 8)
        sides.addLayout(left, 1)
        left.addWidget(_card(self.tr("School or faculty"), names))
        left.addWidget(_card(self.tr("Week"), self._week, row(self.change_week, None)))
        left.addWidget(_card(self.tr("Term"), self._term, row(self.change_term, None)))
        left.addStretch(1)
        painter = QVBoxLayout()
        painter.setContentsMargins(8, 0, 0, 0)
        for part in (plain_label(self.tr("Breaks"), "heading"), advice, scrolling(self.breaks)):
            painter.addWidget(part)
        sides.addLayout(painter, 1)

    def _week_text(self, week: Week) -> str:
        hours = "" if week.made_up_clock else f"{clock(week.slots[0].start)}–{clock(week.slots[-1].end)}"
        steps = self.tr("in steps of {0}").format(week.length_text(1))
        day = self.tr("{0} a day").format(week.length_text(len(week.slots))) if week.has_periods else steps
        return listed(week.days, most=7) + "\n" + ", ".join(filter(None, (hours, day)))

    def _term_text(self, term: Term | None) -> str:
        if term is None:
            return self.tr("No dates are set. Calendar exports need them; the timetable does not.")
        holidays = [f"{it.name or self.tr('Holiday')}: {_date(it.first)} – {_date(it.last)}" for it in term.holidays]
        zone = self.tr("Time zone: {0}").format(term.time_zone) if term.time_zone else ""
        dates = self.tr("{0} from {1}").format(counted(term.weeks, "week"), _date(term.first_day))
        more = self.tr("and {0} more").format(len(holidays) - 6) if holidays[6:] else ""
        return "\n".join(filter(None, (dates, zone, *holidays[:6], more)))

    def _paint_breaks(self) -> None:
        document = self.session.document
        week = replace(document.week, breaks=tuple(sorted(self.breaks.marks)))
        self.session.apply(self.tr("Change the breaks"), replace(document, week=week))

    def _save_names(self) -> None:
        typed = {"name": self.name.text().strip()} if self.name.isModified() else {}
        if self.comment.document().isModified():
            typed["comment"] = self.comment.toPlainText()
        self.session.apply(self.tr("Describe the project"), replace(self.session.document, **typed))


def _card(title: str, *parts: QWidget) -> QFrame:
    card = QFrame()
    card.setProperty("role", "card")
    column = QVBoxLayout(card)
    column.setContentsMargins(14, 12, 14, 12)
    for part in (plain_label(title, "heading"), *parts):
        column.addWidget(part)
    return card


def _date(date: datetime.date) -> str:
    return QLocale().toString(QDate(date.year, date.month, date.day), "d MMM yyyy")
