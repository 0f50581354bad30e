"""Renaming, deleting, reshaping and duplicating keep a document whole."""

import random

import msgspec
import pytest
from msgspec.structs import replace

from tests.random_documents import random_document, random_placement
from ttdesk.check.report import check
from ttdesk.model.document import Document
from ttdesk.model.edit import Edit
from ttdesk.model.entities import Group, Lesson, Placement, Version
from ttdesk.model.errors import InputError
from ttdesk.model.operations.delete import delete
from ttdesk.model.operations.divisions import Part, set_division
from ttdesk.model.operations.lessons import add_lessons, duplicate_lessons, set_length, set_per_week, update_lessons
from ttdesk.model.operations.references import table_of
from ttdesk.model.operations.rename import rename
from ttdesk.model.operations.reshape import reshape
from ttdesk.model.rule import Lessons, People, Role, Waiver, fields_of
from ttdesk.model.validation import validate
from ttdesk.model.week import DAY_NAMES, Week
from ttdesk.rules.catalogue import KINDS, sentence
from ttdesk.rules.problem import Problem
from ttdesk.rules.scopes import Scopes

NAMED = ("teacher", "group", "room", "subject")
WEEKDAYS = range(5)


def full_document(seed):
    """With a version and waivers too."""
    document, rng = random_document(seed, lessons=8, rules=10, slots=6), random.Random(seed)
    version = Version("Draft", {key: random_placement(rng, document, key) for key in document.lessons})
    narrowings = (
        {"teacher": "Marin"},
        {"group": "Y1/Halves/A"},
        {"room": "Lab"},
        {"lesson": "2"},
        {"times": ((2, 5),)},
    )
    required = [key for key, rule in document.rules.items() if rule.required]
    waivers = tuple(Waiver(key, **narrowing) for key, narrowing in zip(required, narrowings, strict=False))
    return replace(document, versions=(version,), waivers=waivers)


def random_operation(rng, document):
    what = rng.choice((*NAMED, "lesson", "rule"))
    keys, lessons, choice = list(table_of(document, what)), list(document.lessons), rng.randrange(6)
    if choice == 0 and keys and what in NAMED:
        return rename(document, what, rng.choice(keys), f"New {rng.random()}")
    if choice == 1 and keys:
        return delete(document, what, [rng.choice(keys)]).document
    if choice == 2 and lessons:
        return duplicate_lessons(document, [rng.choice(lessons)])[0]
    if choice == 3 and lessons:
        return set_length(document, rng.choice(lessons), rng.randint(1, len(document.week.slots)))
    days = rng.sample([*range(len(document.week.days)), None, None], rng.randint(1, 3))
    if choice == 4:
        periods = rng.sample([*range(len(document.week.slots)), None, None], 3)
        return reshape(document, Week.by_periods(DAY_NAMES[: len(days)], "123"), days, periods).document
    start, step = rng.choice((470, 480, 490)), rng.choice((5, 10, 15))
    return reshape(document, Week.by_clock(DAY_NAMES[: len(days)], start, start + 30, step), days).document


@pytest.mark.parametrize("seed", range(60))
def test_any_run_of_operations_stays_valid_and_undoes_to_the_start(seed):
    start = document = full_document(seed)
    rng, edits = random.Random(seed), []
    for _ in range(6):
        after = random_operation(rng, document)
        validate(after)
        assert all(violation.text for violation in check(after).violations)
        edits.append(Edit.between(document, after))
        document = after
    for edit in reversed(edits):
        document = edit.inverse().apply(document)
    assert document == start


@pytest.mark.parametrize("seed", range(20))
def test_a_rename_leaves_no_trace_of_the_old_name_and_the_same_verdict(seed):
    before = after = full_document(seed)
    for what, old in (("teacher", "Marin"), ("group", "Y1"), ("room", "Lab"), ("subject", "Algebra")):
        after = rename(after, what, old, f"New {what}")
        assert old not in msgspec.json.encode(after).decode()
    assert "New group/Halves/A" in after.groups
    assert check(after).standing == check(before).standing


def test_a_name_cannot_be_taken_twice_or_be_empty():
    with pytest.raises(InputError, match="already a teacher called Vega"):
        rename(full_document(0), "teacher", "Marin", "Vega")
    with pytest.raises(InputError, match="needs a name"):
        rename(full_document(0), "room", "Lab", "  ")


def chosen_lessons(document):
    scopes = Scopes(Problem(document))
    return {
        (key, field.name): {scopes.problem.lessons[index].id for index in scopes.lessons(getattr(rule, field.name))}
        for key, rule in document.rules.items()
        for field in fields_of(type(rule))
        if field.role == Role.LESSONS
    }


@pytest.mark.parametrize("seed", range(30))
def test_deleting_never_widens_a_rule(seed):
    document = full_document(seed)
    before = chosen_lessons(document)
    for what, keys in (("subject", ["Algebra"]), ("group", ["Y2"]), ("group", ["Y1"]), ("lesson", "12345")):
        for place, lessons in chosen_lessons(delete(document, what, keys).document).items():
            assert lessons <= before[place]


def small(*rules):
    lessons = (
        Lesson("1", "Algebra", "Lecture", ("Marin",), ("Y1",), length=2),
        Lesson("2", "Physics", teachers=("Marin", "Vega"), groups=("Y1", "Y2"), length=3),
    )
    document = Document(Week.by_clock(end=12 * 60, step=30)).with_lessons(lessons).with_rules(rules)
    return document.with_placements({"1": Placement((0, 1)), "2": Placement((4, 5), time_locked=True)})


def texts(outcome):
    return [effect.text for effect in outcome.effects]


def test_deleting_says_what_it_affects():
    document = small(
        KINDS["max-days"](who=People(teachers=("Marin",)), limit=2),
        KINDS["max-days"](who=People(teachers=("Marin", "Vega")), limit=3),
        KINDS["ends-day"](lessons=Lessons(teachers=("Marin",))),
    )
    outcome = delete(document, "teacher", ["Marin"])
    assert texts(outcome) == [
        "2 lessons will lose a teacher",
        "2 rules will be deleted, having nothing left to apply to",
        "1 rule will stay, without what is deleted",
    ]
    assert [rule.who.teachers for rule in outcome.document.rules.values()] == [("Vega",)]
    assert texts(delete(document, "group", ["Y1"])) == ["1 lesson will lose a group", "1 lesson will be deleted"]


def test_a_combined_room_goes_with_the_last_room_of_one_of_its_lists():
    document = random_document(0, rules=0)
    document = update_lessons(document, [replace(document.lessons["1"], rooms_needed=1)])
    document = document.with_placements({"1": Placement((0, 0), ("Suite", "Hall", "R1"))})
    after = delete(document, "room", ["Hall", "Lab"]).document
    assert list(after.rooms) == ["R1", "R2"]
    assert after.placement("1") == Placement((0, 0))


def test_finer_and_longer_days_change_nothing_that_can_be_seen():
    document = small(
        KINDS["unavailable"](who=People(teachers=("Vega",)), times=(*((1, slot) for slot in range(8)), (2, 1))),
        KINDS["lunch"](who=People(all_groups=True), length=2, earliest_start=4, latest_start=5),
        KINDS["allowed-times"](times=((0, 1),), start_only=True),
        KINDS["max-daily"](who=People(all_teachers=True), limit=3, hours=(0, 4)),
    )
    after, effects = reshape(document, Week.by_clock(start=7 * 60, end=13 * 60, step=15), WEEKDAYS)
    assert not effects
    assert [sentence(it, after) for it in after.rules.values()] == [
        sentence(it, document) for it in document.rules.values()
    ]
    assert after.week.span_text(after.placement("2").start, after.lessons["2"].length) == "Friday 10:30–12:00"


def test_shrinking_the_week_says_what_is_lost():
    document = small(KINDS["max-at-once"](times=((4, 0),)), KINDS["allowed-times"](times=((3, 0), (4, 0))))
    outcome = reshape(document, Week.by_clock(DAY_NAMES[:4], end=12 * 60, step=60), range(4))
    assert texts(outcome) == [
        "1 lesson will be taken out of the timetable",
        "1 rule will be deleted, having nothing left to apply to",
        "1 lesson will change length, to fit the new day",
        "1 lesson will start at a nearby time",
        "1 rule will be adjusted to the new week",
    ]


def test_a_period_put_in_front_moves_nothing_and_a_daily_break_reaches_a_new_day():
    week = replace(Week.by_periods(DAY_NAMES[:2], "123"), breaks=((0, 1), (1, 1)))
    document = Document(week).with_lessons([Lesson("1", "Art")]).with_placements({"1": Placement((1, 2))})
    after = reshape(document, Week.by_periods(DAY_NAMES[:3], "0123"), [0, 1, None], [None, 0, 1, 2]).document
    assert after.week.span_text(after.placement("1").start, 1) == "Tuesday period 3"
    assert after.week.breaks == ((0, 2), (1, 2), (2, 2))


def test_a_longer_lesson_starts_earlier_and_none_outlasts_the_day():
    assert set_length(small(), "2", 5).placement("2").start == (4, 3)
    with pytest.raises(InputError, match="whole day"):
        set_length(small(), "2", 9)


def test_a_copy_is_unplaced_and_keeps_the_times_allowed_but_not_a_fixed_start():
    one = Lessons(ids=("1",))
    allowed = KINDS["allowed-times"](lessons=one, times=((0, 1),))
    after, (copy,) = duplicate_lessons(small(allowed, replace(allowed, start_only=True)), ["1"])
    assert after.placement(copy).start is None
    assert [rule.lessons.ids for rule in after.rules.values()] == [("1", copy), ("1",)]


def test_fewer_per_week_drops_the_unplaced_first():
    document, ids = add_lessons(small(), [(Lesson("", "Art"), 3)])
    after = set_per_week(document.with_placements({ids[2]: Placement((1, 0))}), {tuple(ids): 1})
    assert [key for key in ids if key in after.lessons] == [ids[2]]


def test_rules_follow_a_kind_that_is_replaced_everywhere():
    document = small(KINDS["ends-day"](lessons=Lessons(kinds=("Lecture",))))
    after = update_lessons(document, [replace(document.lessons["1"], kind="Talk")])
    assert after.rules["r1"].lessons.kinds == ("Talk",)


def test_a_division_is_made_renamed_and_removed():
    document = set_division(small(), "Y1", 0, "Halves", [Part("A", 15), Part("B", 14)]).document
    document = update_lessons(document, [replace(document.lessons["1"], groups=("Y1/Halves/A",))])
    document = set_division(document, "Y1", 0, "Labs", [Part("Red", 16, "Y1/Halves/A"), Part("Y1b", 14)]).document
    assert document.lessons["1"].groups == ("Y1/Labs/Red",)
    assert list(document.groups.values())[2:] == [Group("Y1/Labs/Red", 16), Group("Y1b", 14)]
    outcome = set_division(document, "Y1", 0, "Labs", [])
    assert texts(outcome) == ["1 lesson will be deleted"]
    assert list(outcome.document.groups.values()) == [Group("Y1"), Group("Y2")]
    with pytest.raises(InputError, match="part of itself"):
        set_division(document, "Y1b", 0, "Loop", [Part("Y1", 1, "Y1")])
