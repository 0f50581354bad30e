"""The schedule of one room, teacher or group: what the window, the printed page and the exports all show."""

from collections import defaultdict
from difflib import get_close_matches
from functools import cached_property
from typing import Literal, NamedTuple, get_args

from ttdesk.model.document import Document
from ttdesk.model.entities import Lesson
from ttdesk.model.errors import InputError
from ttdesk.model.lanes import Lane, lanes
from ttdesk.model.students import Students
from ttdesk.model.weeksets import weeks_in

By = Literal["room", "teacher", "group"]
BYS: tuple[By, ...] = get_args(By)
_MOST_GROUPS = 3
"""Past this many on one card, a group's schedule only counts the groups that are not its own."""


class Entry(NamedTuple):
    """A placed lesson on a schedule. `length` stops at the end of the day."""

    lesson: Lesson
    day: int
    slot: int
    length: int
    lane: Lane


class Card(NamedTuple):
    """The words of a lesson. What the schedule's owner makes obvious is empty."""

    subject: str
    kind: str
    groups: str
    teachers: str
    rooms: str
    weeks: str

    def lines(self) -> list[str]:
        """The subject, then the details that are not empty."""
        return [self.subject, *filter(None, self[1:])]


class Schedules:
    """All schedules of one document. Indexes are built on first use; `updated` keeps those that still hold."""

    def __init__(self, document: Document) -> None:
        self.document = document

    def updated(self, document: Document) -> "Schedules":
        old, new = self.document, Schedules(document)
        kept = ["students", "_short_names"] if document.groups is old.groups else []
        if document.lessons is old.lessons and document.groups is old.groups:
            kept += ["_of_teacher", "_of_group", "_order", "_classes"]
        vars(new).update({name: vars(self)[name] for name in kept if name in vars(self)})
        return new

    def names(self, by: By) -> list[str]:
        """Every owner; for groups, every part too."""
        document = self.document
        return list(document.rooms if by == "room" else document.teachers if by == "teacher" else document.groups)

    def main_names(self, by: By) -> list[str]:
        """The owners that "all" means. For groups these are the classes, whose schedules show their parts."""
        return list(self._classes) if by == "group" else self.names(by)

    def chosen(self, by: By, only: tuple[str, ...] = ()) -> list[str]:
        """The named owners, or the main ones. Raises InputError for a name that the document lacks."""
        known = set(self.names(by))
        for name in only:
            if name not in known:
                by_case = {it.casefold(): it for it in self.names(by)}
                close = get_close_matches(name.casefold(), by_case, 1)
                hint = f" Did you mean “{by_case[close[0]]}”?" if close else ""
                raise InputError(f"There is no {by} called “{name}”.{hint}")
        return list(dict.fromkeys(only)) or self.main_names(by)

    def lessons(self, by: By, name: str) -> list[Lesson]:
        """The owner's active lessons, placed or not. A group has those that any of its students attends."""
        if by != "group":
            return (self._of_room if by == "room" else self._of_teacher).get(name, [])
        found = {one.id: one for group in self.students.overlapping(name) for one in self._of_group.get(group, ())}
        return sorted(found.values(), key=lambda lesson: self._order[lesson.id])

    def entries(self, by: By, name: str, week: int | None = None) -> list[Entry]:
        """The placed lessons in order of time, with lanes. `week` keeps those that run in that week of the term."""
        placements, width = self.document.placements, len(self.document.week.slots)
        rows = []
        for lesson in self.lessons(by, name):
            start = placements[lesson.id].start if lesson.id in placements else None
            if start is not None and (week is None or week in weeks_in(lesson.weeks, week)):
                rows.append((lesson, start[0], start[1], min(lesson.length, width - start[1])))
        rows.sort(key=lambda row: (row[1], row[2], row[0].weeks, row[0].groups))
        spans = [(day * width + slot, day * width + slot + length) for _, day, slot, length in rows]
        return [Entry(*row, lane) for row, lane in zip(rows, lanes(spans), strict=True)]

    def card(self, lesson: Lesson, by: By | None = None, name: str = "") -> Card:
        """The words of a lesson on the schedule of `name`, or all of them."""
        rooms = self.document.placement(lesson.id).rooms
        if rooms and self.document.rooms[rooms[0]].made_of and len(rooms) > 1:
            rooms = rooms[1:]
        weeks = lesson.weeks
        return Card(
            lesson.subject,
            lesson.kind,
            self.groups_label(lesson.groups, name if by == "group" else ""),
            "" if by == "teacher" and lesson.teachers == (name,) else " + ".join(lesson.teachers),
            "" if by == "room" and rooms == (name,) else " + ".join(rooms),
            weeks and f"Week{'' if weeks in ('A', 'B') or weeks.isdigit() else 's'} {weeks}",
        )

    def groups_label(self, groups: tuple[str, ...], within: str = "") -> str:
        """`Y1/Halves/A` is `Y1/A`, and `Halves A` on the schedule of Y1. All the parts of a group are that group."""
        if len(groups) > 1:
            fewer = self.students.names_for(self.students.cells_in(groups))
            if len(fewer) < len(groups) and all(name in self.document.groups for name in fewer):
                groups = tuple(fewer)
        if groups == (within,):
            return ""
        if within and len(groups) > _MOST_GROUPS:
            cells = self.students.cells_of
            own = tuple(name for name in groups if not cells[name].isdisjoint(cells[within]))
            if len(groups) - len(own) > 1:
                return f"{self.groups_label(own, within)} with {len(groups) - len(own)} other groups".lstrip()
        labels = []
        for name in groups:
            parent, inside, outside = self._short_names.get(name, ("", name, name))
            labels.append(inside if parent == within else outside)
        return " + ".join(labels)

    @cached_property
    def students(self) -> Students:
        return Students(self.document.groups)

    @cached_property
    def _order(self) -> dict[str, int]:
        return {key: place for place, key in enumerate(self.document.lessons)}

    @cached_property
    def _of_teacher(self) -> dict[str, list[Lesson]]:
        found = defaultdict(list)
        for lesson in self.document.active_lessons():
            for name in set(lesson.teachers):
                found[name].append(lesson)
        return found

    @cached_property
    def _of_group(self) -> dict[str, list[Lesson]]:
        found = defaultdict(list)
        for lesson in self.document.active_lessons():
            for name in lesson.groups:
                found[name].append(lesson)
        return found

    @cached_property
    def _of_room(self) -> dict[str, list[Lesson]]:
        found, lessons = defaultdict(list), self.document.lessons
        for key, placement in self.document.placements.items():
            rooms = placement.rooms
            if rooms and lessons[key].active:
                for name in rooms if len(rooms) == 1 else set(rooms):
                    found[name].append(lessons[key])
        return found

    @cached_property
    def _short_names(self) -> dict[str, tuple[str, str, str]]:
        """For each part named by its path: its group, and its label on that group's schedule and on others."""
        found = {}
        for group in self.document.groups.values():
            paths = [
                (part, division.name, part.removeprefix(prefix))
                for division in group.divisions
                for part in division.parts
                if part.startswith(prefix := f"{group.name}/{division.name}/")
            ]
            ends = [end for _, _, end in paths]
            for part, division_name, end in paths:
                unique = ends.count(end) == 1
                inside = end if unique and len(end) > 2 else f"{division_name} {end}"
                found[part] = (group.name, inside, f"{group.name}/{end}" if unique else part)
        return found

    @cached_property
    def _classes(self) -> tuple[str, ...]:
        return tuple(dict.fromkeys(name for root in self.students.roots for name in self._classes_in(root)))

    def _classes_in(self, name: str) -> list[str]:
        """A group is a class unless its students are seldom all together, as in a year of five classes."""
        divisions = [division for division in self.document.groups[name].divisions if division.parts]
        if not divisions:
            return [name]
        cells = self.students.cells_of[name]
        loads: dict[int, int] = dict.fromkeys(cells, 0)
        together = total = 0
        for lesson in self.lessons("group", name):
            attending = cells & self.students.cells_in(lesson.groups)
            together += lesson.length if len(attending) == len(cells) else 0
            total += lesson.length
            for cell in attending:
                loads[cell] += lesson.length
        busiest = max(loads.values(), default=0)
        if total <= (3 if together * 2 >= busiest or len(divisions) > 1 else 1.9) * busiest:
            return [name]
        main = max(divisions, key=lambda one: sum(len(self._of_group.get(part, ())) for part in one.parts))
        return [found for part in main.parts for found in self._classes_in(part)]
