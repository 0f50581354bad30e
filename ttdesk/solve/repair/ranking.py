"""Which of two changes to a timetable disturbs less."""

from collections.abc import Iterable
from typing import NamedTuple

from ttdesk.rules.problem import NOWHERE, Problem, Timetable


class Upset(NamedTuple):
    """Less is better, field by field. Lessons that were unplaced count for nothing."""

    moved: int
    retimed: int
    """Those of the moved lessons that change more than their rooms."""
    people: int


def moved_lessons(before: Timetable, after: Timetable) -> list[int]:
    return [
        lesson
        for lesson, start in enumerate(before.starts)
        if start != NOWHERE and (start != after.starts[lesson] or before.rooms[lesson] != after.rooms[lesson])
    ]


def people_of(problem: Problem, lesson: int) -> dict[str | int, int]:
    """Its teachers by name and its cells of students by number, each with a head count of at least 1."""
    students, groups, it = problem.students, problem.document.groups, problem.lessons[lesson]
    heads: dict[str | int, int] = dict.fromkeys(it.teachers, 1)
    for cell in students.cells_in(it.groups):
        # A group's students are taken to be spread evenly over its cells.
        shares = [groups[name].students / len(students.cells_of[name]) for name in students.cells[cell]]
        heads[cell] = max(1, round(min(shares)))
    return heads


def people_affected(problem: Problem, lessons: Iterable[int]) -> int:
    heads: dict[str | int, int] = {}
    for lesson in lessons:
        heads |= people_of(problem, lesson)
    return sum(heads.values())


def upset(problem: Problem, before: Timetable, after: Timetable) -> Upset:
    moved = moved_lessons(before, after)
    retimed = sum(before.starts[lesson] != after.starts[lesson] for lesson in moved)
    return Upset(len(moved), retimed, people_affected(problem, moved))
