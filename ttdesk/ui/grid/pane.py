"""A grid under the controls that choose what it shows."""

from PySide6.QtCore import Qt, Signal
from PySide6.QtWidgets import QButtonGroup, QComboBox, QFrame, QHBoxLayout, QStackedWidget, QToolButton, QVBoxLayout

from ttdesk.model.schedule import By
from ttdesk.ui.empty_states import EmptyState
from ttdesk.ui.grid.dragger import Dragger
from ttdesk.ui.grid.grid import Grid
from ttdesk.ui.widgets import icon_button, named

ICONS: dict[By, str] = {"group": "account-group-outline", "teacher": "account-outline", "room": "door"}
_BYS: tuple[By, ...] = ("group", "teacher", "room")


class Pane(QFrame):
    """As it is, the master view: every group, teacher or room."""

    switched = Signal()

    def __init__(self, dragger: Dragger, across: bool = True) -> None:
        super().__init__()
        self.views = dragger.views
        self.grid = Grid(dragger, across)
        self.by: By = "group"
        self.header = QHBoxLayout()
        self.header.setContentsMargins(6, 3, 4, 3)
        self.header.setSpacing(2)
        self._kinds = QButtonGroup(self)
        titles = (self.tr("Groups"), self.tr("Teachers"), self.tr("Rooms"))
        for number, (by, title) in enumerate(zip(_BYS, titles, strict=True)):
            button = icon_button(ICONS[by], title)
            button.setText(title)
            button.setCheckable(True)
            button.setToolButtonStyle(Qt.ToolButtonStyle.ToolButtonTextBesideIcon)
            self._kinds.addButton(button, number)
            self.header.addWidget(button)
        self._kinds.idClicked.connect(lambda number: self.switch(_BYS[number]))
        self._empty = EmptyState()
        self._stack = QStackedWidget()
        self._stack.addWidget(self.grid)
        self._stack.addWidget(self._empty)
        self._bar = QFrame()
        self._bar.setObjectName("pane-header")
        self._bar.setLayout(self.header)
        self._bar.setFixedHeight(self.fontMetrics().height() + 18)
        column = QVBoxLayout(self)
        column.setContentsMargins(0, 0, 0, 0)
        column.setSpacing(0)
        column.addWidget(self._bar)
        column.addWidget(self._stack, 1)
        self.setFocusProxy(self.grid)
        self.views.reshaped.connect(self.refresh)

    def switch(self, by: By) -> None:
        self.by = by
        self.refresh()
        self.switched.emit()

    def refresh(self) -> None:
        self._show(self.views.schedules.main_names(self.by), self.tr("Master view"))

    def _show(self, owners: list[str], title: str) -> None:
        self._kinds.button(_BYS.index(self.by)).setChecked(True)
        self.grid.show_owners(self.by, owners)
        self.grid.setAccessibleName(title)
        ask, by = self.views.session.edit_requested, self.by
        if not self.views.document.lessons:
            text = self.tr("There are no lessons yet. Say who teaches what to whom, and they will appear here.")
            self._empty.present("calendar-edit", text, self.tr("Add lessons"), lambda: ask.emit("lesson", ""))
        elif not owners:
            text, caption = {
                "group": (self.tr("This project has no groups."), self.tr("Add groups")),
                "teacher": (self.tr("This project has no teachers."), self.tr("Add teachers")),
                "room": (self.tr("This project has no rooms."), self.tr("Add rooms")),
            }[by]
            self._empty.present(ICONS[by], text, caption, lambda: ask.emit(by, ""))
        self._stack.setCurrentWidget(self.grid if owners and self.views.document.lessons else self._empty)


class WeekPane(Pane):
    """One group, teacher or room."""

    close_requested = Signal()
    split_requested = Signal()

    def __init__(self, dragger: Dragger) -> None:
        super().__init__(dragger, across=False)
        self._chosen: dict[By, str] = {}
        self._names: list[str] = []
        self.picker = named(QComboBox(maxVisibleItems=24), self.tr("Whose week is shown"))
        self.picker.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon)
        self.picker.setMinimumContentsLength(6)
        self.picker.setMaximumWidth(260)
        self.picker.setStyleSheet("combobox-popup: 0; font-weight: 600")
        self.picker.activated.connect(lambda number: self.show_owner(self.by, self._names[number]))
        self.header.addSpacing(6)
        self.header.addWidget(self.picker, 10)
        self._steppers = [
            icon_button("chevron-left", self.tr("Previous"), lambda: self.step(-1)),
            icon_button("chevron-right", self.tr("Next"), lambda: self.step(1)),
        ]
        self.splitter = icon_button(
            "dock-right", self.tr("Open another grid beside this one"), self.split_requested.emit
        )
        self.closer = icon_button("close", self.tr("Close this grid"), self.close_requested.emit)
        for button in self._steppers:
            self.header.addWidget(button)
        self.header.addStretch(1)
        self.header.addWidget(self.splitter)
        self.header.addWidget(self.closer)
        self.setMinimumWidth(230)

    @property
    def name(self) -> str:
        return self._chosen.get(self.by, "")

    def show_owner(self, by: By, name: str) -> None:
        self._chosen[by] = name
        self.switch(by)

    def step(self, by_how_many: int) -> None:
        """Among the main owners, unless this is not one of them."""
        main = self.views.schedules.main_names(self.by)
        if names := main if self.name in main else self._names:
            self.show_owner(self.by, names[(names.index(self.name) + by_how_many) % len(names)])

    def set_active(self, active: bool) -> None:
        if self._bar.property("active") != active:
            self._bar.setProperty("active", active)
            self._bar.style().polish(self._bar)
            self._bar.update()

    def refresh(self) -> None:
        schedules = self.views.schedules
        names = schedules.names(self.by)
        if self.name not in names:
            renamed = len(names) == len(self._names) and self.name in self._names and self.by == self.grid.by
            busy = (name for name in schedules.main_names(self.by) if schedules.lessons(self.by, name))
            self._chosen[self.by] = names[self._names.index(self.name)] if renamed else next(busy, "".join(names[:1]))
        if names != self._names:
            self._names = names
            self.picker.clear()
            self.picker.addItems(names)
        self.picker.setEnabled(bool(names))
        self.picker.setCurrentIndex(names.index(self.name) if names else -1)
        self._show([self.name] if names else [], self.tr("Week of {0}").format(self.name))

    def resizeEvent(self, event: object) -> None:
        style = Qt.ToolButtonStyle
        for button in self._kinds.buttons():
            assert isinstance(button, QToolButton)
            button.setToolButtonStyle(
                style.ToolButtonTextBesideIcon if self.width() > 620 else style.ToolButtonIconOnly
            )
        for button in self._steppers:
            button.setVisible(self.width() > 340)
