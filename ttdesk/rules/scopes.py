"""Turns a rule's scope into lessons and resources."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator
from functools import cached_property
from typing import Literal, NamedTuple

from ttdesk.model.rule import ALL_LESSONS, Lessons, People, Rule
from ttdesk.model.weeksets import weeks_text
from ttdesk.rules.primitives import Source
from ttdesk.rules.problem import Problem

Among = Literal["all of them", "each course", "each subject", "same subject and students", "parts of a division"]
"""How the chosen lessons fall into the sets that a rule holds for."""


class Resource(NamedTuple):
    """A teacher, or students with the same lessons, in weeks that hold the same lessons."""

    source: Source
    lessons: tuple[int, ...]
    blocked: int
    """Breaks, and the times at which it is required to be free."""


def source_of(rule: Rule, teacher: str = "", cells: frozenset[int] = frozenset(), room: str = "") -> Source:
    return Source(rule, rule.required, rule.weight, teacher, cells, room)


class Scopes:
    def __init__(self, problem: Problem) -> None:
        self.problem = problem
        self.blocked: dict[str | int, int] = defaultdict(int)
        """By teacher's name or students' cell."""
        self.directed: set[int] = set()
        """Lessons that a required rule sends to certain rooms."""
        self.wished: dict[int, tuple[str, ...]] = defaultdict(tuple)
        """By lesson, the rooms that preferred rules send it to."""
        self.attended: dict[str | int, list[int]] = defaultdict(list)
        """The lessons of each teacher (by name) and cell of students (by number)."""
        self._by_subject: dict[str, list[int]] = defaultdict(list)
        self._chosen: dict[Lessons, tuple[int, ...]] = {}
        self.cells = [problem.students.cells_in(lesson.groups) for lesson in problem.lessons]
        for index, lesson in enumerate(problem.lessons):
            self._by_subject[lesson.subject].append(index)
            people: list[str | int] = [*dict.fromkeys(lesson.teachers), *self.cells[index]]
            for person in people:
                self.attended[person].append(index)

    def lessons(self, scope: Lessons) -> tuple[int, ...]:
        if scope not in self._chosen:
            self._chosen[scope] = tuple(self._select(scope))
        return self._chosen[scope]

    def roomed(self, scope: Lessons) -> list[int]:
        """The chosen lessons that need a room."""
        return [index for index in self.lessons(scope) if self.problem.lessons[index].rooms_needed]

    def teachers(self, who: People) -> Iterable[str]:
        return self.problem.document.teachers if who.all_teachers else dict.fromkeys(who.teachers)

    def groups(self, who: People) -> Iterable[str]:
        return self.problem.students.roots if who.all_groups else dict.fromkeys(who.groups)

    def people(self, who: People) -> list[str | int]:
        """Teachers by name, and students by cell."""
        return [*self.teachers(who), *sorted(self.problem.students.cells_in(self.groups(who)))]

    def resources(self, rule: Rule, who: People, only: Lessons = ALL_LESSONS) -> Iterator[Resource]:
        """Equal cells merge, and then weigh as much as they did apart."""
        chosen = None if only == ALL_LESSONS else set(self.lessons(only))
        people: dict[tuple[str, tuple[int, ...], int], set[int]] = {}
        for person in self.people(who):
            attended = self.attended[person]
            lessons = tuple(attended if chosen is None else (index for index in attended if index in chosen))
            blocked = self.problem.breaks | self.blocked[person]
            if isinstance(person, str):
                people[person, lessons, blocked] = set()
            else:
                people.setdefault(("", lessons, blocked), set()).add(person)
        for (teacher, lessons, blocked), cells in people.items():
            weight = rule.weight * max(1, len(cells))
            for weeks, running in self.by_weeks(lessons):
                source = Source(rule, rule.required, weight, teacher, frozenset(cells), weeks=weeks)
                yield Resource(source, running, blocked)

    def by_weeks(self, lessons: tuple[int, ...]) -> list[tuple[str, tuple[int, ...]]]:
        """The different selections of these lessons that a week of the term holds, each with its weeks."""
        problem = self.problem
        if len(problem.layer_weeks) == 1:
            return [("", lessons)] if lessons else []
        found: dict[tuple[int, ...], frozenset[int]] = defaultdict(frozenset)
        for layer, weeks in enumerate(problem.layer_weeks):
            found[tuple(index for index in lessons if problem.layers[index] >> layer & 1)] |= weeks
        return [(weeks_text(weeks, problem.term_length), running) for running, weeks in found.items() if running]

    def share_a_week(self, first: int, second: int) -> bool:
        return bool(self.problem.layers[first] & self.problem.layers[second])

    def sets(self, scope: Lessons, among: Among) -> list[tuple[int, ...]]:
        lessons = self.lessons(scope)
        if among == "all of them":
            return [lessons] if lessons else []
        found: dict[object, list[int]] = defaultdict(list)
        seen: Counter[object] = Counter()
        for index in lessons:
            lesson = self.problem.lessons[index]
            keys: list[object]
            if among == "each course":
                keys = [lesson.course or index]
            elif among == "each subject":
                keys = [lesson.subject]
            elif among == "same subject and students":
                keys = [(lesson.subject, cell) for cell in self.cells[index]]
            else:
                # Each part's first lesson of the week goes with the other parts' first, and so on.
                own = (lesson.subject, lesson.kind, lesson.groups)
                seen[own] += 1
                divisions = {division for group in lesson.groups for division in self._divisions[group]}
                keys = [(lesson.subject, lesson.kind, division, seen[own]) for division in sorted(divisions)]
            for key in keys:
                found[key].append(index)
        return list(dict.fromkeys(map(tuple, found.values())))

    @cached_property
    def alone(self) -> dict[tuple[str, str], list[int]]:
        """By `teacher` or `group` and a name, the lessons that have no other teacher, or no other group."""
        found = defaultdict(list)
        for index, lesson in enumerate(self.problem.lessons):
            for role, names in (("teacher", lesson.teachers), ("group", lesson.groups)):
                if len(names) == 1:
                    found[role, names[0]].append(index)
        return found

    @cached_property
    def _divisions(self) -> dict[str, list[tuple[str, str]]]:
        divisions = defaultdict(list)
        for group in self.problem.document.groups.values():
            for division in group.divisions:
                for part in division.parts:
                    divisions[part].append((group.name, division.name))
        return divisions

    @cached_property
    def _numbers_in_course(self) -> dict[str, int]:
        seen: Counter[str] = Counter()
        numbers = {}
        for lesson in self.problem.document.lessons.values():
            seen[lesson.course] += 1
            numbers[lesson.id] = seen[lesson.course] if lesson.course else 1
        return numbers

    def _select(self, scope: Lessons) -> Iterator[int]:
        problem = self.problem
        cells = problem.students.cells_in(scope.groups)
        pool: Iterable[int]
        if scope.ids:
            pool = (problem.index[key] for key in dict.fromkeys(scope.ids) if key in problem.index)
        elif scope.subjects:
            pool = sorted({index for subject in scope.subjects for index in self._by_subject[subject]})
        elif scope.teachers or scope.groups:
            pool = sorted({index for person in scope.teachers or cells for index in self.attended[person]})
        else:
            pool = range(len(problem.lessons))
        for index in pool:
            lesson = problem.lessons[index]
            if (
                (not scope.subjects or lesson.subject in scope.subjects)
                and (not scope.teachers or any(name in scope.teachers for name in lesson.teachers))
                and (not scope.groups or not cells.isdisjoint(self.cells[index]))
                and (not scope.kinds or lesson.kind in scope.kinds)
                and (not scope.tags or any(tag in scope.tags for tag in lesson.tags))
                and scope.length in (0, lesson.length)
                and (not scope.number_in_course or self._numbers_in_course[lesson.id] == scope.number_in_course)
            ):
                yield index
