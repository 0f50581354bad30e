"""Writes `.ctt` and `.ectt`, which hold much less than a document."""

from collections import Counter, defaultdict
from pathlib import Path

from msgspec.structs import replace

from ttdesk.formats.atomic import write_atomically
from ttdesk.formats.ctt.courses import as_words, courses_of, room_words
from ttdesk.formats.ctt.reader import COMPETITION_RULES, SPREAD_WEIGHT, STUDENTS
from ttdesk.model.document import Document
from ttdesk.model.rule import Rule
from ttdesk.model.week import bits
from ttdesk.model.wording import counted
from ttdesk.rules.catalogue import KINDS
from ttdesk.rules.kinds.counts import Spread
from ttdesk.rules.kinds.day_shape import TravelTime
from ttdesk.rules.kinds.relations import DaysApart
from ttdesk.rules.kinds.rooms import AllowedRooms, SameRoomInARow
from ttdesk.rules.kinds.workload import MaxDaily, MinDaily
from ttdesk.rules.lowering import lower
from ttdesk.rules.primitives import BadTimes, Measure, Primitive, Shape

UNLIMITED_SEATS = 100_000


def write_ctt(document: Document, path: str | Path) -> list[str]:
    """The extension says which of the two formats."""
    export = _Export(document, Path(path).suffix.lower() == ".ectt")
    write_atomically(Path(path), export.text().encode())
    return export.warnings()


class _Export:
    def __init__(self, document: Document, extended: bool) -> None:
        self.document, self.extended, self.problem = document, extended, lower(document)
        self.courses, self.rooms = courses_of(document), room_words(document)
        course_of = {lesson.id: name for name, lessons in self.courses.items() for lesson in lessons}
        self.course_of = [course_of[lesson.id] for lesson in self.problem.lessons]
        self.closed: dict[int, int] = defaultdict(int)
        self.min_days: dict[str, int] = {}
        self.daily = [0, self.problem.width]
        self.doubled: set[str] = set()
        self.unsuitable: dict[tuple[str, str], None] = {}
        missed = {it.source.rule.id for it in self.problem.primitives if not self._take(it)}
        self.lost = [
            rule
            for rule in document.rules.values()
            if replace(rule, id="", comment="") not in COMPETITION_RULES
            and not (extended and self._take_extra(rule))
            and (rule.id in missed or not rule.enabled)
        ]

    def _take(self, it: Primitive) -> bool:
        if isinstance(it, BadTimes) and it.source.required:
            self.closed[it.lessons[0]] |= it.slots
            return not it.start_only or self.problem.lengths[it.lessons[0]] == 1
        if isinstance(it, Shape) and it.measure == Measure.MIN_DAYS and isinstance(it.source.rule, Spread):
            course = self.course_of[it.lessons[0]]
            if [self.problem.lessons[index] for index in it.lessons] == self.courses[course]:
                self.min_days[course] = it.limit
                return not it.source.required and it.source.weight == SPREAD_WEIGHT
        return False

    def _take_extra(self, rule: Rule) -> bool:
        if isinstance(rule, MinDaily | MaxDaily) and rule.who == STUDENTS:
            self.daily[isinstance(rule, MaxDaily)] = rule.limit
        elif isinstance(rule, DaysApart) and rule.in_a_row_if_on_one_day and not rule.days and rule.lessons.subjects:
            self.doubled.update(rule.lessons.subjects)
        elif isinstance(rule, AllowedRooms) and rule.avoid and rule.lessons.subjects:
            courses = (name for name, lessons in self.courses.items() if lessons[0].subject in rule.lessons.subjects)
            self.unsuitable.update({(course, self.rooms[room]): None for course in courses for room in rule.rooms})
        else:
            return isinstance(rule, TravelTime | SameRoomInARow) and not rule.enabled
        return True

    def _closed_rows(self) -> list[str]:
        """A course is closed where all its lessons are."""
        rows = []
        for course, lessons in self.courses.items():
            mask = self.problem.everywhen
            for lesson in lessons:
                mask &= self.closed[self.problem.index[lesson.id]]
            rows += ["{} {} {}".format(course, *self.problem.week.time(position)) for position in bits(mask)]
        return rows

    def _course_rows(self) -> list[str]:
        teachers = dict(zip(self.document.teachers, as_words(self.document.teachers), strict=True))
        rows = []
        for name, lessons in self.courses.items():
            first = lessons[0]
            teacher = teachers[first.teachers[0]] if first.teachers else f"nobody_{name}"
            lectures, students = sum(it.length for it in lessons), self.document.students_of(first)
            doubles = f" {int(first.subject in self.doubled)}" if self.extended else ""
            rows.append(f"{name} {teacher} {lectures} {self.min_days.get(name, 0)} {students}{doubles}")
        return rows

    def _curriculum_rows(self) -> list[str]:
        students = self.problem.students
        members: list[list[str]] = [[] for _ in students.cells]
        for name, lessons in self.courses.items():
            for cell in students.cells_in(lessons[0].groups):
                members[cell].append(name)
        names = as_words("+".join(sorted(cell)) for cell in students.cells)
        return [" ".join([name, str(len(courses)), *courses]) for name, courses in zip(names, members, strict=True)]

    def _room_rows(self) -> list[str]:
        rooms = self.document.rooms.values()
        buildings = list(dict.fromkeys(room.building for room in rooms))
        numbered = all(name.isascii() and name.isdigit() for name in buildings)
        rows = []
        for room in rooms:
            building = f" {room.building if numbered else buildings.index(room.building)}" if self.extended else ""
            rows.append(f"{self.rooms[room.name]} {UNLIMITED_SEATS if room.seats is None else room.seats}{building}")
        return rows

    def text(self) -> str:
        curricula, closed = self._curriculum_rows(), self._closed_rows()
        head = [
            f"Name: {as_words([self.document.name or 'Timetable'])[0]}",
            f"Courses: {len(self.courses)}",
            f"Rooms: {len(self.rooms)}",
            f"Days: {self.problem.days}",
            f"Periods_per_day: {self.problem.width}",
            f"Curricula: {len(curricula)}",
        ]
        sections = [
            head,
            ["COURSES:", *self._course_rows()],
            ["ROOMS:", *self._room_rows()],
            ["CURRICULA:", *curricula],
            ["UNAVAILABILITY_CONSTRAINTS:", *closed],
        ]
        if self.extended:
            head.append(f"Min_Max_Daily_Lectures: {self.daily[0]} {self.daily[1]}")
            head += [f"UnavailabilityConstraints: {len(closed)}", f"RoomConstraints: {len(self.unsuitable)}"]
            sections.append(["ROOM_CONSTRAINTS:", *map(" ".join, self.unsuitable)])
        else:
            head.append(f"Constraints: {len(closed)}")
        return "\n\n".join("\n".join(rows) for rows in [*sections, ["END."]]) + "\n"

    def warnings(self) -> list[str]:
        lessons = self.problem.lessons
        closings = ({self.closed[self.problem.index[it.id]] for it in them} for them in self.courses.values())
        facts = {
            "lengths: each slot is a lecture of its own": sum(it.length > 1 for it in lessons),
            "second teachers": sum(len(it.teachers) > 1 for it in lessons),
            "sets of weeks": sum(bool(it.weeks) for it in lessons),
            "other needs than one room": sum(it.rooms_needed != 1 for it in lessons),
            "switched-off lessons": len(self.document.lessons) - len(lessons),
            "placements; write a .sol for those": len(self.document.placements),
        }
        warnings = [f"The format has no {what} ({counted(count, 'lesson')})." for what, count in facts.items() if count]
        if uneven := sum(len(masks) > 1 for masks in closings):
            warnings.append(f"Times closed to only some lessons of a course stay open ({counted(uneven, 'course')}).")
        for kind, count in Counter(rule.kind for rule in self.lost).items():
            warnings.append(f"The format cannot express {counted(count, 'rule')} of the kind “{KINDS[kind].title}”.")
        return warnings
