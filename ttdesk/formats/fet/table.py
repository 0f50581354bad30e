"""Which rule each FET constraint is. Tags are given without `Constraint`, and spelled as FET 6.8 spells them."""

from collections.abc import Iterator
from typing import Any, NamedTuple

from ttdesk.formats.fet.fields import Activities, Field, Filter, Interval, Number, Person, Rooms, Start, Switch, Times
from ttdesk.model.rule import People
from ttdesk.rules.kind import Kind
from ttdesk.rules.kinds import counts, day_shape, relations, rooms, times, workload


class Row(NamedTuple):
    tag: str
    kind: type[Kind]
    fields: tuple[Field, ...]
    fixed: dict[str, Any]
    soft: bool
    """FET generates with it at less than 100%."""
    written: bool
    """FET 6.8 knows it, and no other row serves better."""


def _row(tag: str, kind: type[Kind], *fields: Field, soft: bool = False, written: bool = True, **fixed: Any) -> Row:
    return Row(tag, kind, fields, fixed, soft, written)


def _personal(one: str, everyone: str, person: Person, who: People, rows: list[Row]) -> Iterator[Row]:
    """Each constraint comes for one teacher or set of students, and for all of them."""
    for row in rows:
        yield row._replace(tag=one + row.tag, fields=(person, *row.fields))
        yield row._replace(tag=everyone + row.tag, fixed={**row.fixed, "who": who})


def _teachers(person: str, rows: list[Row]) -> Iterator[Row]:
    return _personal("Teacher", "Teachers", Person(person), People(all_teachers=True), rows)


def _students(rows: list[Row]) -> Iterator[Row]:
    return _personal("StudentsSet", "Students", Person("Students"), People(all_groups=True), rows)


def _days(activity_tag: str) -> list[Row]:
    """What teachers and students share, apart from the spelling of the activity tag."""
    counting = Filter({"tags": activity_tag}, "counting")
    daily, in_a_row = Number("limit", "Maximum_Hours_Daily"), Number("limit", "Maximum_Hours_Continuously")
    days, gaps = Number("limit", "Max_Days_Per_Week"), Number("limit", "Max_Gaps")
    rest = Number("limit", "Minimum_Resting_Hours"), Switch("week_wraps_round", "Circular", default=True)
    return [
        _row("MaxHoursDaily", workload.MaxDaily, daily, soft=True),
        _row("ActivityTagMaxHoursDaily", workload.MaxDaily, counting, daily, soft=True),
        _row("MaxHoursDailyInInterval", workload.MaxDaily, Interval(), daily, written=False),
        _row("MaxHoursContinuously", workload.MaxInARow, in_a_row, soft=True),
        _row("ActivityTagMaxHoursContinuously", workload.MaxInARow, counting, in_a_row, soft=True),
        _row("MaxDaysPerWeek", workload.MaxDays, days),
        _row("IntervalMaxDaysPerWeek", workload.MaxDays, Interval(), days),
        _row("MaxGapsPerWeek", day_shape.MaxGaps, gaps, per="week"),
        _row("MaxGapsPerDay", day_shape.MaxGaps, gaps, per="day"),
        _row("MinRestingHours", day_shape.Rest, *rest),
    ]


def _rooms_rows(tag: str, kind: type[Kind], scope: Field) -> Iterator[Row]:
    yield _row(f"{tag}Room", kind, scope, Rooms(several=False), soft=True, written=tag != "ActivityPreferred")
    yield _row(f"{tag}Rooms", kind, scope, Rooms(several=True), soft=True)


def _times_rows(tag: str, scope: Field) -> Iterator[Row]:
    starts, slots = Times("Preferred_Starting_Time", "Preferred_Starting_"), Times("Preferred_Time_Slot", "Preferred_")
    yield _row(f"{tag}PreferredStartingTimes", times.AllowedTimes, scope, starts, soft=True, start_only=True)
    yield _row(f"{tag}PreferredTimeSlots", times.AllowedTimes, scope, slots, soft=True)


def _edge_rows() -> Iterator[Row]:
    for verb, place in (("End", "last"), ("Begin", "first")):
        for whose in ("students", "teachers"):
            day = f"{whose.title()}Day"
            yield _row(f"Activity{verb}s{day}", relations.EndsDay, _ONE, soft=True, place=place, whose=whose)
            scope = Filter(_CHOSEN, optional=True)
            yield _row(f"Activities{verb}{day}", relations.EndsDay, scope, place=place, whose=whose)


_ONE, _LIST = Activities(("Activity_Id",)), Activities()
_TWO = Activities(("First_Activity_Id", "Second_Activity_Id"))
_THREE = Activities((*_TWO.tags, "Third_Activity_Id"))
_CHOSEN = {
    "teachers": "Teacher_Name",
    "groups": "Students_Name",
    "subjects": "Subject_Name",
    "tags": "Activity_Tag_Name",
}
_CLOSED, _SELECTED = Times("Not_Available_Time"), Times("Selected_Time_Slot", "Selected_")
_GAP, _SPAN, _LEAST = Number("length", "MinGaps", 1), Number("limit", "Max_Span"), "Minimum_Hours_Daily"
_EXCEPTION = "one_day_may_be_a_slot_longer", "Allow_One_Day_Exception_of_Plus_One"
_EMPTY_DAYS = "free_days_allowed", "Allow_Empty_Days"
_TAG_PAIR = Filter({"tags": "First_Activity_Tag"}, "after"), Filter({"tags": "Second_Activity_Tag"}, "before")
_SAME_TAG = Filter({"tags": "Activity_Tag"}, "after"), Filter({"tags": "Activity_Tag"}, "before")
_PAUSES = [
    _row("MinGapsBetweenOrderedPairOfActivityTags", day_shape.Pause, *_TAG_PAIR, _GAP),
    _row("MinGapsBetweenActivityTag", day_shape.Pause, *_SAME_TAG, _GAP, written=False),
]
_BUILDINGS = [
    *(
        _row(f"MaxBuildingChangesPer{per}", day_shape.BuildingChanges, limit, per=per.lower())
        for per in ("Day", "Week")
        for limit in [Number("limit", f"Max_Building_Changes_Per_{per}")]
    ),
    _row("MinGapsBetweenBuildingChanges", day_shape.TravelTime, Number("length", "Min_Gaps_Between_Building_Changes")),
]
_TEACHERS_ONLY = [
    _row("MinHoursDaily", workload.MinDaily, Number("limit", _LEAST, 2), Switch(*_EMPTY_DAYS, True, only=True)),
    _row("MinDaysPerWeek", workload.MinDays, Number("limit", "Minimum_Days_Per_Week", 1)),
    _row("MaxSpanPerDay", day_shape.MaxSpan, _SPAN, Switch(*_EXCEPTION)),
]
_STUDENTS_ONLY = [
    _row("MinHoursDaily", workload.MinDaily, Number("limit", _LEAST, 1), Switch(*_EMPTY_DAYS)),
    _row("EarlyMaxBeginningsAtSecondHour", day_shape.EarlyStart, Number("late_days", "Max_Beginnings_At_Second_Hour")),
    _row("MaxSpanPerDay", day_shape.MaxSpan, _SPAN),
]
_MIN_DAYS = Switch("in_a_row_if_on_one_day", "Consecutive_If_Same_Day"), _LIST, Number("days", "MinDays", 1)
_MOST_AT_ONCE = _LIST, _SELECTED, Number("limit", "Max_Number_of_Simultaneous_Activities")
_FEWEST_AT_ONCE = _LIST, _SELECTED, Number("limit", "Min_Number_of_Simultaneous_Activities", 1)
_MOST_SLOTS = _LIST, _SELECTED, Number("limit", "Max_Number_of_Occupied_Time_Slots")

TIME_ROWS = [
    _row("TeacherNotAvailableTimes", times.Unavailable, Person("Teacher"), _CLOSED),
    _row("StudentsSetNotAvailableTimes", times.Unavailable, Person("Students"), _CLOSED),
    _row("TeachersNotAvailableTimes", times.Unavailable, _CLOSED, written=False, who=People(all_teachers=True)),
    _row("StudentsNotAvailableTimes", times.Unavailable, _CLOSED, written=False, who=People(all_groups=True)),
    *_teachers("Teacher_Name", [*_days("Activity_Tag_Name"), *_TEACHERS_ONLY]),
    *_teachers("Teacher", _PAUSES),
    *_students([*_days("Activity_Tag"), *_STUDENTS_ONLY, *_PAUSES]),
    _row("ActivityPreferredStartingTime", times.AllowedTimes, _ONE, Start(), soft=True, written=False, start_only=True),
    _row("ActivityPreferredDay", times.AllowedTimes, _ONE, Start(), soft=True, written=False, start_only=True),
    *_times_rows("Activity", _ONE),
    *_times_rows("Activities", Filter({**_CHOSEN, "length": "Duration"}, optional=True)),
    *_times_rows(
        "Subactivities",
        Filter({"number_in_course": "Component_Number", **_CHOSEN, "length": "Duration"}, optional=True),
    ),
    *_edge_rows(),
    _row("MinDaysBetweenActivities", relations.DaysApart, *_MIN_DAYS, soft=True, most_on_one_day=2),
    _row("MaxDaysBetweenActivities", relations.WithinDays, _LIST, Number("days", "MaxDays"), soft=True),
    _row("ActivitiesSameStartingTime", relations.Together, _LIST, soft=True, same="start"),
    _row("ActivitiesSameStartingDay", relations.Together, _LIST, soft=True, same="day"),
    _row("ActivitiesSameStartingHour", relations.Together, _LIST, soft=True, same="hour"),
    _row("ActivitiesNotOverlapping", relations.NoOverlap, _LIST, soft=True),
    _row("MinGapsBetweenActivities", relations.NoOverlap, _LIST, Number("gap", "MinGaps", 1), soft=True),
    _row("TwoActivitiesConsecutive", relations.InOrder, _TWO, soft=True, how="directly"),
    _row("TwoActivitiesOrdered", relations.InOrder, _TWO, soft=True, how="in the week"),
    _row("TwoActivitiesOrderedIfSameDay", relations.InOrder, _TWO, soft=True, how="if on one day"),
    _row("TwoActivitiesGrouped", relations.OneBlock, _TWO, soft=True),
    _row("ThreeActivitiesGrouped", relations.OneBlock, _THREE, soft=True),
    _row("ActivitiesOccupyMaxTimeSlotsFromSelection", counts.MaxOfTimes, *_MOST_SLOTS),
    _row("ActivitiesMaxSimultaneousInSelectedTimeSlots", counts.MaxAtOnce, *_MOST_AT_ONCE),
    _row(
        "ActivitiesMinSimultaneousInSelectedTimeSlots",
        counts.MinAtOnce,
        *_FEWEST_AT_ONCE,
        Switch("none_allowed", "Allow_Empty_Slots"),
    ),
]

SPACE_ROWS = [
    _row("RoomNotAvailableTimes", times.Unavailable, Rooms(several=False), _CLOSED, soft=True),
    *_rooms_rows("ActivityPreferred", rooms.AllowedRooms, _ONE),
    *_rooms_rows("SubjectPreferred", rooms.AllowedRooms, Filter({"subjects": "Subject"})),
    *_rooms_rows("ActivityTagPreferred", rooms.AllowedRooms, Filter({"tags": "Activity_Tag"})),
    *_rooms_rows(
        "SubjectActivityTagPreferred", rooms.AllowedRooms, Filter({"subjects": "Subject", "tags": "Activity_Tag"})
    ),
    *_rooms_rows("TeacherHome", rooms.HomeRoom, Person("Teacher")),
    *_rooms_rows("StudentsSetHome", rooms.HomeRoom, Person("Students")),
    *_teachers("Teacher", _BUILDINGS),
    *_students(_BUILDINGS),
    _row(
        "ActivitiesOccupyMaxDifferentRooms", rooms.MaxRooms, _LIST, Number("limit", "Max_Number_of_Different_Rooms", 1)
    ),
    _row("ActivitiesSameRoomIfConsecutive", rooms.SameRoomInARow, _LIST),
]

ROWS = {f"Constraint{row.tag}": row for row in (*TIME_ROWS, *SPACE_ROWS)}
TIME_LOCK, ROOM_LOCK = "ConstraintActivityPreferredStartingTime", "ConstraintActivityPreferredRoom"
BREAKS = Times("Break_Time")
