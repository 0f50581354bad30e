"""The menu of an empty slot or a day's heading: whether the grid's teacher, group or room is available then."""

from functools import partial

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QMenu, QWidget

from ttdesk.model.schedule import By
from ttdesk.model.week import Time
from ttdesk.ui.data.own_rules import closed_by, naming_rules, paint
from ttdesk.ui.session import Session
from ttdesk.ui.widgets import menu_text


class SlotMenu(QMenu):
    def __init__(self, parent: QWidget, session: Session, by: By, name: str, day: int, slot: int | None) -> None:
        """Without `slot`, for the whole day only."""
        super().__init__(parent)
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        self._session, self._by, self._name = session, by, name
        week, who = session.document.week, menu_text(name)
        closed = closed_by(naming_rules(session.document, by).get(name, ()))
        spans = [(self.tr("all {0}").format(week.days[day]), [(day, it) for it in range(len(week.slots))])]
        if slot is not None:
            spans.insert(0, (week.span_text((day, slot), 1), [(day, slot)]))
        for when, times in spans:
            for text, required in ((self.tr("{0}: unavailable {1}"), True), (self.tr("{0}: rather not {1}"), False)):
                holds = all(closed.get(time) == required for time in times)
                action = self.addAction(text.format(who, menu_text(when)))
                action.setCheckable(True)
                action.setChecked(holds)
                action.triggered.connect(partial(self._paint, times, None if holds else required))
            self.addSeparator()
        self.addAction(self.tr("&Availability of {0}…").format(who), lambda: session.edit_requested.emit(by, name))

    def _paint(self, times: list[Time], required: bool | None, _checked: bool = False) -> None:
        document = paint(self._session.document, self._by, [self._name], times, required)
        self._session.apply(self.tr("Change availability of {0}").format(self._name), document)
