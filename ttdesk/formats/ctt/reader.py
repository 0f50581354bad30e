"""Reads `.ctt` and `.ectt`. A course becomes a subject, and a curriculum a group."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, field
from pathlib import Path

from msgspec.structs import replace

from ttdesk.formats.ctt.words import Words
from ttdesk.formats.imported import Imported
from ttdesk.model.document import Document
from ttdesk.model.entities import Group, Lesson, Room, Subject, Teacher
from ttdesk.model.limits import MOST_DAYS, MOST_LESSONS, MOST_SLOTS_A_DAY
from ttdesk.model.rule import Lessons, People, Rule
from ttdesk.model.week import DAY_NAMES, Time, Week
from ttdesk.rules.kinds.counts import Spread
from ttdesk.rules.kinds.day_shape import NoIsolated, TravelTime
from ttdesk.rules.kinds.relations import DaysApart
from ttdesk.rules.kinds.rooms import AllowedRooms, MaxRooms, SameRoomInARow, Seats
from ttdesk.rules.kinds.times import AllowedTimes
from ttdesk.rules.kinds.workload import MaxDaily, MinDaily

STUDENTS = People(all_groups=True)
SPREAD_WEIGHT = 5
COMPETITION_RULES: tuple[Rule, ...] = (
    Seats(required=False),
    NoIsolated(who=STUDENTS, required=False, weight=2),
    MaxRooms(among="each subject", required=False),
)


@dataclass
class _Course:
    teacher: str
    lectures: int
    min_days: int
    students: int
    doubles: bool
    curricula: list[str] = field(default_factory=list)
    closed: set[Time] = field(default_factory=set)
    unsuitable: list[str] = field(default_factory=list)


def read_ctt(path: str | Path) -> Imported:
    words = Words(Path(path))
    instance = _Instance(words)
    return Imported(instance.document(), words.warnings)


class _Instance:
    def __init__(self, words: Words) -> None:
        self._words = words
        if not words.peek():
            raise words.error("the file is empty")
        words.expect("Name:")
        self.name = words.rest_of_line()
        courses, rooms = self._count("Courses"), self._count("Rooms")
        self.days, self.periods = self._count("Days", 1, MOST_DAYS), self._count("Periods_per_day", 1, MOST_SLOTS_A_DAY)
        curricula = self._count("Curricula")
        self.extended = words.peek() == "Min_Max_Daily_Lectures:"
        if self.extended:
            self.daily = self._count("Min_Max_Daily_Lectures"), words.number("the most lectures a day")
        closed = self._count("UnavailabilityConstraints" if self.extended else "Constraints")
        unsuitable = self._count("RoomConstraints") if self.extended else 0
        self.courses = self._courses(courses)
        self.rooms = self._rooms(rooms)
        self.curricula = self._curricula(curricula)
        for _ in self._section("UNAVAILABILITY_CONSTRAINTS:", closed):
            course = self.courses[words.known("course", self.courses)]
            day = words.number("the day", 0, self.days - 1)
            course.closed.add((day, words.number("the period", 0, self.periods - 1)))
        for _ in self._section("ROOM_CONSTRAINTS:", unsuitable) if self.extended else ():
            self.courses[words.known("course", self.courses)].unsuitable.append(words.known("room", self.rooms))
        if words.peek():
            words.expect("END.")
        if words.peek():
            raise words.error(f"“{words.word('more')[:40]}” follows “END.”")

    def _count(self, label: str, least: int = 0, most: int = 1_000_000) -> int:
        self._words.expect(f"{label}:")
        return self._words.number(label, least, most)

    def _section(self, label: str, rows: int) -> range:
        self._words.expect(label)
        return range(rows)

    def _courses(self, count: int) -> dict[str, _Course]:
        words, total = self._words, 0
        courses: dict[str, _Course] = {}
        for _ in self._section("COURSES:", count):
            name = words.new("course", courses)
            courses[name] = _Course(
                words.word(f"the teacher of {name}"),
                words.number(f"the number of lectures of {name}", 0, 10_000),
                words.number(f"the fewest working days of {name}"),
                words.number(f"the number of students of {name}"),
                self.extended and bool(words.number(f"the double-lectures mark of {name}", 0, 1)),
            )
            if (total := total + courses[name].lectures) > MOST_LESSONS:
                raise words.error(f"the courses come to more than {MOST_LESSONS:,} lectures")
        return courses

    def _rooms(self, count: int) -> dict[str, Room]:
        words = self._words
        rooms: dict[str, Room] = {}
        for _ in self._section("ROOMS:", count):
            name = words.new("room", rooms)
            seats = words.number(f"the seats of {name}")
            rooms[name] = Room(name, seats, words.word(f"the building of {name}") if self.extended else "")
        return rooms

    def _curricula(self, count: int) -> dict[str, Group]:
        words = self._words
        groups: dict[str, Group] = {}
        for _ in self._section("CURRICULA:", count):
            name = words.new("curriculum", groups)
            groups[name] = Group(name)
            size = words.number(f"the number of courses in {name}")
            for course in dict.fromkeys(words.known("course", self.courses) for _ in range(size)):
                self.courses[course].curricula.append(name)
        return groups

    def document(self) -> Document:
        days = DAY_NAMES[: self.days] if self.days <= 7 else [f"Day {day + 1}" for day in range(self.days)]
        week = Week.by_periods(days, (str(period + 1) for period in range(self.periods)))
        lectures = [(name, course) for name, course in self.courses.items() for _ in range(course.lectures)]
        document = Document(
            week,
            self.name,
            teachers={course.teacher: Teacher(course.teacher) for course in self.courses.values()},
            groups=self.curricula,
            rooms=self.rooms,
            subjects={name: Subject(name) for name in self.courses},
        ).with_lessons(
            Lesson(str(number), name, "", (it.teacher,), tuple(it.curricula), students=it.students, course=name)
            for number, (name, it) in enumerate(lectures, 1)
        )
        extras = (replace(rule, enabled=False) for rule in self._extras()) if self.extended else ()
        return document.with_rules([*COMPETITION_RULES, *self._course_rules(week), *extras])

    def _course_rules(self, week: Week) -> Iterator[Rule]:
        by_days = defaultdict(list)
        for name, course in self.courses.items():
            by_days[course.min_days].append(name)
        for days in sorted(by_days.keys() - {0}):
            lessons = Lessons(subjects=tuple(by_days[days]))
            yield Spread(lessons=lessons, among="each subject", days=days, required=False, weight=SPREAD_WEIGHT)
        times = [week.time(position) for position in range(week.size)]
        for name, course in self.courses.items():
            if course.closed:
                allowed = tuple(time for time in times if time not in course.closed)
                yield AllowedTimes(lessons=Lessons(subjects=(name,)), times=allowed)

    def _extras(self) -> Iterator[Rule]:
        """What the extended format adds. The competition scores none of it."""
        yield MinDaily(who=STUDENTS, limit=self.daily[0], required=False)
        yield MaxDaily(who=STUDENTS, limit=self.daily[1], required=False)
        yield TravelTime(who=STUDENTS, required=False)
        if doubled := tuple(name for name, course in self.courses.items() if course.doubles):
            lessons = Lessons(subjects=doubled)
            yield DaysApart(lessons=lessons, among="each subject", days=0, in_a_row_if_on_one_day=True)
            yield SameRoomInARow(lessons=lessons, among="each subject", required=False)
        for name, course in self.courses.items():
            if course.unsuitable:
                rooms = tuple(dict.fromkeys(course.unsuitable))
                yield AllowedRooms(lessons=Lessons(subjects=(name,)), rooms=rooms, avoid=True)
