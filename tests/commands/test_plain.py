from pathlib import Path

import openpyxl
import pytest
from msgspec.structs import replace

from tests.formats.samples import small_school
from ttdesk.folders import log_file
from ttdesk.formats import registry
from ttdesk.model.entities import Lesson, Placement


@pytest.mark.parametrize(
    ("name", "status", "placed", "hard"), [("valid", 0, 3, 0), ("clash", 1, 3, 1), ("empty", 1, 0, 0)]
)
def test_check_passes_only_what_is_complete_and_valid(ttdesk, name, status, placed, hard):
    done = ttdesk(f"check {name}.ttd --json")
    assert (done.status, done.result["lessons"], done.result["placed"], done.result["hard"]) == (
        status,
        3,
        placed,
        hard,
    )


def test_a_violation_is_the_same_sentence_in_json_and_text(ttdesk):
    (violation,) = ttdesk("check clash.ttd --json").result["violations"]
    assert violation["text"] in ttdesk("check clash.ttd").out
    assert {**violation, "text": ""} == {"rule": "group-clash", "required": True, "lessons": ["1", "2"], "text": ""}


def test_what_was_not_taken_in_is_listed_and_warned_of(ttdesk):
    registry.write(replace(small_school(), unsupported=("2 × \x1b[2JNovelty",)), "a.ttd")
    done = ttdesk("check a.ttd --json")
    assert done.result["unsupported"] == ["2 × \x1b[2JNovelty"]
    assert "2 × ?[2JNovelty" in done.err


def test_placements_come_from_a_table_or_a_solution(ttdesk):
    for line in ("valid.ttd a.csv", "valid.ttd a.ctt", "valid.ttd a.sol"):
        assert ttdesk(f"convert {line}").status == 0
    assert ttdesk("check empty.ttd --placements a.csv").status == 0
    assert ttdesk("check a.ctt --placements a.sol --json").result["placed"] == 3


@pytest.mark.parametrize(("options", "hard"), [("", 1), ("--unlock", 0)])
def test_placements_that_move_a_locked_lesson_of_a_fet_file_break_a_rule(ttdesk, options, hard):
    registry.write(small_school().with_placements({"2": Placement(), "3": Placement()}), "a.fet")
    registry.write(small_school().with_placements({"1": Placement((0, 2), ("R1",))}), "a.csv")
    assert ttdesk(f"check a.fet --placements a.csv --json {options}").result["hard"] == hard


def test_unlock_releases_locks_and_moves_nothing(ttdesk):
    registry.write(small_school().with_placements({"1": Placement((0, 1), ("R1",), True, True)}), "locked.ttd")
    ttdesk("convert locked.ttd free.ttd --unlock")
    assert registry.read("free.ttd").document == small_school()


def test_convert_is_done_even_if_the_timetable_is_not_valid(ttdesk):
    done = ttdesk("convert clash.ttd a.html --json")
    assert (done.status, done.result["hard"]) == (0, 1)
    assert "Géométrie" in Path("a.html").read_text("utf-8")


def test_convert_writes_chosen_schedules(ttdesk):
    ttdesk("convert valid.ttd a.xlsx --by room --only R2")
    assert openpyxl.load_workbook("a.xlsx").sheetnames == ["R2"]
    ttdesk("convert valid.ttd a.ics --by teacher --only Okafor --term-start 2026-09-07 --time-zone Europe/Paris")
    calendar = Path("a.ics").read_text("utf-8")
    assert "TZID=Europe/Paris:20260907T080000" in calendar
    assert "Algebra" not in calendar


def test_merge_joins_by_name(ttdesk):
    other = replace(small_school(), name="Other", lessons={}, placements={}, rules={})
    registry.write(other.with_lessons([Lesson("1", "Art", teachers=("Marin",), groups=("Y9",))]), "other.ttd")
    done = ttdesk("merge valid.ttd -o both.ttd other.ttd --json")
    assert (done.status, done.result["lessons"], done.result["placed"]) == (0, 4, 3)
    assert list(registry.read("both.ttd").document.teachers) == ["Marin", "Okafor"]


@pytest.mark.parametrize(
    ("options", "pages"),
    [
        ("--by room", 2),
        ("--by teacher --only Marin", 1),
        ("--by group --only Y1 --only Y2 --per-page 2 --paper letter --portrait --black-and-white", 1),
        ("--by group --poster", 1),
    ],
)
def test_print(ttdesk, options, pages):
    assert ttdesk(f"print valid.ttd -o a.pdf --json {options}").status == 0
    assert Path("a.pdf").read_bytes().count(b"/Type /Page\n") == pages


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        ("check missing.ttd --json", "missing.ttd: there is no such file"),
        ("check example:moon", "no such example"),
        ("check valid.ttd --placements valid.ttd", "takes placements from"),
        ("check valid.ttd --time 3", "unrecognized arguments"),
        ("convert valid.ttd a.doc", "not .doc"),
        ("convert valid.ttd a.html --only R1", "--only needs --by"),
        ("convert valid.ttd a.fet --by room", "writes schedules as"),
        ("merge valid.ttd -o a.ttd", "required: IN"),
        ("print valid.ttd -o a.png --by room", "print writes a .pdf"),
        ("print valid.ttd -o a.pdf --by room --only R9", "R9"),
        ("solve valid.ttd", "required: -o"),
        ("solve valid.ttd -o a.ttd --time nan", "not a number of seconds"),
        ("solve valid.ttd -o a.ttd --workers 0", "from 1 to"),
        ("solve missing.ttd -o a.doc", "not .doc"),
        ("relax missing.ttd -o nowhere/a.ttd", "its folder does not exist"),
        ("slove valid.ttd", "invalid choice"),
        ("slove", "The commands are solve,"),
    ],
)
def test_bad_input_or_usage(ttdesk, line, cause):
    done = ttdesk(line)
    assert (done.status, done.out) == (2, "")
    assert cause in done.err
    assert list(Path().glob("a.*")) == []


@pytest.mark.parametrize(("where", "status"), [("formats.registry.read", 2), ("check.report.check", 3)])
def test_a_fault_of_ours_goes_to_the_log(ttdesk, monkeypatch, where, status):
    monkeypatch.setattr(f"ttdesk.{where}", lambda _: 1 / 0)
    done = ttdesk("check valid.ttd")
    assert (done.status, "Traceback" in done.err, str(log_file()) in done.err) == (status, False, True)
    assert "Traceback" in log_file().read_text()


@pytest.mark.parametrize("source", [None, "valid.ttd", "example:institute"])
def test_without_a_command_the_window_opens(ttdesk, monkeypatch, source):
    opened = []
    monkeypatch.setattr("ttdesk.ui.app.run", lambda source: opened.append(source) or 0)
    assert (ttdesk(source or "").status, opened) == (0, [source])


@pytest.mark.parametrize("extension", [".ttd", ".fet"])
def test_unlock_leaves_fixed_lessons_locked(ttdesk, extension):
    assert ttdesk(f"convert example:institute a{extension}").status == 0
    assert ttdesk(f"convert a{extension} free.ttd --unlock").status == 0
    assert registry.read("free.ttd").document.placements == registry.read("example:institute").document.placements


def test_the_encoding_can_be_given(ttdesk):
    Path("a.csv").write_bytes("Subject,Duration\n数学,1:00\n".encode("gbk"))
    assert "--encoding" in ttdesk("check a.csv").err
    done = ttdesk("merge a.csv a.csv -o a.ttd --encoding gbk")
    assert "Warning" not in done.err and list(registry.read("a.ttd").document.subjects) == ["数学"]
    assert "Géométrie" in ttdesk("check empty.ttd --encoding gbk").out
    assert "a.csv, line 2: this is neither UTF-8 nor ascii" in ttdesk("check a.csv --encoding ascii").err
    assert ttdesk("check a.csv --encoding hex").status == 2


def test_the_template_is_an_empty_project_and_replaces_nothing(ttdesk):
    assert ttdesk("template a.xlsx").status == 0
    assert ttdesk("check a.xlsx --json").result["lessons"] == 0
    assert [ttdesk(f"template {name}").status for name in ("a.xlsx", "a.csv")] == [2, 2]


def test_a_mistyped_name_gets_a_suggestion(ttdesk):
    assert "Did you mean “Okafor”?" in ttdesk("print valid.ttd -o a.pdf --by teacher --only okafr").err


def test_a_ctt_of_a_week_in_short_steps_can_be_read_back(ttdesk):
    Path("a.csv").write_text("Subject,Teachers,Day,Start,End,Room\nA,T,Monday,08:05,08:10,R")
    assert ttdesk("convert a.csv a.ctt").status == 0
    assert ttdesk("check a.ctt --json").result["lessons"] == 1


@pytest.mark.parametrize(
    ("old", "new", "key"),
    [
        ('"placements": {', '"placements": {"\\u0031": {},', "1"),
        ('{"id": "2",', '{"id": "2", "comment": "{\\": }", "subject": "x",', "subject"),
        ('"lessons": [', '"lessons": [], "lessons": [', "lessons"),
    ],
)
def test_a_key_given_twice_is_refused_with_its_line(ttdesk, old, new, key):
    text = Path("valid.ttd").read_text("utf-8")
    Path("a.ttd").write_text(text.replace(old, new), "utf-8")
    line = text.count("\n", 0, text.index(old)) + 1 + (key == "1")
    assert f"a.ttd, line {line}: “{key}” is given twice" in ttdesk("check a.ttd").err
