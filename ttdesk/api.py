"""The Python API. Its results are plain data, so that the inside of ttdesk is free to change."""

from collections.abc import Iterable
from dataclasses import dataclass
from pathlib import Path
from typing import TYPE_CHECKING, Literal

from ttdesk.check.report import check
from ttdesk.formats import registry
from ttdesk.model.document import Document
from ttdesk.model.week import clock
from ttdesk.solve.control import Control

if TYPE_CHECKING:
    from ttdesk.solve import findings


@dataclass(frozen=True)
class Lesson:
    """`day`, `start` and `end` are None for a lesson that is not placed. Times are `HH:MM`."""

    id: str
    subject: str
    teachers: tuple[str, ...]
    groups: tuple[str, ...]
    day: str | None
    start: str | None
    end: str | None
    rooms: tuple[str, ...]


@dataclass(frozen=True)
class Violation:
    rule: str
    required: bool
    lessons: tuple[str, ...]
    text: str


@dataclass(frozen=True)
class Report:
    lessons: int
    placed: int
    hard: int
    cost: int
    valid: bool
    violations: tuple[Violation, ...]


@dataclass(frozen=True)
class Repair:
    project: "Project"
    moved: int
    minimal: bool


@dataclass(frozen=True)
class Conflict:
    text: str
    rules: tuple[str, ...]
    lessons: tuple[str, ...]


@dataclass(frozen=True)
class Explanation:
    status: Literal["possible", "impossible", "unknown"]
    conflicts: tuple[Conflict, ...]


class Project:
    """Made by `ttdesk.load`. It never changes: a search returns a new project."""

    def __init__(self, document: Document, warnings: Iterable[str] = ()) -> None:
        self._document = document
        self.warnings = tuple(warnings)
        self.unsupported = document.unsupported

    @property
    def lessons(self) -> tuple[Lesson, ...]:
        """Those that are switched on."""
        return tuple(self._lesson(lesson.id) for lesson in self._document.active_lessons())

    def check(self) -> Report:
        found = check(self._document)
        violations = tuple(Violation(it.rule, it.required, it.lessons, it.text) for it in found.violations)
        return Report(found.lessons, found.placed, found.hard, found.cost, found.valid, violations)

    def solve(self, *, time: float = 60, seed: int = 0, workers: int | None = None, first: bool = False) -> "Project":
        """The best timetable found within `time` seconds; `check` says whether it is valid. Locked lessons stay."""
        control = _control(time, seed, workers)
        from ttdesk.solve.portfolio import solve

        return Project(solve(self._document, control, first=first).document, self.warnings)

    def repair(self, *, time: float = 60, seed: int = 0, workers: int | None = None) -> Repair:
        """Make the timetable valid, moving as few placed lessons as possible."""
        control = _control(time, seed, workers)
        from ttdesk.solve.repair import repair

        found = repair(self._document, control)
        return Repair(Project(found.document, self.warnings), found.moved, found.minimal)

    def explain(self, *, time: float = 60, seed: int = 0, workers: int | None = None) -> Explanation:
        """Whether a valid timetable exists, and if none does, why."""
        control = _control(time, seed, workers)
        from ttdesk.solve.explain import explain

        found = explain(self._document, control)
        return Explanation(found.status, plain_conflicts(found, self._document))

    def save(self, path: str | Path) -> list[str]:
        """The extension picks the format. Returns warnings about what that format cannot hold."""
        return registry.write(self._document, path)

    def _lesson(self, key: str) -> Lesson:
        lesson, placement, week = self._document.lessons[key], self._document.placement(key), self._document.week
        day = start = end = None
        if placement.start:
            day, first = week.days[placement.start[0]], placement.start[1]
            start, end = clock(week.slots[first].start), clock(week.slots[first + lesson.length - 1].end)
        return Lesson(key, lesson.subject, lesson.teachers, lesson.groups, day, start, end, placement.rooms)


def plain_conflicts(explanation: "findings.Explanation", document: Document) -> tuple[Conflict, ...]:
    """Rules are given by kind, as in violations. A built-in rule's id is its kind."""

    def kinds(ids: Iterable[str]) -> tuple[str, ...]:
        return tuple(dict.fromkeys(document.rules[key].kind if key in document.rules else key for key in ids))

    return tuple(Conflict(it.text, kinds(it.rules or it.clashes), it.lessons) for it in explanation.conflicts)


def _control(time: float, seed: int, workers: int | None) -> Control:
    if not time >= 0 or not 0 <= seed < 2**31 or (workers is not None and workers < 1):
        raise ValueError("time must be 0 or more, seed from 0 to 2**31 - 1, and workers 1 or more")
    return Control(time, seed) if workers is None else Control(time, seed, workers)
