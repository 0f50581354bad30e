import random

import pytest
from msgspec.structs import replace

from tests.random_documents import random_document
from ttdesk.check.live import LiveCheck
from ttdesk.check.preview import Preview, Verdict
from ttdesk.check.report import check
from ttdesk.model.document import Document
from ttdesk.model.entities import Lesson, Placement, Room
from ttdesk.model.rule import Lessons, People
from ttdesk.model.week import Week
from ttdesk.rules.kinds.times import AllowedTimes, Unavailable
from ttdesk.solve.control import Control
from ttdesk.solve.labelling import label
from ttdesk.solve.suggest import MOST_WAYS, long_chains, suggest, ways


@pytest.fixture(autouse=True)
def unhurried(monkeypatch):
    monkeypatch.setattr(long_chains, "KERNEL_SECONDS", 0.05)
    monkeypatch.setattr(ways, "ROUNDS", [(most, narrow, 600) for most, narrow, _ in ways.ROUNDS])


def suggested(document, key, wish):
    live = LiveCheck(document)
    *_, last = [[], *suggest(live, Control(600, workers=1), key, wish)]
    assert live.board.timetable == live.problem.timetable()
    return last


def a_class(periods, lessons):
    """Lesson n is in period n, with a teacher of its own."""
    document = Document(Week.by_periods(["Monday"], map(str, range(periods))), rooms={"R": Room("R"), "S": Room("S")})
    keys = [str(number) for number in range(lessons)]
    document = document.with_lessons(Lesson(key, "Art", teachers=(f"T{key}",), groups=("Y1",)) for key in keys)
    return document.with_placements({key: Placement((0, int(key)), ("R",)) for key in keys})


def test_the_cheaper_way_comes_first_and_the_dearer_says_what_it_breaks():
    document = a_class(3, 2).with_rules([Unavailable(who=People(teachers=("T1",)), times=((0, 0),), required=False)])
    move, swap = suggested(document, "0", Placement((0, 1), ("R",)))
    assert (move.kind, move.cost, move.placements["1"].start, move.breaks) == ("chain", 0, (0, 2), ())
    assert (swap.kind, swap.cost, swap.placements["1"].start) == ("swap", 1, (0, 0))
    assert swap.breaks == tuple(it.text for it in check(document.with_placements(swap.placements)).violations)


def test_a_taken_room_leads_to_another_room_for_either_lesson():
    document = a_class(2, 1).with_lessons([Lesson("x", "Music")]).with_placements({"x": Placement((0, 1), ("R",))})
    assert [it.placements for it in suggested(document, "0", Placement((0, 1), ("R",)))[:2]] == [
        {"0": Placement((0, 1), ("S",))},
        {"0": Placement((0, 1), ("R",)), "x": Placement((0, 1), ("S",))},
    ]


def test_a_lesson_that_was_already_dropped_stays_there():
    document = a_class(2, 2).with_placements({"0": Placement((0, 1), ("S",))})
    (way,) = suggested(document, "0", document.placement("0"))
    assert way.placements == {"1": Placement((0, 0), ("R",))}


def test_a_locked_lesson_does_not_give_way():
    document = a_class(3, 2).with_placements({"1": Placement((0, 1), ("R",), time_locked=True)})
    assert suggested(document, "0", Placement((0, 1), ("R",))) == []


def test_a_long_chain_is_found_although_another_lesson_is_unplaced():
    document = a_class(7, 6).with_lessons([Lesson("x", "Music")])
    document = document.with_rules(
        AllowedTimes(lessons=Lessons(ids=(str(at),)), times=((0, at), (0, at + 1))) for at in range(6)
    )
    (way,) = suggested(document, "0", Placement((0, 1), ("R",)))
    assert way.placements == {str(at): Placement((0, at + 1), ("R",)) for at in range(6)}


@pytest.mark.parametrize("seed", range(12))
def test_every_way_is_valid_and_costs_what_it_says(seed):
    rng = random.Random(seed)
    kinds = ["together", "days-apart", "max-gaps", "max-daily", "unavailable", "home-room", "pause", "max-rooms"]
    documents = (random_document(100 * seed + n, 6, 3, 2, 4, kinds, required=0.3, placed=0) for n in range(100))
    tried = 0
    while not tried:
        steps = iter(range(2000))
        control = Control(600, stop_requested=lambda steps=steps: next(steps, None) is None)
        solution = label(next(documents), control, "first-fit1")
        document, key = solution.document, rng.choice(list(solution.document.lessons))
        drops = Preview(LiveCheck(document), key).drops if solution.report.valid else {}
        for start in [start for start, drop in drops.items() if drop.verdict == Verdict.REQUIRED][:2]:
            found = suggested(document, key, replace(document.placement(key), start=start))
            assert len(found) <= MOST_WAYS
            assert [len(way.others) for way in found] == sorted(len(way.others) for way in found)
            for way in found:
                after = document.with_placements(way.placements)
                assert check(after).valid and after.placement(key).start == start
                assert check(after).cost - solution.report.cost == way.cost
                tried += 1
