"""Which rooms are free at some time."""

from typing import NamedTuple

from ttdesk.check.parts import one_from_each
from ttdesk.model.document import Document
from ttdesk.model.entities import Room
from ttdesk.model.week import Time
from ttdesk.model.weeksets import last_named_week, weeks_in
from ttdesk.ui.insight.figures import Figures


class Search(NamedTuple):
    start: Time
    length: int
    seats: int = 0
    equipment: str = ""
    weeks: str = ""


class FreeRoom(NamedTuple):
    room: Room
    length: int
    """For how long it stays free from the start."""
    parts: tuple[str, ...] = ()
    """The real rooms that a combined one would take."""


def free_rooms(document: Document, search: Search) -> list[FreeRoom]:
    """The rooms that fit and are neither taken nor unavailable, the smallest first."""
    week, (day, slot) = document.week, search.start
    term = max(document.term_length(), last_named_week(search.weeks))
    weeks, closed = weeks_in(search.weeks, term), Figures(document).closed
    taken = {name: closed["room", name] for name in document.rooms}
    for key, placement in document.placements.items():
        lesson = document.lessons[key]
        if placement.start and placement.start[0] == day and lesson.active and weeks & weeks_in(lesson.weeks, term):
            # A combined room is no place of its own: it can serve two lessons at once through different parts.
            for name in (name for name in placement.rooms if not document.rooms[name].made_of):
                taken[name] |= ((1 << lesson.length) - 1) << week.position(placement.start)
    ahead = {name: mask >> week.position(search.start) | 1 << (len(week.slots) - slot) for name, mask in taken.items()}
    lengths = {name: (mask & -mask).bit_length() - 1 for name, mask in ahead.items()}
    found = [
        free
        for room in document.rooms.values()
        if (room.seats is None or room.seats >= search.seats) and search.equipment in ("", *room.equipment)
        if (free := _longest_free(room, lengths, search.length))
    ]
    return sorted(found, key=lambda free: (free.room.seats is None, free.room.seats))


def _longest_free(room: Room, lengths: dict[str, int], least: int) -> FreeRoom | None:
    for length in range(lengths[room.name], least - 1, -1):
        parts = one_from_each([[name for name in names if lengths[name] >= length] for names in room.made_of])
        if parts or not room.made_of:
            return FreeRoom(room, length, parts)
    return None
