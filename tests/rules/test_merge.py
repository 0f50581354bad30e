import pytest
from msgspec.structs import replace

from tests.random_documents import random_document
from ttdesk.check.report import check
from ttdesk.model.document import Document
from ttdesk.model.entities import Lesson, Placement, Room
from ttdesk.model.errors import InputError
from ttdesk.model.operations.rename import rename_all
from ttdesk.model.rule import Lessons, People, Waiver
from ttdesk.model.week import DAY_NAMES, Week
from ttdesk.rules.kinds.times import AllowedTimes
from ttdesk.rules.kinds.workload import MaxDaily
from ttdesk.rules.merge import merge

HOURS = Week.by_clock(start=8 * 60, end=16 * 60, step=60)


def school(name, teacher, group, week=HOURS, **lesson):
    made = Lesson("1", "Algebra", teachers=(teacher,), groups=(group,), rooms_needed=0, **lesson)
    return Document(week, name).with_lessons([made]).with_placements({"1": Placement((0, 1))})


@pytest.mark.parametrize("seed", range(25))
def test_projects_that_share_nobody_break_just_what_they_broke_apart(seed):
    def alone(document):
        lessons = (replace(lesson, rooms_needed=0, weeks="") for lesson in document.lessons.values())
        placements = {key: Placement(it.start) for key, it in document.placements.items()}
        return replace(document.with_lessons(lessons), placements=placements, week=replace(document.week, breaks=()))

    first, second = alone(random_document(seed)), alone(random_document(seed + 100))
    for what in ("teacher", "group", "subject"):
        second = rename_all(second, what, {name: f"other {name}" for name in getattr(second, f"{what}s")})
    merged, _ = merge([first, second])
    assert len(merged.lessons) == 12
    assert check(merged).standing == tuple(map(sum, zip(check(first).standing, check(second).standing, strict=True)))


def test_a_project_merged_with_itself_is_itself():
    document = random_document(3)
    assert merge([document, document])[0] == document


def test_a_shared_teacher_is_one_person_and_ids_rules_and_waivers_follow():
    second = school("B", "Marin", "P1", length=2).with_rules(
        [AllowedTimes(lessons=Lessons(ids=("1",)), times=((1, 0),))]
    )
    second = replace(second, waivers=(Waiver("r1", lesson="1"),))
    merged, notes = merge(
        [school("A", "Marin", "Y1").with_rules([MaxDaily(who=People(all_groups=True), limit=1)]), second]
    )
    assert [violation.rule for violation in check(merged).violations] == ["teacher-clash"]
    assert merged.waivers == (Waiver("r2", lesson="2"),)
    assert "1 teacher in common: Marin." in notes


def test_a_common_lecture_is_held_once_and_a_look_alike_is_pointed_out():
    first, second = school("A", "Marin", "Y1"), replace(school("B", "Marin", "P1"), placements={})
    merged, notes = merge([first, second])
    assert len(merged.lessons) == 2 and any(note.startswith("Kept apart") for note in notes)
    merged, _ = merge([first, second.with_lessons([replace(second.lessons["1"], tags=("Common",))])])
    assert [lesson.groups for lesson in merged.lessons.values()] == [("Y1", "P1")]


def test_differences_are_noted():
    first = replace(school("A", "Marin", "Y1"), rooms={"R1": Room("R1", 30)})
    merged, notes = merge([first, replace(school("B", "marin", "P1"), rooms={"R1": Room("R1", 25)})])
    assert merged.rooms["R1"].seats == 25
    assert any("“Marin” and “marin” are kept apart" in note for note in notes)
    assert any("25 is kept" in note for note in notes)


def test_weeks_by_the_clock_are_joined_and_each_project_keeps_to_its_own():
    late = Week.by_clock(DAY_NAMES[1:6], 9 * 60 + 30, 18 * 60, 30)
    merged, _ = merge([school("A", "Marin", "Y1"), school("B", "Vega", "P1", late, length=3)])
    spans = [merged.week.span_text(merged.placement(key).start, it.length) for key, it in merged.lessons.items()]
    assert spans == ["Monday 09:00–10:00", "Tuesday 10:00–11:30"]
    assert check(merged).valid
    assert check(merged.with_placements({"1": Placement((5, 2)), "2": Placement((1, 0))})).hard == 2


@pytest.mark.parametrize(
    ("week", "words"),
    [
        (
            Week.by_periods(DAY_NAMES[:5], "123456"),
            "A has 5 days from 08:00 to 16:00 in steps of 1 h, but B has 5 days of 6 periods",
        ),
        (replace(HOURS, days=("Lundi", "Mardi")), "the days of B are Lundi and Mardi"),
    ],
)
def test_weeks_that_do_not_fit_are_refused_in_words(week, words):
    with pytest.raises(InputError, match=words):
        merge([school("A", "Marin", "Y1"), school("B", "Vega", "P1", week)])
