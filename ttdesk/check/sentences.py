"""A breach in the timetabler's words."""

from ttdesk.check.breach import Breach
from ttdesk.model.rule import ALL_LESSONS
from ttdesk.model.wording import capitalised, counted, lesson_text, listed, well_spaced
from ttdesk.rules import primitives as p
from ttdesk.rules.catalogue import sentence
from ttdesk.rules.kinds.built_in import Breaks
from ttdesk.rules.kinds.relations import EndsDay
from ttdesk.rules.kinds.rooms import AllowedRooms, Equipment, HomeRoom, Seats
from ttdesk.rules.kinds.times import AllowedTimes, Unavailable, WorkingDay
from ttdesk.rules.kinds.workload import EvenLoad
from ttdesk.rules.phrases import hours_text, named_lessons, only_text, times_text
from ttdesk.rules.primitives import Measure
from ttdesk.rules.problem import Problem

Spot = tuple[int, tuple[int, ...]]
"""A lesson's start and rooms."""


def who_text(source: p.Source, problem: Problem) -> str:
    """The teacher, room or students that a primitive is about, if any."""
    return well_spaced(_subject(source, problem)[0])


def _subject(source: p.Source, problem: Problem) -> tuple[str, bool]:
    """Whom it is about, and whether they take a plural verb."""
    if source.teacher or source.room:
        return source.teacher or source.room, False
    names = problem.students.names_for(source.cells)
    unnamed = bool(names) and names[0] not in problem.document.groups
    text = listed(names, most=3)
    return capitalised(text) if unnamed else text, unnamed or len(names) > 1


def describe(primitive: p.Primitive, source: p.Source, breach: Breach, spots: list[Spot], problem: Problem) -> str:
    """`spots` says where each of the breach's lessons is."""
    text = _Telling(source, breach, spots, problem).tell(primitive)
    weeks = (
        f"{source.weeks} weeks"
        if source.weeks in ("A", "B")
        else f"week{'s' * (not source.weeks.isdigit())} {source.weeks}"
    )
    return well_spaced(f"{text} ({weeks})." if source.weeks else f"{text}.")


class _Telling:
    def __init__(self, source: p.Source, breach: Breach, spots: list[Spot], problem: Problem) -> None:
        self.rule, self.breach, self.spots, self.problem, self.week = source.rule, breach, spots, problem, problem.week
        (self.who, self.plural), self.teacher = _subject(source, problem), source.teacher
        self.has = "have" if self.plural else "has"
        self.lessons = [problem.lessons[index] for index in breach.lessons]
        self.names = named_lessons(self.lessons)
        self.when = times_text(self.week.times(breach.slots), problem.document)
        self.day = "in the week" if breach.day is None else f"on {self.week.days[breach.day]}"

    def tell(self, it: p.Primitive) -> str:
        found, length = self.breach.found, self.week.length_text
        match it:
            case p.Exclusive() if found >= 0:
                left = f"only {length(found)}" if found else "no pause"
                lacks = f"{self.who} {self.has}" if self.who else "There is"
                return f"{lacks} {left} between {self._timed()}; the least is {length(it.gap)}"
            case p.Exclusive() if it.gap and self.who:
                return f"{self.who} {self.has} no pause between {self.names}, which overlap on {self.when}"
            case p.Exclusive() | p.RoomClash() if self.who:
                return f"{self.who} {self.has} {self.names} at the same time, {self.when}"
            case p.Exclusive():
                return self._against(f"{self.names} overlap, {self.when}")
            case p.BadTimes() | p.RoomClosed() if isinstance(self.rule, Unavailable):
                be = "are" if self.plural else "is"
                state = f"{be} not available" if self.rule.required else "should be kept free"
                return f"{self.who} {state} {self.when}, but {self.has} {self.names}"
            case p.BadTimes() if isinstance(self.rule, AllowedTimes):
                return f"{self.names} is on {self._span(0)}, but {self._allowed(self.rule)}"
            case p.BadTimes() if isinstance(self.rule, WorkingDay) and self.rule.hours:
                first, end = self.rule.hours
                hours = self.week.hours_text(first, end - first)
                return f"{self.names} is on {self._span(0)}, outside the working day of {hours}"
            case p.BadTimes() if isinstance(self.rule, Breaks):
                return f"{self.names} runs during the break, {self.when}"
            case p.BadRooms() if isinstance(self.rule, Seats):
                students = counted(self.problem.document.students_of(self.lessons[0]), "student")
                standing = f"{self.breach.amount} {'has' if self.breach.amount == 1 else 'have'}"
                return f"{self._timed()} has {students}; {standing} no seat in {self._rooms()}"
            case p.BadRooms():
                return self._wrong_room()
            case p.RoomNeed():
                needed = counted(self.lessons[0].rooms_needed, "room")
                return f"{self._timed()} needs {needed} but has {self._rooms()}"
            case p.Shape():
                return self._shape(it)
            case p.Travel(measure=p.Trips.HURRIED):
                left = f"only {length(found)}" if found else "no time"
                return f"{self.who} {self.has} {left} to change buildings between {self._timed()}"
            case p.Travel():
                changes = f"{self.has} {counted(found, 'change')} of building {self.day}"
                return f"{self.who} {changes}; {f'the limit is {it.limit}' if it.limit else 'none is allowed'}"
            case p.RoomCount():
                return f"{self._set('use')} {counted(found, 'room')} ({self._rooms()}); the limit is {it.limit}"
            case p.PerDay():
                return f"{self._set('fall')} {self.day}; the limit is {it.limit} a day"
            case p.AtOnce(limit=0):
                return f"{self._set('run')} on {self.when}; none is allowed then"
            case p.AtOnce():
                return f"{self.names} run at once, {self.when}; the limit is {it.limit}"
            case p.AtLeast():
                lessons = f"Only {self.names}" if found else f"None of the chosen lessons, {self.names},"
                return f"{lessons} {'run' if found > 1 else 'runs'} on {self.when}; the least is {it.limit} at once"
            case p.Pair() if isinstance(self.rule, EndsDay):
                edge = int(self.rule.place == "first")
                other = f"{self._one(1 - edge)} comes {'before' if edge else 'after'} it"
                return (
                    f"{self._one(edge)} {self._must()} be {self.rule.place} in the {self.rule.whose}' day, but {other}"
                )
            case p.Pair():
                return f"{self._timed()} {self._relation(it)}"
            case p.Block():
                return f"{self._timed()} are not in one block"
        return self._against(f"{self.names} is on {self._span(0)}")

    def _against(self, fact: str) -> str:
        return f"{fact}, against “{sentence(self.rule, self.problem.document)}”"

    def _span(self, place: int) -> str:
        return self.week.span_text(self.week.time(self.spots[place][0]), self.lessons[place].length)

    def _one(self, place: int) -> str:
        return f"{lesson_text(self.lessons[place])} on {self._span(place)}"

    def _timed(self) -> str:
        places = range(len(self.lessons))
        if len(places) > 1 and len(set(map(lesson_text, self.lessons))) == 1:
            return f"{self.names} on {listed(map(self._span, places), most=3)}"
        return listed(map(self._one, places), most=3)

    def _set(self, verb: str) -> str:
        return f"{self.names} {verb}{'s' * (len(self.lessons) == 1)}"

    def _must(self) -> str:
        return "must" if self.rule.required else "should"

    def _allowed(self, rule: AllowedTimes) -> str:
        document = self.problem.document
        if rule.start_only and len(rule.times) == 1:
            ((day, slot),) = rule.times
            return f"{self._must()} start on {self.week.days[day]} at {self.week.slot_text(slot)}"
        return f"{self._must()} {'start' if rule.start_only else 'lie'} within {times_text(rule.times, document)}"

    def _wrong_room(self) -> str:
        rule = self.rule
        fact = f"{self._timed()} {'is in' if self.spots[0][1] else 'has'} {self._rooms()}"
        if isinstance(rule, HomeRoom) and rule.rooms:
            return f"{fact}, but the own room of {self.who} is {listed(rule.rooms, 'or')}"
        if isinstance(rule, AllowedRooms) and rule.rooms:
            return f"{fact}, but {self._must()} {'avoid' if rule.avoid else 'be in'} {listed(rule.rooms, 'or')}"
        if isinstance(rule, Equipment):
            return f"{fact}, but {self._must()} be in a room with {listed(rule.equipment)}"
        return self._against(fact)

    def _rooms(self) -> str:
        rooms = (room for _, rooms in self.spots for room in self.problem.main_rooms(rooms))
        return listed(self.problem.rooms[room].name for room in dict.fromkeys(rooms)) or "no room"

    def _relation(self, pair: p.Pair) -> str:
        days, gap = counted(pair.distance, "day"), self.week.length_text(pair.distance)
        return {
            p.Relation.SAME_START: "do not start together",
            p.Relation.SAME_DAY: "are not on the same day",
            p.Relation.SAME_HOUR: "are not at the same time of day",
            p.Relation.MIN_DAYS_APART: "fall on one day" if pair.distance == 1 else f"are less than {days} apart",
            p.Relation.MAX_DAYS_APART: f"are more than {days} apart",
            p.Relation.ADJACENT_IF_SAME_DAY: "fall on one day but not in a row",
            p.Relation.DIRECTLY_BEFORE: "do not follow each other directly, in this order",
            p.Relation.BEFORE: "do not come one after the other, in this order",
            p.Relation.BEFORE_IF_SAME_DAY: "do not come one after the other, in this order",
            p.Relation.GAP_AFTER: f"have less than {gap} between them",
            p.Relation.SAME_ROOM_IF_ADJACENT: f"follow each other in different rooms, {self._rooms()}",
        }[pair.relation]

    def _shape(self, shape: p.Shape) -> str:
        who, day, count = self.who, self.day, self.breach.found
        found, limit = self.week.length_text(count), self.week.length_text(shape.limit)
        has, verb_end = self.has, "" if self.plural else "s"
        works = "teaches" if self.teacher else has
        match shape.measure:
            case Measure.MAX_DAILY:
                even = "an even load allows" if isinstance(self.rule, EvenLoad) else "the limit is"
                return f"{who} {works} {found}{self._only()} {day}; {even} {limit}"
            case Measure.MIN_DAILY:
                return f"{who} {works} {f'only {found}' if count else 'nothing'} {day}; the least is {limit}"
            case Measure.MAX_RUN:
                return f"{who} {works} {found}{self._only()} in a row, {self.when}; the limit is {limit}"
            case Measure.MAX_SPAN:
                return f"{who} {has} {found} from first lesson to last {day}; the limit is {limit}"
            case Measure.MAX_DAYS:
                return f"{who} {has} lessons{self._only()} on {counted(count, 'day')}; the limit is {shape.limit}"
            case Measure.MIN_DAYS:
                lessons = f"{who} {has} lessons" if who else self._set("fall")
                return f"{lessons} on only {counted(count, 'day')}; the least is {shape.limit}"
            case Measure.MAX_TOTAL:
                return f"{self._set('use')} {found} of the limited times ({self.when}); the limit is {limit}"
            case Measure.REST:
                rest = f"only {found} of rest" if count else "no rest"
                return f"{who} {has} {rest} after the last lesson {day}; the least is {limit}"
            case Measure.FREE_BLOCK:
                return f"{who} {has} {f'only {found}' if count else 'no time'} for lunch {day}; the least is {limit}"
            case Measure.DAILY_GAPS | Measure.WEEKLY_GAPS:
                allowed = f"the limit is {limit}" if shape.limit else "none is allowed"
                return f"{who} {has} {found} of gaps {day}; {allowed}"
            case Measure.LATE_START if self.breach.day is None:
                return (
                    f"{who} start{verb_end} late on {counted(count, 'day')} ({self.when}); the limit is {shape.limit}"
                )
            case Measure.LATE_START:
                return f"{who} start{verb_end} {found} late {day}"
            case Measure.ISOLATED:
                return f"{who} {has} {self.names} with no lesson next to it, {self.when}"

    def _only(self) -> str:
        """Which lessons and hours the rule counts, where not all."""
        document = self.problem.document
        lessons = only_text(getattr(self.rule, "counting", ALL_LESSONS), document)
        return lessons + hours_text(getattr(self.rule, "hours", None), document)
