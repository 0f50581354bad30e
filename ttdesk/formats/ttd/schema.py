"""What a project file holds, and how older ones are brought up to date."""

from collections.abc import Callable
from functools import reduce
from operator import or_
from typing import Any

import msgspec

from ttdesk.model.document import Document
from ttdesk.model.entities import Group, Lesson, Room, Subject, Teacher
from ttdesk.rules.catalogue import KINDS

FORMAT = "ttdesk"
VERSION = 1
"""Raise it with any change that an older ttdesk could not read, such as a new field or rule kind."""

MIGRATIONS: dict[int, Callable[[dict[str, Any]], None]] = {}
"""For a version whose files the next cannot read as they are: a function that rewrites the parsed JSON in place."""

LISTED: dict[str, tuple[Any, str]] = {
    "teachers": (Teacher, "name"),
    "groups": (Group, "name"),
    "rooms": (Room, "name"),
    "subjects": (Subject, "name"),
    "lessons": (Lesson, "id"),
    "rules": (reduce(or_, KINDS.values()), "id"),
}
"""The document's dictionaries that are lists in the file: the type of their records, and the field that is the key."""


def _file_field(field: msgspec.structs.FieldInfo) -> Any:
    if field.name in LISTED:
        return field.name, list.__class_getitem__(LISTED[field.name][0]), []
    if field.required:
        return field.name, field.type
    if field.default is msgspec.NODEFAULT:
        return field.name, field.type, msgspec.field(default_factory=field.default_factory)
    return field.name, field.type, field.default


Contents: Any = msgspec.defstruct(
    "Contents",
    [("format", str), ("version", int), *map(_file_field, msgspec.structs.fields(Document))],
    kw_only=True,
    forbid_unknown_fields=True,
)
