"""The time axis: which slots are shown, and how much room each one needs."""

import re
from collections.abc import Sequence
from itertools import accumulate

from ttdesk.model.schedule import Entry
from ttdesk.model.week import Week

_LEAST_ROWS = 4


def is_fine(week: Week) -> bool:
    """Slots so short that the hours are ruled, not the slots."""
    return not week.has_periods and week.slots[0].end - week.slots[0].start < 45


def needs_clock(week: Week, slot: int) -> bool:
    """The slot's time is known, and its name does not tell it already."""
    return not week.made_up_clock and not re.search(r"\d[:.h]\d\d", week.slots[slot].name)


def begins_row(week: Week, slot: int) -> bool:
    if not is_fine(week) or slot in (0, len(week.slots)):
        return True
    return week.slots[slot].start // 60 != week.slots[slot - 1].start // 60


def used_slots(week: Week, entries: Sequence[Entry]) -> range:
    """From the first lesson to the last, in whole hours, and long enough to look like a day."""
    count = len(week.slots)
    first = min((entry.slot for entry in entries), default=0)
    end = max((entry.slot + entry.length for entry in entries), default=count)
    while sum(begins_row(week, slot) for slot in range(first, end)) < _LEAST_ROWS and end - first < count:
        first, end = (first, end + 1) if end < count else (first - 1, end)
    while not begins_row(week, first):
        first -= 1
    while not begins_row(week, end):
        end += 1
    return range(first, end)


def needs(slots: range, entries: Sequence[Entry], least: float) -> list[float]:
    """The room that each slot needs for every lesson to get `least`."""
    found = [0.0] * len(slots)
    for start, length in {(entry.slot, entry.length) for entry in entries}:
        shown = range(max(start, slots.start), min(start + length, slots.stop))
        for slot in shown:
            found[slot - slots.start] = max(found[slot - slots.start], least / len(shown))
    return found


def edges(wanted: Sequence[float], start: float, room: float) -> list[float]:
    """Even steps, but for those that need more."""
    left, even = room, 0.0
    for count, need in enumerate(sorted(wanted, reverse=True)):
        even = left / (len(wanted) - count)
        if need <= even:
            break
        left -= need
    steps = [max(need, even) for need in wanted]
    scale = room / sum(steps)
    return list(accumulate((step * scale for step in steps), initial=start))


def cut(whole: range, parts: int) -> list[range]:
    """Into nearly equal parts."""
    parts = min(parts, len(whole))
    return [whole[-(-len(whole) * part // parts) : -(-len(whole) * (part + 1) // parts)] for part in range(parts)]


def bands(slots: range, entries: Sequence[Entry], least: float, room: float) -> list[range]:
    """The slots in as few parts as give every lesson `least`."""
    for parts in range(1, len(slots)):
        found = cut(slots, parts)
        if all(sum(needs(band, entries, least)) <= room for band in found):
            return found
    return cut(slots, len(slots))


def within(entries: Sequence[Entry], days: range, slots: range) -> list[Entry]:
    return [one for one in entries if one.day in days and one.slot < slots.stop and one.slot + one.length > slots.start]


def stretch(entries: Sequence[Entry], slots: range, at: Sequence[float]) -> tuple[float, float]:
    """Where these lessons begin on an axis with the edges `at`, and how far they reach."""
    first = max(min(entry.slot for entry in entries), slots.start) - slots.start
    end = min(max(entry.slot + entry.length for entry in entries), slots.stop) - slots.start
    return at[first], at[end] - at[first]
