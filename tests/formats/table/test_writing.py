"""The CSV file that ttdesk writes, and laying one over a project."""

import pytest
from msgspec.structs import replace

from tests.formats.awkward_documents import awkward_document
from tests.formats.table.tables import csv_file, read
from tests.random_documents import random_document
from ttdesk.check.report import check
from ttdesk.formats import registry
from ttdesk.formats.table import lay_table, write_csv
from ttdesk.model.entities import Placement
from ttdesk.model.errors import InputError

TABLE = (
    "Id,Subject,Kind,Teachers,Groups,Students,Duration,Weeks,Day,Start,End,Room,Locked\r\n"
    '17,Algebra,Lecture,Marin + Okafor,Y1 + Y2/Halves/A,30,1:30,"1,5,9",Monday,08:15,09:45,R101,yes\r\n'
    "18,'=1+1,,'@home,,,0:45,A,,,,,\r\n"
)


def test_the_table_is_written_as_it_was_read_and_holds_no_formula(tmp_path):
    document = read(tmp_path, TABLE).document
    assert (document.lessons["18"].subject, document.lessons["18"].teachers) == ("=1+1", ("@home",))
    assert write_csv(document, tmp_path / "out.csv") == []
    assert (tmp_path / "out.csv").read_bytes() == TABLE.encode()


def test_what_a_table_cannot_hold_is_said(tmp_path):
    document = random_document(1)
    document = document.with_lessons([replace(document.lessons["1"], active=False)])
    rules, inactive = write_csv(document, tmp_path / "out.csv")
    assert "4 rules" in rules
    assert "1 switched-off lesson" in inactive


@pytest.mark.parametrize("seed", range(20))
def test_a_table_alone_keeps_who_shares_students(tmp_path, seed):
    def clashes(document):
        kinds = ("group-clash", "teacher-clash")
        return {(it.rule, frozenset(it.lessons)) for it in check(document).violations if it.rule in kinds}

    document = random_document(seed, lessons=14, rules=0, days=2)
    write_csv(document, tmp_path / "out.csv")
    assert clashes(registry.read(tmp_path / "out.csv").document) == clashes(document)


@pytest.mark.parametrize("seed", range(30))
def test_laying_a_written_table_puts_the_lessons_back(tmp_path, seed):
    document = awkward_document(seed)
    write_csv(document, tmp_path / "out.csv")
    laid = lay_table(replace(document, placements={}), tmp_path / "out.csv").document
    for lesson in document.active_lessons():
        old, new = document.placement(lesson.id), laid.placement(lesson.id)
        assert (new.start, new.rooms, new.time_locked) == (old.start, old.rooms, old.time_locked)


def test_laying_changes_only_what_the_table_has(tmp_path):
    document = read(tmp_path, TABLE).document
    laid = lay_table(document, csv_file(tmp_path, "Id,Day,Start\n17.0,friday,10h"))
    assert laid.document == document.with_placements({"17": Placement((4, 8), ("R101",), True, True)})
    assert "no row for 1 lesson" in laid.warnings[0]


@pytest.mark.parametrize(
    ("row", "message"),
    [
        ("99,Monday,09:00,", r"cell A2 \(Id\): no lesson has the Id “99”"),
        ("17,Sunday,09:00,", r"cell B2 \(Day\): “Sunday” is not one of the week's days"),
        (
            "17,Monday,09:05,",
            r"cell C2 \(Start\): no slot of the week begins at 09:05; the nearest do at 09:00 and 09:15",
        ),
        ("17,Monday,19:00,", "runs past the end of the day at 20:00"),
        ("17,Monday,09:00,R9", r"cell D2 \(Room\): There is no room called “R9”"),
    ],
)
def test_a_placement_that_does_not_fit_the_project_is_refused(tmp_path, row, message):
    document = read(tmp_path, TABLE).document
    with pytest.raises(InputError, match=message):
        lay_table(document, csv_file(tmp_path, f"Id,Day,Start,Room\n{row}"))
