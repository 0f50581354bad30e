"""The rules that the wizard offers for a new project."""

from ttdesk.model.rule import People, Rule
from ttdesk.model.week import Week
from ttdesk.rules.kinds.day_shape import EarlyStart, Lunch, MaxGaps
from ttdesk.rules.kinds.relations import DaysApart
from ttdesk.rules.kinds.rooms import Seats
from ttdesk.rules.kinds.workload import EvenLoad, MaxDaily

_STUDENTS, _TEACHERS = People(all_groups=True), People(all_teachers=True)


def starting_rules(week: Week) -> list[Rule]:
    """Only the seats are required, so that these never stand in the way of a first timetable."""
    rules: list[Rule] = [Seats(), DaysApart(among="same subject and students", required=False)]
    if week.has_periods:
        return [
            *rules,
            MaxGaps(who=_STUDENTS, required=False, priority=1),
            EarlyStart(who=_STUDENTS, required=False),
            EvenLoad(who=_STUDENTS, tolerance=1, required=False),
            MaxGaps(who=_TEACHERS, limit=2, required=False, priority=3),
        ]
    hour = max(1, 60 // (week.slots[0].end - week.slots[0].start))
    if noon := [place for place, slot in enumerate(week.slots) if 11 * 60 + 30 <= slot.start <= 13 * 60]:
        everyone = People(all_teachers=True, all_groups=True)
        rules.append(
            Lunch(who=everyone, length=hour, earliest_start=noon[0], latest_start=noon[-1], required=False, priority=1)
        )
    return [
        *rules,
        MaxDaily(who=_TEACHERS, limit=6 * hour, required=False),
        EvenLoad(who=_STUDENTS, tolerance=hour, required=False),
        MaxGaps(who=_STUDENTS, limit=2 * hour, per="day", required=False, priority=3),
    ]
