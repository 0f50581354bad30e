"""The dates on which a weekly lesson runs."""

import datetime
from zoneinfo import ZoneInfo

from ttdesk.formats.table.days import weekdays_of
from ttdesk.model.document import Document
from ttdesk.model.entities import Lesson
from ttdesk.model.errors import InputError
from ttdesk.model.week import DAY_NAMES, Term
from ttdesk.model.weeksets import weeks_in
from ttdesk.model.wording import listed

USUAL_WEEKS = 14


def usual_term(document: Document) -> Term:
    """For a project that has none: from this week's Monday."""
    today = datetime.date.today()
    return Term(today - datetime.timedelta(today.weekday()), max(USUAL_WEEKS, document.term_length()))


def zone_called(name: str) -> ZoneInfo:
    try:
        return ZoneInfo(name)
    except (KeyError, ValueError, OSError):
        raise InputError(f"“{name}” is not a time zone. Write a region and a city, such as Europe/Paris.") from None


def local_zone_name() -> str:
    from tzlocal import get_localzone_name

    try:
        return zone_called(get_localzone_name() or "UTC").key
    except (KeyError, ValueError, OSError, InputError):
        return "UTC"


class TermDates:
    """Week 1 is the first in which a day of the timetable falls on or after the term's first day."""

    def __init__(self, days: tuple[str, ...], term: Term) -> None:
        self._term = term
        self.warnings: list[str] = []
        self._offsets = self._days_after_monday(days)
        self._cycle = (self._offsets[-1] - self._offsets[0]) // 7 + 1
        """In weeks: more than 1 for a timetable of ten days."""
        last_of_week = max(offset for offset in self._offsets if offset < self._offsets[0] + 7)
        self._monday = term.first_day - datetime.timedelta(term.first_day.weekday() + 7)
        while self._monday + datetime.timedelta(last_of_week) < term.first_day:
            self._monday += datetime.timedelta(7)

    def of(self, lesson: Lesson, day: int) -> list[datetime.date]:
        term = self._term
        turn = (self._offsets[day] - self._offsets[0]) // 7
        weeks = sorted(week - 1 for week in weeks_in(lesson.weeks, term.weeks) if (week - 1) % self._cycle == turn)
        dates = (
            self._monday + datetime.timedelta(self._offsets[day], weeks=week - turn)
            for week in weeks
            if week < term.weeks
        )
        return [
            date
            for date in dates
            if date >= term.first_day and not any(holiday.first <= date <= holiday.last for holiday in term.holidays)
        ]

    def _days_after_monday(self, days: tuple[str, ...]) -> list[int]:
        weekdays = [weekday for weekday in weekdays_of(days) if weekday is not None]
        if len(weekdays) == len(days):
            offsets = weekdays[:1]
            for weekday in weekdays[1:]:
                offsets.append(offsets[-1] + (weekday - offsets[-1] - 1) % 7 + 1)
            if len(set(weekdays)) < len(days) or offsets[-1] - offsets[0] < 7:
                return offsets
            # Each weekday once, but out of order: still one week.
            return [offsets[0] + (weekday - offsets[0]) % 7 for weekday in weekdays]
        size = len(days) if len(days) <= 7 else next((size for size in (5, 6, 7, 4) if len(days) % size == 0), 5)
        offsets = [place // size * 7 + place % size for place in range(len(days))]
        taken = listed((f"{day} as {DAY_NAMES[at % 7]}" for day, at in zip(days, offsets, strict=True)), most=8)
        self.warnings.append(f"The days are not named as weekdays, so they were taken in order: {taken}.")
        return offsets
