from msgspec.structs import replace

from tests.solve.impossible_inputs import overbooked_teacher, project
from ttdesk.check.report import check_timetable
from ttdesk.formats.registry import read
from ttdesk.model.entities import Placement
from ttdesk.model.rule import Lessons
from ttdesk.rules.kinds.times import AllowedTimes
from ttdesk.rules.lowering import lower
from ttdesk.solve.control import Control
from ttdesk.solve.cpsat.model import Outcome
from ttdesk.solve.cpsat.search import search

ALGEBRA = ("Algebra", "Marin", "Y1", 1)


def searched(document, **options):
    problem = lower(document)
    outcome = search(problem, problem.timetable(), Control(120, workers=1), **options)
    return outcome, outcome.timetable and check_timetable(problem, outcome.timetable)


def test_the_tight_institute_is_solved_with_its_locks():
    document = read("example:institute-tight").document
    outcome, report = searched(document, optimise=False)
    placements = lower(document).placements(outcome.timetable)
    assert report.valid
    assert all(placements[key] == placement for key, placement in document.placements.items())


def test_no_amount_of_a_lower_priority_outweighs_a_higher():
    wishes = [
        AllowedTimes(times=((0, 0),), required=False, priority=1, weight=1),
        AllowedTimes(lessons=Lessons(ids=("1", "2")), times=((1, 0),), required=False, priority=3, weight=1000),
    ]
    outcome, report = searched(project(ALGEBRA, ALGEBRA, rules=wishes[:1]).with_rules(wishes[1:]))
    assert outcome.optimal and report.costs == (1, 0, 1000)
    assert searched(project(ALGEBRA, rules=wishes))[1].costs == (0, 0, 1000)


def test_as_much_is_placed_as_fits():
    assert searched(overbooked_teacher())[0].impossible
    outcome, report = searched(overbooked_teacher(), allow_unplaced=True)
    assert (outcome.optimal, report.placed, report.hard) == (True, 7, 0)


def test_a_clash_between_pinned_lessons_is_impossible_unless_tolerated():
    document = project(ALGEBRA, ALGEBRA, ALGEBRA).with_placements({"1": Placement((0, 0)), "2": Placement((0, 0))})
    assert searched(document, movable={2})[0].impossible
    outcome, report = searched(document, movable={2}, tolerant=True)
    assert (outcome.timetable.starts[:2], report.placed, report.hard) == ([0, 0], 3, 2)


def test_stop_is_heard_while_the_model_is_built():
    problem = lower(replace(read("example:institute").document, placements={}))
    asked = []
    control = Control(stop_requested=lambda: not asked.append(1))
    assert search(problem, problem.timetable(), control) == Outcome()
    assert len(asked) == 1
