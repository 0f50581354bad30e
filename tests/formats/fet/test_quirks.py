"""Where FET's meaning is not the obvious one. Each verdict is the one that fet-cl 6.8.5 gives.

FET has no quick way to say no, so it is asked again only about the valid timetables.
"""

import re

import pytest

from tests.formats.fet.running import generate
from tests.formats.fet.tiny import at, breaks, closed, constraint, fet_file
from tests.real_data import needs_fet
from ttdesk.check.report import check
from ttdesk.formats.fet import read_fet


def min_days(count, weight, in_a_row="false", days=1):
    ids = {"Number_of_Activities": count, "Activity_Id": list(range(1, count + 1))}
    return constraint("MinDaysBetweenActivities", weight, Consecutive_If_Same_Day=in_a_row, **ids, MinDays=days)


def early(late_days):
    return constraint("StudentsEarlyMaxBeginningsAtSecondHour", Max_Beginnings_At_Second_Hour=late_days)


BREAK, NO_GAPS = breaks((0, 1)), constraint("StudentsMaxGapsPerWeek", Max_Gaps=0)
AWAY = closed("StudentsSetNotAvailableTimes", (0, 1), Students="Y")
APART = [at(0, 0), at(0, 2)]
PAIR = {"First_Activity_Id": 1, "Second_Activity_Id": 2}
EVERY_DAY = constraint("StudentsMinHoursDaily", Minimum_Hours_Daily=2, Allow_Empty_Days="false")
HOME = constraint("StudentsSetHomeRoom", Students="Y", Room="a")
WISH = constraint("SubjectPreferredRoom", 50, Subject="S", Room="a2")
ONE_BUILDING = constraint("StudentsMaxBuildingChangesPerDay", Max_Building_Changes_Per_Day=0)
WALK = constraint("StudentsMinGapsBetweenBuildingChanges", Min_Gaps_Between_Building_Changes=1)
TAGS_APART = constraint("ActivityTagsNotOverlapping", Number_of_Activity_Tags=2, Activity_Tag=["p", "q"])
OTHERS = {"Teacher": "U", "Students": "H1"}

# Activities, time constraints, space constraints, and FET's total of soft conflicts, or None where it is invalid.
QUIRKS = {
    "a gap": (APART, [NO_GAPS], [], None),
    "a break is no gap": (APART, [NO_GAPS, BREAK], [], 0),
    "an unavailable hour is no gap": (APART, [NO_GAPS, AWAY], [], 0),
    "in a row binds at 0%": (APART, [min_days(2, 0, "true")], [], None),
    "in a row does not pass over a break": (APART, [min_days(2, 0, "true"), BREAK], [], None),
    "consecutive passes over a break": (APART, [constraint("TwoActivitiesConsecutive", **PAIR), BREAK], [], 0),
    "two may share a day": (APART, [min_days(2, 95, days=2)], [], 1.9),
    "three never share a day": ([*APART, at(0, 4)], [min_days(3, 0)], [], None),
    "a late start is no gap": ([at(0, 1)], [early(1), NO_GAPS], [], 0),
    "a start at the second hour": ([at(0, 1)], [early(0)], [], None),
    "never at the third hour": ([at(0, 2)], [early(1)], [], None),
    "unavailable hours are not lateness": ([at(0, 2)], [early(1), AWAY], [], 0),
    "no empty day": ([at(0, 0, length=3), at(1, 0, length=3)], [EVERY_DAY], [], None),
    "groups share a subgroup": ([at(0, 0, Students="G"), at(0, 0, Teacher="U", Students="H")], [], [], None),
    "two tags": (
        [at(0, 0, Students="G", Activity_Tag="p"), at(0, 0, **OTHERS, Activity_Tag="q")],
        [TAGS_APART],
        [],
        None,
    ),
    "no room rule, no room": ([at(0, 0)], [], [], 0),
    "a home room is not for a part": ([at(0, 0, Students="G")], [], [HOME], 0),
    "a lock overrides a home room": ([at(0, 0, "b")], [], [HOME], 0),
    "a wish overrides a home room": ([at(0, 0, "a2")], [], [HOME, WISH], 0),
    "a failed wish falls back on it": ([at(0, 0, "a")], [], [HOME, WISH], 0.5),
    "capacity always holds": ([at(0, 0, "tiny")], [], [], None),
    "real rooms: any order, any size": ([at(0, 0, "v", real=("tiny", "a"))], [], [], 0),
    "a real room is taken": ([at(0, 0, "v", real=("a", "a2"), Students="G"), at(0, 0, "a", **OTHERS)], [], [], None),
    "a virtual room has its own building": ([at(0, 0, "v", real=("a", "a2")), at(0, 1, "b")], [], [ONE_BUILDING], 0),
    "a change across no building": ([at(0, 0, "a"), at(0, 1, "shed"), at(0, 2, "b")], [], [ONE_BUILDING], None),
    "a lesson in no building is time to walk": ([at(0, 0, "a"), at(0, 1, "shed"), at(0, 2, "b")], [], [WALK], 0),
    "an inactive third frees a block": (
        [at(0, 0), at(1, 0), at(Active="false")],
        [constraint("ThreeActivitiesGrouped", **PAIR, Third_Activity_Id=3)],
        [],
        0,
    ),
}


@pytest.mark.parametrize("name", QUIRKS)
def test_verdict_and_cost(tmp_path, name):
    *contents, total = QUIRKS[name]
    report = check(read_fet(fet_file(tmp_path, *contents)).document)
    assert (report.cost / 100 if report.valid else None) == total


@needs_fet
@pytest.mark.parametrize("name", [name for name, quirk in QUIRKS.items() if quirk[-1] is not None])
def test_fet_agrees(tmp_path, name):
    *contents, total = QUIRKS[name]
    conflicts = generate(fet_file(tmp_path, *contents), tmp_path).with_name("tiny_soft_conflicts.txt").read_text()
    assert float(re.search(r"Total soft conflicts: (\S+)", conflicts)[1]) == total


@pytest.mark.parametrize(
    ("space", "needs"), [([], (0, False)), ([WISH], (1, True)), ([HOME], (1, False)), ([HOME, WISH], (1, False))]
)
def test_room_needs_follow_from_the_constraints(tmp_path, space, needs):
    lesson = read_fet(fet_file(tmp_path, [at()], [], space)).document.lessons["1"]
    assert (lesson.rooms_needed, lesson.room_optional) == needs
