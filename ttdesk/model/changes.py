"""What differs between two timetables, lesson by lesson and for each teacher, group or room, in words."""

from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass
from typing import Literal

from msgspec.structs import replace

from ttdesk.model.document import Document
from ttdesk.model.entities import Lesson, Version
from ttdesk.model.students import Students
from ttdesk.model.week import Time
from ttdesk.model.wording import lesson_text, well_spaced

What = Literal["added", "removed", "placed", "unplaced", "moved", "room"]


@dataclass(frozen=True)
class Spot:
    """When and where a lesson runs. It compares by its words, so that two different weeks can be compared."""

    start: Time | None = None
    when: str = ""
    rooms: tuple[str, ...] = ()

    @property
    def text(self) -> str:
        """`Monday 08:00–09:30 in R101`, or `not placed`."""
        if self.start is None:
            return "not placed"
        return well_spaced(f"{self.when} in {' + '.join(self.rooms)}" if self.rooms else self.when)

    def is_like(self, other: "Spot") -> bool:
        return self.when == other.when and set(self.rooms) == set(other.rooms)


@dataclass(frozen=True)
class Change:
    lesson: Lesson
    what: What
    old: Spot
    new: Spot

    @property
    def text(self) -> str:
        """`Algebra lecture (Y1) moves from Monday 08:00–09:30 to Tuesday 10:00–11:30`."""
        name, old, new = lesson_text(self.lesson), self.old, self.new
        if self.what == "added":
            return f"{name} is new: {new.text}"
        if self.what == "removed":
            return f"{name} is dropped; it was {old.text}"
        if self.what == "placed":
            return f"{name} is placed on {new.text}"
        if self.what == "unplaced":
            return f"{name} is taken out of {old.text}"
        if self.what == "room":
            was, now = (well_spaced(" + ".join(spot.rooms)) or "no room" for spot in (old, new))
            return f"{name} on {new.when} changes from {was} to {now}"
        if set(old.rooms) == set(new.rooms):
            return f"{name} moves from {old.when} to {new.when}"
        return f"{name} moves from {old.text} to {new.text}"


def at_version(document: Document, version: Version) -> Document:
    """The same project with that version's timetable. A lesson that has outgrown its place there is unplaced."""
    width, lessons = len(document.week.slots), document.lessons
    placements = {
        key: it
        for key, it in version.placements.items()
        if key in lessons and (it.start is None or it.start[1] + lessons[key].length <= width)
    }
    return replace(document, placements=placements)


def changes_between(before: Document, after: Document) -> list[Change]:
    """Each lesson whose time or room differs, in the order of the week. Locks are no change."""
    changes = []
    for key, lesson in {**before.lessons, **after.lessons}.items():
        old, new = _spot(before, key), _spot(after, key)
        if key not in before.lessons or key not in after.lessons:
            changes.append(Change(lesson, "added" if key in after.lessons else "removed", old, new))
        elif not old.is_like(new):
            changes.append(_between(lesson, old, new))
    return sorted(changes, key=_order)


def noticeable(changes: Iterable[Change]) -> list[Change]:
    """Without what nobody would see: lessons that are alike in all but their ids taking each other's places."""
    result: list[Change] = []
    twins: dict[object, list[Change]] = defaultdict(list)
    for change in changes:
        it = change.lesson
        if change.what in ("added", "removed"):
            result.append(change)
        else:
            twins[it.subject, it.kind, it.teachers, it.groups, it.length, it.weeks].append(change)
    for alike in twins.values():
        leaving, arrivals = list(alike), []
        for change in alike:
            refilled = next((other for other in leaving if other.old.is_like(change.new)), None)
            if refilled is None:
                arrivals.append(change.new)
            else:
                leaving.remove(refilled)
        result += [_between(change.lesson, change.old, new) for change, new in zip(leaving, arrivals, strict=True)]
    return sorted(result, key=_order)


def changes_by(
    document: Document, changes: Iterable[Change], by: Literal["room", "teacher", "group"]
) -> dict[str, list[Change]]:
    """The changes that each one must be told of. Whole groups stand for their parts."""
    found: dict[str, list[Change]] = {name: [] for name in getattr(document, f"{by}s")}
    students = Students(document.groups if by == "group" else {})
    for change in changes:
        names: Iterable[str]
        if by == "group":
            cells = students.cells_in(name for name in change.lesson.groups if name in document.groups)
            names = (name for cell in cells for name in students.groups_of[cell] if not students.parents[name])
        else:
            names = change.lesson.teachers if by == "teacher" else change.old.rooms + change.new.rooms
        for name in dict.fromkeys(names):
            found.setdefault(name, []).append(change)
    return {name: theirs for name, theirs in found.items() if theirs}


def _spot(document: Document, key: str) -> Spot:
    lesson, placement = document.lessons.get(key), document.placement(key)
    if lesson is None or not lesson.active or placement.start is None:
        return Spot()
    return Spot(placement.start, document.week.span_text(placement.start, lesson.length), placement.rooms)


def _between(lesson: Lesson, old: Spot, new: Spot) -> Change:
    if old.start is None or new.start is None:
        return Change(lesson, "placed" if old.start is None else "unplaced", old, new)
    return Change(lesson, "room" if old.when == new.when else "moved", old, new)


def _order(change: Change) -> tuple[Time, str]:
    return change.new.start or change.old.start or (0, 0), change.lesson.subject
