"""Writes institute.ttd and institute-tight.ttd beside this script."""

from collections.abc import Callable, Iterable
from pathlib import Path

from ttdesk.formats.ttd import encode_ttd
from ttdesk.model.document import Document
from ttdesk.model.entities import Division, Group, Lesson, Placement, Room, Teacher
from ttdesk.model.rule import Lessons, People, Rule
from ttdesk.model.week import Week
from ttdesk.rules.kinds.day_shape import Lunch, Pause
from ttdesk.rules.kinds.relations import DaysApart, NotDuring, Together
from ttdesk.rules.kinds.rooms import AllowedRooms, Equipment, HomeRoom, Seats
from ttdesk.rules.kinds.times import AllowedTimes, Unavailable, WorkingDay
from ttdesk.rules.kinds.workload import EvenLoad, MaxDaily

COMMENT = (
    "A made-up institute with the figures of Guéret, Jussien, Boizumault and Prins, "
    "“Building University Timetables using Constraint Logic Programming”. Their own data is not public."
)
WEEK = Week.by_clock()
YEARS = {"Y1": (60, "A101"), "Y2": (50, "A102"), "Y3": (50, "A103")}
ROOMS = (
    Room("Amphitheatre", 180),
    Room("A101", 64),
    Room("A102", 56),
    Room("A103", 52),
    Room("B201", 28),
    Room("B202", 22),
    Room("Lab 1", 34, equipment=("computers",)),
    Room("Lab 2", 30, equipment=("computers",)),
)
DIVISIONS = {"Practical": ("Halves", "AB"), "Tutorial": ("Thirds", "123")}

# Year, subject, kind, minutes of each meeting, and a teacher for each part of the year.
COURSES = (
    ("Y1", "Analysis", "Lecture", (90, 90), "Marin"),
    ("Y1", "Analysis", "Tutorial", (90,), "Marin Duval Haddad"),
    ("Y1", "Linear algebra", "Lecture", (90, 75), "Okafor"),
    ("Y1", "Linear algebra", "Tutorial", (90,), "Aubert Benali Costa"),
    ("Y1", "Probability", "Lecture", (90,), "Lindqvist"),
    ("Y1", "Probability", "Tutorial", (60,), "Diallo Evrard Fontaine"),
    ("Y1", "Mechanics", "Lecture", (90,), "Rossi"),
    ("Y1", "Mechanics", "Tutorial", (60,), "Rossi Petit Kowalski"),
    ("Y1", "Logic", "Lecture", (75,), "Weiss"),
    ("Y1", "Economics", "Lecture", (60,), "Moreau"),
    ("Y1", "Programming", "Lecture", (60,), "Nguyen"),
    ("Y1", "Programming", "Practical", (120,), "Nguyen Silva"),
    ("Y1", "Computer algebra", "Practical", (90,), "Okafor Haddad"),
    ("Y1", "Statistics", "Practical", (90,), "Iyer Garnier"),
    ("Y1", "English", "Tutorial", (60,), "Walsh Hughes Carter"),
    ("Y2", "Analysis", "Lecture", (90, 75), "Duval"),
    ("Y2", "Analysis", "Tutorial", (75,), "Duval Marin Blanc"),
    ("Y2", "Numerical methods", "Lecture", (90, 60), "Vega"),
    ("Y2", "Numerical methods", "Practical", (90,), "Vega Kowalski"),
    ("Y2", "Statistics", "Lecture", (90, 60), "Iyer"),
    ("Y2", "Statistics", "Tutorial", (60,), "Iyer Garnier Lindqvist"),
    ("Y2", "Operations research", "Lecture", (90,), "Tanaka"),
    ("Y2", "Operations research", "Tutorial", (60,), "Tanaka Roche Novak"),
    ("Y2", "Differential equations", "Lecture", (75,), "Marin"),
    ("Y2", "Algorithms", "Lecture", (75,), "Nguyen"),
    ("Y2", "Algorithms", "Practical", (90,), "Nguyen Yilmaz"),
    ("Y2", "Databases", "Lecture", (60,), "Leroy"),
    ("Y2", "Databases", "Practical", (90,), "Leroy Silva"),
    ("Y2", "Accounting", "Lecture", (60,), "Perrin"),
    ("Y2", "English", "Tutorial", (60,), "Walsh Hughes Carter"),
    ("Y3", "Optimisation", "Lecture", (90, 60), "Tanaka"),
    ("Y3", "Optimisation", "Tutorial", (60,), "Tanaka Roche Okafor"),
    ("Y3", "Stochastic processes", "Lecture", (90, 60), "Lindqvist"),
    ("Y3", "Stochastic processes", "Tutorial", (60,), "Lindqvist Mensah Garnier"),
    ("Y3", "Finite elements", "Lecture", (90,), "Vega"),
    ("Y3", "Graph theory", "Lecture", (60,), "Novak"),
    ("Y3", "Data analysis", "Lecture", (60,), "Chen"),
    ("Y3", "Data analysis", "Practical", (90,), "Chen Iyer"),
    ("Y3", "Simulation", "Lecture", (45,), "Mensah"),
    ("Y3", "Simulation", "Practical", (90,), "Mensah Jansen"),
    ("Y3", "Software design", "Lecture", (60,), "Barros"),
    ("Y3", "Software design", "Practical", (90,), "Barros Yilmaz"),
    ("Y3", "Project", "Practical", (90,), "Vega Ferrand"),
    ("Y3", "Industry", "Seminar", (60,), "Sorel"),
    ("Y3", "English", "Tutorial", (60,), "Walsh Hughes Carter"),
)
STUDENT_TUTORS = ("Aubert", "Benali", "Costa", "Diallo", "Evrard", "Fontaine")

# Years, subject, teacher, when, and the room; the lectures are given at the university.
FIXED = (
    ("Y1", "Physics", "Lambert", "Tuesday 09:00-11:00", ""),
    ("Y2", "Economics", "Quintana", "Monday 14:30-16:30", ""),
    ("Y3", "Actuarial science", "Ibrahim", "Wednesday 09:00-11:00", ""),
    ("Y3", "Business law", "Zeller", "Friday 14:00-15:30", ""),
    ("Y1 Y2 Y3", "Examinations", "Joubert", "Thursday 14:00-18:00", "Amphitheatre"),
)
PART_TIME = {
    "Moreau": ("Monday", "Wednesday 08:00-13:00"),
    "Perrin": ("Tuesday 14:00-20:00", "Friday 14:00-20:00"),
    "Sorel": ("Monday 16:00-20:00", "Tuesday 16:00-20:00"),
    "Weiss": ("Wednesday", "Thursday"),
    "Leroy": ("Tuesday", "Wednesday", "Friday"),
    "Barros": ("Monday", "Thursday", "Friday 08:00-13:00"),
    "Chen": ("Monday", "Tuesday", "Wednesday"),
    "Carter": ("Monday", "Tuesday", "Wednesday", "Friday"),
    "Ferrand": ("Tuesday", "Friday"),
}
AWAY = {
    "Marin": ("Wednesday 13:00-20:00",),
    "Okafor": ("Friday 13:00-20:00",),
    "Vega": ("Monday 08:00-12:00",),
    "Nguyen": ("Tuesday 08:00-10:00", "Friday 16:00-20:00"),
    "Rossi": ("Monday",),
}


def slot(clock: str) -> int:
    hours, minutes = map(int, clock.split(":"))
    return (hours * 60 + minutes - WEEK.slots[0].start) // 15


def times(*stretches: str) -> tuple[tuple[int, int], ...]:
    """Each is `Monday` or `Monday 08:00-12:00`."""
    found = []
    for stretch in stretches:
        day, _, hours = stretch.partition(" ")
        found += [(WEEK.days.index(day), at) for at in range(*map(slot, (hours or "08:00-20:00").split("-")))]
    return tuple(found)


def parts(year: str, kind: str) -> tuple[str, ...]:
    if kind not in DIVISIONS:
        return (year,)
    division, labels = DIVISIONS[kind]
    return tuple(f"{year}/{division}/{label}" for label in labels)


def groups() -> list[Group]:
    found = []
    for year, (students, _) in YEARS.items():
        divisions = tuple(Division(name, parts(year, kind)) for kind, (name, _) in DIVISIONS.items())
        found.append(Group(year, students, divisions))
        for division in divisions:
            size = len(division.parts)
            found += [Group(part, (students + size - 1 - at) // size) for at, part in enumerate(division.parts)]
    return found


def tags(subject: str, teacher: str) -> tuple[str, ...]:
    return ("student-led",) if teacher in STUDENT_TUTORS else ()


def with_courses(
    document: Document,
    courses: Iterable[tuple[str, str, str, tuple[int, ...], str]],
    tags_for: Callable[[str, str], tuple[str, ...]],
) -> Document:
    ids = document.new_lesson_ids()
    return document.with_lessons(
        Lesson(
            next(ids),
            subject,
            kind,
            (teacher,),
            (group,),
            length=minutes // 15,
            tags=tags_for(subject, teacher),
            course=f"{subject} {kind.lower()} {group}",
        )
        for year, subject, kind, meetings, teachers in courses
        for minutes in meetings
        for teacher, group in zip(teachers.split(), parts(year, kind), strict=True)
    )


def with_fixed_lessons(document: Document) -> Document:
    for years, subject, teacher, when, room in FIXED:
        key, slots, rooms = next(document.new_lesson_ids()), times(when), (room,) if room else ()
        kind = "" if room else "Outside lecture"
        lesson = Lesson(key, subject, kind, (teacher,), tuple(years.split()), len(slots), rooms_needed=len(rooms))
        placement = Placement(slots[0], rooms, time_locked=True, room_locked=bool(room))
        document = document.with_lessons([lesson]).with_placements({key: placement})
        fixing: list[Rule] = [AllowedTimes(lessons=Lessons((key,)), times=slots[:1], start_only=True, mandatory=True)]
        fixing += [AllowedRooms(lessons=Lessons((key,)), rooms=rooms, mandatory=True)] if room else []
        document = document.with_rules(fixing)
    return document


def rules(tight: bool) -> list[Rule]:
    students = People(all_groups=True)
    absences = {
        **{name: tuple(sorted(set(times(*WEEK.days)) - set(times(*present)))) for name, present in PART_TIME.items()},
        **{name: times(*stretches) for name, stretches in AWAY.items()},
    }
    return [
        Seats(mandatory=True),
        Equipment(lessons=Lessons(kinds=("Practical",)), equipment=("computers",), rank=5),
        WorkingDay(hours=(slot("08:45"), slot("19:30")) if tight else (slot("08:00"), slot("20:00")), rank=4),
        DaysApart(among="same subject and students"),
        MaxDaily(who=People(all_teachers=True), limit=6 * 4, rank=4),
        Lunch(who=students, length=6, earliest_start=slot("11:45"), latest_start=slot("12:45"), rank=4),
        NotDuring(lessons=Lessons(tags=("student-led",)), others=Lessons(groups=("Y3",)), mandatory=True),
        Together(lessons=Lessons(kinds=("Tutorial",)), among="parts of a division"),
        Together(lessons=Lessons(kinds=("Practical",)), among="parts of a division"),
        Pause(who=students, length=1),
        *(HomeRoom(who=People(groups=(year,)), rooms=(room,), required=False) for year, (_, room) in YEARS.items()),
        EvenLoad(who=students, tolerance=2, required=False),
        *(Unavailable(who=People(teachers=(name,)), times=away, rank=2) for name, away in absences.items()),
    ]


def build(tight: bool = False) -> Document:
    names = {name for *_, teachers in COURSES for name in teachers.split()} | {row[2] for row in FIXED}
    notes = dict.fromkeys(PART_TIME, "Part-time") | dict.fromkeys(STUDENT_TUTORS, "Third-year student")
    document = Document(
        WEEK,
        name="Institute of Applied Mathematics",
        teachers={name: Teacher(name, notes.get(name, "")) for name in sorted(names)},
        groups={group.name: group for group in groups()},
        rooms={room.name: room for room in ROOMS},
        comment=COMMENT,
    )
    return with_fixed_lessons(with_courses(document, COURSES, tags).with_rules(rules(tight)))


if __name__ == "__main__":
    Path(__file__).with_name("institute.ttd").write_bytes(encode_ttd(build()))
    Path(__file__).with_name("institute-tight.ttd").write_bytes(encode_ttd(build(tight=True)))
