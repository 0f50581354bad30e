import random

import pytest
from msgspec.structs import replace

from tests.formats.samples import small_school
from tests.random_documents import random_document, random_lesson, random_placement, random_rule
from ttdesk.formats.ttd import encode_ttd
from ttdesk.model.edit import Edit
from ttdesk.model.entities import UNPLACED, Group, Lesson, Placement, Version
from ttdesk.model.operations.delete import delete
from ttdesk.model.operations.rename import rename
from ttdesk.model.validation import validate
from ttdesk.model.wording import lesson_text, listed
from ttdesk.rules.catalogue import KINDS
from ttdesk.rules.kinds.rooms import Seats


def test_a_change_leaves_the_old_document_alone():
    before = small_school()
    after = before.with_placements({"1": UNPLACED}).with_lessons(
        [Lesson("9", "Art", teachers=("Vega",), groups=("Y3",))]
    )
    assert before == small_school()
    assert "1" not in after.placements
    assert ("Art" in after.subjects, "Vega" in after.teachers, "Y3" in after.groups) == (True, True, True)


def test_new_ids_are_free():
    document = small_school().with_lessons([Lesson("7", "Art"), Lesson("x", "Art")]).with_rules([Seats(id="r3")])
    assert next(document.new_lesson_ids()) == "8"
    assert list(document.with_rules([Seats(), Seats(id="r4")]).rules) == ["r1", "r3", "r5", "r4"]


def test_a_lesson_counts_its_groups_unless_it_has_its_own_number():
    document = replace(small_school(), groups={"Y1": Group("Y1", 20), "Y2": Group("Y2", 12)})
    lesson = Lesson("9", "Art", "Lecture", groups=("Y1", "Y2"))
    assert (document.students_of(lesson), document.students_of(replace(lesson, students=0))) == (32, 0)
    assert lesson_text(lesson) == "Art lecture (Y1 and Y2)"
    assert listed("abcdefg", "or") == "a, b, c, d or 3 more"


def test_an_edit_holds_only_what_changed():
    before, moved = small_school(), Placement((1, 1), ("R1",))
    assert Edit.between(before, before.with_placements({"1": moved})) == Edit({}, {"1": (before.placement("1"), moved)})
    assert not Edit.between(before, small_school())


def random_change(rng, document, step):
    key = rng.choice(list(document.lessons))
    what = rng.choice(("teacher", "group", "room", "subject"))
    name = rng.choice(list(getattr(document, f"{what}s")))
    match rng.randrange(8):
        case 0:
            return document.with_placements({key: UNPLACED})
        case 1:
            return document.with_lessons([replace(random_lesson(rng, f"new {step}", 5), groups=())])
        case 2 if len(document.lessons) > 3:
            return delete(document, "lesson", [key]).document
        case 3 if step > 20:  # Random rules and placements use the first names.
            return rename(document, what, name, f"renamed {step}")
        case 4:
            return replace(document, rooms=dict(reversed(document.rooms.items())))
        case 5:
            return replace(document, versions=(*document.versions, Version(str(step), document.placements)))
        case 6 if step <= 20:
            return document.with_rules([random_rule(rng, rng.choice(list(KINDS.values())), document)])
    return document.with_placements({key: random_placement(rng, document, key)}) if step <= 20 else document


@pytest.mark.parametrize("seed", range(25))
def test_any_run_of_edits_undoes_to_the_start_and_redoes_to_the_end(seed):
    rng, states = random.Random(seed), [random_document(seed, lessons=8, placed=0.7)]
    for step in range(40):
        states.append(random_change(rng, states[-1], step))
        validate(states[-1])
    edits = [Edit.between(before, after) for before, after in zip(states, states[1:], strict=False)]
    document = states[-1]
    for edit, expected in zip(reversed(edits), reversed(states[:-1]), strict=True):
        document = edit.inverse().apply(document)
        assert encode_ttd(document) == encode_ttd(expected)
    for edit in edits:
        document = edit.apply(document)
    assert encode_ttd(document) == encode_ttd(states[-1])
