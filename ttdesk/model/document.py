"""A whole project. It is immutable: every change makes a new document that shares the rest."""

from collections.abc import Iterable, Iterator, Mapping
from itertools import count

from msgspec.structs import replace

from ttdesk.model.entities import UNPLACED, Group, Lesson, Origin, Placement, Room, Subject, Teacher, Version
from ttdesk.model.record import Record
from ttdesk.model.rule import Rule, Waiver
from ttdesk.model.week import Term, Week
from ttdesk.model.weeksets import last_named_week


class Document(Record, frozen=True):
    """The dictionaries are keyed by name or id, keep their order, and are never changed in place."""

    week: Week
    name: str = ""
    term: Term | None = None
    teachers: dict[str, Teacher] = {}
    groups: dict[str, Group] = {}
    rooms: dict[str, Room] = {}
    subjects: dict[str, Subject] = {}
    lessons: dict[str, Lesson] = {}
    rules: dict[str, Rule] = {}
    waivers: tuple[Waiver, ...] = ()
    placements: dict[str, Placement] = {}
    versions: tuple[Version, ...] = ()
    unsupported: tuple[str, ...] = ()
    """What the imported file asked for and ttdesk did not take in."""
    comment: str = ""
    origin: Origin = {}

    def placement(self, lesson_id: str) -> Placement:
        return self.placements.get(lesson_id, UNPLACED)

    def active_lessons(self) -> list[Lesson]:
        return [lesson for lesson in self.lessons.values() if lesson.active]

    def students_of(self, lesson: Lesson) -> int:
        if lesson.students is not None:
            return lesson.students
        return sum(self.groups[name].students for name in lesson.groups)

    def term_length(self) -> int:
        """In weeks: the term's, or as many as the lessons name."""
        named = map(last_named_week, {lesson.weeks for lesson in self.lessons.values()})
        return max([self.term.weeks if self.term else 1, *named])

    def with_placements(self, changes: Mapping[str, Placement]) -> "Document":
        placements = {**self.placements, **changes}
        for lesson_id, placement in changes.items():
            if placement == UNPLACED:
                del placements[lesson_id]
        return replace(self, placements=placements)

    def with_lessons(self, lessons: Iterable[Lesson]) -> "Document":
        """Add or replace lessons, and add the subjects, teachers and groups that they are the first to name."""
        new = {lesson.id: lesson for lesson in lessons}
        subjects, teachers, groups = dict(self.subjects), dict(self.teachers), dict(self.groups)
        for lesson in new.values():
            subjects.setdefault(lesson.subject, Subject(lesson.subject))
            teachers.update({name: Teacher(name) for name in lesson.teachers if name not in teachers})
            groups.update({name: Group(name) for name in lesson.groups if name not in groups})
        return replace(self, lessons={**self.lessons, **new}, subjects=subjects, teachers=teachers, groups=groups)

    def with_rules(self, rules: Iterable[Rule]) -> "Document":
        """Replace the rules that have an id, and add the others under new ids."""
        given = list(rules)
        taken = self.rules.keys() | {rule.id for rule in given}
        ids = (f"r{number}" for number in count(len(self.rules) + 1) if f"r{number}" not in taken)
        named = (rule if rule.id else replace(rule, id=next(ids)) for rule in given)
        return replace(self, rules={**self.rules, **{rule.id: rule for rule in named}})

    def new_lesson_ids(self) -> Iterator[str]:
        numbers = (int(key) for key in self.lessons if key.isascii() and key.isdigit() and len(key) < 10)
        return (str(number) for number in count(max(numbers, default=0) + 1) if str(number) not in self.lessons)
