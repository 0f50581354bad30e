"""Statistics and the free-room finder."""

from itertools import product

import pytest
from msgspec.structs import replace

from tests.random_documents import random_document
from tests.ui.data.hands import click, click_item, press, settle, small_school
from ttdesk.check.report import check
from ttdesk.model.entities import Lesson, Placement, Room
from ttdesk.model.rule import People
from ttdesk.rules.catalogue import KINDS
from ttdesk.ui.insight.figures import Figures
from ttdesk.ui.insight.free_rooms import Search, free_rooms


@pytest.mark.parametrize("seed", range(25))
def test_a_room_is_free_exactly_where_the_checker_finds_no_fault_with_it(seed):
    document = random_document(seed, lessons=10, rules=2, kinds=["unavailable"], required=1)
    search = Search((seed % 3, seed % 4), 2, weeks=("", "A", "B")[seed % 3])
    document = document.with_lessons([Lesson("new", "Algebra", length=2, weeks=search.weeks)])

    def is_free(*rooms):
        tried = document.with_placements({"new": Placement(search.start, rooms)})
        faults = (it for it in check(tried).violations if it.room in rooms and "new" in it.lessons)
        return len(set(rooms)) == len(rooms) and not any(faults)

    rooms, found = document.rooms.values(), free_rooms(document, search)
    wanted = {it.name for it in rooms if any(is_free(it.name, *parts) for parts in product(*it.made_of))}
    assert {free.room.name for free in found} == wanted
    assert all(is_free(free.room.name, *free.parts) for free in found)


@pytest.mark.parametrize("seed", range(25))
def test_teachers_gaps_are_those_that_the_checker_counts(seed):
    document = random_document(seed, lessons=12, rules=1, kinds=["unavailable"], required=1)
    document = document.with_lessons(replace(lesson, weeks="") for lesson in document.lessons.values())
    report = check(document.with_rules([KINDS["max-gaps"](who=People(all_teachers=True))]))
    counted = {it.teacher: it.amount for it in report.violations if it.rule == "max-gaps"}
    assert {name: gaps for name, gaps in Figures(document).teacher_gaps.items() if gaps} == counted


def test_a_lesson_of_every_other_week_counts_half():
    document = small_school()
    figures = Figures(document.with_lessons([replace(document.lessons["1"], weeks="A")]))
    assert (figures.teacher_loads["Marin"], figures.group_load("5A"), figures.room_use["Room 10"]) == (
        1.5,
        2.5,
        1.5 / 30,
    )


def test_the_charts_follow_the_timetable(window):
    rule = KINDS["max-gaps"](who=People(all_groups=True), required=False, weight=5)
    window.session.reset(small_school().with_rules([rule]))
    page = window.show_page("statistics")
    assert not page.costs.bars
    window.session.place("Move", {"4": Placement((0, 3), ("Hall",))})
    assert [(bar.label, bar.text) for bar in page.group_gaps.bars] == [("5A", "2 periods"), ("5B", "1 period")]
    assert [(bar.label, bar.value) for bar in page.costs.bars] == [("Every student: no gaps", 15)]
    settle()


def test_the_finder_gives_the_selected_lesson_a_free_room(window):
    window.session.reset(small_school())
    window.session.select(["1"])
    press("Ctrl+Shift+F")
    finder = window.docks["free-rooms"].content()
    assert [free.room.name for free in finder.found] == ["Hall"]
    click_item(finder.rooms, finder.rooms.model().index(0, 0))
    click(finder.give)
    assert window.session.document.placement("1") == Placement((0, 0), ("Hall",))
    assert [free.room.name for free in finder.found] == ["Room 10"]


def test_the_finder_gives_a_combined_room_with_its_free_parts(window):
    school = small_school()
    more = [Room("Stage"), Room("Theatre", made_of=(("Room 10", "Hall"), ("Stage",)))]
    window.session.reset(replace(school, rooms=school.rooms | {room.name: room for room in more}))
    window.session.select(["1"])
    press("Ctrl+Shift+F")
    finder = window.docks["free-rooms"].content()
    click_item(finder.rooms, finder.rooms.model().index(2, 0))
    assert finder.rooms.currentItem().text(0) == "Theatre (Hall + Stage)"
    click(finder.give)
    assert window.session.document.placement("1").rooms == ("Theatre", "Hall", "Stage")
    assert not window.session.live.hard
