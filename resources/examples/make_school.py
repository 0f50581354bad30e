"""Makes school.ttd: a made-up secondary school whose classes have no free period."""

from collections.abc import Iterator
from itertools import count
from pathlib import Path

from ttdesk.formats.ttd import encode_ttd
from ttdesk.model.document import Document
from ttdesk.model.entities import Division, Group, Lesson, Placement, Room, Teacher
from ttdesk.model.rule import Lessons, People, Rule
from ttdesk.model.week import DAY_NAMES, Slot, Time, Week
from ttdesk.rules.kinds.day_shape import MaxGaps
from ttdesk.rules.kinds.relations import DaysApart, Together
from ttdesk.rules.kinds.rooms import AllowedRooms, HomeRoom, Seats
from ttdesk.rules.kinds.times import AllowedTimes, Unavailable
from ttdesk.rules.kinds.workload import MaxDaily, MinDaily

COMMENT = "A made-up secondary school. Its teachers, classes and rooms do not exist."
STARTS = ((8, 30), (9, 20), (10, 25), (11, 15), (13, 0), (13, 50), (14, 40))
SLOTS = tuple(Slot(60 * hour + minute, 60 * hour + minute + 45, str(n)) for n, (hour, minute) in enumerate(STARTS, 1))
WEEK = Week(DAY_NAMES[:5], SLOTS, breaks=((4, 6),))
YEARS = range(7, 12)
CLASSES = [f"{year}{letter}" for year in YEARS for letter in "abc"]

# Subject: the lengths of its lessons, and the teachers who share the classes.
WHOLE_CLASS = {
    "Maths": ((1, 1, 1, 1, 1), "Adeyemi Brandt Costa Dimitrov"),
    "English": ((1, 1, 1, 1), "Ellis Farrell Grant"),
    "History": ((1, 1), "Haddad Ibarra"),
    "Ethics": ((1,), "Ibarra Haddad"),
    "Geography": ((1, 1), "Jansen Kowalski"),
    "Physics": ((1, 1, 1), "Lindqvist Mehta"),
    "Chemistry": ((2, 1), "Nakamura Osei"),
    "Biology": ((2, 1), "Petrova Quinn"),
    "Sport": ((2, 1), "Rossi Sandhu"),
}
LANGUAGES = {"French": "Thibault", "Spanish": "Urrutia", "German": "Vogel"}
ARTS = {"Art": "Whitlock", "Music": "Xu"}
CRAFTS = {"Computing": ("Yilmaz", "Zielinski"), "Technology": ("Abara", "Byrne")}
FREE_DAYS = {"Jansen": 4, "Kowalski": 2, "Vogel": 1, "Xu": 0, "Whitlock": 3}
SPECIAL_ROOMS = {
    "Sport": ("Gym", "Sports hall"),
    "Art": ("Art studio",),
    "Music": ("Music room",),
    "Computing": ("IT 1", "IT 2"),
    "Technology": ("Workshop 1", "Workshop 2"),
}
LABS = ("Lab 1", "Lab 2", "Lab 3")


def own_room(name: str) -> str:
    return f"R{int(name[:-1]) - 6}0{'abc'.index(name[-1]) + 1}"


def groups() -> Iterator[Group]:
    for year in YEARS:
        classes = tuple(f"{year}{letter}" for letter in "abc")
        sets = tuple(f"{year} {language}" for language in LANGUAGES)
        yield Group(f"Year {year}", 84, (Division("Classes", classes), Division("Languages", sets)))
        for name, size in zip(classes, (30, 28, 26), strict=True):
            yield Group(name, size, (Division("Halves", (f"{name}1", f"{name}2")),))
            yield from (Group(f"{name}{half}", size // 2) for half in (1, 2))
        yield from (Group(name, size) for name, size in zip(sets, (30, 29, 25), strict=True))


def rooms() -> Iterator[Room]:
    yield from (Room(own_room(name), 32) for name in CLASSES)
    yield from (Room(name, 30) for name in LABS)
    for subject, names in SPECIAL_ROOMS.items():
        yield from (Room(name, 16 if subject in CRAFTS else 36) for name in names)


def lessons() -> Iterator[Lesson]:
    ids = map(str, count(1))

    def lesson(subject: str, teacher: str, group: str, length: int = 1, weeks: str = "", kind: str = "") -> Lesson:
        course = f"{subject} {group}"
        return Lesson(next(ids), subject, kind, (teacher,), (group,), length, weeks=weeks, course=course)

    staff = dict.fromkeys(name for _, names in WHOLE_CLASS.values() for name in names.split())
    tutors = [name for name in staff if name not in FREE_DAYS]
    for place, name in enumerate(CLASSES):
        yield lesson("Form time", tutors[place], name)
        for subject, (lengths, names) in WHOLE_CLASS.items():
            teacher = names.split()[place % len(names.split())]
            for length in lengths:
                in_lab = length == 2 and subject not in SPECIAL_ROOMS
                yield lesson(subject, teacher, name, length, kind="Lab" if in_lab else "")
        for turn, (subject, teacher) in enumerate(ARTS.items()):
            yield lesson(subject, teacher, name, 2, "AB"[(place + turn) % 2])
        # One half has Computing while the other has Technology, and next week they swap.
        for turn, (subject, pair) in enumerate(CRAFTS.items()):
            for half in (1, 2):
                yield lesson(subject, pair[place % 2], f"{name}{half}", 2, "AB"[(half + turn) % 2])
    for year in YEARS:
        for language, teacher in LANGUAGES.items():
            yield from (lesson(language, teacher, f"{year} {language}") for _ in range(3))


def every_day(*slots: int) -> tuple[Time, ...]:
    return tuple((day, slot) for day in range(len(WEEK.days)) for slot in slots)


def rules() -> Iterator[Rule]:
    teachers = People(all_teachers=True)
    yield Seats()
    yield DaysApart(among="each course")
    yield AllowedTimes(
        lessons=Lessons(length=2), times=every_day(0, 2, 4, 5), start_only=True, comment="No break in a double lesson."
    )
    yield AllowedTimes(lessons=Lessons(subjects=("Form time",)), times=((0, 0),), start_only=True)
    yield MaxDaily(who=teachers, limit=6)
    yield MaxGaps(who=teachers, limit=2, required=False, weight=2)
    yield MinDaily(who=teachers, limit=2, required=False)
    yield AllowedTimes(lessons=Lessons(subjects=("Maths",)), times=every_day(*range(6)), required=False, weight=2)
    for name, day in FREE_DAYS.items():
        yield Unavailable(who=People(teachers=(name,)), times=tuple((day, slot) for slot in range(len(SLOTS))), rank=2)
    yield AllowedRooms(lessons=Lessons(kinds=("Lab",)), rooms=LABS)
    for subject, names in SPECIAL_ROOMS.items():
        yield AllowedRooms(lessons=Lessons(subjects=(subject,)), rooms=names)
    for year in YEARS:
        for language, letter in zip(LANGUAGES, "abc", strict=True):
            yield HomeRoom(who=People(groups=(f"{year} {language}",)), rooms=(own_room(f"{year}{letter}"),))
        for number in (1, 2, 3):
            yield Together(
                lessons=Lessons(subjects=tuple(LANGUAGES), groups=(f"Year {year}",), number_in_course=number)
            )
    for name in CLASSES:
        yield HomeRoom(who=People(groups=(name,)), rooms=(own_room(name),))
        yield from (Together(lessons=Lessons(subjects=tuple(pair), groups=(name,))) for pair in (ARTS, CRAFTS))


def build() -> Document:
    taught = list(lessons())
    names = sorted({name for lesson in taught for name in lesson.teachers})
    document = Document(
        WEEK,
        name="Riverside Secondary School",
        teachers={name: Teacher(name, "Part-time" if name in FREE_DAYS else "") for name in names},
        groups={group.name: group for group in groups()},
        rooms={room.name: room for room in rooms()},
        comment=COMMENT,
    )
    fixed = {
        lesson.id: Placement((0, 0), (own_room(lesson.groups[0]),), time_locked=True, room_locked=True)
        for lesson in taught
        if lesson.subject == "Form time"
    }
    return document.with_lessons(taught).with_rules(rules()).with_placements(fixed)


if __name__ == "__main__":
    Path(__file__).with_name("school.ttd").write_bytes(encode_ttd(build()))
