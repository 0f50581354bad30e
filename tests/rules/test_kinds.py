"""Each rule kind alone: who breaks it, who does not, by how much, and in what words.

A timetable is written `day slot[xLENGTH] teacher group room`, one lesson after each comma. Lessons are numbered from 1.
"""

import pytest
from msgspec.structs import replace

from ttdesk.check.report import check
from ttdesk.model.document import Document
from ttdesk.model.entities import Division, Group, Lesson, Placement, Room, Teacher
from ttdesk.model.rule import Lessons, People, Waiver
from ttdesk.model.week import DAY_NAMES, Slot, Week
from ttdesk.rules.catalogue import KINDS, sentence

WEEK = Week(DAY_NAMES[:3], tuple(Slot(480 + 60 * slot, 540 + 60 * slot) for slot in range(8)))
DAYS = {"Mo": 0, "Tu": 1, "We": 2}
GROUPS = (
    Group("Y1", 30, (Division("Halves", ("A", "B")), Division("Sets", ("S1", "S2")))),
    *(Group(name, 15) for name in ("A", "B", "S1", "S2")),
    Group("Y2", 20),
)
ROOMS = (Room("Hall", 40, "North"), Room("R1", 25, "North"), Room("Lab", 16, "South", ("benches",)))
MARIN, TEACHERS, STUDENTS = People(teachers=("Marin",)), People(all_teachers=True), People(all_groups=True)
TWO, THREE = Lessons(ids=("1", "2")), Lessons(ids=("1", "2", "3"))
FIRST = Lessons(ids=("1",))
MONDAY_MORNING = ((0, 0), (0, 1))


def timetable(text, *rules, week=WEEK):
    lessons, placements = [], {}
    for number, row in enumerate(text.split(","), 1):
        day, when, teacher, group, room = (*row.split(), "", "", "")[:5]
        slot, _, length = when.partition("x")
        teachers, groups, rooms = ((name,) if name not in ("", "-") else () for name in (teacher, group, room))
        lessons.append(Lesson(str(number), "Maths", "", teachers, groups, int(length or 1), rooms_needed=len(rooms)))
        placements[str(number)] = Placement((DAYS[day], int(slot)), rooms)
    document = Document(
        week,
        teachers={name: Teacher(name) for name in ("Marin", "Vega")},
        groups={group.name: group for group in GROUPS},
        rooms={room.name: room for room in ROOMS},
    )
    return document.with_lessons(lessons).with_rules(rules).with_placements(placements)


def found(document):
    """The amount of each violation, by the numbers of its lessons."""
    return {"".join(sorted(it.lessons)): it.amount for it in check(document).violations}


# Kind, fields, timetable, violations. In each timetable at least one lesson is innocent.
CASES = [
    ("unavailable", {"who": MARIN, "times": MONDAY_MORNING}, "Mo 0x3 Marin, Mo 0 Vega, Tu 0 Marin", {"1": 2}),
    ("unavailable", {"who": People(groups=("A",)), "times": MONDAY_MORNING}, "Mo 0 - S1, Mo 1 - B", {"1": 1}),
    ("unavailable", {"rooms": ("Lab",), "times": MONDAY_MORNING}, "Mo 1x2 - - Lab, Mo 0 - - R1", {"1": 1}),
    ("allowed-times", {"times": MONDAY_MORNING}, "Mo 1x3, Tu 0, Mo 0x2", {"1": 2, "2": 1}),
    ("allowed-times", {"times": MONDAY_MORNING, "start_only": True}, "Mo 1x3, Tu 0x2", {"2": 1}),
    ("working-day", {"hours": (1, 6)}, "Mo 0x2, Tu 5x3, We 1x5", {"1": 1, "2": 2}),
    ("seats", {}, "Mo 0 - Y1 R1, Mo 1 - Y2 Lab, Mo 2 - A Lab", {"1": 5, "2": 4}),
    ("allowed-rooms", {"rooms": ("Lab",)}, "Mo 0 - - R1, Mo 1 - - Hall, Mo 2 - - Lab, Mo 3", {"1": 1, "2": 1}),
    ("allowed-rooms", {"rooms": ("Lab",), "avoid": True}, "Mo 0 - - R1, Mo 2 - - Lab", {"2": 1}),
    ("home-room", {"who": STUDENTS, "rooms": ("R1",)}, "Mo 0 - Y1 Lab, Mo 1 - Y1 R1, Mo 2 - A Lab", {"1": 1}),
    ("equipment", {"equipment": ("benches",)}, "Mo 0 - - R1, Mo 0 - - Hall, Mo 0 - - Lab", {"1": 1, "2": 1}),
    ("max-rooms", {"lessons": THREE}, "Mo 0 - - R1, Mo 1 - - Lab, Mo 2 - - Hall, Mo 3 - - R1", {"123": 2}),
    ("same-room-in-a-row", {}, "Mo 0 - - R1, Mo 1 - - Lab, Mo 3 - - Hall", {"12": 1}),
    ("max-daily", {"who": TEACHERS, "limit": 3}, "Mo 0x3 Marin, Mo 5x2 Marin, Tu 0x3 Marin", {"12": 2}),
    ("max-daily", {"who": MARIN, "limit": 1, "hours": (2, 5)}, "Mo 1x3 Marin, Tu 4x4 Marin", {"1": 1}),
    ("max-daily", {"who": MARIN, "limit": 1, "counting": TWO}, "Mo 0 Marin, Mo 1 Marin, Mo 2 Marin", {"12": 1}),
    ("min-daily", {"who": MARIN, "limit": 4}, "Mo 0 Marin, Mo 3 Marin, Tu 0x4 Marin", {"12": 2}),
    (
        "min-daily",
        {"who": MARIN, "limit": 2, "free_days_allowed": False},
        "Mo 0x2 Marin, Tu 0x2 Marin, We 0",
        {"12": 2},
    ),
    ("max-in-a-row", {"who": MARIN, "limit": 2}, "Mo 0x2 Marin, Mo 2x2 Marin, Mo 5x2 Marin", {"12": 2}),
    ("max-days", {"who": TEACHERS, "limit": 1}, "Mo 0 Marin, Tu 0 Marin, We 0 Marin, Mo 0 Vega", {"123": 2}),
    ("max-days", {"who": MARIN, "limit": 1, "hours": (0, 2)}, "Mo 0 Marin, Tu 1 Marin, We 2 Marin", {"12": 1}),
    ("min-days", {"who": MARIN, "limit": 3}, "Mo 0 Marin, Mo 2 Marin, Mo 0 Vega", {"12": 2}),
    ("even-load", {"who": MARIN}, "Mo 0x2 Marin, Mo 3x2 Marin, Tu 0x2 Marin", {"12": 2}),
    ("max-span", {"who": MARIN, "limit": 4}, "Mo 0 Marin, Mo 5 Marin, Tu 0x4 Marin", {"12": 2}),
    (
        "max-span",
        {"who": TEACHERS, "limit": 3, "one_day_may_be_a_slot_longer": True},
        "Mo 0x4 Marin, Tu 0x5 Marin, Mo 0x4 Vega",
        {"2": 2},
    ),
    ("max-gaps", {"who": MARIN, "limit": 1, "per": "day"}, "Mo 0 Marin, Mo 4 Marin, Tu 0 Marin, Tu 2 Marin", {"12": 2}),
    ("max-gaps", {"who": MARIN, "limit": 1}, "Mo 0 Marin, Mo 4 Marin, Tu 0 Marin, Tu 2 Marin, We 3 Marin", {"1234": 3}),
    ("early-start", {"who": MARIN, "late_days": 1}, "Mo 1 Marin, Tu 1 Marin, We 0 Marin", {"12": 1}),
    ("early-start", {"who": MARIN, "late_days": 1}, "Mo 3 Marin, We 0 Marin", {"1": 2}),
    ("rest", {"who": MARIN, "limit": 3}, "Mo 7 Marin, Tu 1 Marin, We 0 Marin", {"12": 2}),
    ("rest", {"who": MARIN, "limit": 3, "week_wraps_round": True}, "Mo 0 Marin, We 6 Marin, Tu 3 Marin", {"12": 2}),
    (
        "lunch",
        {"who": MARIN, "length": 2, "earliest_start": 3, "latest_start": 4},
        "Mo 2x2 Marin, Mo 5 Marin, Tu 0x4 Marin",
        {"12": 1},
    ),
    ("pause", {"who": STUDENTS}, "Mo 0 - A, Mo 1 - S1, Mo 3 - Y1", {"12": 1}),
    ("pause", {"who": MARIN, "after": FIRST}, "Mo 1 Marin, Mo 2 Marin, Mo 0 Marin", {"12": 1}),
    ("no-isolated", {"who": MARIN}, "Mo 0 Marin, Mo 7 Marin, Tu 0 Marin, Tu 1 Marin", {"1": 1, "2": 1}),
    ("building-changes", {"who": MARIN}, "Mo 0 Marin - R1, Mo 3 Marin - Lab, Tu 0 Marin - R1", {"12": 1}),
    (
        "building-changes",
        {"who": MARIN, "limit": 1, "per": "week"},
        "Mo 0 Marin - R1, Mo 3 Marin - Lab, Tu 0 Marin - R1, Tu 1 Marin - Lab, We 0 Marin - R1",
        {"1234": 1},
    ),
    ("travel-time", {"who": MARIN}, "Mo 0 Marin - R1, Mo 1 Marin - Lab, Mo 3 Marin - Hall", {"12": 1}),
    ("together", {"lessons": TWO}, "Mo 0, Mo 1, Tu 2", {"12": 1}),
    ("together", {"same": "day"}, "Mo 0, Mo 1, Tu 0", {"13": 1, "23": 1}),
    ("together", {"same": "hour"}, "Mo 0, Mo 1, Tu 0", {"12": 1, "23": 1}),
    ("together", {"among": "parts of a division"}, "Mo 0 - A, Mo 1 - B, Tu 0 - S1, Tu 0 - S2", {"12": 1}),
    ("days-apart", {"days": 2}, "Mo 0, Mo 1, We 0", {"12": 2}),
    ("days-apart", {"among": "same subject and students"}, "Mo 0 - A, Mo 1 - S1, Mo 2 - Y2", {"12": 1}),
    ("within-days", {"days": 1}, "Mo 0, We 0, Tu 0", {"12": 1}),
    ("no-overlap", {}, "Mo 0x2, Mo 1, Mo 2", {"12": 1}),
    ("no-overlap", {"gap": 2}, "Mo 0, Mo 2, Mo 5", {"12": 1}),
    ("not-during", {"lessons": Lessons(teachers=("Vega",)), "others": FIRST}, "Mo 0x2, Mo 1 Vega, Mo 1", {"12": 1}),
    ("in-order", {}, "Tu 0, Mo 0, We 0", {"12": 1}),
    ("in-order", {"how": "if on one day"}, "Tu 3, Tu 0, Mo 0", {"12": 1}),
    ("in-order", {"how": "directly"}, "Mo 0, Mo 2, Mo 3", {"12": 1}),
    ("one-block", {"lessons": THREE}, "Mo 1, Mo 0, Mo 3, Tu 0", {"123": 1}),
    ("ends-day", {"lessons": FIRST}, "Mo 2 - A, Mo 5 - Y1, Mo 6 - B, Mo 0 - A", {"12": 1}),
    (
        "ends-day",
        {"lessons": FIRST, "place": "first", "whose": "teachers"},
        "Mo 2 Vega, Mo 0 Vega, Mo 4 Vega",
        {"12": 1},
    ),
    ("spread", {"lessons": THREE, "days": 3}, "Mo 0, Mo 1, Mo 2, Tu 0", {"123": 2}),
    ("max-at-once", {"limit": 1}, "Mo 0x2, Mo 0x3, Mo 3", {"12": 2}),
    ("min-at-once", {"limit": 2, "times": MONDAY_MORNING}, "Mo 0x2, Mo 0, Tu 0", {"1": 1}),
    ("min-at-once", {"limit": 3, "times": MONDAY_MORNING, "none_allowed": True}, "Mo 0, Tu 0", {"1": 2}),
    ("max-of-times", {"limit": 1, "times": MONDAY_MORNING}, "Mo 0, Mo 1x3, Mo 5", {"12": 1}),
]


def test_every_kind_has_a_case():
    assert {case[0] for case in CASES} == set(KINDS)


@pytest.mark.parametrize(("kind", "fields", "text", "expected"), CASES, ids=[case[0] for case in CASES])
def test_offenders_and_amount(kind, fields, text, expected):
    rule = KINDS[kind](**fields)
    document = timetable(text, rule)
    report = check(document)
    assert found(document) == expected
    assert (report.hard, report.cost) == (len(expected), 0)
    assert all(it.rule == kind and it.text.endswith(".") and not it.text[0].islower() for it in report.violations)
    assert ": " in sentence(rule, document)
    preferred = check(timetable(text, replace(rule, required=False, weight=3)))
    assert (preferred.hard, preferred.cost) == (0, 3 * sum(expected.values()))
    assert not found(timetable(text, replace(rule, enabled=False)))
    assert not found(replace(document, waivers=(Waiver("r1"),)))


@pytest.mark.parametrize(
    ("text", "rule", "words"),
    [
        ("Mo 0x2 Marin, Mo 1 Marin, Mo 2 Marin", "teacher-clash", "Marin has 2 lessons of Maths (Marin)"),
        ("Mo 0 - Y1, Mo 0 - A, Mo 1 - B", "group-clash", "A has Maths (Y1) and Maths (A)"),
        ("Mo 0 - S1, Mo 0 - A, Mo 1 - B", "group-clash", "Those in both A and S1 have Maths (S1) and Maths (A)"),
        ("Mo 0 - A R1, Mo 0 - B R1, Mo 1 - B R1", "room-clash", "R1 has Maths (A) and Maths (B)"),
    ],
)
def test_clashes(text, rule, words):
    (violation,) = check(timetable(text)).violations
    assert (violation.rule, violation.lessons) == (rule, ("1", "2"))
    assert violation.text.startswith(f"{words} at the same time, Monday 0")


def test_an_overlap_is_told_as_a_clash_and_as_a_missing_preferred_pause():
    clash, pause = check(timetable("Mo 0 - Y2, Mo 0 - Y2", KINDS["pause"](who=STUDENTS, required=False))).violations
    assert "at the same time" in clash.text
    assert pause.text == "Y2 has no pause between 2 lessons of Maths (Y2), which overlap on Monday 08:00–09:00."


def test_lessons_of_different_weeks_do_not_clash():
    document = timetable("Mo 0 Marin Y1 R1, Mo 0 Marin Y1 R1")
    first, second = document.lessons.values()
    assert not found(document.with_lessons([replace(first, weeks="A"), replace(second, weeks="B")]))
    assert check(document.with_lessons([replace(first, weeks="A")])).hard == 3


def test_a_break_and_a_missing_room():
    document = timetable("Mo 0x2, Mo 2, Mo 3", week=replace(WEEK, breaks=((0, 1),)))
    document = document.with_lessons([replace(document.lessons["2"], rooms_needed=1)])
    assert {(it.rule, it.lessons) for it in check(document).violations} == {("breaks", ("1",)), ("room-needed", ("2",))}


def test_a_preference_of_students_counts_once_for_each_set_of_them():
    rule = KINDS["max-daily"](who=STUDENTS, limit=1, required=False)
    assert [check(timetable(f"Mo 0x2 - {group}", rule)).cost for group in ("Y1", "A", "Y2")] == [4, 2, 1]


@pytest.mark.parametrize(
    ("kind", "fields", "text", "rule_words", "violation_words"),
    [
        (
            "max-daily",
            {"who": MARIN, "limit": 6},
            "Tu 0x7 Marin",
            "Marin: at most 6 h a day",
            "Marin teaches 7 h on Tuesday; the limit is 6 h.",
        ),
        (
            "max-daily",
            {"who": People(groups=("A", "Y2")), "limit": 1},
            "Tu 0x2 - Y1",
            "A and Y2: at most 1 h a day",
            "A has 2 h on Tuesday; the limit is 1 h.",
        ),
        (
            "allowed-times",
            {"times": ((0, 0), (1, 0), (2, 0)), "required": False},
            "Mo 2 - Y2",
            "All lessons: only within 08:00–09:00 every day",
            "Maths (Y2) is on Monday 10:00–11:00, but should lie within 08:00–09:00 every day.",
        ),
        (
            "days-apart",
            {"lessons": TWO},
            "Mo 0 - Y2, Mo 2 - Y2",
            "2 lessons of Maths (Y2): on different days",
            "2 lessons of Maths (Y2) on Monday 08:00–09:00 and Monday 10:00–11:00 fall on one day.",
        ),
    ],
)
def test_words(kind, fields, text, rule_words, violation_words):
    document = timetable(text, KINDS[kind](**fields))
    assert sentence(document.rules["r1"], document) == rule_words
    assert [it.text for it in check(document).violations] == [violation_words]
