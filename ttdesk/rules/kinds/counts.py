"""Counts over a set of lessons."""

from collections.abc import Iterator

from ttdesk.model.document import Document
from ttdesk.model.rule import Count, Length, Times
from ttdesk.model.wording import counted
from ttdesk.rules.kinds.relations import SetKind
from ttdesk.rules.phrases import times_text
from ttdesk.rules.primitives import AtLeast, AtOnce, Measure, Primitive, Shape
from ttdesk.rules.scopes import Scopes, source_of


class Spread(SetKind, frozen=True, kw_only=True, tag="spread"):
    """A set of lessons falls on at least so many days. Counts each day short."""

    title = "Spread over days"
    days: Count = 2

    def lower(self, scopes: Scopes) -> Iterator[Primitive]:
        for lessons in self.sets(scopes):
            yield Shape(source_of(self), lessons, Measure.MIN_DAYS, self.days, scopes.problem.everywhen)

    def sentence(self, document: Document) -> str:
        return f"{self.subject(document)}: spread over at least {counted(self.days, 'day')}"


class MaxAtOnce(SetKind, frozen=True, kw_only=True, tag="max-at-once"):
    """At most so many of the lessons run at once: at the chosen times, or always. Counts each one over in each slot."""

    title = "Most at once"
    limit: Count = 1
    times: Times = ()

    def lower(self, scopes: Scopes) -> Iterator[Primitive]:
        slots = scopes.problem.week.mask(self.times) or scopes.problem.everywhen
        for lessons in self.weekly_sets(scopes):
            if len(lessons) > self.limit:
                yield AtOnce(source_of(self), lessons, self.limit, slots)

    def sentence(self, document: Document) -> str:
        when = f" during {times_text(self.times, document)}" if self.times else ""
        return f"{self.subject(document)}: at most {self.limit} at once{when}"


class MinAtOnce(SetKind, frozen=True, kw_only=True, tag="min-at-once"):
    """At least so many of the lessons run at each chosen time, as duties must. Counts each one short in each slot."""

    title = "Fewest at once"
    limit: Count = 1
    times: Times = ()
    none_allowed: bool = False

    def lower(self, scopes: Scopes) -> Iterator[Primitive]:
        slots = scopes.problem.week.mask(self.times)
        for lessons in self.weekly_sets(scopes):
            yield AtLeast(source_of(self), lessons, self.limit, slots, self.none_allowed)

    def sentence(self, document: Document) -> str:
        least = f"{'none, or ' if self.none_allowed else ''}at least {self.limit} at once"
        return f"{self.subject(document)}: {least} during {times_text(self.times, document)}"


class MaxOfTimes(SetKind, frozen=True, kw_only=True, tag="max-of-times"):
    """The lessons use at most so much of the chosen times. Counts each slot over."""

    title = "Most use of some times"
    limit: Length = 1
    times: Times = ()

    def lower(self, scopes: Scopes) -> Iterator[Primitive]:
        window = scopes.problem.week.mask(self.times)
        for lessons in self.weekly_sets(scopes):
            yield Shape(source_of(self), lessons, Measure.MAX_TOTAL, self.limit, window)

    def sentence(self, document: Document) -> str:
        most = document.week.length_text(self.limit)
        return f"{self.subject(document)}: at most {most} within {times_text(self.times, document)}"
