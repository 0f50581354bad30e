"""Rules that every timetable keeps. They are in no document, and cannot be switched off or waived."""

from collections.abc import Iterator

from ttdesk.model.document import Document
from ttdesk.model.rule import People
from ttdesk.rules import primitives
from ttdesk.rules.kind import Kind
from ttdesk.rules.primitives import BadTimes, Exclusive, Primitive, RoomNeed
from ttdesk.rules.scopes import Scopes, source_of


def _one_at_a_time(rule: Kind, who: People, scopes: Scopes) -> Iterator[Primitive]:
    return (Exclusive(source, lessons) for source, lessons, _ in scopes.resources(rule, who) if len(lessons) > 1)


class TeacherClash(Kind, frozen=True, kw_only=True, tag="teacher-clash"):
    """A teacher is in one place at a time."""

    title = "Teacher clash"

    def lower(self, scopes: Scopes) -> Iterator[Primitive]:
        return _one_at_a_time(self, People(all_teachers=True), scopes)

    def sentence(self, document: Document) -> str:
        return "A teacher is in one place at a time"


class GroupClash(Kind, frozen=True, kw_only=True, tag="group-clash"):
    """A student is in one place at a time. Parts of one division may run side by side; parts of two may not."""

    title = "Student clash"

    def lower(self, scopes: Scopes) -> Iterator[Primitive]:
        return _one_at_a_time(self, People(all_groups=True), scopes)

    def sentence(self, document: Document) -> str:
        return "A student is in one place at a time"


class RoomClash(Kind, frozen=True, kw_only=True, tag="room-clash"):
    """A room holds one lesson at a time."""

    title = "Room clash"

    def lower(self, scopes: Scopes) -> Iterator[Primitive]:
        for index, room in enumerate(scopes.problem.rooms):
            if not room.made_of:
                yield primitives.RoomClash(source_of(self, room=room.name), (), index)

    def sentence(self, document: Document) -> str:
        return "A room holds one lesson at a time"


class RoomNeeded(Kind, frozen=True, kw_only=True, tag="room-needed"):
    """A placed lesson has as many rooms as it needs."""

    title = "Missing room"

    def lower(self, scopes: Scopes) -> Iterator[Primitive]:
        source = source_of(self)
        return (RoomNeed(source, (index,)) for index, it in enumerate(scopes.problem.lessons) if it.rooms_needed)

    def sentence(self, document: Document) -> str:
        return "A lesson has the rooms that it needs"


class Breaks(Kind, frozen=True, kw_only=True, tag="breaks"):
    """No lesson runs during one of the week's breaks."""

    title = "Break"

    def lower(self, scopes: Scopes) -> Iterator[Primitive]:
        source, problem = source_of(self), scopes.problem
        if problem.breaks:
            yield from (BadTimes(source, (index,), problem.breaks) for index in range(len(problem.lessons)))

    def sentence(self, document: Document) -> str:
        return "No lesson runs during a break"


BUILT_IN: tuple[Kind, ...] = tuple(
    kind(id=str(kind.__struct_config__.tag), mandatory=True)
    for kind in (TeacherClash, GroupClash, RoomClash, RoomNeeded, Breaks)
)
