"""Where a row puts its lessons. A column that the table lacks leaves that part of a placement as it was."""

from collections.abc import Mapping

from ttdesk.formats.sheets.sheet import Row
from ttdesk.formats.table.columns import Column
from ttdesk.formats.table.findings import Unreadable
from ttdesk.formats.table.fitting import Fitting, with_real_rooms
from ttdesk.formats.table.layout import Table
from ttdesk.formats.table.names import Names
from ttdesk.formats.table.timing import Timing
from ttdesk.formats.table.values import read_locks
from ttdesk.model.entities import Placement, Room
from ttdesk.model.week import Week

_START = (Column.START, Column.DAY)
_END = (Column.END, *_START)


class Placer:
    def __init__(self, table: Table, week: Week, rooms: Mapping[str, Room], new_rooms: bool) -> None:
        self._table, self._rooms = table, rooms
        self.fitting = Fitting(week)
        self.room_names = Names("room", rooms, table.findings, new_rooms)

    def length(self, row: Row, timing: Timing) -> int | None:
        """In slots, if the row tells it."""
        table, fitting, slot = self._table, self.fitting, self._slot(row, timing)
        if slot is not None and timing.end is not None:
            return table.blame(row, _END, fitting.end, timing.end) - slot
        if length := timing.length or timing.spanned:
            return table.blame(row, (Column.DURATION, *_END), fitting.slots_in, length, slot)
        return None

    def agrees(self, row: Row, timing: Timing, length: int) -> bool:
        try:
            return self.length(row, timing) in (None, length)
        except Unreadable:
            return False

    def placement(self, row: Row, timing: Timing, day: str | None, length: int, old: Placement) -> Placement:
        table, start, rooms = self._table, old.start, old.rooms
        if Column.DAY in table or timing.days:
            slot = self._slot(row, timing)
            start = None if slot is None or day is None else (self.fitting.week.days.index(day), slot)
        if start:
            table.blame(row, (Column.DURATION, *_END), self.fitting.ensure_within_day, start[1], length)
        if Column.ROOM in table:
            named = table.blame(row, Column.ROOM, self.room_names.read, table.raw(row, Column.ROOM))
            if len(named) > 100:
                raise Unreadable(table.spot(row, Column.ROOM), "a lesson takes at most 100 rooms.")
            rooms = with_real_rooms(named, self._rooms)
        locks = (old.time_locked and start is not None, old.room_locked and bool(rooms))
        if Column.LOCKED in table or (start is None and rooms != old.rooms):
            text = table.text(row, Column.LOCKED)
            locks = table.blame(row, Column.LOCKED, read_locks, text, start is not None, bool(rooms))
        return Placement(start, rooms, *locks)

    def _slot(self, row: Row, timing: Timing) -> int | None:
        if timing.start is None or not timing.days:
            return None
        return self._table.blame(row, _START, self.fitting.slot, timing.start)
