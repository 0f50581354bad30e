"""The panel that finds a free room, for any time or for the selected lesson."""

from msgspec.structs import replace
from PySide6.QtWidgets import QComboBox, QGridLayout, QHeaderView, QTreeWidget, QTreeWidgetItem, QVBoxLayout, QWidget

from ttdesk.model.entities import Lesson
from ttdesk.model.limits import MOST_STUDENTS
from ttdesk.model.operations.rename import words_in
from ttdesk.model.week import Week
from ttdesk.model.wording import lesson_text
from ttdesk.ui.data.forms import button, number_box, row
from ttdesk.ui.data.inputs.boxes import SlotBox
from ttdesk.ui.empty_states import EmptyNote
from ttdesk.ui.insight.free_rooms import FreeRoom, Search, free_rooms
from ttdesk.ui.live_page import LivePage
from ttdesk.ui.session import Session
from ttdesk.ui.widgets import plain_tip


class RoomFinder(LivePage):
    follows_moves = True

    def __init__(self, session: Session) -> None:
        super().__init__(session)
        self._week: Week | None = None
        self._filling = False
        self.found: list[FreeRoom] = []
        self.day, self.weeks, self.equipment = QComboBox(), QComboBox(), QComboBox()
        self.first, self.last = SlotBox(session.document.week), SlotBox(session.document.week, ends=True)
        self.seats = number_box(0, 0, MOST_STUDENTS, self.tr("Any size"))
        self.seats.setSuffix(self.tr(" seats"))
        self.rooms = QTreeWidget()
        self.give = button(self.tr("Give it to the lesson"), self._give)
        self._empty = EmptyNote(self.rooms.viewport())
        self._arrange()
        self.first.keep_before(self.last)
        for box in (self.day, self.weeks, self.equipment, self.first, self.last):
            box.currentIndexChanged.connect(self._search)
        self.seats.valueChanged.connect(self._search)
        self.rooms.itemSelectionChanged.connect(self._offer)
        self.rooms.activated.connect(lambda at: session.show_requested.emit("room", self.found[at.row()].room.name))
        session.selection_changed.connect(self._follow_if_seen)

    def refresh(self) -> None:
        document, self._filling = self.session.document, True
        if self._week != document.week:
            self._week = document.week
            self.day.clear()
            self.day.addItems(document.week.days)
            self.first.show_week(document.week)
            self.last.show_week(document.week)
        named = sorted({lesson.weeks for lesson in document.lessons.values()} - {""})
        each = [str(week) for week in range(1, document.term_length() + 1)] if set(named) - {"A", "B"} else []
        weeks = {
            it: self.tr("Week {0}").format(it)
            for it in (*(("A", "B") if {"A", "B"} & set(named) else ()), *named, *each)
        }
        _refill(self.weeks, {"": self.tr("Every week"), **weeks})
        _refill(self.equipment, {"": self.tr("Any equipment"), **{it: it for it in words_in(document, "equipment")}})
        self._filling = False
        self._search()

    def follow_selection(self) -> None:
        """Look for a room for the selected lesson, at its time."""
        self.catch_up()
        document, lesson = self.session.document, self._lesson()
        if lesson and (start := document.placement(lesson.id).start):
            self._filling = True
            self.day.setCurrentIndex(start[0])
            self.first.setCurrentIndex(start[1])
            self.last.setCurrentIndex(start[1] + lesson.length - 1)
            self.seats.setValue(-(-document.students_of(lesson) // max(1, lesson.rooms_needed)))
            self.weeks.setCurrentIndex(self.weeks.findData(lesson.weeks))
            self._filling = False
        self._search()

    def _follow_if_seen(self) -> None:
        if self.isVisible():
            self.follow_selection()

    def _arrange(self) -> None:
        self.rooms.setHeaderLabels([self.tr("Room"), self.tr("Seats"), self.tr("Free for")])
        self.rooms.setRootIsDecorated(False)
        self.rooms.setAccessibleName(self.tr("Free rooms"))
        self.rooms.header().setStretchLastSection(False)
        self.rooms.header().setSectionResizeMode(QHeaderView.ResizeMode.ResizeToContents)
        self.rooms.header().setSectionResizeMode(0, QHeaderView.ResizeMode.Stretch)
        grid = QGridLayout()
        fields: tuple[tuple[QWidget, str], ...] = (
            (self.day, self.tr("Day")),
            (self.weeks, self.tr("Weeks")),
            (self.first, self.tr("From")),
            (self.last, self.tr("Until")),
            (self.seats, self.tr("At least this many seats")),
            (self.equipment, self.tr("Equipment")),
        )
        for place, (field, name) in enumerate(fields):
            field.setAccessibleName(name)
            field.setToolTip(name)
            field.setMinimumWidth(100)
            grid.addWidget(field, *divmod(place, 2))
            grid.setColumnStretch(place % 2, 1)
        column = QVBoxLayout(self)
        column.setContentsMargins(6, 2, 6, 4)
        column.addLayout(grid)
        column.addWidget(self.rooms, 1)
        column.addWidget(row(None, self.give))

    def _lesson(self) -> Lesson | None:
        selection = self.session.selection
        return self.session.document.lessons[selection[0]] if len(selection) == 1 else None

    def _wanted(self) -> Search:
        first = self.first.currentIndex()
        start, length = (self.day.currentIndex(), first), max(1, self.last.currentIndex() + 1 - first)
        return Search(start, length, self.seats.value(), self.equipment.currentData(), self.weeks.currentData() or "")

    def _search(self) -> None:
        if self._filling:
            return
        document = self.session.document
        self.rooms.clear()
        self.found = free_rooms(document, self._wanted())
        for room, length, parts in self.found:
            seats = "" if room.seats is None else str(room.seats)
            name = f"{room.name} ({' + '.join(parts)})" if parts else room.name
            item = QTreeWidgetItem(self.rooms, [name, seats, document.week.length_text(length)])
            item.setToolTip(0, plain_tip(", ".join(filter(None, (name, room.building, *room.equipment)))))
        if document.rooms:
            self._empty.tell(
                *(() if self.found else (self.tr("No such room is free"), self.tr("Try another time, or fewer seats.")))
            )
        else:
            self._empty.tell(self.tr("No rooms yet"), self.tr("Enter them on the Data page."))
        self._offer()

    def _offer(self) -> None:
        """Only to a lesson that runs at the very time that was searched for."""
        lesson, wanted = self._lesson(), self._wanted()
        placement = self.session.document.placement(lesson.id if lesson else "")
        fits = lesson and (placement.start, lesson.length, lesson.weeks) == (wanted.start, wanted.length, wanted.weeks)
        movable = lesson and lesson.rooms_needed <= 1 and not placement.room_locked
        self.give.setEnabled(bool(fits and movable and self.rooms.selectedItems()))
        self.give.setToolTip(
            plain_tip(lesson_text(lesson) if lesson else self.tr("Select a lesson in the timetable first."))
        )

    def _give(self) -> None:
        if lesson := self._lesson():
            room, _, parts = self.found[self.rooms.currentIndex().row()]
            placement = replace(self.session.document.placement(lesson.id), rooms=(room.name, *parts))
            text = self.tr("Move {0} to {1}").format(lesson_text(lesson), room.name)
            self.session.place(text, {lesson.id: placement})


def _refill(box: QComboBox, choices: dict[str, str]) -> None:
    chosen = box.currentData()
    box.clear()
    for key, text in choices.items():
        box.addItem(text, key)
    box.setCurrentIndex(max(0, box.findData(chosen)))
    box.setEnabled(len(choices) > 1)
