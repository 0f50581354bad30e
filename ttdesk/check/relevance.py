"""Tells the edits that a rule could notice from those to comments, colours, holidays and the like."""

from typing import Any

from msgspec.structs import replace

from ttdesk.model.edit import Edit

_UNREAD = frozenset({"name", "comment", "subjects", "versions", "unsupported", "origin"})
_TABLES = frozenset({"teachers", "groups", "rooms", "lessons", "rules"})


def changes_the_problem(edit: Edit) -> bool:
    """Whether the document must be lowered again. Moves alone never call for that."""
    return any(_differs(field, old, new) for field, (old, new) in edit.fields.items() if field not in _UNREAD)


def _differs(field: str, old: Any, new: Any) -> bool:
    if field == "term":
        return bool((old and old.weeks) != (new and new.weeks))
    if field not in _TABLES or list(old) != list(new):
        return True
    return any(
        was is not now and was != replace(now, comment=was.comment, origin=was.origin)
        for was, now in zip(old.values(), new.values(), strict=True)
    )
