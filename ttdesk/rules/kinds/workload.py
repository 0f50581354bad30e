"""How much teachers and students work, in a day and in the week."""

from collections.abc import Iterator

from ttdesk.model.document import Document
from ttdesk.model.rule import ALL_LESSONS, NOBODY, Count, Hours, Length, Lessons, People
from ttdesk.model.wording import counted
from ttdesk.rules.kind import Kind
from ttdesk.rules.phrases import hours_text, only_text, people_text
from ttdesk.rules.primitives import Measure, Primitive, Shape
from ttdesk.rules.scopes import Scopes


class PersonalKind(Kind, frozen=True, kw_only=True):
    """A rule about the week of each chosen teacher and student."""

    who: People = NOBODY

    def shapes(
        self,
        scopes: Scopes,
        measure: Measure,
        limit: int,
        only: Lessons = ALL_LESSONS,
        hours: Hours = None,
        extra: bool = False,
    ) -> Iterator[Primitive]:
        window = scopes.problem.week.daily_mask(*hours) if hours else scopes.problem.everywhen
        for source, lessons, blocked in scopes.resources(self, self.who, only):
            yield Shape(source, lessons, measure, limit, window, blocked, extra)


class MaxDaily(PersonalKind, frozen=True, kw_only=True, tag="max-daily"):
    """At most so much teaching a day; if wished, only of some lessons or within some hours. Counts each slot over."""

    title = "Most hours a day"
    limit: Length
    counting: Lessons = ALL_LESSONS
    hours: Hours = None

    def lower(self, scopes: Scopes) -> Iterator[Primitive]:
        return self.shapes(scopes, Measure.MAX_DAILY, self.limit, self.counting, self.hours)

    def sentence(self, document: Document) -> str:
        amount = document.week.length_text(self.limit) + only_text(self.counting, document)
        return f"{people_text(self.who)}: at most {amount} a day{hours_text(self.hours, document)}"


class MinDaily(PersonalKind, frozen=True, kw_only=True, tag="min-daily"):
    """At least so much teaching on a working day, or on every day. Counts each slot short."""

    title = "Fewest hours a day"
    limit: Length
    free_days_allowed: bool = True

    def lower(self, scopes: Scopes) -> Iterator[Primitive]:
        return self.shapes(scopes, Measure.MIN_DAILY, self.limit, extra=not self.free_days_allowed)

    def sentence(self, document: Document) -> str:
        days = "on any working day" if self.free_days_allowed else "every day"
        return f"{people_text(self.who)}: at least {document.week.length_text(self.limit)} {days}"


class MaxInARow(PersonalKind, frozen=True, kw_only=True, tag="max-in-a-row"):
    """At most so much teaching without a free slot. Counts each slot over."""

    title = "Most hours in a row"
    limit: Length
    counting: Lessons = ALL_LESSONS

    def lower(self, scopes: Scopes) -> Iterator[Primitive]:
        return self.shapes(scopes, Measure.MAX_RUN, self.limit, self.counting)

    def sentence(self, document: Document) -> str:
        amount = document.week.length_text(self.limit) + only_text(self.counting, document)
        return f"{people_text(self.who)}: at most {amount} in a row"


class MaxDays(PersonalKind, frozen=True, kw_only=True, tag="max-days"):
    """Lessons on at most so many days; if wished, only those within some hours. Counts each day over."""

    title = "Most days a week"
    limit: Count
    hours: Hours = None

    def lower(self, scopes: Scopes) -> Iterator[Primitive]:
        return self.shapes(scopes, Measure.MAX_DAYS, self.limit, hours=self.hours)

    def sentence(self, document: Document) -> str:
        hours = hours_text(self.hours, document)
        return f"{people_text(self.who)}: lessons{hours} on at most {counted(self.limit, 'day')} a week"


class MinDays(PersonalKind, frozen=True, kw_only=True, tag="min-days"):
    """Lessons on at least so many days. Counts each day short."""

    title = "Fewest days a week"
    limit: Count

    def lower(self, scopes: Scopes) -> Iterator[Primitive]:
        return self.shapes(scopes, Measure.MIN_DAYS, self.limit)

    def sentence(self, document: Document) -> str:
        return f"{people_text(self.who)}: lessons on at least {counted(self.limit, 'day')} a week"


class EvenLoad(PersonalKind, frozen=True, kw_only=True, tag="even-load"):
    """No day holds more than its share of the week's load, plus a tolerance. Counts each slot over."""

    title = "Even load"
    tolerance: Length = 0

    def lower(self, scopes: Scopes) -> Iterator[Primitive]:
        problem = scopes.problem
        for source, lessons, blocked in scopes.resources(self, self.who):
            open_days = {day for day, _ in problem.week.times(problem.everywhen & ~blocked)}
            share = -(-sum(problem.lengths[index] for index in lessons) // max(1, len(open_days)))
            yield Shape(source, lessons, Measure.MAX_DAILY, share + self.tolerance, problem.everywhen, blocked)

    def sentence(self, document: Document) -> str:
        tolerance = f", give or take {document.week.length_text(self.tolerance)}" if self.tolerance else ""
        return f"{people_text(self.who)}: an even load over the week{tolerance}"
