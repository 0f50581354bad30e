"""The difference between two documents: small, and with an inverse."""

from dataclasses import dataclass
from typing import Any

from msgspec.structs import replace

from ttdesk.model.document import Document
from ttdesk.model.entities import Placement


@dataclass(frozen=True)
class Edit:
    fields: dict[str, tuple[Any, Any]]
    """Old and new value of each changed field of the document, apart from the placements."""
    moves: dict[str, tuple[Placement, Placement]]
    """Old and new placement, by lesson id."""

    @classmethod
    def between(cls, before: Document, after: Document) -> "Edit":
        fields = {}
        for name in Document.__struct_fields__:
            old, new = getattr(before, name), getattr(after, name)
            if name != "placements" and old is not new and _differ(old, new):
                fields[name] = (old, new)
        were, are = before.placements, after.placements
        touched = [key for key, now in are.items() if were.get(key) is not now] + list(were.keys() - are.keys())
        pairs = ((key, before.placement(key), after.placement(key)) for key in touched)
        return cls(fields, {key: (old, new) for key, old, new in pairs if old != new})

    def __bool__(self) -> bool:
        return bool(self.fields or self.moves)

    def inverse(self) -> "Edit":
        return Edit(
            {name: (new, old) for name, (old, new) in self.fields.items()},
            {key: (new, old) for key, (old, new) in self.moves.items()},
        )

    def apply(self, document: Document) -> Document:
        changed = replace(document, **{name: new for name, (_, new) in self.fields.items()})
        return changed.with_placements({key: new for key, (_, new) in self.moves.items()})


def _differ(old: object, new: object) -> bool:
    """Dictionaries that differ only in order differ too: the order is the user's."""
    return old != new or (isinstance(old, dict) and isinstance(new, dict) and list(old) != list(new))
