"""Times, hours and lengths of a known week as cells of text, and back."""

import re
from collections.abc import Iterable

from ttdesk.formats.table.days import Weekdays, weekdays_of
from ttdesk.formats.table.findings import Findings
from ttdesk.formats.table.fitting import Fitting
from ttdesk.formats.table.names import Names
from ttdesk.formats.table.quoting import folded, in_quotes, inside_quotes, split
from ttdesk.formats.table.times import Clocks, read_length
from ttdesk.model.errors import InputError
from ttdesk.model.week import Time, Week, clock
from ttdesk.model.wording import listed

_EVERY_DAY = "every day"
_CLOCK = r"\d[\d:.h]*(?: ?[ap]m)?"
_STRETCH = re.compile(rf"(?:(.*?)\s+)??({_CLOCK}(?: ?[-–—] ?| to ){_CLOCK})", re.DOTALL | re.IGNORECASE)


def read_clock(text: str, findings: Findings) -> int:
    """Also past midnight, as 25:00."""
    if found := re.fullmatch(r"([0-4]\d):([0-5]\d)", text):
        return int(found[1]) * 60 + int(found[2])
    return Clocks([text], findings).time(text)


class WeekTexts:
    def __init__(self, week: Week, findings: Findings) -> None:
        self._week, self._findings, self._fitting = week, findings, Fitting(week)
        self._days = Names("day", week.days, findings, grow=False)

    def slot_text(self, slot: int) -> str:
        return clock(self._week.slots[slot].start)

    def read_slot(self, text: str) -> int:
        return self._fitting.slot(read_clock(text, self._findings))

    def hours_text(self, hours: tuple[int, int] | None) -> str:
        return f"{self.slot_text(hours[0])}-{clock(self._week.slots[hours[1] - 1].end)}" if hours else "all day"

    def read_hours(self, text: str) -> tuple[int, int] | None:
        if folded(text) == "all day":
            return None
        ends = re.split(r"\s*[-–—]\s*|\s+to\s+", text.strip())
        if len(ends) != 2:
            raise InputError(f"“{text}” is not a range of times such as 08:00-12:00.")
        first, end = self.read_slot(ends[0]), self._fitting.end(read_clock(ends[1], self._findings))
        if end <= first:
            raise InputError(f"“{text}” ends before it begins.")
        return first, end

    def stretches(self, times: Iterable[Time]) -> list[str]:
        """In the order given, so that they are read back as they were."""
        runs: list[list[int]] = []
        for day, slot in times:
            if runs and runs[-1][0] == day and runs[-1][2] == slot:
                runs[-1][2] += 1
            else:
                runs.append([day, slot, slot + 1])
        whole = [0, len(self._week.slots)]
        return [
            self._day_text(run[0]) + ("" if run[1:] == whole else f" {self.hours_text((run[1], run[2]))}")
            for run in runs
        ]

    def _day_text(self, day: int) -> str:
        name = self._week.days[day]
        return (
            in_quotes(name)
            if _STRETCH.fullmatch(name.strip()) or folded(name) == _EVERY_DAY
            else self._days.written(name)
        )

    def read_times(self, text: str) -> tuple[Time, ...]:
        times: list[Time] = []
        for piece in split(text):
            found = _STRETCH.fullmatch(piece) if len(piece) < 300 else None
            day_text, hours = (found[1] or _EVERY_DAY, self.read_hours(found[2])) if found else (piece, None)
            slots = range(*hours or (0, len(self._week.slots)))
            times += [(day, slot) for day in self._read_days(day_text) for slot in slots]
            if len(times) > 4 * self._week.size:
                times = list(dict.fromkeys(times))
        return tuple(times)

    def _read_days(self, text: str) -> Iterable[int]:
        days = self._week.days
        if folded(text) == _EVERY_DAY:
            return range(len(days))
        if (exact := inside_quotes(text)) in days:
            return [days.index(exact or "")]
        if folded(text) in map(folded, days):
            return [days.index(self._days.one(text))]
        theirs, meant = weekdays_of(days), Weekdays([*days, text], set(), self._findings).read(text)
        if any(theirs.count(day) != 1 for day in meant):
            raise InputError(f"“{text}” is not one of the week's days: {listed(days, most=8)}.")
        return [theirs.index(day) for day in meant]

    def read_length(self, text: str) -> int:
        """In slots, and the opposite of `Week.length_text`. A rule's length may be nothing, or many days."""
        week = self._week
        if found := re.fullmatch(r"(?:(\d{1,8}) h)? ?(?:(\d{1,8}) min)?", text):
            slots, rest = divmod(int(found[1] or 0) * 60 + int(found[2] or 0), week.slots[0].end - week.slots[0].start)
            if not rest and not week.has_periods:
                return slots
        if found := re.fullmatch(r"(\d{1,7}) periods?|(0)", text):
            return int(found[1] or 0)
        return self._fitting.slots_in(read_length(text, "", self._findings, week.has_periods))
