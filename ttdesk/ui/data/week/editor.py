"""The days and times of the week: in the wizard, and in a dialog that carries the project along."""

from PySide6.QtWidgets import QComboBox, QHBoxLayout, QRadioButton, QStackedWidget, QVBoxLayout, QWidget

from ttdesk.model.document import Document
from ttdesk.model.errors import InputError
from ttdesk.model.operations.effects import Outcome
from ttdesk.model.operations.reshape import reshape
from ttdesk.model.week import DAY_NAMES, Slot, Week, clock
from ttdesk.ui.data.edits import commit_asking
from ttdesk.ui.data.forms import Form, FormDialog, row
from ttdesk.ui.data.inputs.boxes import ClockBox
from ttdesk.ui.data.week.days import DaysEditor
from ttdesk.ui.data.week.periods import PeriodsEditor
from ttdesk.ui.session import Session
from ttdesk.ui.widgets import plain_label

SCHOOL_WEEK = Week(DAY_NAMES[:5], tuple(Slot(480 + 50 * at, 525 + 50 * at, str(at + 1)) for at in range(7)))
CLOCK_WEEK = Week.by_clock(end=18 * 60)


class WeekEditor(QWidget):
    def __init__(self, week: Week) -> None:
        super().__init__()
        self._week = week
        self.days = DaysEditor(week.days)
        self.by_periods, self.by_clock = QRadioButton(self.tr("School periods")), QRadioButton(self.tr("Clock times"))
        self.periods = PeriodsEditor((week if week.has_periods else SCHOOL_WEEK).slots, week.made_up_clock)
        slots = (CLOCK_WEEK if week.has_periods else week).slots
        self.start, self.end, self.step = ClockBox(slots[0].start), ClockBox(slots[-1].end), QComboBox()
        step = slots[0].end - slots[0].start
        for minutes in sorted({5, 10, 15, 20, 30, 45, 60, step}):
            self.step.addItem(self.tr("{0} min").format(minutes), minutes)
        self.step.setCurrentIndex(self.step.findData(step))
        self._clock_shown = self._clock()
        modes = QStackedWidget()
        modes.addWidget(self.periods)
        modes.addWidget(self._clock_form())
        self.by_clock.toggled.connect(modes.setCurrentIndex)
        sides, right = QHBoxLayout(self), QVBoxLayout()
        sides.setContentsMargins(0, 0, 0, 0)
        sides.setSpacing(18)
        sides.addWidget(self.days)
        sides.addLayout(right, 1)
        right.setSpacing(8)
        right.addWidget(row(plain_label(self.tr("A day runs in"), "heading"), self.by_periods, self.by_clock, None))
        right.addWidget(modes)
        (self.by_periods if week.has_periods else self.by_clock).setChecked(True)

    def apply_to(self, document: Document) -> Outcome:
        """The document must have the week that this editor began with."""
        days = self.days.value()
        names, sources = tuple(name for name, _ in days), [source for _, source in days]
        if self.by_periods.isChecked():
            slots, periods = self.periods.value()
            week = Week(names, slots, made_up_clock=self.periods.without_clock.isChecked())
            return reshape(document, week, sources, periods if self._week.has_periods else None)
        start, end, step = self._clock()
        if not self._week.has_periods and self._clock() == self._clock_shown:
            return reshape(document, Week(names, self._week.slots), sources)
        if end > start and (end - start) % step:
            problem = self.tr("From {0} to {1} is not a whole number of steps of {2} min.")
            raise InputError(problem.format(clock(start), clock(end), step))
        return reshape(document, Week.by_clock(names, start, end, step), sources)

    def _clock(self) -> tuple[int, int, int]:
        return self.start.minutes(), self.end.minutes() or 24 * 60, self.step.currentData()

    def _clock_form(self) -> QWidget:
        holder = QWidget()
        form = Form(holder)
        for label, box in (
            (self.tr("The day &begins at"), self.start),
            (self.tr("The day &ends at"), self.end),
            (self.tr("In &steps of"), self.step),
        ):
            box.setFixedWidth(100)
            form.add(label, box, narrow=True)
        form.addRow(
            plain_label(self.tr("A lesson can begin at any step, and last any number of them."), "muted", wrap=True)
        )
        return holder


class WeekDialog(FormDialog):
    def __init__(self, parent: QWidget, session: Session) -> None:
        super().__init__(parent, "")
        self.setWindowTitle(self.tr("Days and times"))
        self._session, self.editor = session, WeekEditor(session.document.week)
        self.body.addWidget(self.editor)
        self.resize(700, 520)

    def save(self) -> bool:
        commit_asking(self, self._session, self.tr("Change the week"), self.editor.apply_to, self.finish)
        return False
