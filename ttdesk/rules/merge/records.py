"""Teachers, groups, rooms and subjects, matched by name."""

from collections import Counter, defaultdict
from collections.abc import Sequence
from typing import Any

from msgspec.structs import replace

from ttdesk.model.document import Document
from ttdesk.model.entities import Division, Group, Room
from ttdesk.model.errors import InputError
from ttdesk.model.wording import counted, listed


def join_records(documents: Sequence[Document], titles: Sequence[str], notes: list[str]) -> Document:
    """A document with no lessons or rules yet."""
    tables: dict[str, Any] = {}
    for noun in ("teacher", "group", "room", "subject"):
        table: dict[str, Any] = {}
        for document in documents:
            for name, record in getattr(document, f"{noun}s").items():
                table[name] = _joined(table[name], record, notes) if name in table else record
        tables[f"{noun}s"] = table
        seen = Counter(name for document in documents for name in getattr(document, f"{noun}s"))
        if shared := [name for name, count in seen.items() if count > 1]:
            notes.append(f"{counted(len(shared), noun)} in common: {listed(shared, most=12)}.")
        spellings = defaultdict(list)
        for name in table:
            spellings["".join(filter(str.isalnum, name.casefold()))].append(name)
        for names in spellings.values():
            if not any(all(name in getattr(it, f"{noun}s") for name in names) for it in documents):
                quoted = listed(f"“{name}”" for name in names)
                notes.append(f"The {noun}s {quoted} are kept apart. If they are one, spell them alike and merge again.")
    terms = [(document.term, title) for document, title in zip(documents, titles, strict=True) if document.term]
    if len({term for term, _ in terms}) > 1:
        notes.append(f"The terms differ. That of {terms[0][1]} is kept, and all week numbers now count from its start.")
    return Document(documents[0].week, term=terms[0][0] if terms else None, origin=documents[0].origin, **tables)


def _joined(first: Any, second: Any, notes: list[str]) -> Any:
    comment = "\n".join(dict.fromkeys(filter(None, [first.comment, second.comment])))
    first = replace(first, comment=comment)
    if isinstance(first, Group):
        return _group(first, second, notes)
    return _room(first, second, notes) if isinstance(first, Room) else first


def _group(first: Group, second: Group, notes: list[str]) -> Group:
    students = max(first.students, second.students)
    if 0 < min(first.students, second.students) < students:
        notes.append(
            f"{first.name} has {first.students} students in one and {second.students} in another; {students} is kept."
        )
    parts: dict[str, dict[str, None]] = defaultdict(dict)
    for division in (*first.divisions, *second.divisions):
        parts[division.name].update(dict.fromkeys(division.parts))
    return replace(first, students=students, divisions=tuple(Division(name, tuple(it)) for name, it in parts.items()))


def _room(first: Room, second: Room, notes: list[str]) -> Room:
    if first.made_of != second.made_of:
        raise InputError(
            f"The room {first.name} is combined differently in two projects. Rename one, then merge again."
        )
    sizes = {room.seats for room in (first, second) if room.seats is not None}
    if len(sizes) > 1:
        notes.append(f"{first.name} seats {min(sizes)} in one and {max(sizes)} in another; {min(sizes)} is kept.")
    if first.building and second.building and first.building != second.building:
        notes.append(f"{first.name} is in {first.building} in one and {second.building} in another; the first is kept.")
    equipment = tuple(dict.fromkeys((*first.equipment, *second.equipment)))
    return replace(
        first, seats=min(sizes, default=None), building=first.building or second.building, equipment=equipment
    )
