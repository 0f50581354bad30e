import threading

import pytest
from msgspec.structs import replace

from tests.random_documents import random_document
from tests.solve.compiled import engine_code
from ttdesk.check.report import check
from ttdesk.formats import registry
from ttdesk.model.document import Document
from ttdesk.model.entities import Lesson, Placement, Room
from ttdesk.model.rule import Lessons
from ttdesk.model.week import Week
from ttdesk.rules.kinds.relations import DaysApart
from ttdesk.rules.kinds.times import AllowedTimes
from ttdesk.rules.lowering import lower
from ttdesk.solve import portfolio
from ttdesk.solve.control import Control
from ttdesk.solve.cpsat.search import search
from ttdesk.solve.kernel.native import cache

PATIENT = 120
"""Seconds that no passing test waits for: each of these searches ends by itself."""


@pytest.fixture(autouse=True)
def compiled():
    engine_code()


def one_class(lessons, days=2, periods=2):
    week = Week.by_periods(("Monday", "Tuesday", "Wednesday")[:days], map(str, range(1, periods + 1)))
    document = Document(week, rooms={"R1": Room("R1")})
    return document.with_lessons(Lesson(str(n), "Algebra", teachers=("Marin",), groups=("Y1",)) for n in range(lessons))


@pytest.mark.parametrize("example", ["institute", "institute-tight", "school"])
@pytest.mark.parametrize("workers", [1, 2])
def test_the_examples_are_solved(example, workers):
    document = registry.read(f"example:{example}").document
    solution = portfolio.solve(document, Control(PATIENT, workers=workers), first=True)
    assert check(solution.document).valid
    assert solution.seconds_to_valid is not None
    locked = {key: it.start for key, it in document.placements.items() if it.time_locked}
    assert {key: solution.document.placement(key).start for key in locked} == locked


def test_small_problems_end_at_the_optimum_or_with_a_proof():
    outcomes = set()
    for seed in range(14):
        document = random_document(seed, lessons=6, rules=5, required=0.25, placed=0)
        problem = lower(document)
        exact = search(problem, problem.timetable(), Control(PATIENT, workers=1))
        solution = portfolio.solve(document, Control(PATIENT, workers=1))
        outcomes.add(exact.impossible)
        assert solution.report.hard == 0, seed
        assert solution.impossible == exact.impossible, seed
        if exact.timetable:
            assert solution.optimal, seed
            best = check(document.with_placements(problem.placements(exact.timetable)))
            assert solution.report.standing == best.standing, seed
    assert outcomes == {True, False}


def test_as_much_as_fits_is_placed():
    solution = portfolio.solve(one_class(3).with_rules([DaysApart()]), Control(PATIENT, workers=1))
    assert (solution.report.placed, solution.report.hard, solution.impossible) == (2, 0, True)
    assert solution.seconds_to_valid is None
    assert solution.struggles


def test_complete_leaves_placed_lessons_alone_even_where_they_clash():
    clash = {key: Placement((0, 0), ("R1",)) for key in "01"}
    solution = portfolio.solve(one_class(4).with_placements(clash), Control(PATIENT, workers=1), keep_placed=True)
    assert {key: solution.document.placement(key) for key in "01"} == clash
    assert solution.report.placed == 4
    assert {key for it in solution.report.violations for key in it.lessons} == {"0", "1"}
    assert not solution.impossible


def test_a_lesson_with_a_locked_time_still_gets_a_room():
    document = one_class(3).with_placements({"2": Placement((1, 1), time_locked=True)})
    solution = portfolio.solve(document, Control(PATIENT, workers=1))
    assert solution.document.placement("2") == Placement((1, 1), ("R1",), time_locked=True)
    assert solution.report.valid


def test_no_amount_of_a_lower_priority_outweighs_a_higher_one():
    wish = AllowedTimes(required=False, lessons=Lessons(ids=("0",)))
    rules = [replace(wish, times=((1, 1),), priority=1), replace(wish, times=((0, 0),), priority=2, weight=10**6)]
    solution = portfolio.solve(one_class(3).with_rules(rules), Control(PATIENT, workers=1))
    assert solution.document.placement("0").start == (1, 1)


def test_stop_keeps_the_best_so_far():
    stop, told = threading.Event(), []

    def hear(progress):
        told.append(progress)
        if progress.placed == progress.lessons and not progress.hard:
            stop.set()

    document = one_class(60, days=3, periods=25).with_rules([DaysApart(required=False)])
    solution = portfolio.solve(document, Control(PATIENT, workers=2, stop_requested=stop.is_set, on_progress=hear))
    assert stop.is_set()
    assert solution.report.valid
    assert solution.report.cost <= told[-1].cost


def test_cp_sat_solves_where_the_kernel_is_not_compiled(monkeypatch):
    started = []
    monkeypatch.setattr(cache, "cached_code", lambda: None)
    monkeypatch.setattr(cache, "is_cached", lambda: False)
    monkeypatch.setattr(cache, "start_compiling", lambda outlive: started.append(outlive))
    solution = portfolio.solve(registry.read("example:institute").document, Control(PATIENT, workers=1), first=True)
    assert solution.report.valid
    assert started
