"""What all grids draw from: the schedules of the shown timetable, and the user's choices about them."""

from collections.abc import Iterator, Mapping
from enum import IntEnum
from typing import NamedTuple

from PySide6.QtCore import QObject, Signal

from ttdesk.check.lunch import LunchBreak, lunch_breaks
from ttdesk.model.colours import colour_for, subject_colour
from ttdesk.model.document import Document
from ttdesk.model.edit import Edit
from ttdesk.model.entities import Lesson, Placement
from ttdesk.model.schedule import By, Entry, Schedules
from ttdesk.model.weeksets import weeks_in
from ttdesk.ui.grid.cards import Face
from ttdesk.ui.grid.carry import Carry
from ttdesk.ui.grid.matching import matches
from ttdesk.ui.grid.shading import Shade, Shading
from ttdesk.ui.session import Session

Owner = tuple[By, str]
NO_COLOUR = "#dfe3ea"


class Mark(IntEnum):
    NONE = 0
    PREFERRED = 1
    REQUIRED = 2


class Row(NamedTuple):
    """One owner's week. It stays the same object until something in it changes."""

    entries: list[Entry]
    ghosts: list[Entry]
    lunches: list[LunchBreak]
    shade: Shade


class Views(QObject):
    reshaped = Signal()
    """The week, the owners or the zoom may have changed."""
    altered = Signal()
    """Something that a grid draws changed."""
    filtered = Signal()
    """The search, the week of the term or the colouring changed."""

    def __init__(self, session: Session) -> None:
        super().__init__(session)
        self.session = session
        self.schedules = Schedules(session.document)
        self.term_week: int | None = None
        self.colour_by = "subject"
        self.zoom = 1.0
        self.query = ""
        self.carry: Carry | None = None
        self.ghosts: Mapping[str, Placement] = {}
        """Only those that differ from the shown placement."""
        self._future = self.schedules
        self._rows: dict[Owner, Row] = {}
        self._marks: dict[str, Mark] = {}
        self._shading: Shading | None = None
        session.changed.connect(self._follow_edit)
        session.overlay_changed.connect(self._start_over)
        session.selection_changed.connect(self.altered)

    @property
    def document(self) -> Document:
        return self.schedules.document

    @property
    def shows_draft(self) -> bool:
        """Not while a card is carried: the colours of its slots are those of the real timetable."""
        return bool(self.session.draft) and self.carry is None

    def row(self, by: By, name: str) -> Row:
        if (by, name) not in self._rows:
            if self._shading is None:
                self._shading = Shading(self.document, self.schedules.students)
            future = self._future.entries(by, name, self.term_week) if self.ghosts else []
            self._rows[by, name] = Row(
                self.schedules.entries(by, name, self.term_week),
                [entry for entry in future if entry.lesson.id in self.ghosts],
                self._lunches(by, name),
                self._shading.of(by, name),
            )
        return self._rows[by, name]

    def mark(self, lesson_id: str) -> Mark:
        mark = self._marks.get(lesson_id)
        if mark is None:
            broken = [] if self.shows_draft else self.session.live.violations_of(lesson_id)
            mark = self._marks[lesson_id] = Mark(1 + broken[0].required) if broken else Mark.NONE
        return mark

    def face(self, lesson: Lesson, by: By | None = None, name: str = "", placement: Placement | None = None) -> Face:
        """With `placement`, as the lesson would look there."""
        card = self.schedules.card(lesson, by, name)
        if placement is not None:
            card = card._replace(
                rooms="" if by == "room" and placement.rooms == (name,) else " + ".join(placement.rooms)
            )
        placement = placement or self.document.placement(lesson.id)
        return Face(card, self._colour(lesson), placement.time_locked, placement.room_locked)

    def owners(self, lesson: Lesson, placement: Placement) -> Iterator[Owner]:
        """All whose schedules show the lesson."""
        yield from (("teacher", name) for name in lesson.teachers)
        yield from (("room", name) for name in placement.rooms)
        for group in lesson.groups:
            yield from (("group", name) for name in self.schedules.students.overlapping(group))

    def runs_in_shown_week(self, lesson: Lesson) -> bool:
        return self.term_week is None or self.term_week in weeks_in(lesson.weeks, self.term_week)

    def is_sought(self, lesson: Lesson) -> bool:
        if not self.query:
            return True
        rooms = self.document.placement(lesson.id).rooms
        words = (lesson.subject, lesson.kind, *lesson.teachers, *lesson.groups, *rooms, *lesson.tags)
        return matches(self.query, " ".join(words))

    def search(self, query: str) -> None:
        self.query = query.strip()
        self.filtered.emit()
        self.altered.emit()

    def show_term_week(self, week: int | None) -> None:
        self.term_week = week
        self._start_over()
        self.filtered.emit()

    def colour_cards_by(self, what: str) -> None:
        self.colour_by = what
        self._start_over()
        self.filtered.emit()

    def set_zoom(self, zoom: float) -> None:
        self.zoom = round(max(0.3, min(zoom, 3.0)), 3)
        self.reshaped.emit()

    def set_carry(self, carry: Carry | None) -> None:
        self.carry = carry
        if self.session.draft:
            self._start_over()
        self.altered.emit()

    def _colour(self, lesson: Lesson) -> str:
        if self.colour_by == "subject":
            return subject_colour(self.document, lesson.subject)
        names = lesson.teachers if self.colour_by == "teacher" else lesson.groups
        return colour_for(names[0]) if names else NO_COLOUR

    def _lunches(self, by: By, name: str) -> list[LunchBreak]:
        if by == "room" or self.shows_draft:
            return []
        live = self.session.live
        return lunch_breaks(live, group=name) if by == "group" else lunch_breaks(live, teacher=name)

    def _follow_edit(self, edit: Edit) -> None:
        rechecked = self.session.rechecked
        if edit.fields or rechecked is None or self.session.draft is not None or self.ghosts or len(edit.moves) > 50:
            self._shading = None if edit.fields else self._shading
            self._start_over(reshaped=bool(edit.fields))
            return
        self.schedules = self.schedules.updated(self.session.document)
        for key, placements in edit.moves.items():
            for placement in placements:
                for owner in self.owners(self.document.lessons[key], placement):
                    self._rows.pop(owner, None)
        for key in rechecked:
            self._marks.pop(key, None)
        self.altered.emit()

    def _start_over(self, reshaped: bool = False) -> None:
        session = self.session
        document = session.shown_document() if self.shows_draft else session.document
        self.schedules = self.schedules.updated(document)
        self.ghosts = {
            key: ghost
            for key, ghost in session.ghosts.items()
            if key in document.lessons and _differ(ghost, document.placement(key))
        }
        if self.ghosts:
            self._future = self.schedules.updated(document.with_placements(self.ghosts))
        self._rows.clear()
        self._marks.clear()
        if reshaped:
            self.reshaped.emit()
        self.altered.emit()


def _differ(one: Placement, other: Placement) -> bool:
    return one.start != other.start or (one.start is not None and one.rooms != other.rooms)
