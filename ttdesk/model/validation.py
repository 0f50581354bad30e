"""Whether a document makes sense: all that it names exists, and all its times lie in the week.

A timetable that breaks rules makes sense; that is for the checker.
"""

import datetime
import re
from collections.abc import Collection, Iterable, Mapping
from typing import Any

from ttdesk.model import limits
from ttdesk.model.document import Document
from ttdesk.model.entities import Group, Lesson, Placement, Room, Subject, Version
from ttdesk.model.errors import InputError
from ttdesk.model.limits import refuse_over
from ttdesk.model.rule import Lessons, People, Role, Rule, Waiver, fields_of
from ttdesk.model.students import Students
from ttdesk.model.week import Term, Time, Week
from ttdesk.model.weeksets import MOST_WEEKS, last_named_week

_LATEST_MINUTE = 48 * 60


class InvalidDocument(InputError):
    """`where` is a field of the document and a position in it, from which a reader can find the line."""

    def __init__(self, message: str, where: tuple[str | int, ...] = ()) -> None:
        super().__init__(message)
        self.where = where


def validate(document: Document) -> None:
    """Raises InputError for the first thing that makes no sense."""
    refuse_oversize({field: len(getattr(document, field)) for field in SIZE_LIMITS})
    where: tuple[str | int, ...] = ("week",)
    title = "The week"
    try:
        _check_week(document.week)
        if document.term:
            where, title = ("term",), "The term"
            _check_term(document.term)
    except InputError as error:
        raise InvalidDocument(f"{title}: {error}", where) from None
    for field, noun, check in _RECORD_CHECKS:
        records = getattr(document, field)
        keyed = records.items() if isinstance(records, dict) else enumerate(records, 1)
        for position, (key, record) in enumerate(keyed):
            try:
                check(document, key, record)
            except InputError as error:
                raise InvalidDocument(f"{noun} {key}: {error}", (field, position)) from None
    Students(document.groups)


SIZE_LIMITS = {
    "lessons": limits.MOST_LESSONS,
    "teachers": limits.MOST_TEACHERS,
    "groups": limits.MOST_GROUPS,
    "rooms": limits.MOST_ROOMS,
    "subjects": limits.MOST_SUBJECTS,
    "rules": limits.MOST_RULES,
    "waivers": limits.MOST_RULES,
    "versions": limits.MOST_VERSIONS,
}


def refuse_oversize(counts: Mapping[str, int]) -> None:
    for field, count in counts.items():
        refuse_over(count, SIZE_LIMITS[field], field)


def _check_week(week: Week) -> None:
    if not week.days or not week.slots:
        raise InputError("it needs at least one day and one slot.")
    refuse_over(len(week.days), limits.MOST_DAYS, "days")
    refuse_over(len(week.slots), limits.MOST_SLOTS_A_DAY, "slots a day")
    refuse_over(week.size, limits.MOST_SLOTS_A_WEEK, "slots")
    for position, day in enumerate(week.days):
        if day in week.days[:position]:
            raise InputError(f"two days are called “{day}”.")
    previous_end = 0
    for number, slot in enumerate(week.slots, 1):
        if not slot.start < slot.end <= _LATEST_MINUTE:
            raise InputError(f"slot {number} ends before it begins, or long after midnight.")
        if slot.start < previous_end:
            raise InputError(f"slot {number} begins before slot {number - 1} ends.")
        previous_end = slot.end
    _check_times(week, week.breaks)


def _check_term(term: Term) -> None:
    refuse_over(term.weeks, MOST_WEEKS, "weeks")
    if not datetime.MINYEAR < term.first_day.year < datetime.MAXYEAR - 3:
        raise InputError(f"it cannot begin in the year {term.first_day.year}.")
    for holiday in term.holidays:
        if holiday.last < holiday.first:
            raise InputError(f"the holiday from {holiday.first} ends before it begins.")


def _check_times(week: Week, times: Iterable[Time]) -> None:
    days, slots = len(week.days), len(week.slots)
    for day, slot in times:
        if not (0 <= day < days and 0 <= slot < slots):
            raise InputError(f"day {day + 1}, slot {slot + 1} is outside the week of {days} days and {slots} slots.")


def _check_known(names: Iterable[str], known: Collection[str], noun: str) -> None:
    for name in names:
        if name not in known:
            raise InputError(f"there is no {noun} “{name}”.")


def _check_key(key: str, own: str) -> None:
    if key != own:
        raise InputError(f"it calls itself “{own}”.")


def _check_named(document: Document, key: str, record: Any) -> None:
    if not key:
        raise InputError("it has no name.")
    _check_key(key, record.name)


def _check_group(document: Document, key: str, group: Group) -> None:
    _check_named(document, key, group)
    refuse_over(group.students, limits.MOST_STUDENTS, "students")
    for division in group.divisions:
        _check_known(division.parts, document.groups, "group")


def _check_room(document: Document, key: str, room: Room) -> None:
    _check_named(document, key, room)
    refuse_over(room.seats or 0, limits.MOST_STUDENTS, "seats")
    for names in room.made_of:
        _check_known(names, document.rooms, "room")
        for name in names:
            if document.rooms[name].made_of:
                raise InputError(f"it is made of {name}, which is a combined room too.")


def _check_subject(document: Document, key: str, subject: Subject) -> None:
    _check_key(key, subject.name)
    if subject.colour and not re.fullmatch("#[0-9a-fA-F]{6}", subject.colour):
        raise InputError(f"“{subject.colour}” is not a colour such as #4080c0.")


def _check_lesson(document: Document, key: str, lesson: Lesson) -> None:
    if not key:
        raise InputError("it has no id.")
    _check_key(key, lesson.id)
    _check_known([lesson.subject], document.subjects, "subject")
    _check_known(lesson.teachers, document.teachers, "teacher")
    _check_known(lesson.groups, document.groups, "group")
    if lesson.length < 1:
        raise InputError("it has no length.")
    refuse_over(lesson.length, limits.MOST_SLOTS_A_WEEK, "slots in it")
    refuse_over(lesson.students or 0, limits.MOST_STUDENTS, "students")
    refuse_over(lesson.rooms_needed, limits.MOST_ROOMS_A_LESSON, "rooms needed")
    last_named_week(lesson.weeks)


def _check_spot(document: Document, placement: Placement) -> None:
    _check_known(placement.rooms, document.rooms, "room")
    if placement.start:
        _check_times(document.week, [placement.start])


def _check_placement(document: Document, key: str, placement: Placement) -> None:
    _check_known([key], document.lessons, "lesson")
    _check_spot(document, placement)
    week, lesson = document.week, document.lessons[key]
    if placement.start and placement.start[1] + lesson.length > len(week.slots):
        day, slot = placement.start
        raise InputError(f"from {week.slot_text(slot)}, {lesson.subject} runs past the end of {week.days[day]}.")


def _check_version(document: Document, number: int, version: Version) -> None:
    """Its lessons may have been deleted or lengthened since."""
    for placement in version.placements.values():
        _check_spot(document, placement)


def _check_rule(document: Document, key: str, rule: Rule) -> None:
    if not key:
        raise InputError("it has no id.")
    _check_key(key, rule.id)
    _check_fields(document, rule)


_NAMED_BY_ROLE = {
    Role.LESSON_IDS: "lesson",
    Role.TEACHERS: "teacher",
    Role.GROUPS: "group",
    Role.ROOMS: "room",
    Role.SUBJECTS: "subject",
}


def _check_fields(document: Document, record: Rule | People | Lessons) -> None:
    width = len(document.week.slots)
    for name, role, _ in fields_of(type(record)):
        if not (value := getattr(record, name)):
            continue
        if noun := _NAMED_BY_ROLE.get(role):
            _check_known(value, getattr(document, f"{noun}s"), noun)
        elif role in (Role.PEOPLE, Role.LESSONS):
            _check_fields(document, value)
        elif role == Role.TIMES:
            _check_times(document.week, value)
        elif role == Role.SLOT and value >= width:
            raise InputError(f"its {name.replace('_', ' ')} is after the end of the day.")
        elif role == Role.HOURS and not value[0] < value[1] <= width:
            raise InputError("its hours end before they begin, or after the end of the day.")


def _check_waiver(document: Document, number: int, waiver: Waiver) -> None:
    for noun in ("rule", "teacher", "group", "room", "lesson"):
        if (name := getattr(waiver, noun)) or noun == "rule":
            _check_known([name], getattr(document, f"{noun}s"), noun)
    _check_times(document.week, waiver.times)


_RECORD_CHECKS: tuple[tuple[str, str, Any], ...] = (
    ("teachers", "Teacher", _check_named),
    ("groups", "Group", _check_group),
    ("rooms", "Room", _check_room),
    ("subjects", "Subject", _check_subject),
    ("lessons", "Lesson", _check_lesson),
    ("rules", "Rule", _check_rule),
    ("waivers", "Waiver", _check_waiver),
    ("placements", "The place of lesson", _check_placement),
    ("versions", "Version", _check_version),
)
