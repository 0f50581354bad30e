import random
from itertools import combinations, permutations, product

import pytest
from msgspec.structs import replace

from tests.random_documents import random_document
from tests.solve.compiled import engine_code
from ttdesk.check.board import LIFTED, Board
from ttdesk.check.report import check
from ttdesk.model.document import Document
from ttdesk.model.entities import Group, Lesson, Placement, Room
from ttdesk.model.rule import Lessons, People
from ttdesk.model.week import Week
from ttdesk.rules.kinds.times import AllowedTimes, Unavailable
from ttdesk.rules.lowering import lower
from ttdesk.solve.control import Control
from ttdesk.solve.domains import locks_of
from ttdesk.solve.repair import Repair, plan, repair
from ttdesk.solve.repair.annealing import Annealing
from ttdesk.solve.repair.case import Case
from ttdesk.solve.repair.exact import try_to_refute
from ttdesk.solve.repair.piecemeal import mend_piecemeal
from ttdesk.solve.repair.ranking import upset


def repaired(document, only=None):
    return repair(document, Control(600, workers=1), only)


def spots(problem, lesson):
    """Every start and set of rooms that the locks allow."""
    locks, needed = locks_of(problem), problem.lessons[lesson].rooms_needed
    rooms = [(), *permutations(range(len(problem.rooms)), needed)]
    rooms += [(room, *parts) for room, lists in enumerate(problem.made_of) if lists for parts in product(*lists)]
    rooms = [it for it in dict.fromkeys(rooms) if problem.rooms_suffice(lesson, it) and (needed or not it)]
    starts = [at for at in range(problem.week.size) if at % problem.width + problem.lengths[lesson] <= problem.width]
    return list(
        product(
            [locks.times[lesson]] if lesson in locks.times else starts,
            [locks.rooms[lesson]] if lesson in locks.rooms else rooms,
        )
    )


def best_by_brute_force(problem):
    """The least (upset, costs) of all valid timetables, trying ever larger sets of placed lessons."""
    start = problem.timetable()
    board = Board(problem, start)
    required = [it for it in problem.primitives if it.source.required]
    placed = [lesson for lesson, cover in enumerate(board.covers) if cover]
    unplaced = [lesson for lesson, cover in enumerate(board.covers) if not cover]

    def completions(lessons, doubtful):
        if any(map(board.amount, doubtful)):
            return
        if not lessons:
            yield upset(problem, start, board.timetable), tuple(board.score(range(len(problem.primitives)))[1:])
            return
        for spot in spots(problem, lessons[0]):
            touched = [problem.primitives[number] for number in board.touched({lessons[0]: spot})]
            with board.trying({lessons[0]: spot}):
                yield from completions(lessons[1:], [it for it in touched if it.source.required])

    for size in range(len(placed) + 1):
        ranks = []
        for moving in combinations(placed, size):
            with board.trying(dict.fromkeys(moving, LIFTED)):
                ranks += completions([*moving, *unplaced], required)
        if ranks:
            return min(ranks)
    return None


def small_document(seed):
    rng = random.Random(seed)
    document = random_document(seed, lessons=4, rules=3, days=2, slots=2, placed=0.9, required=0.4)
    locked = {
        key: replace(it, time_locked=rng.random() < 0.15, room_locked=rng.random() < 0.55)
        for key, it in document.placements.items()
    }
    return document.with_placements(locked)


@pytest.mark.parametrize("seed", range(40))
def test_repairs_are_least_by_brute_force(seed, monkeypatch):
    document = small_document(seed)
    problem = lower(document)
    best = best_by_brute_force(problem)
    whole = repaired(document)
    monkeypatch.setattr(plan, "SMALL", 0)
    staged = repaired(document)
    for found in (whole, staged):
        if best is None:
            assert (found.impossible, found.found, found.document) == (True, False, document)
            continue
        assert check(found.document).valid
        assert (found.moved, found.minimal) == (best[0].moved, True)
        for key, old in document.placements.items():
            new = found.document.placement(key)
            assert (new.time_locked, new.room_locked) == (old.time_locked, old.room_locked)
            assert new.start == old.start or not old.time_locked
            assert new.rooms == old.rooms or not (old.room_locked and old.rooms)
    case = Case(problem, None)
    try_to_refute(case, Control(600))
    assert best is None or not case.impossible
    if best is not None:
        after = problem.timetable(whole.document)
        assert (upset(problem, problem.timetable(), after), check(whole.document).costs) == best


def one_day(periods, lessons, placements):
    document = Document(
        Week.by_periods(["Monday"], map(str, range(1, periods + 1))),
        groups={"Big": Group("Big", 90), "Small": Group("Small", 9)},
        rooms={name: Room(name) for name in ("R1", "R2")},
    )
    return document.with_lessons(lessons).with_placements(placements)


def test_a_change_of_room_beats_a_change_of_time():
    lessons = [Lesson("1", "Art"), Lesson("2", "Music")]
    found = repaired(one_day(2, lessons, dict.fromkeys("12", Placement((0, 0), ("R1",)))))
    assert sorted((it.start, it.rooms) for it in found.document.placements.values()) == [
        ((0, 0), ("R1",)),
        ((0, 0), ("R2",)),
    ]


@pytest.mark.parametrize("groups", [("Big", "Small"), ("Small", "Big")])
def test_the_lesson_with_fewer_people_gives_way(groups):
    lessons = [Lesson(name, "Art", teachers=("Vega",), groups=(name,), rooms_needed=0) for name in groups]
    found = repaired(one_day(2, lessons, dict.fromkeys(groups, Placement((0, 0)))))
    assert found.document.placements == {"Big": Placement((0, 0)), "Small": Placement((0, 1))}


def test_a_selection_alone_moves_and_other_troubles_stay():
    lessons = [Lesson(key, "Art", teachers=("Vega" if key < "3" else "Marin",), rooms_needed=0) for key in "1234"]
    document = one_day(2, lessons, dict.fromkeys("1234", Placement((0, 0))))
    found = repaired(document, {"2"})
    assert found.document == document.with_placements({"2": Placement((0, 1))})
    assert (found.found, found.valid, found.minimal) == (True, False, True)


def test_a_selection_that_cannot_mend_it_changes_nothing():
    lessons = [Lesson(key, "Art", groups=("Big",), teachers=(key,), rooms_needed=0) for key in "12"]
    document = one_day(2, lessons, {"1": Placement((0, 0)), "2": Placement((0, 1))})
    document = document.with_rules([Unavailable(who=People(teachers=("1",)), times=((0, 0),))])
    assert not repaired(document, {"1"}).found
    assert repaired(document).moved == 2


def test_a_chain_through_many_lessons_is_proven_least():
    """Each lesson may start in its own period or the next, and the first loses its own: all must shift."""
    count = plan.SMALL + 5
    lessons = [Lesson(str(number), "Art", groups=("Big",)) for number in range(count)]
    document = one_day(count + 1, lessons, {str(at): Placement((0, at), ("R1",)) for at in range(count)})
    document = document.with_rules(
        AllowedTimes(lessons=Lessons(ids=(str(at),)), times=((0, max(1, at)), (0, at + 1))) for at in range(count)
    )
    found = repaired(document)
    assert (found.moved, found.minimal, check(found.document).valid) == (count, True, True)


def test_a_valid_timetable_is_left_alone_and_a_stopped_search_claims_nothing():
    lessons = [Lesson(key, "Art", groups=("Big",), rooms_needed=0) for key in "12"]
    valid = one_day(2, lessons, {"1": Placement((0, 0)), "2": Placement((0, 1))})
    assert repaired(valid) == Repair(valid, 0, minimal=True, found=True, valid=True)
    broken = valid.with_placements({"2": Placement((0, 0))})
    assert repair(broken, Control(stop_requested=lambda: True)) == Repair(broken)


def a_full_class_with_locks():
    lessons = [Lesson(str(at), "Art", teachers=(f"T{at}",), groups=("Big",)) for at in range(6)]
    placements = {str(at): Placement((0, at), ("R1",), time_locked=at < 5 and at > 0) for at in range(6)}
    document = one_day(6, lessons, placements).with_rules([Unavailable(who=People(teachers=("T0",)), times=((0, 0),))])
    return Case(lower(document), None)


def test_chains_repair_a_full_class_and_keep_the_locks():
    case = a_full_class_with_locks()
    mend_piecemeal(case, Control(600))
    assert case.best.starts == [5, 1, 2, 3, 4, 0]


def test_the_kernel_repairs_a_full_class_and_keeps_the_locks():
    engine_code()
    case, control = a_full_class_with_locks(), Control(600)
    assert Annealing(case, control).run(control, patience=0).starts == [5, 1, 2, 3, 4, 0]
    assert (case.moved, case.minimal) == (2, False)
