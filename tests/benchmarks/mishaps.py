"""Ways in which lessons of a finished timetable lose their slots."""

from collections import Counter

from ttdesk.model.rule import Lessons, People
from ttdesk.rules.kinds.times import AllowedTimes, Unavailable


def scattered(document, rng, count):
    """So many lessons, picked at random, may no longer start when they do."""
    week, rules = document.week, []
    for lesson in rng.sample(document.active_lessons(), count):
        others = week.times(((1 << week.size) - 1) & ~week.mask([document.placement(lesson.id).start]))
        rules.append(AllowedTimes(lessons=Lessons(ids=(lesson.id,)), times=others, start_only=True))
    return document.with_rules(rules)


def day_off(document, rng):
    """A teacher loses a day on which she has up to 12 lessons."""
    days = Counter(
        (name, document.placement(it.id).start[0]) for it in document.active_lessons() for name in it.teachers
    )
    teacher, day = rng.choice([key for key, count in days.items() if count <= 12])
    times = tuple((day, slot) for slot in range(len(document.week.slots)))
    return document.with_rules([Unavailable(who=People(teachers=(teacher,)), times=times)])
