"""When each row says that its lessons run and for how long, before there is a week to put them in."""

import re
from functools import cache
from math import gcd
from typing import NamedTuple

from ttdesk.formats.sheets.sheet import Row
from ttdesk.formats.table.columns import CSV_COLUMNS, Column
from ttdesk.formats.table.days import Weekdays, readings, weekdays_of
from ttdesk.formats.table.findings import Question, Unreadable
from ttdesk.formats.table.headers import languages_of, names_periods
from ttdesk.formats.table.layout import Table
from ttdesk.formats.table.quoting import folded, inside_quotes, is_placeholder, read_text, tidy
from ttdesk.formats.table.times import DAY, Clocks, Length, length_text, read_length
from ttdesk.model.errors import InputError
from ttdesk.model.week import DAY_NAMES, Week, clock
from ttdesk.model.wording import listed

_PERIOD_RANGE = re.compile(r"p?\s?([1-9]\d?)\.?(?:\s*[-–+/]\s*p?\s?([1-9]\d?)\.?)?", re.IGNORECASE)
_DAY_AND_TIME = re.compile(r"(\D+?)[\s,]+(\d.*)")
"""Both in one cell, as in `Monday 09:00-10:00`."""


class Timing(NamedTuple):
    days: tuple[str, ...]
    start: int | None
    """Minutes after midnight."""
    end: int | None
    length: Length | None

    @property
    def spanned(self) -> Length | None:
        return None if self.start is None or self.end is None else Length(self.end - self.start)

    @property
    def minutes(self) -> int:
        """An hour, where the row does not say."""
        return (self.spanned or self.length or Length(60)).amount


class Timings:
    """Reads the Day, Start, End and Duration of rows, for a given week or the one that `week` then makes."""

    def __init__(self, table: Table, week: Week | None) -> None:
        self._table, self._findings, self._given = table, table.findings, week
        cells = {self._cells(row) for row in table.rows}
        times = {text for _, start, end, _ in cells for text in (start, end) if text}
        days = dict.fromkeys(read_text(day) for row in table.rows if (day := self._cells(row)[0]))
        self._clocks = Clocks(times, self._findings)
        self._weekdays = Weekdays(days, languages_of(table.layout.header), self._findings)
        self._own_days = [] if week else self._days_of_their_own(list(days))
        self._periods = week if week and week.has_periods else None
        if not week and times and all(map(_PERIOD_RANGE.fullmatch, times)) and self._are_periods(times):
            last = max(int(number) for text in times for number in re.findall(r"\d+", text))
            self._periods = Week.by_periods((), map(str, range(1, max(last, 6) + 1)))
        # A week's own times are taken as they are, even past midnight.
        self._edges = {clock(edge): edge for slot in (week.slots if week else ()) for edge in (slot.start, slot.end)}
        self._days = cache(self._read_days)
        self._read: dict[tuple[str, ...], Timing] = {}

    def read(self, row: Row) -> Timing:
        cells = self._cells(row)
        if cells not in self._read:
            self._read[cells] = self._timing(row, *cells)
        timing = self._read[cells]
        if timing.days and timing.start is None:
            self._findings.note("left unplaced, as there is a day but no start.", row.number)
        elif timing.start is not None and not timing.days:
            self._findings.note("left unplaced, as there is a start but no day.", row.number)
        return timing

    def week(self) -> Week:
        """Monday to Friday, 08:00 to 20:00 in quarter hours, widened or refined to fit all that was read."""
        if self._given:
            return self._given
        timings = self._read.values()
        named = {day for timing in timings for day in timing.days}
        days = tuple(self._own_days or (day for day in DAY_NAMES if day in named or day in DAY_NAMES[:5]))
        if self._periods:
            ends = [
                (it.start - 480) // 60 + it.length.amount for it in timings if it.start and it.length and it.length[1]
            ]
            return Week.by_periods(days, map(str, range(1, max([len(self._periods.slots), *ends]) + 1)))
        lengths = [timing.minutes for timing in timings]
        starts = [timing.start for timing in timings if timing.days and timing.start is not None]
        ends = [it.start + it.minutes for it in timings if it.days and it.start is not None]
        first = min([8 * 60, *starts]) // 15 * 15
        last = min(DAY, -(-max([20 * 60, *ends, *(first + length for length in lengths)]) // 15) * 15)
        return Week.by_clock(days, first, last, gcd(15, *starts, *lengths))

    def _cells(self, row: Row) -> tuple[str, str, str, str]:
        table = self._table
        start, end, length = (table.text(row, it) for it in (Column.START, Column.END, Column.DURATION))
        day = table.raw(row, Column.DAY)
        is_shared = Column.DAY not in table or Column.START not in table
        if is_shared and (both := _DAY_AND_TIME.fullmatch(tidy(day)[:200] or start[:200])) and readings(both[1]):
            day, start = both[1], both[2]
        day, start, end, length = ("" if is_placeholder(it.strip()) else it for it in (day, start, end, length))
        return day, start, end, length

    def _timing(self, row: Row, day_text: str, start_text: str, end_text: str, duration: str) -> Timing:
        table, start, end, length = self._table, None, None, None
        days = table.blame(row, (Column.DAY, Column.START), self._days, day_text) if day_text else ()
        if start_text:
            try:
                start, end = self._span(start_text, end_text)
            except InputError as error:
                column = Column.END if end_text and f"“{end_text}”" in str(error) else Column.START
                raise Unreadable(table.spot(row, column, Column.DAY), str(error)) from None
        spanned = None if start is None or end is None else end - start
        if duration:
            header, periods = table.header(Column.DURATION), self._periods is not None
            length = table.blame(row, Column.DURATION, read_length, duration, header, self._findings, periods, spanned)
            if length.in_periods and not self._given and not self._periods:
                self._findings.note("A period was taken to last an hour.")
                length = Length(min(length.amount * 60, DAY))
        if start is not None and end is not None:
            if length and self._disagree(length, start, end):
                keep = Column.DURATION if end <= start else self._which_holds(row, length, start, end)
                end, length = (None, length) if keep == Column.DURATION else (end, None)
                self._findings.note(f"Duration and End disagree, and {keep} was followed.", row.number)
            elif end <= start:
                cause = f"it ends at {clock(end)}, which is not after its start at {clock(start)}."
                raise Unreadable(table.spot(row, Column.END, Column.START, Column.DAY), cause)
        return Timing(days, start, end, length)

    def _disagree(self, length: Length, start: int, end: int) -> bool:
        slots = (self._given or self._periods or Week((), ())).slots
        within = [slot.end - slot.start for slot in slots if start <= slot.start < end]
        return length.amount not in ([len(within)] if length.in_periods else [end - start, sum(within)])

    def _which_holds(self, row: Row, length: Length, start: int, end: int) -> str:
        amount = f"{length.amount} periods" if length.in_periods else length_text(length.amount)
        text = f"Row {row.number} lasts {amount}, but runs from {clock(start)} to {clock(end)}. Which holds?"
        answers = {str(Column.DURATION): "the Duration holds", str(Column.END): "the End holds"}
        return self._findings.ask(Question("end", text, answers, Column.DURATION))

    def _span(self, start: str, end: str) -> tuple[int, int | None]:
        if start in self._edges and (not end or end in self._edges):
            return self._edges[start], self._edges.get(end)
        if self._periods and not re.fullmatch(r"\d\d:\d\d", start):
            span = _PERIOD_RANGE.fullmatch(start)
            first, last_text = (span[1], span[2] or end) if span else (start, end)
            if (slot_at := self._period(first)) is not None:
                slots, end_at = self._periods.slots, self._period(last_text)
                if end_at is not None or not last_text:
                    return slots[slot_at].start, None if end_at is None else slots[end_at].end
        return self._clocks.span(start, end)

    def _period(self, text: str) -> int | None:
        """By its name, or else by its number."""
        names = [folded(slot.name) for slot in self._periods.slots] if self._periods and text else []
        if folded(text) in names:
            return names.index(folded(text))
        number = _PERIOD_RANGE.fullmatch(text)
        return int(number[1]) - 1 if number and int(number[1]) <= len(names) else None

    def _are_periods(self, times: set[str]) -> bool:
        if names_periods(self._table.header(Column.START)):
            return True
        if min(int(re.findall(r"\d+", text)[0]) for text in times) > 5:
            return False
        answers = {"periods": "they count periods", "hours": "they are hours of the clock"}
        usual = "hours" if max(int(re.findall(r"\d+", text)[0]) for text in times) > 8 else "periods"
        return self._findings.ask(Question("periods", "The times are small numbers.", answers, usual)) == "periods"

    def _days_of_their_own(self, texts: list[str]) -> list[str]:
        """A table that ttdesk wrote may have days such as `Day 1` or `Luni`. In any other, they are likely slips."""
        strange = [text for text in texts if not readings(text) and not re.fullmatch(r"[1-7]|[\d./: -]{8,}", text)]
        lone_word = len(strange) == 1 and (len(texts) > 1 or (strange[0].isascii() and strange[0].isalpha()))
        if not strange or lone_word or len(strange) * 3 < len(texts):
            return []
        ours = {folded(text) for text in self._table.layout.header.cells.values()} >= set(map(folded, CSV_COLUMNS))
        answers = {"own": "they are the days of the week, as written", "slips": "they are mistakes"}
        text = f"Not days that ttdesk knows: {listed(f'“{text}”' for text in strange)}."
        if not ours and "own days" not in self._findings.answers:
            self._findings.questions["own days"] = Question("own days", text, answers)
            return []
        if self._findings.ask(Question("own days", text, answers, "own")) != "own":
            return []
        distinct = list({folded(text): text for text in texts}.values())
        return sorted(distinct, key=lambda text: [int(number[:9]) for number in re.findall(r"\d+", text)])

    def _read_days(self, cell: str) -> tuple[str, ...]:
        text = read_text(cell)
        names = self._given.days if self._given else tuple(self._own_days)
        if same := [name for name in names if name in (text, inside_quotes(cell))] or [
            it for it in names if folded(it) == folded(text)
        ]:
            return (same[0],)
        weekdays = self._weekdays.read(text)
        if not self._given:
            return tuple(DAY_NAMES[day] for day in weekdays)
        theirs = weekdays_of(names)
        for day in weekdays:
            if theirs.count(day) != 1:
                raise InputError(f"“{text}” is not one of the week's days: {listed(names, most=8)}.")
        return tuple(names[theirs.index(day)] for day in weekdays)
