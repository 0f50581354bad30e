import random

import pytest

from ttdesk.model.colours import PALETTE, ink_on
from ttdesk.model.document import Document
from ttdesk.model.entities import Division, Group, Lesson, Placement, Room
from ttdesk.model.errors import InputError
from ttdesk.model.lanes import Lane, lanes
from ttdesk.model.schedule import Schedules
from ttdesk.model.week import Week

HALVES = ("Y1/Halves/A", "Y1/Halves/B")
CLASSES = ("5a", "5b", "5c")


@pytest.fixture
def schedules():
    groups = [Group("Y1", divisions=(Division("Halves", HALVES),)), Group("5", divisions=(Division("", CLASSES),))]
    groups += [Group(name) for name in HALVES + CLASSES]
    document = Document(Week.by_clock(), groups={one.name: one for one in groups}, rooms={"R": Room("R")})
    lessons = [
        Lesson("1", "Algebra", teachers=("Marin",), groups=("Y1",), length=4),
        Lesson("2", "Optics", groups=HALVES[1:], length=4),
        Lesson("3", "Optics", groups=HALVES[:1], length=4, weeks="A"),
        Lesson("4", "Off", groups=("Y1",), active=False),
        *(Lesson(name, "Art", groups=(name,)) for name in CLASSES),
    ]
    placed = {"1": Placement((0, 0), ("R",)), "2": Placement((1, 0)), "3": Placement((1, 2)), "4": Placement((2, 0))}
    return Schedules(document.with_lessons(lessons).with_placements(placed))


def test_a_group_shows_its_parts_side_by_side(schedules):
    shown = [(entry.lesson.id, entry.lane) for entry in schedules.entries("group", "Y1")]
    assert shown == [("1", Lane(0, 1, 1)), ("2", Lane(0, 1, 2)), ("3", Lane(1, 1, 2))]
    assert [entry.lesson.id for entry in schedules.entries("group", HALVES[0])] == ["1", "3"]
    assert [entry.lesson.id for entry in schedules.entries("group", "Y1", week=2)] == ["1", "2"]


def test_a_card_leaves_out_its_owner(schedules):
    lessons = schedules.document.lessons
    assert schedules.card(lessons["1"], "room", "R").lines() == ["Algebra", "Y1", "Marin"]
    assert schedules.card(lessons["3"], "group", "Y1").lines() == ["Optics", "Halves A", "Week A"]
    assert schedules.groups_label(HALVES[:1]) == "Y1/A"
    assert schedules.groups_label(HALVES) == "Y1"


def test_a_crowd_of_other_groups_is_counted(schedules):
    crowd = ("5a", "5b", "Y1/Halves/A", "Choir")
    wider = schedules.updated(schedules.document.with_lessons([Lesson("9", "Music", groups=crowd)]))
    assert wider.groups_label(crowd, "Y1") == "Halves A with 3 other groups"
    assert wider.groups_label(crowd) == "5a + 5b + Y1/A + Choir"


def test_all_groups_means_the_classes(schedules):
    assert schedules.chosen("group") == ["Y1", *CLASSES]
    with pytest.raises(InputError, match="no room called “Q”"):
        schedules.chosen("room", ("Q",))


def test_an_update_sees_moves_and_new_lessons(schedules):
    assert len(schedules.lessons("room", "R")) == len(schedules.lessons("teacher", "Marin")) == 1
    moved = schedules.updated(schedules.document.with_placements({"2": Placement((1, 0), ("R",))}))
    grown = moved.updated(moved.document.with_lessons([Lesson("9", "Logic", teachers=("Marin",))]))
    assert len(moved.lessons("room", "R")) == len(grown.lessons("teacher", "Marin")) == 2


def test_overlapping_spans_never_share_a_place():
    rng = random.Random(1)
    for _ in range(200):
        spans = [(start := rng.randrange(20), start + rng.randint(1, 6)) for _ in range(8)]
        placed = list(zip(spans, lanes(spans), strict=True))
        for index, (span, lane) in enumerate(placed):
            assert lane.first + lane.width <= lane.of
            for other_span, other in placed[:index]:
                if span[0] < other_span[1] and other_span[0] < span[1]:
                    assert lane.of == other.of
                    assert lane.first + lane.width <= other.first or other.first + other.width <= lane.first


def test_black_reads_on_every_colour_of_the_palette():
    assert {ink_on(colour) for colour in PALETTE} == {"#000000"}
    assert ink_on("#202060") == "#ffffff"
