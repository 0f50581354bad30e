"""Brings projects onto one week, or says why they do not fit."""

from collections.abc import Sequence
from itertools import pairwise
from math import gcd

from msgspec.structs import replace

from ttdesk.model.document import Document
from ttdesk.model.errors import InputError
from ttdesk.model.operations.reshape import WeekMap, reshape
from ttdesk.model.week import DAY_NAMES, Week, clock
from ttdesk.model.wording import counted, listed
from ttdesk.rules.kinds.times import AllowedTimes

_FINEST_MINUTES = 5


def on_one_week(documents: Sequence[Document], titles: Sequence[str], notes: list[str]) -> list[Document]:
    """Where the joint week is more than a project's own, a new rule keeps its lessons to their old times."""
    weeks = [document.week for document in documents]
    week = replace(_joint_hours(weeks, titles), days=_joint_days(weeks, titles), breaks=())
    moved, own_times = [], []
    for document, title in zip(documents, titles, strict=True):
        old, places = document.week, [day.casefold() for day in document.week.days]
        days = [places.index(day.casefold()) if day.casefold() in places else None for day in week.days]
        periods = range(len(week.slots)) if old.slots == week.slots or not _is_by_clock(old) else None
        mapping = WeekMap(old, week, days, periods)
        open_times = set(old.times(old.daily_mask(0, len(old.slots)))).difference(old.breaks)
        own_times.append({(mapping.days[day], new) for day, slot in open_times for new in mapping.slots[slot]})
        if replace(old, breaks=()) != week:
            outcome = reshape(document, week, days, periods)
            document = outcome.document
            notes.append(f"The week of {title} ({_described(old)}) becomes {_described(week)}.")
        moved.append(document)
    usable = set().union(*own_times)
    breaks = tuple(sorted({time for document in moved for time in document.week.breaks} - usable))
    fitted = []
    for document, title, times in zip(moved, titles, own_times, strict=True):
        document = replace(document, week=replace(week, breaks=breaks))
        if len(times) + len(breaks) < week.size:
            document = document.with_rules([AllowedTimes(times=tuple(sorted(times)), comment=f"The week of {title}")])
            notes.append(f"A new rule keeps the lessons of {title} within its own days, hours and breaks.")
        fitted.append(document)
    return fitted


def _joint_days(weeks: list[Week], titles: Sequence[str]) -> tuple[str, ...]:
    widest = max(weeks, key=lambda week: len(week.days))
    known = [day.casefold() for day in widest.days]
    for week, title in zip(weeks, titles, strict=True):
        own = [day.casefold() for day in week.days]
        if own != [day for day in known if day in own]:
            named = {day.capitalize() for other in weeks for day in other.days}
            if named <= set(DAY_NAMES) and all(_in_order(other) for other in weeks):
                return tuple(day for day in DAY_NAMES if day in named)
            raise InputError(
                f"The weeks do not fit: the days of {title} are {listed(week.days, most=7)}, but those of "
                f"{titles[weeks.index(widest)]} are {listed(widest.days, most=7)}. "
                "Give the days the same names and order in both, then merge again."
            )
    return widest.days


def _in_order(week: Week) -> bool:
    places = [DAY_NAMES.index(day.capitalize()) for day in week.days]
    return places == sorted(places)


def _joint_hours(weeks: list[Week], titles: Sequence[str]) -> Week:
    first = weeks[0]
    odd = next((place for place, week in enumerate(weeks) if not _same_periods(first, week)), None)
    if odd is None:
        return next((week for week in weeks if not week.made_up_clock), first)
    if all(map(_is_by_clock, weeks)):
        start, end = min(week.slots[0].start for week in weeks), max(week.slots[-1].end for week in weeks)
        step = gcd(*(minute - start for week in weeks for minute in (week.slots[0].start, week.slots[0].end)))
        if step >= _FINEST_MINUTES:
            return Week.by_clock(first.days, start, end, step)
    other = weeks[odd]
    detail = ""
    if len(first.slots) == len(other.slots):
        at = next(at for at in range(len(first.slots)) if first.hours_text(at, 1) != other.hours_text(at, 1))
        detail = f" Period {at + 1} is {first.hours_text(at, 1)} in one and {other.hours_text(at, 1)} in the other."
    raise InputError(
        f"The weeks do not fit: {titles[0]} has {_described(first)}, but {titles[odd]} has {_described(other)}."
        f"{detail} Change the week of one to match the other, then merge again."
    )


def _same_periods(a: Week, b: Week) -> bool:
    """Where a clock is not known, periods can only be matched by their order."""
    if a.made_up_clock or b.made_up_clock:
        return len(a.slots) == len(b.slots) and a.has_periods and b.has_periods
    return [(slot.start, slot.end) for slot in a.slots] == [(slot.start, slot.end) for slot in b.slots]


def _is_by_clock(week: Week) -> bool:
    even = len({slot.end - slot.start for slot in week.slots}) == 1
    return even and not week.has_periods and all(a.end == b.start for a, b in pairwise(week.slots))


def _described(week: Week) -> str:
    days, hours = counted(len(week.days), "day"), f"{clock(week.slots[0].start)} to {clock(week.slots[-1].end)}"
    if not week.has_periods:
        return f"{days} from {hours} in steps of {week.length_text(1)}"
    return f"{days} of {counted(len(week.slots), 'period')}" + ("" if week.made_up_clock else f" from {hours}")
