import subprocess
import sys

import pytest
from msgspec.structs import replace

from tests.solve.brute_force import can_be_placed, tiny_document
from tests.solve.impossible_inputs import free_only, overbooked_teacher, project, seven_in_six, triangle
from ttdesk.formats.registry import read
from ttdesk.model.entities import Placement, Room
from ttdesk.model.rule import Lessons, People
from ttdesk.rules.kinds.day_shape import Lunch, Pause
from ttdesk.rules.kinds.relations import DaysApart
from ttdesk.rules.kinds.rooms import Equipment, Seats
from ttdesk.rules.kinds.workload import MaxDaily, MaxDays
from ttdesk.rules.lowering import lower
from ttdesk.solve.conflict import counted_conflicts, question_of
from ttdesk.solve.counting import count
from ttdesk.solve.question import Question

ALGEBRA = ("Algebra", "Marin", "Y1", 1)
MARIN = People(teachers=("Marin",))


def in_rooms(document, *rooms, students=None):
    lessons = (replace(lesson, rooms_needed=1, students=students) for lesson in document.lessons.values())
    return replace(document.with_lessons(lessons), rooms={room.name: room for room in rooms})


LOCKED = Placement((0, 0), time_locked=True)
CASES = {
    "has 7 h of lessons but is free for only 6 h: Monday 08:00–12:00, Thursday 14:00–16:00.": overbooked_teacher(),
    "Y1 has 7 lessons that last 7 h but must all fit into 6 h, Tuesday": seven_in_six(),
    "because of Marin, Vega, Y1 and Y2. Together they last 42 h, but the week has only 40": triangle(),
    "Marin has 41 h of lessons, but the week has only 40 h. This concerns 41 lessons of Algebra (Y1).": project(
        *[ALGEBRA] * 41
    ),
    "They need 11 unbroken spells of 3 h, but the times open to them hold only 10: 11 lessons of Algebra": project(
        *[("Algebra", "Marin", "Y1", 3)] * 11
    ),
    "because of Marin, Vega, Y1 and Y2. They need 12 unbroken spells of 3 h": project(
        *[("Algebra", "Marin", "Y1", 3), ("Physics", "Vega", "Y1", 3), ("Project", "Marin Vega", "Y2", 3)] * 4
    ),
    "Together they last 42 h, but they can use only 32 h": triangle().with_rules(
        free_only(name, [(day, slot) for day in range(4) for slot in range(8)]) for name in ("Marin", "Vega")
    ),
    "because of the room Lab, Marin, Vega, Y1 and Y2. Together they last 42 h": in_rooms(
        project(
            *[ALGEBRA, ("Physics", "Vega", "Y1", 1), ("Optics", "Vega", "Y2", 1)] * 14,
            rules=[Equipment(lessons=Lessons(subjects=("Algebra", "Optics")), equipment=("benches",))],
        ),
        Room("R1"),
        Room("Lab", equipment=("benches",)),
    ),
    "7 h of lessons, but with at most 3 h a day and at most 2 days a week there is time for only 6 h.": project(
        *[ALGEBRA] * 7, rules=[MaxDaily(who=MARIN, limit=3), MaxDays(who=MARIN, limit=2)]
    ),
    "with 1 h for lunch there is time for only 35 h.": project(
        *[ALGEBRA] * 36, rules=[Lunch(who=MARIN, length=1, earliest_start=3, latest_start=5)]
    ),
    "With 1 h between one and the next, these 23 do not fit": project(*[ALGEBRA] * 23, rules=[Pause(who=MARIN)]),
    "3 lessons of Algebra (Y1) must fall on different days, but Marin is available only on Monday and Friday.": project(
        *[ALGEBRA] * 3, rules=[DaysApart(), free_only("Marin", [(0, 0), (0, 1), (4, 0)])]
    ),
    "Algebra (Y1) has no possible time: no stretch of 2 h is left for it. This follows from: Marin: available": project(
        ("Algebra", "Marin", "Y1", 2), rules=[free_only("Marin", [(0, 0), (0, 2)])]
    ),
    "Algebra (Y1) has 50 students, but the largest room, Hall, seats 40.": in_rooms(
        project(ALGEBRA, rules=[Seats()]), Room("R1", 20), Room("Hall", 40), students=50
    ),
    "42 h of lessons need Lab, but that room offers only 40 h": in_rooms(
        project(
            *[("Physics", f"T{number}", "", 2) for number in range(21)],
            rules=[Equipment(lessons=Lessons(subjects=("Physics",)), equipment=("benches",))],
        ),
        Room("R1"),
        Room("Lab", equipment=("benches",)),
    ),
    "Algebra (Y1) is locked on Monday 08:00–09:00; Physics (Y2) is locked on Monday 08:00–09:00.": project(
        ALGEBRA, ("Physics", "Marin", "Y2", 1)
    ).with_placements({"1": LOCKED, "2": LOCKED}),
}


@pytest.mark.parametrize(("words", "document"), CASES.items(), ids=range(len(CASES)))
def test_each_argument_is_told_once_in_plain_words(words, document):
    (conflict,) = counted_conflicts(lower(document))
    assert words in conflict.text


@pytest.mark.parametrize(
    "document",
    [
        project(*[ALGEBRA] * 40),
        project(*[("Algebra", "Marin", "Y1", 3)] * 10, *[ALGEBRA] * 10),
        read("example:institute-tight").document,
    ],
)
def test_a_full_week_is_not_overbooked(document):
    assert counted_conflicts(lower(document)) == []


def test_every_finding_is_impossible_by_its_own_parts():
    findings = 0
    for seed in range(200):
        whole = Question.whole(lower(tiny_document(seed)))
        for finding in count(whole):
            assert not can_be_placed(question_of(whole, finding)), (seed, finding.text)
            findings += 1
    assert findings > 50


def test_counting_loads_no_solver():
    code = "import sys, ttdesk.solve.findings; sys.exit(bool({'ortools', 'numba'} & sys.modules.keys()))"
    assert subprocess.run([sys.executable, "-c", code], check=False).returncode == 0
