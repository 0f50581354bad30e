"""Calendars: one repeating event for each placed lesson."""

import datetime
import re
import uuid
from collections.abc import Callable, Iterable
from math import gcd
from pathlib import Path

from icalendar import Calendar, Event, Timezone
from msgspec.structs import replace

from ttdesk.formats.atomic import write_atomically
from ttdesk.formats.safe_names import file_names
from ttdesk.formats.term_dates import TermDates, local_zone_name, usual_term, zone_called
from ttdesk.formats.unfinished import unfinished_warnings
from ttdesk.model.document import Document
from ttdesk.model.entities import Lesson
from ttdesk.model.errors import InputError
from ttdesk.model.schedule import By, Schedules
from ttdesk.model.validation import validate
from ttdesk.model.wording import counted

_UID_SPACE = uuid.UUID("6f1c1b0e-5d0a-4c55-9a57-2f6f3a7e8b41")
_SEQUENCE_START = datetime.datetime(2026, 1, 1, tzinfo=datetime.UTC)


def with_term(
    document: Document, first_day: datetime.date | None, weeks: int | None, time_zone: str | None
) -> Document:
    """What is None stays as the project has it, or else is the usual."""
    term = document.term or usual_term(document)
    zone = zone_called(time_zone).key if time_zone else term.time_zone
    document = replace(
        document, term=replace(term, first_day=first_day or term.first_day, weeks=weeks or term.weeks, time_zone=zone)
    )
    validate(document)
    return document


def write_ics(document: Document, path: str | Path, by: By | None = None, only: Iterable[str] = ()) -> list[str]:
    """One calendar, of all lessons or of those on the chosen schedules."""
    calendars, lessons, title = _Calendars(document), document.active_lessons(), document.name or "Timetable"
    if by:
        names = calendars.schedules.chosen(by, tuple(only))
        lessons = list(
            {lesson.id: lesson for name in names for lesson in calendars.schedules.lessons(by, name)}.values()
        )
        title = names[0] if len(names) == 1 else title
    write_atomically(path, calendars.of(title, lessons))
    return calendars.warnings()


def calendar_paths(document: Document, folder: str | Path, by: By, only: Iterable[str] = ()) -> dict[str, Path]:
    """An owner's file has the same name whoever else is chosen."""
    schedules = Schedules(document)
    stems = dict(zip(schedules.names(by), file_names(schedules.names(by)), strict=True))
    return {name: Path(folder, f"{stems[name]}.ics") for name in schedules.chosen(by, tuple(only))}


def write_calendars(
    document: Document,
    folder: str | Path,
    by: By,
    only: Iterable[str] = (),
    progress: Callable[[int, int], object] | None = None,
) -> list[str]:
    """A file for each room, teacher or group."""
    calendars, paths = _Calendars(document), calendar_paths(document, folder, by, only)
    try:
        Path(folder).mkdir(exist_ok=True)
    except OSError as error:
        raise InputError(f"The folder {folder} cannot be made: {(error.strerror or str(error)).lower()}.") from error
    for done, (name, path) in enumerate(paths.items()):
        if progress:
            progress(done, len(paths))
        write_atomically(path, calendars.of(name, calendars.schedules.lessons(by, name)))
    return calendars.warnings()


class _Calendars:
    def __init__(self, document: Document) -> None:
        self._document, self.schedules = document, Schedules(document)
        self._term = term = document.term or usual_term(document)
        self._zone = zone_called(term.time_zone or local_zone_name())
        self._dates = TermDates(document.week.days, term)
        self._now = datetime.datetime.now(datetime.UTC).replace(microsecond=0)
        self._events: dict[str, bytes] = {}
        years = (
            datetime.date(term.first_day.year - 1, 1, 1),
            datetime.date(term.first_day.year + term.weeks // 52 + 2, 1, 1),
        )
        self._zone_rules = Timezone.from_tzinfo(self._zone, self._zone.key, *years)

    def of(self, title: str, lessons: Iterable[Lesson]) -> bytes:
        calendar = Calendar()
        heading = {"version": "2.0", "prodid": "-//ttdesk//Timetable//EN", "x-wr-calname": _printable(title)}
        for name, value in heading.items():
            calendar.add(name, value)
        calendar.add_component(self._zone_rules)
        head, end, tail = calendar.to_ical().rpartition(b"END:VCALENDAR")
        events = []
        for lesson in lessons:
            if start := self._document.placement(lesson.id).start:
                if lesson.id not in self._events:
                    self._events[lesson.id] = self._event(lesson, *start)
                events.append(self._events[lesson.id])
        return b"".join([head, *events, end, tail])

    def warnings(self) -> list[str]:
        document, term, warnings = self._document, self._term, []
        if not document.term:
            warnings.append(
                f"The project has no term, so the calendar runs for {term.weeks} weeks from {term.first_day}."
            )
        if not term.time_zone:
            warnings.append(f"The project has no time zone, so this computer's was used: {self._zone.key}.")
        if document.week.made_up_clock:
            warnings.append(
                "The periods have no clock times, so the calendar's times are made up. Set them in the week."
            )
        if never := list(self._events.values()).count(b""):
            warnings.append(f"Left out, as no date of the term is theirs: {counted(never, 'lesson')}.")
        return [*warnings, *self._dates.warnings, *unfinished_warnings(document)]

    def _event(self, lesson: Lesson, day: int, slot: int) -> bytes:
        if not (dates := self._dates.of(lesson, day)):
            return b""
        slots, card, event = self._document.week.slots, self.schedules.card(lesson), Event()

        def at(date: datetime.date, minutes: int = slots[slot].start) -> datetime.datetime:
            return datetime.datetime.combine(date, datetime.time(), self._zone) + datetime.timedelta(minutes=minutes)

        # Projects without a name would share the lesson 1, so there the subject tells them apart.
        event.add("uid", f"{uuid.uuid5(_UID_SPACE, ascii((self._document.name or lesson.subject, lesson.id)))}@ttdesk")
        event.add("dtstamp", self._now)
        # A calendar takes an event for an update only if its sequence has grown.
        event.add("sequence", max(0, int((self._now - _SEQUENCE_START).total_seconds())))
        event.add("summary", _printable(f"{card.subject} ({card.kind})" if card.kind else card.subject))
        event.add("dtstart", at(dates[0]))
        event.add("dtend", at(dates[0], slots[slot + lesson.length - 1].end))
        if step := gcd(*((date - dates[0]).days // 7 for date in dates)):
            repeats = [
                dates[0] + datetime.timedelta(weeks=it) for it in range(0, (dates[-1] - dates[0]).days // 7 + 1, step)
            ]
            event.add("rrule", {"freq": "weekly", "interval": step, "count": len(repeats)})
            for skipped in sorted(set(repeats) - set(dates)):
                event.add("exdate", at(skipped))
        if card.rooms:
            event.add("location", _printable(card.rooms))
        if details := "\n".join(map(_printable, filter(None, (card.teachers, card.groups, card.weeks)))):
            event.add("description", details)
        return bytes(event.to_ical())


def _printable(text: str) -> str:
    return re.sub(r"[\x00-\x1f\x7f\ud800-\udfff]+", " ", text)
