"""Dividing a group into parts, and changing a division."""

from collections.abc import Sequence
from typing import NamedTuple

from msgspec.structs import replace

from ttdesk.model.document import Document
from ttdesk.model.entities import Division, Group
from ttdesk.model.errors import InputError
from ttdesk.model.operations.delete import delete
from ttdesk.model.operations.effects import Outcome
from ttdesk.model.operations.rename import paths_below, rename_all
from ttdesk.model.students import Students


class Part(NamedTuple):
    label: str
    """Its name without the path."""
    students: int
    group: str = ""
    """The group that it already is, if any."""


def part_label(group: str, division: str, part: str) -> str:
    return part.removeprefix(f"{group}/{division}/")


def set_division(document: Document, group: str, index: int, name: str, parts: Sequence[Part]) -> Outcome:
    """Replace the group's division at `index`, or add one past the last. With no parts, the division goes.

    A part that is left out is deleted, unless it is also a part of something else.
    """
    name, divisions = name.strip(), list(document.groups[group].divisions)
    old = divisions[index] if index < len(divisions) else Division(name, ())
    if parts and not (name and all(part.label.strip() for part in parts)):
        raise InputError("The division and each of its parts need a name.")
    if parts and any(division.name == name and division is not old for division in divisions):
        raise InputError(f"{group} already has a division called {name}.")
    elsewhere = {
        part
        for other in document.groups.values()
        for place, division in enumerate(other.divisions)
        if (other.name, place) != (group, index)
        for part in division.parts
    }
    dropped = set(old.parts) - {part.group for part in parts} - elsewhere
    document, effects = delete(document, "group", dropped)
    renames: dict[str, str] = {}
    path, names = f"{group}/{name}/", []
    for part in parts:
        label = part.label.strip()
        by_path = part.group.startswith(f"{group}/{old.name}/") if part.group else not _says_whose(label, group)
        names.append(path + label if by_path else label)
        if part.group:
            renames |= {part.group: names[-1], **paths_below(document, part.group, f"{part.group}/", f"{names[-1]}/")}
    document = rename_all(document, "group", renames)
    groups = dict(document.groups)
    for part, own in zip(parts, names, strict=True):
        if not part.group and own in groups:
            raise InputError(f"There is already a group called {own}.")
        groups[own] = replace(groups.get(own, Group(own)), students=part.students)
    divisions = [replace(it, parts=tuple(renames.get(part, part) for part in it.parts)) for it in divisions]
    divisions[index : index + 1] = [Division(name, tuple(dict.fromkeys(names)))] if parts else []
    groups[group] = replace(groups[group], divisions=tuple(divisions))
    Students(groups)  # Refuses a group that has become a part of itself.
    return Outcome(replace(document, groups=groups), effects)


def _says_whose(label: str, group: str) -> bool:
    """`5a` of the year `5` needs no path; the half `A` does."""
    return label.startswith(group) and label != group
