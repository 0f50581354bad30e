import datetime

import pytest
from msgspec.structs import replace

from tests.formats.samples import small_school
from ttdesk.model.entities import Division, Group, Lesson, Placement, Room, Subject, Teacher, Version
from ttdesk.model.errors import InputError
from ttdesk.model.rule import Lessons, People, Waiver
from ttdesk.model.validation import validate
from ttdesk.model.week import Holiday, Slot, Term, Week
from ttdesk.rules.kinds.day_shape import Lunch
from ttdesk.rules.kinds.times import AllowedTimes, Unavailable, WorkingDay

SCHOOL = small_school()
MAY, JUNE = datetime.date(2026, 5, 4), datetime.date(2026, 6, 1)

NONSENSE = {
    "at least one day": {"week": Week((), SCHOOL.week.slots)},
    "two days are called “Mon”": {"week": replace(SCHOOL.week, days=("Mon", "Mon"))},
    "slot 2 begins before slot 1 ends": {"week": replace(SCHOOL.week, slots=(Slot(0, 60), Slot(30, 90)))},
    "101 days; ttdesk takes at most 100": {"week": replace(SCHOOL.week, days=tuple(map(str, range(101))))},
    "The week: day 1, slot 4 is outside": {"week": replace(SCHOOL.week, breaks=((0, 3),))},
    "ends before it begins": {"term": Term(MAY, 10, (Holiday(JUNE, MAY),))},
    "200 weeks": {"term": Term(MAY, 200)},
    "no name": {"teachers": {"": Teacher("")}},
    "Group Y1: there is no group “A”": {"groups": {"Y1": Group("Y1", 9, (Division("Halves", ("A",)),))}},
    "a combined room too": {"rooms": {"R1": Room("R1", made_of=(("R1",),))}},
    "not a colour": {"subjects": {"Art": Subject("Art", "red")}},
    "Lesson 1: there is no subject “Art”": {"lessons": {"1": Lesson("1", "Art")}},
    "not a set of weeks": {"lessons": {"1": Lesson("1", "Algebra", weeks="odd")}},
    "from 09:00, Algebra runs past the end of Monday": {"lessons": {"1": Lesson("1", "Algebra", length=3)}},
    "there is no lesson “9”": {"placements": {"9": Placement((0, 0))}},
    "Rule r: there is no teacher “Vega”": {"rules": {"r": Unavailable(id="r", who=People(("Vega",)))}},
    "Rule r: there is no lesson “9”": {"rules": {"r": AllowedTimes(id="r", lessons=Lessons(ids=("9",)))}},
    "Rule r: day 3": {"rules": {"r": AllowedTimes(id="r", times=((2, 0),))}},
    "its hours": {"rules": {"r": WorkingDay(id="r", hours=(1, 4))}},
    "its latest start": {"rules": {"r": Lunch(id="r", length=1, earliest_start=0, latest_start=3)}},
    "Waiver 1: there is no rule “r9”": {"waivers": (Waiver("r9"),)},
    "Version 1: there is no room “R9”": {"versions": (Version("Old", {"1": Placement((0, 0), ("R9",))}),)},
}


@pytest.mark.parametrize("cause", NONSENSE)
def test_nonsense_is_named(cause):
    with pytest.raises(InputError, match=cause):
        validate(replace(SCHOOL, **NONSENSE[cause]))


def test_clashes_and_lessons_that_fit_nowhere_make_sense():
    clashing = SCHOOL.with_placements({"1": SCHOOL.placement("2")}).with_lessons([Lesson("9", "Art", length=7)])
    assert validate(clashing) is None
