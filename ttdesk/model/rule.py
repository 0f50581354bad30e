"""What all rules share: strength, scopes, typed fields and waivers. The kinds live in `ttdesk.rules`."""

from enum import StrEnum
from functools import cache
from typing import Annotated, Any, Literal, NamedTuple, get_args, get_origin, get_type_hints

from msgspec import Meta

from ttdesk.model.entities import Origin
from ttdesk.model.record import Natural, Record
from ttdesk.model.week import Time

PRIORITIES = (1, 2, 3)


class Role(StrEnum):
    """What a field means. Forms, renaming, validation and reshaping the week all follow from it."""

    PEOPLE = "people"
    LESSONS = "lessons"
    LESSON_IDS = "lesson ids"
    TEACHERS = "teachers"
    GROUPS = "groups"
    ROOMS = "rooms"
    SUBJECTS = "subjects"
    WORDS = "words"
    TIMES = "times"
    SLOT = "slot"
    HOURS = "hours"
    LENGTH = "length"
    COUNT = "count"
    SWITCH = "switch"
    CHOICE = "choice"


TeacherNames = Annotated[tuple[str, ...], Role.TEACHERS]
GroupNames = Annotated[tuple[str, ...], Role.GROUPS]
RoomNames = Annotated[tuple[str, ...], Role.ROOMS]
SubjectNames = Annotated[tuple[str, ...], Role.SUBJECTS]
LessonIds = Annotated[tuple[str, ...], Role.LESSON_IDS]
Words = Annotated[tuple[str, ...], Role.WORDS]
Times = Annotated[tuple[Time, ...], Role.TIMES]
SlotOfDay = Annotated[int, Meta(ge=0), Role.SLOT]
Hours = Annotated[tuple[Natural, Natural] | None, Role.HOURS]
"""A first slot and the slot after the last, on every day; None is the whole day."""
Length = Annotated[int, Meta(ge=0, le=1_000_000), Role.LENGTH]
"""A number of slots."""
Count = Annotated[int, Meta(ge=0, le=1_000_000), Role.COUNT]


class People(Record, frozen=True):
    """Whom a rule is about. It holds for each of them alone; for a group, for each of its students."""

    teachers: TeacherNames = ()
    groups: GroupNames = ()
    all_teachers: bool = False
    all_groups: bool = False


class Lessons(Record, frozen=True):
    """The lessons that meet every filled-in field; with none filled in, all lessons."""

    ids: LessonIds = ()
    subjects: SubjectNames = ()
    teachers: TeacherNames = ()
    groups: GroupNames = ()
    """Lessons that any student of these groups attends."""
    kinds: Words = ()
    tags: Words = ()
    length: Length = 0
    number_in_course: Count = 0
    """1 is the first lesson of each course."""


ALL_LESSONS = Lessons()
NOBODY = People()


class Rule(Record, frozen=True, kw_only=True, tag_field="kind"):
    id: str = ""
    """Unique in a document; `Document.with_rules` gives one."""
    required: bool = True
    priority: Literal[1, 2, 3] = 2
    """Of a preferred rule. No amount at 2 outweighs any at 1."""
    weight: Annotated[int, Meta(ge=0, le=1_000_000)] = 1
    rank: Literal[1, 2, 3, 4, 5] = 3
    """Of a required rule: 1 is the first to be given up."""
    mandatory: bool = False
    """Never offered for a waiver."""
    enabled: bool = True
    comment: str = ""
    origin: Origin = {}

    @property
    def kind(self) -> str:
        return str(self.__struct_config__.tag)


class Waiver(Record, frozen=True):
    """Leave to break a rule. Each filled-in field narrows it."""

    rule: str
    teacher: str = ""
    group: str = ""
    room: str = ""
    lesson: str = ""
    times: Times = ()
    """For a rule about a day as a whole, the days that these times touch."""


class Field(NamedTuple):
    name: str
    role: Role
    choices: tuple[str, ...] = ()


@cache
def fields_of(record: type[Rule] | type[People] | type[Lessons]) -> tuple[Field, ...]:
    """The fields of a scope, or those that a rule kind adds to `Rule`."""
    hints = get_type_hints(record, include_extras=True)
    own = (name for name in record.__struct_fields__ if name not in Rule.__struct_fields__)
    return tuple(_field(name, hints[name]) for name in own)


def _field(name: str, hint: Any) -> Field:
    if get_origin(hint) is Literal:
        return Field(name, Role.CHOICE, get_args(hint))
    if get_origin(hint) is Annotated:
        return Field(name, next(note for note in get_args(hint) if isinstance(note, Role)))
    return Field(name, {People: Role.PEOPLE, Lessons: Role.LESSONS, bool: Role.SWITCH}[hint])
