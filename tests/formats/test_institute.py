"""The institute examples have the figures of Guéret et al., and use each basic rule."""

import runpy
from collections import Counter

import pytest
from msgspec.structs import replace

from ttdesk.check.report import check
from ttdesk.formats import registry
from ttdesk.model.students import Students
from ttdesk.resources import resource
from ttdesk.rules.catalogue import sentence
from ttdesk.rules.lowering import lower
from ttdesk.solve.control import Control
from ttdesk.solve.cpsat.search import search

NAMES = ("example:institute", "example:institute-tight")


@pytest.fixture(params=NAMES)
def institute(request):
    return registry.read(request.param).document


def test_the_files_are_what_their_script_makes():
    build = runpy.run_path(str(resource("examples/make_institute.py")))["build"]
    assert [registry.read(name).document for name in NAMES] == [build(), build(tight=True)]


def test_the_figures(institute):
    lessons, week, students = list(institute.lessons.values()), institute.week, Students(institute.groups)
    assert [institute.groups[year].students for year in students.roots] == [60, 50, 50]
    assert len(lessons) == 91
    assert len({lesson.length for lesson in lessons}) >= 5
    assert len(institute.teachers) == len({name for lesson in lessons for name in lesson.teachers}) == 42
    assert len(institute.rooms) == len({room.seats for room in institute.rooms.values()}) == 8
    assert (len(week.days), len(week.slots), week.hours_text(0, 48)) == (5, 48, "08:00–20:00")
    assert "made-up" in institute.comment
    assert "not public" in institute.comment


def test_every_student_has_a_full_week_of_lectures_halves_and_thirds(institute):
    students, quarters = Students(institute.groups), Counter()
    for lesson in institute.lessons.values():
        quarters.update(dict.fromkeys(students.cells_in(lesson.groups), lesson.length))
        assert ("/Halves/" in lesson.groups[0]) == (lesson.kind == "Practical")
        assert ("/Thirds/" in lesson.groups[0]) == (lesson.kind == "Tutorial")
    assert len(quarters) == 3 * 2 * 3
    assert all(26 <= load / 4 <= 30 for load in quarters.values())
    for year in map(institute.groups.get, students.roots):
        assert [sum(institute.groups[it].students for it in cut.parts) for cut in year.divisions] == [year.students] * 2


def test_only_the_exam_period_and_the_outside_lectures_are_placed(institute):
    *outside, exam = map(institute.lessons.get, institute.placements)
    assert all(placement.time_locked for placement in institute.placements.values())
    assert (exam.subject, institute.week.length_text(exam.length)) == ("Examinations", "4 h")
    assert [(lesson.kind, lesson.rooms_needed) for lesson in outside] == [("Outside lecture", 0)] * 4


def test_the_rules_have_their_figures(institute):
    text = "\n".join(sentence(rule, institute) for rule in institute.rules.values())
    for words in ("at most 6 h a day", "1 h 30 min for lunch", "between 11:45 and 12:45", "a pause of 15 min"):
        assert words in text
    assert {rule.kind for rule in institute.rules.values() if not rule.required} == {"home-room", "even-load"}


def test_every_rule_binds_something(institute):
    binding = {primitive.source.rule.id for primitive in lower(institute).primitives}
    idle = [rule.kind for rule in institute.rules.values() if rule.id not in binding]
    assert idle == (["working-day"] if institute.rules["r3"].hours == (0, 48) else [])
    assert {rule.kind for rule in institute.rules.values()} == {
        *("seats", "equipment", "unavailable", "working-day", "days-apart", "max-daily", "lunch"),
        *("not-during", "together", "pause", "home-room", "even-load", "allowed-times", "allowed-rooms"),
    }


def test_the_tight_one_differs_only_in_its_working_day():
    wide, tight = (registry.read(name).document for name in NAMES)
    assert wide.with_rules([replace(wide.rules["r3"], hours=tight.rules["r3"].hours)]) == tight
    first, end = tight.rules["r3"].hours
    assert tight.week.hours_text(first, end - first) == "08:45–19:30"


def test_a_valid_timetable_exists(institute):
    problem = lower(institute)
    found = search(problem, problem.timetable(), Control(120, workers=1), optimise=False)
    assert check(institute.with_placements(problem.placements(found.timetable))).valid
