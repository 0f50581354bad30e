"""Turns clock times into the slots of a week, and back."""

from collections.abc import Mapping

from ttdesk.formats.table.times import Length, length_text
from ttdesk.model.entities import Room
from ttdesk.model.errors import InputError
from ttdesk.model.week import Week, clock
from ttdesk.model.wording import counted, listed


class Fitting:
    def __init__(self, week: Week) -> None:
        self.week = week
        self._starts = {slot.start: place for place, slot in enumerate(week.slots)}
        self._ends = {slot.end: place + 1 for place, slot in enumerate(week.slots)}
        self._sizes = [slot.end - slot.start for slot in week.slots]
        self.is_even = len(set(self._sizes)) == 1

    def slot(self, minutes: int) -> int:
        return self._edge(minutes, self._starts, "begins")

    def end(self, minutes: int) -> int:
        """The slot after the last."""
        return self._edge(minutes, self._ends, "ends")

    def _edge(self, minutes: int, edges: dict[int, int], verb: str) -> int:
        if minutes not in edges:
            nearest = listed(map(clock, sorted(sorted(edges, key=lambda edge: abs(edge - minutes))[:2])))
            raise InputError(f"no slot of the week {verb} at {clock(minutes)}; the nearest do at {nearest}.")
        return edges[minutes]

    def slots_in(self, length: Length, slot: int | None = None) -> int:
        """A length in minutes may count the pauses between periods, or not."""
        if length.in_periods:
            return length.amount
        if self.is_even and length.amount % self._sizes[0] == 0 and slot is None:
            return length.amount // self._sizes[0]
        for first in range(len(self._sizes)) if slot is None else (slot,):
            if end := self._ends.get(self.week.slots[first].start + length.amount):
                return end - first
            taught = 0
            for count, size in enumerate(self._sizes[first:], 1):
                if (taught := taught + size) == length.amount:
                    return count
        if self.is_even and length.amount % self._sizes[0] == 0:
            return length.amount // self._sizes[0]
        sizes = listed(map(str, sorted(set(self._sizes))), "or")
        raise InputError(f"{length_text(length.amount)} is not a whole number of the week's slots of {sizes} minutes.")

    def usual_length(self) -> int:
        """A period, or the slots that come nearest to an hour."""
        return 1 if self.week.has_periods else min(len(self._sizes), max(1, round(60 / self._sizes[0])))

    def duration_text(self, length: int, slot: int | None = None) -> str:
        """`1:30`; in periods only where minutes would be read as another length."""
        slots = self.week.slots
        if slot is not None and slot + length <= len(slots):
            return length_text(slots[slot + length - 1].end - slots[slot].start)
        minutes = sum(self._sizes[:length])
        fits = length <= len(slots) and minutes <= 24 * 60 and self.slots_in(Length(minutes)) == length
        return length_text(minutes) if fits else counted(length, "period")

    def ensure_within_day(self, slot: int, length: int) -> None:
        if slot + length > len(self._sizes):
            raise InputError(f"the lesson runs past the end of the day at {clock(self.week.slots[-1].end)}.")


def with_real_rooms(names: tuple[str, ...], rooms: Mapping[str, Room]) -> tuple[str, ...]:
    """A combined room that is named alone takes the first free room of each of its lists."""
    if len(names) == 1 and names[0] in rooms:
        for choices in rooms[names[0]].made_of:
            names += tuple([name for name in choices if name not in names] or choices)[:1]
    return names


def rooms_used(names: tuple[str, ...], rooms: Mapping[str, Room]) -> int:
    return 1 if names and names[0] in rooms and rooms[names[0]].made_of else len(names)
