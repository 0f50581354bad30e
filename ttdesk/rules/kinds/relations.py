"""How lessons stand to each other."""

from collections.abc import Iterator
from itertools import combinations, pairwise
from typing import Literal

from msgspec.structs import replace

from ttdesk.model.document import Document
from ttdesk.model.rule import ALL_LESSONS, Count, Length, Lessons
from ttdesk.model.wording import counted
from ttdesk.rules.kind import Kind
from ttdesk.rules.phrases import lessons_text
from ttdesk.rules.primitives import Block, Exclusive, Pair, PerDay, Primitive, Relation
from ttdesk.rules.scopes import Among, Scopes, source_of


class SetKind(Kind, frozen=True, kw_only=True):
    """A rule about each set into which the chosen lessons fall."""

    lessons: Lessons = ALL_LESSONS
    among: Among = "all of them"

    def sets(self, scopes: Scopes) -> list[tuple[int, ...]]:
        return scopes.sets(self.lessons, self.among)

    def weekly_sets(self, scopes: Scopes) -> list[tuple[int, ...]]:
        """Lessons that never run in the same week are in different sets."""
        return list(dict.fromkeys(running for lessons in self.sets(scopes) for _, running in scopes.by_weeks(lessons)))

    def subject(self, document: Document) -> str:
        return lessons_text(self.lessons, document, self.among)


def _pairs(sets: list[tuple[int, ...]]) -> list[tuple[int, int]]:
    return list(dict.fromkeys(pair for lessons in sets for pair in combinations(lessons, 2)))


class Together(SetKind, frozen=True, kw_only=True, tag="together"):
    """Lessons share their start, their day or their time of day. Counts each pair that does not."""

    title = "Same start, day or hour"
    same: Literal["start", "day", "hour"] = "start"

    def lower(self, scopes: Scopes) -> Iterator[Primitive]:
        relation = {"start": Relation.SAME_START, "day": Relation.SAME_DAY, "hour": Relation.SAME_HOUR}[self.same]
        source = source_of(self)
        return (Pair(source, pair, relation) for pair in _pairs(self.sets(scopes)))

    def sentence(self, document: Document) -> str:
        how = {"start": "starting together", "day": "on the same day", "hour": "at the same time of day"}[self.same]
        return f"{self.subject(document)}: {how}"


class DaysApart(SetKind, frozen=True, kw_only=True, tag="days-apart"):
    """Lessons are at least so many days apart; 1 means on different days. Counts the days that each pair lacks.

    *In a row if on one day* and *most on one day* (0 for no limit) are required even where the rule is only preferred.
    """

    title = "Days apart"
    days: Count = 1
    in_a_row_if_on_one_day: bool = False
    most_on_one_day: Count = 0

    def lower(self, scopes: Scopes) -> Iterator[Primitive]:
        source, sets = source_of(self), self.weekly_sets(scopes)
        pairs = _pairs(sets)
        yield from (Pair(source, pair, Relation.MIN_DAYS_APART, self.days) for pair in pairs)
        if self.required and self.days:
            return
        binding = replace(source, required=True)
        if self.in_a_row_if_on_one_day:
            yield from (Pair(binding, pair, Relation.ADJACENT_IF_SAME_DAY) for pair in pairs)
        yield from (
            PerDay(binding, them, self.most_on_one_day) for them in sets if 0 < self.most_on_one_day < len(them)
        )

    def sentence(self, document: Document) -> str:
        apart = "on different days" if self.days == 1 else f"at least {counted(self.days, 'day')} apart"
        if self.in_a_row_if_on_one_day and not self.days:
            apart = "in a row if on one day"
        elif not self.required and self.in_a_row_if_on_one_day:
            apart += ", and always in a row if on one day"
        if self.most_on_one_day and not (self.required and self.days):
            apart += f", never more than {self.most_on_one_day} on one day"
        return f"{self.subject(document)}: {apart}"


class WithinDays(SetKind, frozen=True, kw_only=True, tag="within-days"):
    """Lessons are at most so many days apart. Counts the days by which each pair is over."""

    title = "Within days of each other"
    days: Count = 1

    def lower(self, scopes: Scopes) -> Iterator[Primitive]:
        source = source_of(self)
        return (Pair(source, pair, Relation.MAX_DAYS_APART, self.days) for pair in _pairs(self.sets(scopes)))

    def sentence(self, document: Document) -> str:
        return f"{self.subject(document)}: at most {counted(self.days, 'day')} apart"


class NoOverlap(SetKind, frozen=True, kw_only=True, tag="no-overlap"):
    """Lessons never overlap, and on one day leave a gap between them if wished. Counts each pair that is too close."""

    title = "No overlap"
    gap: Length = 0

    def lower(self, scopes: Scopes) -> Iterator[Primitive]:
        return (Exclusive(source_of(self), lessons, self.gap) for lessons in self.weekly_sets(scopes) if lessons[1:])

    def sentence(self, document: Document) -> str:
        gap = f"at least {document.week.length_text(self.gap)} between them" if self.gap else "never at the same time"
        return f"{self.subject(document)}: {gap}"


class NotDuring(Kind, frozen=True, kw_only=True, tag="not-during"):
    """Some lessons never run during certain others, as when students lead tutorials. Counts each overlap."""

    title = "Not during other lessons"
    lessons: Lessons = ALL_LESSONS
    others: Lessons = ALL_LESSONS

    def lower(self, scopes: Scopes) -> Iterator[Primitive]:
        source = source_of(self)
        pairs = (
            (min(first, second), max(first, second))
            for first in scopes.lessons(self.lessons)
            for second in scopes.lessons(self.others)
            if first != second and scopes.share_a_week(first, second)
        )
        return (Exclusive(source, pair) for pair in dict.fromkeys(pairs))

    def sentence(self, document: Document) -> str:
        others = lessons_text(self.others, document, inside=True)
        return f"{lessons_text(self.lessons, document)}: never during {others}"


class InOrder(SetKind, frozen=True, kw_only=True, tag="in-order"):
    """Lessons run in the order in which they are listed. Counts each that does not follow the one before it."""

    title = "In order"
    how: Literal["in the week", "if on one day", "directly"] = "in the week"

    def lower(self, scopes: Scopes) -> Iterator[Primitive]:
        source = source_of(self)
        for lessons in self.sets(scopes):
            if self.how == "if on one day":
                yield from (Pair(source, pair, Relation.BEFORE_IF_SAME_DAY) for pair in combinations(lessons, 2))
            else:
                relation = Relation.DIRECTLY_BEFORE if self.how == "directly" else Relation.BEFORE
                yield from (Pair(source, pair, relation) for pair in pairwise(lessons))

    def sentence(self, document: Document) -> str:
        how = "one directly after the other" if self.how == "directly" else self.how
        return f"{self.subject(document)}: in this order, {how}"


class OneBlock(SetKind, frozen=True, kw_only=True, tag="one-block"):
    """Lessons follow each other on one day, in any order, with only breaks between. Counts each set that does not."""

    title = "In one block"

    def lower(self, scopes: Scopes) -> Iterator[Primitive]:
        return (Block(source_of(self), lessons) for lessons in self.sets(scopes) if len(lessons) > 1)

    def sentence(self, document: Document) -> str:
        return f"{self.subject(document)}: in one block"


class EndsDay(Kind, frozen=True, kw_only=True, tag="ends-day"):
    """A lesson is the last of its students' or teachers' day, or the first. Counts each lesson beyond it."""

    title = "Ends or begins the day"
    lessons: Lessons = ALL_LESSONS
    place: Literal["last", "first"] = "last"
    whose: Literal["students", "teachers"] = "students"

    def lower(self, scopes: Scopes) -> Iterator[Primitive]:
        source, problem = source_of(self), scopes.problem
        for edge in scopes.lessons(self.lessons):
            people = scopes.cells[edge] if self.whose == "students" else problem.lessons[edge].teachers
            for other in sorted({other for person in people for other in scopes.attended[person]} - {edge}):
                if scopes.share_a_week(edge, other):
                    pair = (edge, other) if self.place == "last" else (other, edge)
                    yield Pair(source, pair, Relation.GAP_AFTER, problem.width)

    def sentence(self, document: Document) -> str:
        return f"{lessons_text(self.lessons, document)}: {self.place} in the {self.whose}' day"
