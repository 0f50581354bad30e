"""Reading: locks, what is unsupported, other versions' spelling, and damage."""

import random

import pytest

from tests.formats.fet.tiny import at, constraint, fet_file, fet_text, time_lock
from ttdesk.check.report import check
from ttdesk.formats import registry
from ttdesk.formats.fet import hold_to_locks, read_fet
from ttdesk.formats.fet.hours import week_of
from ttdesk.model.entities import Placement
from ttdesk.model.errors import InputError
from ttdesk.model.week import clock

DAILY = constraint("TeacherMaxHoursDaily", 99.5, Teacher_Name="T", Maximum_Hours_Daily=4, Comments="Her wish")
SAMPLE = fet_text([at(0, 0, "a"), at(1, 1, "v", real=("a", "a2"), Activity_Tag="p")], [DAILY])


def read(folder, text):
    (folder / "tiny.fet").write_text(text, encoding="utf-8")
    return registry.read(folder / "tiny.fet").document


def test_a_constraint_is_an_ordinary_rule(tmp_path):
    rule = read(tmp_path, SAMPLE).rules["r2"]
    assert (rule.kind, rule.who.teachers, rule.limit, rule.comment) == ("max-daily", ("T",), 4, "Her wish")
    assert (rule.required, rule.weight, rule.origin) == (False, 100, {"percentage": "99.5"})


def test_the_spelling_of_fet_7(tmp_path):
    text = SAMPLE.replace("Teacher_Name", "Teacher").replace("Preferred_Day", "Day").replace("Preferred_Hour", "Hour")
    assert read(tmp_path, text) == read(tmp_path, SAMPLE)


def test_only_a_permanent_lock_is_a_rule(tmp_path):
    document = read_fet(fet_file(tmp_path, [at(0, 0), at()], [time_lock(2, 1, 0, "true")])).document
    assert document.placements == {key: Placement((day, 0), time_locked=True) for key, day in (("2", 1), ("1", 0))}
    assert check(document.with_placements({"1": Placement((2, 0))})).valid
    assert check(document.with_placements({"2": Placement((2, 0))})).hard == 1


@pytest.mark.parametrize(("activity", "locks"), [(at(0, 0), [time_lock(1, 1, 0)]), (at(0, 5, length=2), [])])
def test_a_lock_that_cannot_hold_is_not_lost(tmp_path, activity, locks):
    document = registry.read(fet_file(tmp_path, [activity], locks)).document
    assert check(document.with_placements({"1": Placement((0, 0))})).hard == 1


@pytest.mark.parametrize(("other", "hard"), [(at(), 1), (at(1, 0), 0)])
def test_laid_placements_break_a_lock_unless_the_file_is_a_whole_timetable(tmp_path, other, hard):
    document = read_fet(fet_file(tmp_path, [at(0, 0), other])).document
    assert check(hold_to_locks(document, document.with_placements({"1": Placement((2, 0))}))).hard == hard


def test_other_tags_and_modes_are_listed(tmp_path):
    unknown = constraint("TeachersMaxRoomChangesPerDay", Max_Room_Changes_Per_Day=1)
    unsupported = read_fet(fet_file(tmp_path, [at()], [], [unknown] * 2, mode="Terms")).document.unsupported
    assert unsupported[0].startswith("Mode Terms")
    assert unsupported[1:] == ("ConstraintTeachersMaxRoomChangesPerDay (2)",)


def test_a_special_edition_of_fet_5_is_a_mode(tmp_path):
    text = SAMPLE.replace("<Mode>Official</Mode>", "")
    assert "“morocco” edition" in read(tmp_path, text.replace("6.8.5", "5.27.3-morocco8")).unsupported[0]
    assert read(tmp_path, text.replace("6.8.5", "5.44.0-snapshot")).unsupported == ()


def test_an_empty_list_does_not_mean_all_lessons(tmp_path):
    imported = read_fet(fet_file(tmp_path, [at(0, 0), at(1, 0)], [constraint("ActivitiesSameStartingTime")]))
    assert check(imported.document).valid
    assert "left out 1 constraint" in imported.warnings[0]


@pytest.mark.parametrize(
    ("names", "times"),
    [
        (["08:00", "08:50"], "08:00 08:50 08:50 09:40"),
        (["P1 11.30-12.15", "P2 12.20-1.05"], "11:30 12:15 12:20 13:05"),
        (["08:00", "Break"], None),
        (["10:00", "09:00"], None),
    ],
)
def test_hour_names_give_the_clock(names, times):
    week = week_of(["Monday"], names, [""] * 2)
    assert [slot.name for slot in week.slots] == names
    assert (
        None if week.made_up_clock else " ".join(f"{clock(it.start)} {clock(it.end)}" for it in week.slots)
    ) == times


@pytest.mark.parametrize(
    ("old", "new", "cause"),
    [
        ("<Teacher_Name>T<", "<Teacher_Name>Nobody<", "there is no teacher “Nobody”"),
        ("<Preferred_Day>d1<", "<Preferred_Day>Sunday<", "there is no day “Sunday”"),
        ("<Maximum_Hours_Daily>4<", "<Maximum_Hours_Daily>-4<", "<Maximum_Hours_Daily> must be a whole number"),
        (">99.5<", ">150<", "the weight must be a percentage"),
        ("<Name>U<", "<Name>T<", "the teacher “T” is listed twice"),
        ("Her wish", "R & D", "there is a character that XML does not allow"),
        ("</Teacher_Name>", "</Teacher>", "this closing tag does not match"),
        ("</fet>", "<a>" * 50, "tags are nested more than 32 deep"),
        ("<fet ", '<!DOCTYPE fet [<!ENTITY a "b">]><fet ', "it declares XML entities"),
        ("<fet ", '<!DOCTYPE fet SYSTEM "other.dtd"><fet ', "it declares XML entities or a DTD"),
    ],
)
def test_damage_is_named_with_its_line(tmp_path, old, new, cause):
    line = SAMPLE.count("\n", 0, SAMPLE.index(old)) + 1
    with pytest.raises(InputError, match=f"tiny.fet, line {line}: {cause}"):
        read(tmp_path, SAMPLE.replace(old, new))


def test_random_damage_gives_a_document_or_a_message(tmp_path):
    rng, lines, outcomes = random.Random(0), SAMPLE.splitlines(), set()
    for _ in range(300):
        damaged, place = list(lines), rng.randrange(len(lines))
        value = rng.choice(("", "0", "99999999999", "v", "x"))
        damaged[place] = rng.choice(("", rng.choice(lines), lines[place].replace("</", f"{value}</", 1)))
        try:
            outcomes.add(check(read(tmp_path, "\n".join(damaged))).lessons >= 0)
        except InputError as error:
            assert "tiny.fet, line " in str(error)
            outcomes.add(False)
    assert outcomes == {True, False}
