"""When a lesson may run."""

from collections.abc import Iterator

from ttdesk.model.document import Document
from ttdesk.model.rule import ALL_LESSONS, NOBODY, Hours, Lessons, People, RoomNames, Times
from ttdesk.rules.kind import Kind
from ttdesk.rules.phrases import hours_text, lessons_text, people_text, times_text
from ttdesk.rules.primitives import BadTimes, Primitive, RoomClosed
from ttdesk.rules.scopes import Scopes, source_of


class Unavailable(Kind, frozen=True, kw_only=True, tag="unavailable"):
    """Teachers, groups or rooms have no lessons at these times. Counts each slot that is used.

    Where it is required, these times are not gaps.
    """

    title = "Unavailable times"
    who: People = NOBODY
    rooms: RoomNames = ()
    times: Times = ()

    def prepare(self, scopes: Scopes) -> None:
        if self.required:
            slots = scopes.problem.week.mask(self.times)
            for person in scopes.people(self.who):
                scopes.blocked[person] |= slots

    def lower(self, scopes: Scopes) -> Iterator[Primitive]:
        problem = scopes.problem
        slots = problem.week.mask(self.times)
        for teacher in scopes.teachers(self.who):
            source = source_of(self, teacher=teacher)
            yield from (BadTimes(source, (index,), slots) for index in scopes.attended[teacher])
        for group in scopes.groups(self.who):
            source = source_of(self, cells=problem.students.cells_of[group])
            yield from (BadTimes(source, (index,), slots) for index in scopes.lessons(Lessons(groups=(group,))))
        for room in self.rooms:
            yield RoomClosed(source_of(self, room=room), (), problem.room_index[room], slots)

    def sentence(self, document: Document) -> str:
        when = f"not available {times_text(self.times, document)}" if self.times else "always available"
        return f"{people_text(self.who, self.rooms)}: {when}"


class AllowedTimes(Kind, frozen=True, kw_only=True, tag="allowed-times"):
    """Lessons lie within these times, or only start at one of them. Counts each slot outside, or each wrong start."""

    title = "Allowed times"
    lessons: Lessons = ALL_LESSONS
    times: Times = ()
    start_only: bool = False

    def lower(self, scopes: Scopes) -> Iterator[Primitive]:
        source, outside = source_of(self), scopes.problem.everywhen & ~scopes.problem.week.mask(self.times)
        return (BadTimes(source, (index,), outside, self.start_only) for index in scopes.lessons(self.lessons))

    def sentence(self, document: Document) -> str:
        lessons = lessons_text(self.lessons, document)
        if self.start_only and len(self.times) == 1:
            ((day, slot),) = self.times
            return f"{lessons}: fixed to start on {document.week.days[day]} at {document.week.slot_text(slot)}"
        return f"{lessons}: {'starting ' if self.start_only else ''}only within {times_text(self.times, document)}"


class WorkingDay(Kind, frozen=True, kw_only=True, tag="working-day"):
    """Lessons lie within the same hours every day. Counts each slot outside."""

    title = "Working day"
    lessons: Lessons = ALL_LESSONS
    hours: Hours = None

    def lower(self, scopes: Scopes) -> Iterator[Primitive]:
        problem, source = scopes.problem, source_of(self)
        if self.hours and (outside := problem.everywhen & ~problem.week.daily_mask(*self.hours)):
            yield from (BadTimes(source, (index,), outside) for index in scopes.lessons(self.lessons))

    def sentence(self, document: Document) -> str:
        hours = hours_text(self.hours or (0, len(document.week.slots)), document)
        return f"{lessons_text(self.lessons, document)}: only{hours}"
