"""The week's days and slots, and the term that repeats it."""

import datetime
from collections.abc import Iterable, Iterator

from ttdesk.model.record import Natural, Positive, Record

Time = tuple[Natural, Natural]
"""A day and a slot of that day, both counted from 0."""

DAY_NAMES = ("Monday", "Tuesday", "Wednesday", "Thursday", "Friday", "Saturday", "Sunday")


def clock(minutes: int) -> str:
    return f"{minutes // 60:02}:{minutes % 60:02}"


def bits(mask: int) -> Iterator[int]:
    """The positions of the set bits, lowest first."""
    while mask:
        lowest = mask & -mask
        yield lowest.bit_length() - 1
        mask ^= lowest


class Slot(Record, frozen=True):
    """Minutes after midnight. A school's period also has a name."""

    start: Natural
    end: Positive
    name: str = ""


class Week(Record, frozen=True):
    """Every day has the same slots. A *position* counts slots through the week; a *mask* has a bit for each."""

    days: tuple[str, ...]
    slots: tuple[Slot, ...]
    breaks: tuple[Time, ...] = ()
    made_up_clock: bool = False
    """The source named its periods but gave no times, so the names are shown and the clock is not."""

    @classmethod
    def by_clock(
        cls, days: Iterable[str] = DAY_NAMES[:5], start: int = 8 * 60, end: int = 20 * 60, step: int = 15
    ) -> "Week":
        return cls(tuple(days), tuple(Slot(at, at + step) for at in range(start, end, step)))

    @classmethod
    def by_periods(cls, days: Iterable[str], names: Iterable[str]) -> "Week":
        """Named periods whose times are not known: an hour each from 08:00, or less where they would not fit."""
        periods = tuple(names)
        step = next((step for step in (60, 30, 15, 5) if step * len(periods) <= 16 * 60), 1)
        slots = tuple(Slot(480 + i * step, 480 + (i + 1) * step, name) for i, name in enumerate(periods))
        return cls(tuple(days), slots, made_up_clock=True)

    @property
    def has_periods(self) -> bool:
        return bool(self.slots[0].name)

    @property
    def size(self) -> int:
        return len(self.days) * len(self.slots)

    def position(self, time: Time) -> int:
        return time[0] * len(self.slots) + time[1]

    def time(self, position: int) -> Time:
        return divmod(position, len(self.slots))

    def mask(self, times: Iterable[Time]) -> int:
        width = len(self.slots)
        return sum({1 << (day * width + slot) for day, slot in times})

    def times(self, mask: int) -> tuple[Time, ...]:
        return tuple(self.time(position) for position in bits(mask))

    def daily_mask(self, first: int, end: int) -> int:
        """The slots from `first` up to but not including `end`, on every day."""
        return self.mask((day, slot) for day in range(len(self.days)) for slot in range(first, end))

    def length_text(self, length: int) -> str:
        """`3 periods`, `6 h`, `1 h 30 min`."""
        if self.has_periods:
            return f"{length} period{'' if length == 1 else 's'}"
        hours, minutes = divmod(length * (self.slots[0].end - self.slots[0].start), 60)
        if hours and minutes:
            return f"{hours} h {minutes} min"
        return f"{minutes} min" if minutes else f"{hours} h"

    def slot_text(self, slot: int) -> str:
        """When a slot begins: `08:15`, or its name where the clock is not known."""
        return self.hours_text(slot, 1) if self.made_up_clock else clock(self.slots[slot].start)

    def hours_text(self, slot: int, length: int) -> str:
        """`08:00–09:30`, or `periods 1–2` where the clock is not known."""
        first, last = self.slots[slot], self.slots[min(slot + length, len(self.slots)) - 1]
        if not self.made_up_clock:
            return f"{clock(first.start)}–{clock(last.end)}"
        if first is last:
            return f"period {first.name}" if first.name.isdigit() else first.name
        return f"periods {first.name}–{last.name}" if first.name.isdigit() else f"{first.name} to {last.name}"

    def span_text(self, time: Time, length: int) -> str:
        """`Monday 08:00–09:30`."""
        return f"{self.days[time[0]]} {self.hours_text(time[1], length)}"

    def times_text(self, times: Iterable[Time], most: int = 6) -> str:
        """`Monday 08:00–12:00, all Thursday`; past `most` stretches, the rest are counted."""
        stretches: list[list[int]] = []
        for day, slot in sorted(set(times)):
            if stretches and stretches[-1][0] == day and sum(stretches[-1][1:]) == slot:
                stretches[-1][2] += 1
            else:
                stretches.append([day, slot, 1])
        texts = [
            f"all {self.days[day]}" if length == len(self.slots) else self.span_text((day, slot), length)
            for day, slot, length in stretches[:most]
        ]
        more = f" and {len(stretches) - most} more" if len(stretches) > most else ""
        return ", ".join(texts) + more if texts else "no time"


class Holiday(Record, frozen=True):
    first: datetime.date
    last: datetime.date
    name: str = ""


class Term(Record, frozen=True):
    first_day: datetime.date
    weeks: Positive
    holidays: tuple[Holiday, ...] = ()
    time_zone: str = ""
