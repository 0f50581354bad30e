"""Painting when the selected teachers, groups or rooms are unavailable."""

from collections.abc import Sequence

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QButtonGroup, QVBoxLayout

from ttdesk.model.week import Time
from ttdesk.model.wording import listed
from ttdesk.ui.data.forms import button, row, scrolling
from ttdesk.ui.data.inputs.times_grid import Mark, TimesGrid
from ttdesk.ui.data.own_rules import closed_by, closed_with_others, naming_rules, paint
from ttdesk.ui.live_page import LivePage
from ttdesk.ui.session import Session
from ttdesk.ui.theme import icon
from ttdesk.ui.widgets import plain_label


class AvailabilityPanel(LivePage):
    def __init__(self, session: Session, what: str) -> None:
        super().__init__(session)
        self._what = what
        self._names: Sequence[str] = ()
        self._marks = {
            True: Mark(self.tr("Unavailable"), "bad", "close", Qt.BrushStyle.DiagCrossPattern),
            False: Mark(self.tr("Rather not"), "warning", "help", Qt.BrushStyle.BDiagPattern),
        }
        self.grid = TimesGrid(session.document.week, self._marks[True])
        self.grid.setAccessibleName(self.tr("Availability"))
        self.grid.painted.connect(self._paint)
        self.heading = plain_label(role="heading", wrap=True)
        self.brushes = QButtonGroup(self)
        for mark in (*self._marks.values(), None):
            self._add_brush(mark)
        self.brushes.buttons()[0].setChecked(True)
        advice = self.tr("Drag to paint, or click a day. Paint again to clear.")
        column = QVBoxLayout(self)
        column.setContentsMargins(8, 0, 0, 0)
        column.addWidget(self.heading)
        column.addWidget(row(*self.brushes.buttons(), None))
        column.addWidget(scrolling(self.grid), 1)
        column.addWidget(plain_label(advice, "muted", wrap=True))

    def show_for(self, names: Sequence[str]) -> None:
        self._names = names
        self.refresh()

    def refresh(self) -> None:
        document = self.session.document
        names = self._names = [name for name in self._names if name in getattr(document, f"{self._what}s")]
        rules = naming_rules(document, self._what) if names else {}
        each = [closed_by(rules.get(name, ())) for name in names] or [{}]
        shared = {time: level for time, level in each[0].items() if all(it.get(time) == level for it in each)}
        differs = Mark(self.tr("Not the same for all who are selected"), "accent", "minus", Qt.BrushStyle.Dense6Pattern)
        inherited = Mark(self.tr("Closed by a rule shared with others"), "muted", "close", Qt.BrushStyle.FDiagPattern)
        beneath = dict.fromkeys(
            closed_with_others(document, self._what, names[0]) if len(names) == 1 else (), inherited
        )
        beneath |= {time: differs for closed in each for time in closed}
        beneath |= dict.fromkeys(document.week.breaks, Mark(self.tr("Break"), "muted", "coffee-outline"))
        self.grid.show_week(document.week, {time: self._marks[level] for time, level in shared.items()}, beneath)
        self.grid.setEnabled(bool(names))
        whose = self.tr("Availability of {0}").format(listed(names, most=3))
        self.heading.setText(whose if names else self.tr("Select a row to paint its availability"))

    def _add_brush(self, mark: Mark | None) -> None:
        brush = button(mark.text if mark else self.tr("Available"), lambda: setattr(self.grid, "brush", mark))
        brush.setIcon(icon(mark.glyph, mark.colour) if mark else icon("eraser"))
        brush.setCheckable(True)
        brush.setParent(self)
        self.brushes.addButton(brush)

    def _paint(self, times: list[Time], mark: Mark | None) -> None:
        required = None if mark is None else mark == self._marks[True]
        document = paint(self.session.document, self._what, self._names, times, required)
        self.session.apply(self.tr("Change availability of {0}").format(listed(self._names, most=2)), document)
