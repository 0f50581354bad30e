"""Reads the rows of a lessons table into a document: an empty one, or a project that they update by Id."""

from collections.abc import Callable, Container, Iterator
from functools import partial
from itertools import count
from typing import Any

import msgspec
from msgspec.structs import replace

from ttdesk.formats.sheets.sheet import Row
from ttdesk.formats.table.columns import Column
from ttdesk.formats.table.counting import read_per_week, refuse_too_many
from ttdesk.formats.table.findings import Question, Unreadable
from ttdesk.formats.table.fitting import rooms_used
from ttdesk.formats.table.layout import Table
from ttdesk.formats.table.names import GroupNames, Names
from ttdesk.formats.table.placing import Placer
from ttdesk.formats.table.quoting import inside_quotes, is_placeholder, read_text, read_words
from ttdesk.formats.table.timing import Timing, Timings
from ttdesk.formats.table.values import read_number, read_switch, read_weeks
from ttdesk.model import limits
from ttdesk.model.document import Document
from ttdesk.model.entities import UNPLACED, Lesson, Origin, Placement, Room
from ttdesk.model.errors import InputError
from ttdesk.model.week import Week

_CARRIED_DOWN = (Column.SUBJECT, Column.KIND, Column.TEACHERS, Column.GROUPS, Column.STUDENTS)


def read_origin(text: str) -> Origin:
    try:
        return msgspec.json.decode(text, type=Origin) if text else {}
    except msgspec.MsgspecError:
        raise InputError("this cell is for ttdesk alone, and has been changed. Empty it.") from None


def id_of(table: Table, row: Row, known: Container[str]) -> str:
    """Some programs write the Id 17 as 17.0."""
    key = read_text(table.raw(row, Column.ID))
    return key[:-2] if key not in known and key.endswith((".0", ",0")) and key[:-2] in known else key


def ids_in(table: Table, known: Container[str]) -> set[str]:
    return {id_of(table, row, known) for row in table.rows}


class LessonReader:
    """`base` has the names that are known. Without `week`, the table makes one."""

    def __init__(self, table: Table, base: Document, week: Week | None, wants_rooms: bool = False) -> None:
        """With `wants_rooms`, a new lesson that is unplaced needs a room unless its row says otherwise."""
        refuse_too_many(table)
        self._table, self._base, self._week, self._wants_rooms = table, base, week, wants_rooms
        self._findings = findings = table.findings
        self._subjects = Names("subject", base.subjects, findings)
        self._teachers = Names("teacher", base.teachers, findings)
        self._groups = GroupNames(base.groups, findings)
        self._lessons: dict[str, Lesson] = {}
        self._placements: dict[str, Placement] = {}
        self._rows_of_ids: dict[str, int] = {}
        given = ids_in(table, base.lessons) | base.lessons.keys()
        self._free_ids = (key for key in map(str, count(1)) if key not in given)

    def read(self) -> Document:
        """The base with the lessons of the rows that can be read; the others become problems."""
        table, base = self._table, self._base
        timings, timed = Timings(table, self._week), []
        for row in self._carried_down():
            with self._findings.collecting():
                timed.append((row, timings.read(row)))
        week = timings.week()
        placer = Placer(table, week, base.rooms, new_rooms=True)
        for row, timing in timed:
            with self._findings.collecting():
                for lesson, placement in list(self._lessons_of(row, timing, placer)):
                    self._lessons[lesson.id], self._placements[lesson.id] = lesson, placement
                    self._rows_of_ids[lesson.id] = row.number
        self._findings.problems.sort(key=lambda problem: problem.spot[:3])
        new_rooms = {
            name: Room(name) for it in self._placements.values() for name in it.rooms if name not in base.rooms
        }
        document = replace(base, week=week, groups=self._groups.groups, rooms={**base.rooms, **new_rooms})
        moves = {key: it for key, it in self._placements.items() if it != base.placement(key)}
        return document.with_lessons(self._lessons.values()).with_placements(moves)

    def _carried_down(self) -> Iterator[Row]:
        """Cells that were merged downwards are empty once they are saved as CSV."""
        table, above = self._table, None
        answers = {"above": "an empty Subject is that of the row above", "mistake": "it is a mistake"}
        for row in table.rows:
            known = id_of(table, row, self._base.lessons) in self._base.lessons
            if above and Column.SUBJECT in table and not known and not table.raw(row, Column.SUBJECT):
                question = Question("subject", f"Row {row.number} has no subject.", answers)
                self._findings.questions.setdefault(question.key, question)
                if self._findings.answers.get(question.key) == "above":
                    cells = {table.places[it]: text for it in _CARRIED_DOWN if (text := table.raw(above, it))}
                    row = row._replace(cells={**cells, **row.cells})
            yield (above := row)

    def _lessons_of(self, row: Row, timing: Timing, placer: Placer) -> Iterator[tuple[Lesson, Placement]]:
        table, base = self._table, self._base
        key = id_of(table, row, base.lessons)
        if key in self._lessons:
            raise Unreadable(table.spot(row, Column.ID), f"row {self._rows_of_ids[key]} has the Id {key} too.")
        old = base.lessons.get(key)
        length = placer.length(row, timing) or (old and old.length)
        lesson = replace(
            old or Lesson(key, ""), length=length or placer.fitting.usual_length(), **self._fields(row, old)
        )
        if not length:
            assumed = placer.fitting.week.length_text(lesson.length)
            self._findings.note(f"no length is given, so a length of {assumed} was assumed.", row.number)
        days = [*timing.days, *[None] * (self._per_week(row, timing) - len(timing.days))]
        for number, day in enumerate(days):
            own = key if key and not number else next(self._free_ids)
            placement = placer.placement(row, timing, day, lesson.length, base.placements.get(own, UNPLACED))
            if days[1:] and not lesson.course:
                lesson = replace(lesson, course=f"{lesson.subject} ({own})")
            yield replace(lesson, id=own, rooms_needed=self._rooms_needed(row, placement, old)), placement

    def _per_week(self, row: Row, timing: Timing) -> int:
        table, named = self._table, len(timing.days)
        if not (text := table.text(row, Column.PER_WEEK)):
            return max(1, named)
        number = table.blame(row, Column.PER_WEEK, read_per_week, text)
        if number < named:
            raise Unreadable(table.spot(row, Column.PER_WEEK), f"it says {number} a week, but {named} days are named.")
        return number

    def _rooms_needed(self, row: Row, placement: Placement, old: Lesson | None) -> int:
        table, used = self._table, rooms_used(placement.rooms, self._base.rooms)
        if text := table.text(row, Column.ROOMS_NEEDED):
            return table.blame(row, Column.ROOMS_NEEDED, read_number, text, limits.MOST_ROOMS_A_LESSON)
        if old and Column.ROOMS_NEEDED not in table:
            return (
                old.rooms_needed
                if placement.rooms == self._base.placement(old.id).rooms
                else max(used, old.rooms_needed)
            )
        return usual_rooms_needed(placement, used, self._wants_rooms)

    def _fields(self, row: Row, old: Lesson | None) -> dict[str, Any]:
        table = self._table
        if not table.raw(row, Column.SUBJECT) and (old is None or Column.SUBJECT in table):
            cause = "the row has no subject." if Column.SUBJECT in table else "no lesson of the project has this Id."
            raise Unreadable(table.spot(row, Column.SUBJECT, Column.ID), cause)
        readers: tuple[tuple[Column, str, Callable[[str], object], Callable[[Row, Column], str]], ...] = (
            (Column.SUBJECT, "subject", self._subject, table.raw),
            (Column.KIND, "kind", read_text, table.raw),
            (Column.TEACHERS, "teachers", partial(_once_each, self._teachers), table.raw),
            (Column.GROUPS, "groups", partial(_once_each, self._groups), table.raw),
            (Column.STUDENTS, "students", self._students, table.text),
            (Column.WEEKS, "weeks", read_weeks, table.text),
            (Column.ROOM_OPTIONAL, "room_optional", read_switch, table.text),
            (Column.TAGS, "tags", read_words, table.raw),
            (Column.SERIES, "course", read_text, table.raw),
            (Column.ACTIVE, "active", partial(read_switch, usual=True), table.text),
            (Column.COMMENT, "comment", str, table.raw),
            (Column.ORIGIN, "origin", read_origin, table.raw),
        )
        fields = {name: table.blame(row, at, read, cell(row, at)) for at, name, read, cell in readers if at in table}
        if old and old.students is None and fields.get("students") == self._base.students_of(old):
            fields["students"] = None
        return fields

    def _subject(self, cell: str) -> str:
        exact = inside_quotes(cell) if cell not in self._subjects.known else None
        return exact if exact is not None and exact in self._subjects.known else self._subjects.one(cell)

    def _students(self, text: str) -> int | None:
        return None if not text or is_placeholder(text) else read_number(text, limits.MOST_STUDENTS)


def _once_each(names: Names, cell: str) -> tuple[str, ...]:
    return tuple(dict.fromkeys(names.read(cell)))


def usual_rooms_needed(placement: Placement, used: int, wants_rooms: bool) -> int:
    """What a row means by an empty *Rooms needed*: a placed lesson without a room needs none."""
    return used or int(wants_rooms and placement.start is None)
