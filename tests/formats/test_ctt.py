"""ITC-2007 instances and solutions."""

import json
import random
import subprocess
import sys

import pytest

from tests.random_documents import random_document
from tests.real_data import SHARED, needs_shared
from ttdesk.check.report import check
from ttdesk.formats import registry
from ttdesk.formats.ctt import lay_sol, read_ctt, write_ctt, write_sol
from ttdesk.model.entities import Placement
from ttdesk.model.errors import InputError

TOY = """Name: Toy
Courses: 2
Rooms: 2
Days: 2
Periods_per_day: 3
Curricula: 1
Constraints: 1

COURSES:
Algebra Marin 2 2 30
Physics Vega 1 1 10

ROOMS:
Big 40
Small 26

CURRICULA:
Y1 2 Algebra Physics

UNAVAILABILITY_CONSTRAINTS:
Physics 0 0

END.
"""


@pytest.fixture
def file(tmp_path):
    def make(name, text):
        (tmp_path / name).write_bytes(text.encode())
        return tmp_path / name

    return make


def test_the_four_costs(file):
    toy = read_ctt(file("toy.ctt", TOY)).document
    report = check(lay_sol(toy, file("toy.sol", "Algebra Big 0 0\nAlgebra Small 0 1\nPhysics Big 1 2\n")).document)
    assert report.valid
    assert {it.rule: it.cost for it in report.violations} == {"seats": 4, "spread": 5, "no-isolated": 2, "max-rooms": 1}


def test_a_solution_may_be_partial_and_wrong(file):
    toy = read_ctt(file("toy.ctt", TOY)).document
    report = check(lay_sol(toy, file("toy.sol", "Physics Big 0 0")).document)
    assert (report.placed, report.hard) == (1, 1)


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("2 2 30", "2 two 30", "line 10: the fewest working days of Algebra must be a whole number"),
        ("Courses: 2", "Courses: 3", "line 13: “ROOMS:” comes too early"),
        ("Courses: 2", "Courses: 1", "line 11: “ROOMS:” should come here, not “Physics”"),
        ("Physics 0 0", "Physics 2 0", "line 21: the day must be a whole number from 0 to 1"),
        ("Y1 2 Algebra", "Y1 2 Art", "line 18: there is no course “Art”"),
        ("Small 26", "Big 26", "line 15: the room “Big” is listed twice"),
        (" 0 0\n\nEND.", "", "line 21: the file ends where the day should follow"),
    ],
)
def test_damage_is_named(file, old, new, message):
    with pytest.raises(InputError, match=f"toy.ctt, {message}"):
        read_ctt(file("toy.ctt", TOY.replace(old, new)))


@pytest.mark.parametrize(
    ("text", "message"),
    [("Physics Big 0 1\nPhysics Big 0 2", "line 2: Physics has only 1 lecture"), ("Physics Gym 0 1", "no room “Gym”")],
)
def test_a_solution_that_does_not_fit_is_refused(file, text, message):
    with pytest.raises(InputError, match=message):
        lay_sol(read_ctt(file("toy.ctt", TOY)).document, file("toy.sol", text))


@pytest.mark.parametrize("name", ["any.ctt", "any.ectt"])
def test_any_document_is_written_readably_with_warnings(tmp_path, name):
    for seed in range(20):
        document = random_document(seed, rules=8)
        assert write_ctt(document, tmp_path / name)
        lectures = registry.read(tmp_path / name).document.lessons
        assert len(lectures) == sum(lesson.length for lesson in document.active_lessons())


@needs_shared
@pytest.mark.parametrize("name", ["comp01.ctt", "comp05.ectt", "Udine1.ectt"])
def test_an_instance_survives_being_written(tmp_path, name):
    document = read_ctt(SHARED / "data/ctt" / name).document
    assert write_ctt(document, tmp_path / name) == []
    assert read_ctt(tmp_path / name).document == document


@needs_shared
@pytest.mark.parametrize("name", ["comp01.ctt", "comp01.ectt", "comp05.ctt", "comp07.ctt"])
def test_the_cost_is_the_judges(tmp_path, name):
    """On a random timetable in which no curriculum clashes, since the two count clashing lectures differently."""
    path = SHARED / "data/ctt" / name
    document, rng = read_ctt(path).document, random.Random(1)
    taken, placements = set(), {}
    for lesson in sorted(document.lessons.values(), key=lambda lesson: -len(lesson.groups)):
        owners, week = (lesson.subject, *lesson.groups), document.week
        time = rng.choice([it for it in range(week.size) if taken.isdisjoint((owner, it) for owner in owners)])
        taken.update((owner, time) for owner in owners)
        placements[lesson.id] = Placement(week.time(time), (rng.choice(list(document.rooms)),))
    solved = document.with_placements(placements)
    assert write_sol(solved, tmp_path / "it.sol") == []
    command = [sys.executable, SHARED / "tools/ctt-judge", path.with_suffix(".ctt"), tmp_path / "it.sol"]
    assert check(solved).cost == json.loads(subprocess.run(command, capture_output=True).stdout)["cost"]
    assert lay_sol(document, tmp_path / "it.sol").document == solved


@needs_shared
def test_the_extended_data_is_switched_off():
    rules = read_ctt(SHARED / "data/ctt/comp01.ectt").document.rules.values()
    expected = {"min-daily", "max-daily", "travel-time", "days-apart", "same-room-in-a-row", "allowed-rooms"}
    assert {rule.kind for rule in rules if not rule.enabled} == expected
