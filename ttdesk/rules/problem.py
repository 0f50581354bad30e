"""A document as the checker and the solvers see it: numbered lessons and rooms, and primitives."""

from collections.abc import Iterable
from dataclasses import dataclass, field

from msgspec.structs import replace

from ttdesk.model.document import Document
from ttdesk.model.entities import Placement
from ttdesk.model.students import Students
from ttdesk.model.weeksets import weeks_in
from ttdesk.rules.primitives import Primitive

NOWHERE = -1


@dataclass
class Timetable:
    """By lesson index: the position of its start in the week (or `NOWHERE`), and its rooms."""

    starts: list[int]
    rooms: list[tuple[int, ...]]

    def copy(self) -> "Timetable":
        return Timetable(list(self.starts), list(self.rooms))


@dataclass
class Problem:
    """Nothing here but `document` depends on the placements, so one problem serves while lessons only move."""

    document: Document
    primitives: list[Primitive] = field(default_factory=list)

    def __post_init__(self) -> None:
        document = self.document
        self.week = document.week
        self.days = len(self.week.days)
        self.width = len(self.week.slots)
        self.everywhen = (1 << self.week.size) - 1
        self.breaks = self.week.mask(self.week.breaks)
        self.students = Students(document.groups)
        self.lessons = document.active_lessons()
        self.index = {lesson.id: index for index, lesson in enumerate(self.lessons)}
        self.lengths = [lesson.length for lesson in self.lessons]
        self.rooms = list(document.rooms.values())
        self.room_index = {room.name: index for index, room in enumerate(self.rooms)}
        self.made_of = [tuple(self._room_indices(names) for names in room.made_of) for room in self.rooms]
        buildings = {name: index for index, name in enumerate(dict.fromkeys(room.building for room in self.rooms))}
        self.buildings = [buildings[room.building] if room.building else NOWHERE for room in self.rooms]
        self.term_length = document.term_length()
        self.layer_weeks, self.layers = self._layers()
        """A *layer* is the term weeks that hold the same lessons. Each lesson has a bit for each of its layers."""

    def cover(self, lesson: int, start: int) -> int:
        """The mask of the slots that a lesson takes from that start."""
        return ((1 << self.lengths[lesson]) - 1) << start if start != NOWHERE else 0

    def main_rooms(self, rooms: tuple[int, ...]) -> tuple[int, ...]:
        """Without the real rooms that make up a combined one."""
        return rooms[:1] if rooms and self.made_of[rooms[0]] else rooms

    def rooms_suffice(self, lesson: int, rooms: tuple[int, ...]) -> bool:
        """As many different real rooms as it needs; or, for one that needs one, a combined room with its parts."""
        needed = self.lessons[lesson].rooms_needed
        if not rooms:
            return not needed or self.lessons[lesson].room_optional
        if len(set(rooms)) < len(rooms):
            return False
        if lists := self.made_of[rooms[0]]:
            parts = rooms[1:]
            return needed <= 1 and len(parts) == len(lists) and all(map(tuple.__contains__, lists, parts))
        return len(rooms) >= needed and not any(self.made_of[room] for room in rooms)

    def locate(self, placement: Placement) -> tuple[int, tuple[int, ...]]:
        start = NOWHERE if placement.start is None else self.week.position(placement.start)
        return start, self._room_indices(placement.rooms)

    def timetable(self, document: Document | None = None) -> Timetable:
        """The placements of this problem's document, or of one that differs from it only in placements."""
        source = document or self.document
        located = [self.locate(source.placement(lesson.id)) for lesson in self.lessons]
        return Timetable([start for start, _ in located], [rooms for _, rooms in located])

    def placements(self, timetable: Timetable) -> dict[str, Placement]:
        """For `Document.with_placements`. Locks stay, and so do the rooms of a lesson that was and is unplaced."""
        result = {}
        for lesson, start, rooms in zip(self.lessons, timetable.starts, timetable.rooms, strict=True):
            old = self.document.placement(lesson.id)
            if start != NOWHERE:
                names = tuple(self.rooms[room].name for room in rooms)
                result[lesson.id] = replace(old, start=self.week.time(start), rooms=names)
            elif old.start is None or old.room_locked:
                result[lesson.id] = replace(old, start=None, time_locked=False)
            else:
                result[lesson.id] = Placement()
        return result

    def _room_indices(self, names: Iterable[str]) -> tuple[int, ...]:
        return tuple(self.room_index[name] for name in names)

    def _layers(self) -> tuple[list[frozenset[int]], list[int]]:
        sets = {text: weeks_in(text, self.term_length) for text in {lesson.weeks for lesson in self.lessons}}
        alike: dict[frozenset[str], set[int]] = {}
        for week in range(1, self.term_length + 1):
            alike.setdefault(frozenset(text for text, weeks in sets.items() if week in weeks), set()).add(week)
        masks = {text: sum(1 << layer for layer, texts in enumerate(alike) if text in texts) for text in sets}
        return [frozenset(weeks) for weeks in alike.values()], [masks[lesson.weeks] for lesson in self.lessons]
