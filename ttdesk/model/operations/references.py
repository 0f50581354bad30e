"""Walks the places in which a document refers to something: rule fields by role, and every timetable."""

from collections.abc import Callable, Iterator
from typing import Any, Literal, TypeVar

from msgspec.structs import replace

from ttdesk.model.document import Document
from ttdesk.model.entities import UNPLACED, Placement
from ttdesk.model.rule import Field, Lessons, People, Role, Rule, fields_of

Named = Literal["teacher", "group", "room", "subject"]
ROLE_OF = {
    "teacher": Role.TEACHERS,
    "group": Role.GROUPS,
    "room": Role.ROOMS,
    "subject": Role.SUBJECTS,
    "lesson": Role.LESSON_IDS,
}

Fielded = TypeVar("Fielded", bound=Rule | People | Lessons)


def table_of(document: Document, what: str) -> dict[str, Any]:
    """The teachers, groups, rooms, subjects, lessons or rules, by name or id."""
    table: dict[str, Any] = getattr(document, f"{what}s")
    return table


def values_in(record: Rule | People | Lessons) -> Iterator[tuple[Field, Any]]:
    """Each plain field with its value, those inside scopes too."""
    for field in fields_of(type(record)):
        value = getattr(record, field.name)
        if field.role in (Role.PEOPLE, Role.LESSONS):
            yield from values_in(value)
        else:
            yield field, value


def map_values(record: Fielded, change: Callable[[Field, Any], Any]) -> Fielded:
    """The record with each plain field passed through `change`; the very same record if nothing changes."""
    changed = {}
    kind: type = type(record)
    for field in fields_of(kind):
        old = getattr(record, field.name)
        new = map_values(old, change) if field.role in (Role.PEOPLE, Role.LESSONS) else change(field, old)
        if new is not old and new != old:
            changed[field.name] = new
    return replace(record, **changed) if changed else record


def map_placements(document: Document, change: Callable[[str, Placement], Placement]) -> Document:
    """Passes each placement through `change`, in the timetable and in every version. Those of deleted lessons go."""

    def mapped(placements: dict[str, Placement]) -> dict[str, Placement]:
        known = (item for item in placements.items() if item[0] in document.lessons)
        return {key: new for key, old in known if (new := change(key, old)) != UNPLACED}

    versions = tuple(replace(version, placements=mapped(version.placements)) for version in document.versions)
    return replace(document, placements=mapped(document.placements), versions=versions)
