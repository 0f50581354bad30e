"""Small made-up projects for which no timetable exists."""

from ttdesk.model.document import Document
from ttdesk.model.entities import Lesson
from ttdesk.model.rule import Lessons, People
from ttdesk.model.week import Week
from ttdesk.rules.kinds.relations import DaysApart
from ttdesk.rules.kinds.times import AllowedTimes, Unavailable
from ttdesk.rules.kinds.workload import MinDaily

WEEK = Week.by_clock(start=8 * 60, end=16 * 60, step=60)


def project(*lessons, rules=()):
    """Each lesson is a subject, teachers, groups and a length in hours. None needs a room."""
    made = (
        Lesson(
            str(key), subject, teachers=tuple(who.split()), groups=tuple(groups.split()), length=hours, rooms_needed=0
        )
        for key, (subject, who, groups, hours) in enumerate(lessons, 1)
    )
    return Document(WEEK).with_lessons(made).with_rules(rules)


def free_only(teacher, times, **more):
    away = tuple(time for time in WEEK.times((1 << WEEK.size) - 1) if time not in times)
    return Unavailable(who=People(teachers=(teacher,)), times=away, **more)


def seven_in_six():
    lessons = [("Sport", f"Coach{number}", "Y1", 1) for number in range(7)] + [("Algebra", "Marin", "Y1", 1)] * 4
    six = tuple((day, slot) for day in (1, 3) for slot in (5, 6, 7))
    return project(*lessons, rules=[AllowedTimes(lessons=Lessons(subjects=("Sport",)), times=six)])


def short_days():
    lessons = [("Algebra", "Marin", "Y1", hours) for hours in (1, 1, 1, 2)] + [("Physics", "Vega", "Y1", 2)] * 3
    rules = [DaysApart(lessons=Lessons(teachers=("Marin",))), MinDaily(who=People(all_teachers=True), limit=2)]
    return project(*lessons, rules=rules)


def triangle():
    """Each two of the three sets share someone; nobody has more than 28 of the week's 40 hours."""
    sets = (("Algebra", "Marin", "Y1"), ("Physics", "Vega", "Y1"), ("Project", "Marin Vega", "Y2"))
    return project(*((*lesson, 1) for lesson in sets for _ in range(14)), ("English", "Walsh", "Y1", 1))


def overbooked_teacher():
    free = [*((0, slot) for slot in range(4)), (3, 6), (3, 7)]
    return project(
        *[("Algebra", "Okafor", "Y1", 1)] * 7, ("Physics", "Vega", "Y1", 2), rules=[free_only("Okafor", free)]
    )
