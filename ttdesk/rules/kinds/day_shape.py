"""How a teacher's or student's day runs: its ends, gaps, rests and walks."""

from collections.abc import Iterator
from typing import Literal

from ttdesk.model.document import Document
from ttdesk.model.rule import ALL_LESSONS, Count, Length, Lessons, SlotOfDay
from ttdesk.model.wording import counted
from ttdesk.rules.kinds.workload import PersonalKind
from ttdesk.rules.phrases import lessons_text, people_text
from ttdesk.rules.primitives import Exclusive, Measure, Pair, Primitive, Relation, Travel, Trips
from ttdesk.rules.scopes import Scopes


class MaxSpan(PersonalKind, frozen=True, kw_only=True, tag="max-span"):
    """A day lasts at most so long from the first lesson to the last. Counts each slot over."""

    title = "Longest day"
    limit: Length
    one_day_may_be_a_slot_longer: bool = False

    def lower(self, scopes: Scopes) -> Iterator[Primitive]:
        return self.shapes(scopes, Measure.MAX_SPAN, self.limit, extra=self.one_day_may_be_a_slot_longer)

    def sentence(self, document: Document) -> str:
        length = document.week.length_text
        once = f", once a week {length(self.limit + 1)}" if self.one_day_may_be_a_slot_longer else ""
        return f"{people_text(self.who)}: at most {length(self.limit)} from first lesson to last{once}"


class MaxGaps(PersonalKind, frozen=True, kw_only=True, tag="max-gaps"):
    """At most so much idle time between lessons. Breaks and unavailable times are not gaps. Counts each slot over."""

    title = "Most gaps"
    limit: Length = 0
    per: Literal["week", "day"] = "week"

    def lower(self, scopes: Scopes) -> Iterator[Primitive]:
        return self.shapes(scopes, Measure.DAILY_GAPS if self.per == "day" else Measure.WEEKLY_GAPS, self.limit)

    def sentence(self, document: Document) -> str:
        limit = f"at most {document.week.length_text(self.limit)} of gaps a {self.per}" if self.limit else "no gaps"
        return f"{people_text(self.who)}: {limit}"


class EarlyStart(PersonalKind, frozen=True, kw_only=True, tag="early-start"):
    """A day begins in its first open slot; on a few days the second will do. Counts extra days, and slots beyond."""

    title = "Early start"
    late_days: Count = 0

    def lower(self, scopes: Scopes) -> Iterator[Primitive]:
        return self.shapes(scopes, Measure.LATE_START, self.late_days)

    def sentence(self, document: Document) -> str:
        late = f", or {document.week.length_text(1)} later on {counted(self.late_days, 'day')}"
        return f"{people_text(self.who)}: starting as early as possible{late if self.late_days else ''}"


class Rest(PersonalKind, frozen=True, kw_only=True, tag="rest"):
    """Free slots at the end of one working day and the start of the next add up to this. Counts each slot short."""

    title = "Rest overnight"
    limit: Length
    week_wraps_round: bool = False

    def lower(self, scopes: Scopes) -> Iterator[Primitive]:
        return self.shapes(scopes, Measure.REST, self.limit, extra=self.week_wraps_round)

    def sentence(self, document: Document) -> str:
        rest = document.week.length_text(self.limit)
        return f"{people_text(self.who)}: at least {rest} free between one day's end and the next day's start"


class Lunch(PersonalKind, frozen=True, kw_only=True, tag="lunch"):
    """Every day has a free stretch that begins between two times. Counts the slots that the longest one lacks."""

    title = "Floating lunch"
    length: Length
    earliest_start: SlotOfDay
    latest_start: SlotOfDay

    def lower(self, scopes: Scopes) -> Iterator[Primitive]:
        end = min(max(self.earliest_start, self.latest_start) + self.length, scopes.problem.width)
        length = min(self.length, end - self.earliest_start)
        return self.shapes(scopes, Measure.FREE_BLOCK, length, hours=(self.earliest_start, end))

    def sentence(self, document: Document) -> str:
        week = document.week
        begins = f"between {week.slot_text(self.earliest_start)} and {week.slot_text(self.latest_start)}"
        return f"{people_text(self.who)}: {week.length_text(self.length)} for lunch, beginning {begins}"


class Pause(PersonalKind, frozen=True, kw_only=True, tag="pause"):
    """A pause between lessons; if wished, only after some and before others. Counts each pair that is too close."""

    title = "Pause between lessons"
    length: Length = 1
    after: Lessons = ALL_LESSONS
    before: Lessons = ALL_LESSONS

    def lower(self, scopes: Scopes) -> Iterator[Primitive]:
        if self.after == self.before:
            for source, lessons, _ in scopes.resources(self, self.who, self.after):
                if len(lessons) > 1 and self.length:
                    yield Exclusive(source, lessons, self.length)
            return
        firsts, seconds = set(scopes.lessons(self.after)), set(scopes.lessons(self.before))
        pairs = {
            (source.teacher, first, second): source
            for source, lessons, _ in scopes.resources(self, self.who)
            for first in sorted(firsts.intersection(lessons))
            for second in sorted(seconds.intersection(lessons) - {first})
        }
        for (_, first, second), source in pairs.items():
            yield Pair(source, (first, second), Relation.GAP_AFTER, self.length)

    def sentence(self, document: Document) -> str:
        after, before = (lessons_text(scope, document, inside=True) for scope in (self.after, self.before))
        where = f"between {after}" if self.after == self.before else f"after {after} and before {before}"
        return f"{people_text(self.who)}: a pause of {document.week.length_text(self.length)} {where}"


class NoIsolated(PersonalKind, frozen=True, kw_only=True, tag="no-isolated"):
    """No single busy slot stands alone, with nothing just before or after it. Counts each that does."""

    title = "No isolated lessons"

    def lower(self, scopes: Scopes) -> Iterator[Primitive]:
        return self.shapes(scopes, Measure.ISOLATED, 0)

    def sentence(self, document: Document) -> str:
        return f"{people_text(self.who)}: no isolated lessons"


class BuildingChanges(PersonalKind, frozen=True, kw_only=True, tag="building-changes"):
    """At most so many changes of building between one lesson and the next. Counts each change over."""

    title = "Most building changes"
    limit: Count = 0
    per: Literal["day", "week"] = "day"

    def lower(self, scopes: Scopes) -> Iterator[Primitive]:
        measure = Trips.DAILY if self.per == "day" else Trips.WEEKLY
        return (Travel(source, lessons, measure, self.limit) for source, lessons, _ in scopes.resources(self, self.who))

    def sentence(self, document: Document) -> str:
        most = f"at most {counted(self.limit, 'change')} of building a {self.per}"
        return f"{people_text(self.who)}: {most if self.limit else 'no change of building during a day'}"


class TravelTime(PersonalKind, frozen=True, kw_only=True, tag="travel-time"):
    """Time to get from one building to another. Counts each change with less."""

    title = "Time to change buildings"
    length: Length = 1

    def lower(self, scopes: Scopes) -> Iterator[Primitive]:
        for source, lessons, _ in scopes.resources(self, self.who):
            yield Travel(source, lessons, Trips.HURRIED, self.length)

    def sentence(self, document: Document) -> str:
        return f"{people_text(self.who)}: {document.week.length_text(self.length)} to change buildings"
