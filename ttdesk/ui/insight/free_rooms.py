"""Which rooms are free at some time."""

from typing import NamedTuple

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


def free_rooms(document: Document, search: Search) -> list[FreeRoom]:
    """The real rooms that fit and are neither taken nor unavailable, the smallest first."""
    week, (day, slot) = document.week, search.start
    term = max(document.term_length(), last_named_week(search.weeks))
    weeks, closed = weeks_in(search.weeks, term), Figures(document).closed
    taken = {name: closed["room", name] for name in document.rooms}
    for key, placement in document.placements.items():
        lesson = document.lessons[key]
        if placement.start and placement.start[0] == day and lesson.active and weeks & weeks_in(lesson.weeks, term):
            for name in placement.rooms:
                taken[name] |= ((1 << lesson.length) - 1) << week.position(placement.start)
    found = []
    for name, room in document.rooms.items():
        ahead = taken[name] >> week.position(search.start) | 1 << (len(week.slots) - slot)
        length = (ahead & -ahead).bit_length() - 1
        fits = (room.seats is None or room.seats >= search.seats) and search.equipment in ("", *room.equipment)
        if fits and not room.made_of and length >= search.length:
            found.append(FreeRoom(room, length))
    return sorted(found, key=lambda free: (free.room.seats is None, free.room.seats))
