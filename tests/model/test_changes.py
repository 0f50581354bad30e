"""Changes between two timetables, in words."""

from ttdesk.model.changes import at_version, changes_between, changes_by, noticeable
from ttdesk.model.document import Document
from ttdesk.model.entities import Division, Group, Lesson, Placement, Room, Version
from ttdesk.model.week import Week

GROUPS = (Group("Y1", 30, (Division("Halves", ("A", "B")),)), Group("A"), Group("B"), Group("Y2"))
BEFORE = (
    Document(Week.by_clock(step=60), groups={it.name: it for it in GROUPS}, rooms={it: Room(it) for it in ("R1", "R2")})
    .with_lessons(Lesson(key, "Algebra", teachers=("Marin",), groups=("A",)) for key in "12")
    .with_lessons([Lesson("3", "Physics", teachers=("Vega",), groups=("Y2",))])
    .with_placements({key: Placement((day, 0), ("R1",)) for day, key in enumerate("123")})
)


def test_each_change_is_a_sentence_in_the_order_of_the_week():
    after = BEFORE.with_placements({"1": Placement((4, 2), ("R1",)), "2": Placement(), "3": Placement((2, 0), ("R2",))})
    assert [change.text for change in changes_between(BEFORE, after)] == [
        "Algebra (A) is taken out of Tuesday 08:00–09:00 in R1",
        "Physics (Y2) on Wednesday 08:00–09:00 changes from R1 to R2",
        "Algebra (A) moves from Monday 08:00–09:00 to Friday 10:00–11:00",
    ]


def test_a_lock_is_no_change():
    assert not changes_between(BEFORE, BEFORE.with_placements({"1": Placement((0, 0), ("R1",), time_locked=True)}))


def test_only_those_concerned_are_told_and_a_year_stands_for_its_parts():
    changes = changes_between(BEFORE, BEFORE.with_placements({"1": Placement((4, 0), ("R2",))}))
    told = {by: list(changes_by(BEFORE, changes, by)) for by in ("teacher", "group", "room")}
    assert told == {"teacher": ["Marin"], "group": ["Y1"], "room": ["R1", "R2"]}


def test_twins_that_take_each_others_places_count_once_or_not_at_all():
    swapped = BEFORE.with_placements({"1": BEFORE.placement("2"), "2": BEFORE.placement("1")})
    assert len(changes_between(BEFORE, swapped)) == 2
    assert not noticeable(changes_between(BEFORE, swapped))
    chained = swapped.with_placements({"2": Placement((4, 0), ("R1",))})
    (change,) = noticeable(changes_between(BEFORE, chained))
    assert change.text == "Algebra (A) moves from Monday 08:00–09:00 to Friday 08:00–09:00"


def test_lessons_missing_from_a_version_count_as_placed_since():
    old = at_version(BEFORE, Version("Draft", {"1": BEFORE.placement("1")}))
    assert [(it.lesson.id, it.what) for it in changes_between(old, BEFORE)] == [("2", "placed"), ("3", "placed")]
