"""Loads, gaps and room use, in periods or steps of the clock, for an average week of the term."""

from collections import defaultdict
from collections.abc import Callable, Iterable
from functools import cached_property
from typing import TypeVar

from ttdesk.check.shapes import hull
from ttdesk.model.document import Document
from ttdesk.model.entities import Lesson
from ttdesk.model.students import Students
from ttdesk.model.weeksets import weeks_in
from ttdesk.rules.kinds.times import Unavailable

Key = TypeVar("Key")


class Figures:
    """Each figure is worked out on first use. That of a group is that of its students who are worst off."""

    def __init__(self, document: Document) -> None:
        self.document = document

    @cached_property
    def students(self) -> Students:
        return Students(self.document.groups)

    @cached_property
    def teacher_loads(self) -> dict[str, float]:
        return self._loads(self._by(lambda lesson: set(lesson.teachers)))

    @cached_property
    def subject_loads(self) -> dict[str, float]:
        return self._loads(self._by(lambda lesson: [lesson.subject]))

    def group_load(self, name: str) -> float:
        return max((self._cell_loads.get(cell, 0) for cell in self.students.cells_of[name]), default=0)

    @cached_property
    def teacher_gaps(self) -> dict[str, float]:
        lessons = self._by(lambda lesson: set(lesson.teachers))
        return {name: self._gaps(theirs, self.closed["teacher", name]) for name, theirs in lessons.items()}

    def group_gaps(self, name: str) -> float:
        return max((self._cell_gaps.get(cell, 0) for cell in self.students.cells_of[name]), default=0)

    @cached_property
    def room_use(self) -> dict[str, float]:
        """The share of its open time in which each real room is taken."""
        week, lessons = self.document.week, self._by(lambda lesson: set(self.document.placement(lesson.id).rooms))
        shares = {}
        for name, room in self.document.rooms.items():
            if not room.made_of:
                open_times = ((1 << week.size) - 1) & ~self._breaks & ~self.closed["room", name]
                used = sum(
                    share * (busy & open_times).bit_count() for busy, share in self._weeks(lessons.get(name, ()))
                )
                shares[name] = used / max(1, open_times.bit_count())
        return shares

    @cached_property
    def closed(self) -> dict[tuple[str, str | int], int]:
        """The mask of the times at which a teacher, a room or a cell of students is required to be free."""
        document = self.document
        found: dict[tuple[str, str | int], int] = defaultdict(int)
        for rule in document.rules.values():
            if isinstance(rule, Unavailable) and rule.enabled and rule.required:
                who, mask = rule.who, document.week.mask(rule.times)
                owners: dict[str, Iterable[str | int]] = {
                    "teacher": document.teachers if who.all_teachers else who.teachers,
                    "cell": self.students.cells_in(self.students.roots if who.all_groups else who.groups),
                    "room": rule.rooms,
                }
                for what, keys in owners.items():
                    for key in keys:
                        found[what, key] |= mask
        return found

    def amount_text(self, amount: float) -> str:
        week = self.document.week
        if abs(amount - round(amount)) < 0.05:
            return week.length_text(round(amount))
        hours = amount * (week.slots[0].end - week.slots[0].start) / 60
        return f"{amount:.1f} periods" if week.has_periods else f"{hours:.1f} h"

    @cached_property
    def _breaks(self) -> int:
        return self.document.week.mask(self.document.week.breaks)

    @cached_property
    def _term_length(self) -> int:
        return self.document.term_length()

    @cached_property
    def _of_cells(self) -> dict[int, list[Lesson]]:
        return self._by(lambda lesson: self.students.cells_in(lesson.groups))

    @cached_property
    def _cell_loads(self) -> dict[int, float]:
        return self._loads(self._of_cells)

    @cached_property
    def _cell_gaps(self) -> dict[int, float]:
        return {cell: self._gaps(lessons, self.closed["cell", cell]) for cell, lessons in self._of_cells.items()}

    def _by(self, keys: Callable[[Lesson], Iterable[Key]]) -> dict[Key, list[Lesson]]:
        found = defaultdict(list)
        for lesson in self.document.active_lessons():
            for key in keys(lesson):
                found[key].append(lesson)
        return found

    def _loads(self, lessons: dict[Key, list[Lesson]]) -> dict[Key, float]:
        term = self._term_length
        shares = {
            text: len(weeks_in(text, term)) / term for text in {it.weeks for it in self.document.lessons.values()}
        }
        return {key: sum(it.length * shares[it.weeks] for it in theirs) for key, theirs in lessons.items()}

    def _weeks(self, lessons: Iterable[Lesson]) -> list[tuple[int, float]]:
        """The busy times of each week of the term, with that week's share of the term."""
        by_set: dict[str, int] = defaultdict(int)
        for lesson in lessons:
            if start := self.document.placement(lesson.id).start:
                by_set[lesson.weeks] |= ((1 << lesson.length) - 1) << self.document.week.position(start)
        term = self._term_length if by_set.keys() - {""} else 1
        busy = [0] * term
        for text, mask in by_set.items():
            for week in weeks_in(text, term):
                busy[week - 1] |= mask
        return [(mask, 1 / term) for mask in busy]

    def _gaps(self, lessons: Iterable[Lesson], closed: int) -> float:
        width, days = len(self.document.week.slots), range(len(self.document.week.days))
        return sum(
            share * (hull(busy & ((1 << width) - 1) << day * width) & ~busy & ~closed & ~self._breaks).bit_count()
            for busy, share in self._weeks(lessons)
            for day in days
        )
