import pytest
from msgspec.structs import replace

from tests.random_documents import random_document
from ttdesk.check.report import check
from ttdesk.formats import registry
from ttdesk.model.document import Document
from ttdesk.model.entities import Lesson, Placement, Room
from ttdesk.model.errors import InputError
from ttdesk.model.rule import Lessons, People
from ttdesk.model.week import Week
from ttdesk.rules.kinds.rooms import HomeRoom
from ttdesk.rules.kinds.times import AllowedTimes
from ttdesk.rules.lowering import lower
from ttdesk.solve.control import Control
from ttdesk.solve.cpsat.search import search
from ttdesk.solve.labelling import STRATEGIES, label


def labelled(document, strategy, **options):
    return label(document, Control(600, workers=1), strategy, **options)


def two_days(*lengths, rooms_needed=0):
    document = Document(Week.by_periods(["Monday", "Tuesday"], "1234"), rooms={"A": Room("A"), "B": Room("B")})
    return document.with_lessons(
        Lesson(str(key), "Art", groups=("Y1",), length=length, rooms_needed=rooms_needed)
        for key, length in enumerate(lengths, 1)
    )


@pytest.mark.parametrize(
    ("strategy", "starts"),
    [
        ("naive1", [(0, 0), (0, 1)]),
        ("naive2", [(0, 2), (0, 0)]),
        ("first-fit1", [(0, 0), (1, 0)]),
        ("first-fit2", [(1, 0), (0, 0)]),
    ],
)
def test_each_strategy_has_its_order_and_tries_the_own_room_first(strategy, starts):
    """The first lesson has the smaller domain, and the second is the longer."""
    few = AllowedTimes(lessons=Lessons(ids=("1",)), times=((0, 0), (0, 2), (1, 0)))
    own = HomeRoom(who=People(groups=("Y1",)), rooms=("B",), required=False)
    solution = labelled(two_days(1, 2, rooms_needed=1).with_rules([few, own]), strategy)
    assert [solution.document.placement(key) for key in "12"] == [Placement(start, ("B",)) for start in starts]
    assert solution.backtracks == 0


def test_an_exhausted_search_counts_its_backtracks_and_proves_it_impossible():
    # Each of the first lesson's four starts leaves one day for the other two.
    solution = labelled(two_days(3, 3, 3), "naive1")
    assert (solution.impossible, solution.backtracks, solution.report.hard) == (True, 4, 0)
    assert solution.report.placed == 1


def test_locked_lessons_stay_and_placed_ones_if_asked():
    placements = {"1": Placement((1, 3), time_locked=True), "2": Placement((1, 1))}
    document = two_days(1, 1, 1).with_placements(placements)
    assert labelled(document, "naive1").document.placement("1") == placements["1"]
    assert labelled(document, "naive1").document.placement("2") != placements["2"]
    assert labelled(document, "naive1", keep_placed=True).document.placement("2") == placements["2"]


def test_an_unknown_strategy_is_refused_by_name():
    with pytest.raises(InputError, match="first-fit2"):
        labelled(two_days(1), "best")


@pytest.mark.parametrize("seed", range(60))
def test_it_finds_a_timetable_just_when_cp_sat_does(seed):
    document = random_document(seed, lessons=3, rules=3, days=2, slots=3, required=0.9, placed=0)
    document = document.with_lessons(
        replace(it, rooms_needed=min(1, it.rooms_needed)) for it in document.lessons.values()
    )
    problem = lower(document)
    possible = search(problem, problem.timetable(), Control(600, workers=1), optimise=False).timetable is not None
    solution = labelled(document, list(STRATEGIES)[seed % 4])
    assert check(solution.document).valid == solution.report.valid == possible
    assert not solution.report.hard


@pytest.mark.parametrize("strategy", STRATEGIES)
def test_the_tight_institute_is_solved(strategy):
    assert check(labelled(registry.read("example:institute-tight").document, strategy).document).valid
