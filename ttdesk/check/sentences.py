"""A breach in the timetabler's words."""

from ttdesk.check.breach import Breach
from ttdesk.model.wording import capitalised, counted, lesson_text, listed
from ttdesk.rules import primitives as p
from ttdesk.rules.catalogue import sentence
from ttdesk.rules.kinds.built_in import Breaks
from ttdesk.rules.kinds.rooms import Seats
from ttdesk.rules.kinds.times import Unavailable
from ttdesk.rules.primitives import Measure
from ttdesk.rules.problem import Problem

Spot = tuple[int, tuple[int, ...]]
"""A lesson's start and rooms."""


def who_text(source: p.Source, problem: Problem) -> str:
    """The teacher, room or students that a primitive is about, if any."""
    students = listed(problem.students.names_for(source.cells), most=3)
    return source.teacher or source.room or (capitalised(students) if students.startswith("those in") else students)


def describe(primitive: p.Primitive, source: p.Source, breach: Breach, spots: list[Spot], problem: Problem) -> str:
    """`spots` says where each of the breach's lessons is."""
    text = _Telling(source, breach, spots, problem).tell(primitive)
    return f"{text} (weeks {source.weeks})." if source.weeks else f"{text}."


class _Telling:
    def __init__(self, source: p.Source, breach: Breach, spots: list[Spot], problem: Problem) -> None:
        self.rule, self.breach, self.spots, self.problem, self.week = source.rule, breach, spots, problem, problem.week
        self.who, self.teacher = who_text(source, problem), source.teacher
        self.lessons = [problem.lessons[index] for index in breach.lessons]
        self.names = listed(map(lesson_text, self.lessons), most=3)
        self.when = self.week.times_text(self.week.times(breach.slots), most=3)
        self.day = "in the week" if breach.day is None else f"on {self.week.days[breach.day]}"

    def tell(self, it: p.Primitive) -> str:
        found, length = self.breach.found, self.week.length_text
        match it:
            case p.Exclusive() if found >= 0:
                left = f"only {length(found)}" if found else "no pause"
                return f"There is {left} between {self._timed()}; {length(it.gap)} is the least"
            case p.Exclusive() | p.RoomClash() if self.who:
                return f"{self.who} has {self.names} at the same time, {self.when}"
            case p.Exclusive():
                return self._against(f"{self.names} overlap, {self.when}")
            case p.BadTimes() | p.RoomClosed() if isinstance(self.rule, Unavailable):
                state = "is not available" if self.rule.required else "would rather be free"
                return f"{self.who} {state} {self.when}, but has {self.names}"
            case p.BadTimes() if isinstance(self.rule, Breaks):
                return f"{self.names} runs during the break, {self.when}"
            case p.BadRooms() if isinstance(self.rule, Seats):
                students = counted(self.problem.document.students_of(self.lessons[0]), "student")
                return f"{self._timed()} has {students}; {self.breach.amount} have no seat in {self._rooms()}"
            case p.BadRooms():
                return self._against(f"{self._timed()} is in {self._rooms()}")
            case p.RoomNeed():
                needed = counted(self.lessons[0].rooms_needed, "room")
                return f"{self._timed()} needs {needed} but has {self._rooms()}"
            case p.Shape():
                return self._shape(it)
            case p.Travel(measure=p.Trips.HURRIED):
                left = f"only {length(found)}" if found else "no time"
                return f"{self.who} has {left} to change buildings between {self._timed()}"
            case p.Travel():
                return f"{self.who} changes buildings {counted(found, 'time')} {self.day}; the limit is {it.limit}"
            case p.RoomCount():
                return f"{self._set()} use {found} rooms ({self._rooms()}); the limit is {it.limit}"
            case p.PerDay():
                return f"{self._set()} fall {self.day}; the limit is {it.limit} a day"
            case p.AtOnce():
                return f"{self.names} run at once, {self.when}; the limit is {it.limit}"
            case p.AtLeast():
                running = f"Only {found} of the lessons" if found else "None of the lessons"
                return self._against(f"{running} {'run' if found > 1 else 'runs'} on {self.when}")
            case p.Pair():
                return f"{self._timed()} {self._relation(it)}"
            case p.Block():
                return f"{self._timed()} are not in one block"
        return self._against(f"{self.names} is on {self._span(0)}")

    def _against(self, fact: str) -> str:
        return f"{fact}, against “{sentence(self.rule, self.problem.document)}”"

    def _span(self, place: int) -> str:
        return self.week.span_text(self.week.time(self.spots[place][0]), self.lessons[place].length)

    def _timed(self) -> str:
        return listed((f"{lesson_text(it)} on {self._span(place)}" for place, it in enumerate(self.lessons)), most=3)

    def _set(self) -> str:
        names = dict.fromkeys(map(lesson_text, self.lessons))
        return f"{counted(len(self.lessons), 'lesson')} of {listed(names, most=3)}"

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
            p.Relation.BEFORE: "are in the wrong order",
            p.Relation.BEFORE_IF_SAME_DAY: "are in the wrong order",
            p.Relation.GAP_AFTER: f"have less than {gap} between them"
            if pair.distance < self.problem.width
            else "follow each other, but the first is to end the day",
            p.Relation.SAME_ROOM_IF_ADJACENT: f"follow each other in different rooms, {self._rooms()}",
        }[pair.relation]

    def _shape(self, shape: p.Shape) -> str:
        who, day, count = self.who, self.day, self.breach.found
        found, limit = self.week.length_text(count), self.week.length_text(shape.limit)
        has = "teaches" if self.teacher else "has"
        match shape.measure:
            case Measure.MAX_DAILY | Measure.MAX_DAYS if self._is_partial(shape):
                amount = found if shape.measure == Measure.MAX_DAILY else counted(count, "day")
                return self._against(f"{who} comes to {amount} {day}")
            case Measure.MAX_DAILY:
                return f"{who} {has} {found} {day}; the limit is {limit}"
            case Measure.MIN_DAILY:
                return f"{who} {has} {f'only {found}' if count else 'nothing'} {day}; the least is {limit}"
            case Measure.MAX_RUN:
                return f"{who} {has} {found} in a row, {self.when}; the limit is {limit}"
            case Measure.MAX_SPAN:
                return f"{who} has {found} from first lesson to last {day}; the limit is {limit}"
            case Measure.MAX_DAYS:
                return f"{who} has lessons on {counted(count, 'day')}; the limit is {shape.limit}"
            case Measure.MIN_DAYS:
                lessons = f"{who} has lessons" if who else f"{self._set()} fall"
                return f"{lessons} on only {counted(count, 'day')}; the least is {shape.limit}"
            case Measure.MAX_TOTAL:
                return f"{self._set()} use {found} of the limited times ({self.when}); the limit is {limit}"
            case Measure.REST:
                return f"{who} has only {found} of rest after the last lesson {day}; the least is {limit}"
            case Measure.FREE_BLOCK:
                return f"{who} has {f'only {found}' if count else 'no time'} for lunch {day}; the least is {limit}"
            case Measure.DAILY_GAPS | Measure.WEEKLY_GAPS:
                allowed = f"the limit is {limit}" if shape.limit else "none is allowed"
                return f"{who} has {found} of gaps {day}; {allowed}"
            case Measure.LATE_START if self.breach.day is None:
                return f"{who} starts late on {counted(count, 'day')} ({self.when}); the limit is {shape.limit}"
            case Measure.LATE_START:
                return f"{who} starts {found} late {day}"
            case Measure.ISOLATED:
                return f"{who} has {self.names} with no lesson next to it, {self.when}"

    def _is_partial(self, shape: p.Shape) -> bool:
        """Only some hours or lessons count, so the rule's own words are needed."""
        counting = getattr(self.rule, "counting", None)
        return shape.window != self.problem.everywhen or (counting is not None and counting != type(counting)())
