"""One fact is one violation."""

from ttdesk.check.live import LiveCheck
from ttdesk.check.report import check
from ttdesk.model.document import Document
from ttdesk.model.entities import Division, Group, Lesson, Placement
from ttdesk.model.rule import People
from ttdesk.model.week import Week
from ttdesk.rules.catalogue import KINDS

STUDENTS = People(all_groups=True)
NO_GAPS = KINDS["max-gaps"](who=STUDENTS, required=False)


def timetable(divisions, slots, *rules):
    """`slots` has, for each group, the slots of its lessons on Monday. The lessons are called `A0`, `A2` and so on."""
    groups = [Group("Y1", divisions=divisions), *(Group(part) for it in divisions for part in it.parts)]
    lessons = {
        (name, slot): Lesson(f"{name}{slot}", "Art", groups=(name,), rooms_needed=0)
        for name in slots
        for slot in slots[name]
    }
    document = Document(Week.by_periods(["Monday"], "12345678"), groups={it.name: it for it in groups})
    placements = {it.id: Placement((0, slot)) for (_, slot), it in lessons.items()}
    return document.with_lessons(lessons.values()).with_rules(rules).with_placements(placements)


def year(*rules):
    divisions = (Division("Halves", ("A", "B")), Division("Thirds", ("X", "Y", "Z")))
    return timetable(divisions, {"Y1": (0, 1), "A": (2,), "B": (2,), "X": (4,), "Y": (4,), "Z": (4,)}, *rules)


def test_what_holds_for_every_half_and_third_is_said_once_about_the_year_at_the_cost_of_all():
    (found,) = check(year(NO_GAPS)).violations
    assert found.text.startswith("Y1 has 1 period of gaps") and found.cost == 6
    assert set(found.lessons) == set(year().lessons)


def test_a_third_that_differs_gets_a_sentence_of_its_own():
    live = LiveCheck(year(NO_GAPS))
    assert {"X4", "Z4"} <= live.update(live.document.with_placements({"Z4": Placement((0, 5))}))
    told = sorted((it.text.split(" of gaps")[0], it.cost) for it in live.violations())
    assert told == [("X and Y have 1 period", 4), ("Z has 2 periods", 4)]


def test_a_move_that_brings_more_students_under_a_violation_worsens_it():
    live = LiveCheck(year(NO_GAPS).with_placements({"Z4": Placement((0, 3))}))
    assert [it.who for it in live.effect({"Z4": Placement((0, 4))}).worsened] == ["Y1"]


def test_the_classes_of_a_year_are_told_of_separately():
    document = timetable((Division("Classes", ("A", "B")),), {"Y1": (0,), "A": (2, 3), "B": (2, 3)}, NO_GAPS)
    assert [it.who for it in check(document).violations] == ["A", "B"]


def test_an_overlap_is_one_clash_and_not_a_missing_pause_as_well():
    pause = KINDS["pause"](who=STUDENTS)
    document = timetable((), {"Y1": (0, 4)}, pause).with_placements({"Y14": Placement((0, 0))})
    (found,) = check(document).violations
    assert "clash" in found.rule and "at the same time" in found.text
