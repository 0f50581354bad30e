"""Where a lesson may run."""

from collections.abc import Iterator
from functools import cache
from itertools import combinations

from ttdesk.model.document import Document
from ttdesk.model.rule import ALL_LESSONS, NOBODY, Count, Lessons, People, RoomNames, Words
from ttdesk.model.wording import counted, listed
from ttdesk.rules.kind import Kind
from ttdesk.rules.phrases import lessons_text, people_text
from ttdesk.rules.primitives import BadRooms, Pair, Primitive, Relation, RoomCount
from ttdesk.rules.scopes import Among, Scopes, source_of


def _outside(rooms: tuple[str, ...], scopes: Scopes) -> tuple[int, ...]:
    amounts = [1] * len(scopes.problem.rooms)
    for name in rooms:
        amounts[scopes.problem.room_index[name]] = 0
    return tuple(amounts)


class Seats(Kind, frozen=True, kw_only=True, tag="seats"):
    """A room seats the lesson's students; several rooms share them equally. Counts each student without a seat."""

    title = "Room capacity"
    lessons: Lessons = ALL_LESSONS

    def lower(self, scopes: Scopes) -> Iterator[Primitive]:
        problem, source = scopes.problem, source_of(self)

        @cache
        def unseated(students: int) -> tuple[int, ...]:
            return tuple(0 if room.seats is None else max(0, students - room.seats) for room in problem.rooms)

        for index in scopes.roomed(self.lessons):
            lesson = problem.lessons[index]
            amounts = unseated(-(-problem.document.students_of(lesson) // lesson.rooms_needed))
            if any(amounts):
                yield BadRooms(source, (index,), amounts, 0)

    def sentence(self, document: Document) -> str:
        return f"{lessons_text(self.lessons, document)}: a seat for every student"


class AllowedRooms(Kind, frozen=True, kw_only=True, tag="allowed-rooms"):
    """Lessons are in one of these rooms, or avoid them. Counts each wrong room."""

    title = "Allowed rooms"
    lessons: Lessons = ALL_LESSONS
    rooms: RoomNames = ()
    avoid: bool = False

    def prepare(self, scopes: Scopes) -> None:
        if self.avoid:
            return
        if self.required:
            scopes.directed.update(scopes.lessons(self.lessons))
        else:
            for index in scopes.lessons(self.lessons):
                scopes.wished[index] += self.rooms

    def lower(self, scopes: Scopes) -> Iterator[Primitive]:
        source, amounts = source_of(self), _outside(self.rooms, scopes)
        if self.avoid:
            amounts = tuple(1 - amount for amount in amounts)
        return (BadRooms(source, (index,), amounts, int(not self.avoid)) for index in scopes.roomed(self.lessons))

    def sentence(self, document: Document) -> str:
        rooms = listed(self.rooms, "or") or "no room"
        return f"{lessons_text(self.lessons, document)}: {'not' if self.avoid else 'only'} in {rooms}"


class HomeRoom(Kind, frozen=True, kw_only=True, tag="home-room"):
    """A teacher or group stays in its own room. Counts each lesson elsewhere.

    It holds for the lessons of that teacher or that very group alone. It gives way to an *Allowed rooms* rule; but
    where that is preferred and this is required, a lesson must be in a room of one or the other.
    """

    title = "Own room"
    who: People = NOBODY
    rooms: RoomNames = ()

    def own_lessons(self, scopes: Scopes) -> list[int]:
        teachers = (("teacher", name) for name in scopes.teachers(self.who))
        groups = (("group", name) for name in scopes.groups(self.who))
        return [index for owner in (*teachers, *groups) for index in scopes.alone[owner]]

    def lower(self, scopes: Scopes) -> Iterator[Primitive]:
        problem, outside = scopes.problem, cache(lambda wished: _outside(self.rooms + wished, scopes))
        owners = [(source_of(self, teacher=name), scopes.alone["teacher", name]) for name in scopes.teachers(self.who)]
        for name in scopes.groups(self.who):
            owners.append((source_of(self, cells=problem.students.cells_of[name]), scopes.alone["group", name]))
        for source, lessons in owners:
            for index in lessons:
                wished = scopes.wished[index]
                gives_way = index in scopes.directed or (wished and not self.required)
                if problem.lessons[index].rooms_needed and not gives_way:
                    yield BadRooms(source, (index,), outside(wished), 1)

    def sentence(self, document: Document) -> str:
        return f"{people_text(self.who)}: in their own room, {listed(self.rooms, 'or') or 'not yet chosen'}"


class Equipment(Kind, frozen=True, kw_only=True, tag="equipment"):
    """Lessons are in a room that has all this equipment. Counts each room that lacks some."""

    title = "Equipment"
    lessons: Lessons = ALL_LESSONS
    equipment: Words = ()

    def lower(self, scopes: Scopes) -> Iterator[Primitive]:
        source, wanted = source_of(self), set(self.equipment)
        amounts = tuple(int(not wanted <= set(room.equipment)) for room in scopes.problem.rooms)
        return (BadRooms(source, (index,), amounts, int(bool(wanted))) for index in scopes.roomed(self.lessons))

    def sentence(self, document: Document) -> str:
        return f"{lessons_text(self.lessons, document)}: in a room with {listed(self.equipment) or 'anything'}"


class MaxRooms(Kind, frozen=True, kw_only=True, tag="max-rooms"):
    """A set of lessons uses few different rooms. Counts each room too many."""

    title = "Few different rooms"
    lessons: Lessons = ALL_LESSONS
    among: Among = "all of them"
    limit: Count = 1

    def lower(self, scopes: Scopes) -> Iterator[Primitive]:
        for lessons in scopes.sets(self.lessons, self.among):
            if len(lessons) > self.limit:
                yield RoomCount(source_of(self), lessons, self.limit)

    def sentence(self, document: Document) -> str:
        return f"{lessons_text(self.lessons, document, self.among)}: in at most {counted(self.limit, 'room')}"


class SameRoomInARow(Kind, frozen=True, kw_only=True, tag="same-room-in-a-row"):
    """Two lessons of a set that follow each other directly share their room. Counts each such pair that does not."""

    title = "Same room when in a row"
    lessons: Lessons = ALL_LESSONS
    among: Among = "all of them"

    def lower(self, scopes: Scopes) -> Iterator[Primitive]:
        source = source_of(self)
        pairs = (pair for lessons in scopes.sets(self.lessons, self.among) for pair in combinations(lessons, 2))
        return (Pair(source, pair, Relation.SAME_ROOM_IF_ADJACENT) for pair in dict.fromkeys(pairs))

    def sentence(self, document: Document) -> str:
        return f"{lessons_text(self.lessons, document, self.among)}: in the same room when one follows another"
