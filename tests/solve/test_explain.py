import pytest
from msgspec.structs import replace

from tests.real_data import FET_EXAMPLES, needs_fet
from tests.solve.brute_force import can_be_placed, tiny_document
from tests.solve.impossible_inputs import free_only, project, seven_in_six, short_days, triangle
from ttdesk.check.report import check
from ttdesk.formats.registry import read
from ttdesk.model.entities import Placement
from ttdesk.rules.lowering import lower
from ttdesk.solve.control import Control, Solution
from ttdesk.solve.explain import answers, explain, why_not
from ttdesk.solve.explain.inquiry import Inquiry, investigate
from ttdesk.solve.explain.shrinking import shrink
from ttdesk.solve.question import Question


def control():
    return Control(120, workers=1)


def test_verdicts_are_right_and_conflicts_are_real_and_minimal():
    verdicts = []
    for seed in range(80):
        problem = lower(tiny_document(seed, rules=2))
        inquiry = investigate(problem, control())
        verdicts.append(can_be_placed(Question.whole(problem)))
        assert (inquiry.timetable is not None, not inquiry.knots) == (verdicts[-1], verdicts[-1]), seed
        for knot, _ in inquiry.knots:
            smallest, minimal = shrink(knot, control())
            assert minimal and not can_be_placed(smallest), seed
            for part in (*smallest.conditions(), *smallest.lesson_parts()):
                assert can_be_placed(smallest.without([part])), (seed, part)
    assert 15 < sum(verdicts) < 65


@pytest.mark.parametrize(
    ("document", "rules", "lessons", "words"),
    [
        (seven_in_six(), ("r1",), 7, "must all fit into 6 h"),
        (short_days(), ("r1", "r2"), 4, "Marin: at least 2 h on any working day"),
        (triangle(), (), 41, "No two of these 42 lessons can run at once"),
    ],
)
def test_inputs_that_other_tools_search_for_hours(document, rules, lessons, words, monkeypatch):
    monkeypatch.setattr(answers, "_SECONDS_TO_TIDY", 60)
    found = explain(document, control())
    (conflict,) = found.conflicts
    assert (found.status, conflict.rules, len(conflict.lessons)) == ("impossible", rules, lessons)
    assert words in conflict.text


@needs_fet
def test_the_school_that_fet_refuses():
    found = explain(read(FET_EXAMPLES / "FET-5-official/Brazil/3/ACHILES-MANHA.fet").document, control())
    assert found.status == "impossible"
    assert "Jacilene" in found.text


def test_a_possible_project_comes_with_its_timetable():
    document = project(*[("Algebra", "Marin", "Y1", 2)] * 20)
    found = explain(document, control())
    assert found.status == "possible"
    assert check(document.with_placements(found.placements)).valid


def test_running_out_of_time_is_never_called_impossible():
    assert explain(short_days(), Control(0)).status == "unknown"
    assert explain(short_days(), Control(stop_requested=lambda: True)).status == "unknown"


def test_unknown_names_what_the_search_fought_most(monkeypatch):
    document = short_days()
    attempt = Solution(document, check(document), struggles={"1": 1, "5": 9}, rule_struggles={"r2": 3, "breaks": 9})
    monkeypatch.setattr(answers, "investigate", lambda *_: Inquiry(attempt=attempt))
    found = explain(document, control())
    assert [(link.what, link.key) for link in found.hints] == [("lesson", "5"), ("lesson", "1"), ("rule", "r2")]
    assert "Physics (Y1)" in found.text


def test_why_a_lesson_cannot_go_there():
    document = project(
        ("Algebra", "Marin", "Y1", 1),
        ("Physics", "Vega", "Y1", 1),
        ("English", "Walsh", "Y1", 1),
        rules=[free_only("Vega", [(0, 0)])],
    ).with_placements({"2": Placement((0, 0)), "3": Placement((0, 1))})

    def answer(start, project=document):
        return list(why_not(project, control(), "1", Placement(start)))[-1]

    assert (answer((1, 0)).status, answer((1, 0)).hints) == ("possible", ())
    assert (answer((0, 1)).status, [link.key for link in answer((0, 1)).hints]) == ("possible", ["3"])
    never = answer((0, 0))
    assert never.headline == "Algebra (Y1) cannot go on Monday 08:00–09:00, however the others are moved."
    assert (never.conflicts[0].rules, never.conflicts[0].lessons) == (("r1",), ("1", "2"))
    hopeless = replace(document, rules={}).with_rules([free_only("Vega", [])])
    assert "wherever Algebra (Y1) goes" in answer((2, 0), hopeless).headline
