"""Tables as people save them, and the project that one makes."""

import datetime

import pytest

from tests.formats.table.tables import csv_file, read, times, xlsx_file
from ttdesk.formats import registry
from ttdesk.model.entities import Placement
from ttdesk.model.errors import InputError
from ttdesk.model.week import Week

PLAIN = "Subject,Teachers,Groups,Day,Start,End,Room\nAlgèbre,Marin,Y1,Monday,08:15,09:45,007\n"


@pytest.mark.parametrize(
    ("text", "encoding"),
    [
        (PLAIN, "utf-8-sig"),
        (PLAIN.replace(",", "\t"), "utf-16"),
        (PLAIN.replace(",", ";").replace("\n", "\r\n"), "cp1252"),
        (PLAIN.replace(",", " | ").replace("\n", "\r"), "utf-8"),
        ("sep=;\n" + PLAIN.replace(",", ";"), "utf-8"),
        ("Timetable, autumn; room plan\n\n" + PLAIN.replace("\n", "\n,,,\n") + PLAIN.split()[0] + "\nTotal,,", "utf-8"),
        (
            "ROOM NO.,Credits, Course name ,Instructor(s),end_time,StartTime,Days,Class\n"
            '="007",6,Algèbre,Marin,9.45,8.15,M,Y1',
            "utf-8",
        ),
        ("Fach;Lehrer/in;Klasse;Tag;Von;Bis;Raum\nAlgèbre;Marin;Y1;Montag;8.15;9.45;007", "utf-8"),
        (
            "Asignatura;Profesores;Grupo;Día;Hora de inicio;Hora de fin;Aula\nAlgèbre;Marin;Y1;lunes;8:15;9:45;007",
            "utf-8",
        ),
        ("Disciplina;Professor;Turma;Dia;Início;Fim;Sala\nAlgèbre;Marin;Y1;segunda;8h15;9h45;007", "utf-8"),
        ("Materia;Docente;Classe;Giorno;Inizio;Fine;Aula\nAlgèbre;Marin;Y1;lunedì;8.15;9.45;007", "utf-8"),
        ("Subject,Teacher,Group,Time,Room\nAlgèbre,Marin,Y1,Monday 8:15-9:45,007", "utf-8"),
    ],
)
def test_every_form_of_a_table_gives_the_same_project(tmp_path, text, encoding):
    expected = read(tmp_path, PLAIN).document
    assert times(expected) == ["Monday 08:15–09:45"]
    assert registry.read(csv_file(tmp_path, text, encoding)).document == expected


def test_a_subject_is_all_that_is_needed(tmp_path):
    document = read(tmp_path, "Subject\nAlgebra\n").document
    assert (document.week, times(document), document.rules) == (Week.by_clock(), [60], {})


def test_a_table_without_subjects_is_refused(tmp_path):
    with pytest.raises(InputError, match="row 1: no column is headed Subject. This row has “What” and “Room”"):
        read(tmp_path, "What,Room\nAlgebra,R1\n")


def test_the_week_is_widened_and_refined_to_fit(tmp_path):
    week = read(tmp_path, "Subject,Day,Start,End\nA,Saturday,07:10,08:00\nB,Monday,20:00,21:20").document.week
    assert week == Week.by_clock([*Week.by_clock().days, "Saturday"], 7 * 60, 21 * 60 + 30, 5)


def test_numbered_periods_make_a_week_of_periods(tmp_path):
    document = read(tmp_path, "Fach;Tag;Stunde\nA;Mo;1\nB;Di;7-8").document
    assert [slot.name for slot in document.week.slots] == list("12345678")
    assert (document.placement("2").start, document.lessons["2"].length) == ((1, 6), 2)


def test_per_week_makes_that_many_lessons_with_ids_of_their_own(tmp_path):
    document = read(tmp_path, "Id,Subject,Per week,Duration,Day,Start\n2,A,3,1:00,Monday,09:00\n1,B,,1:00,,").document
    assert list(document.lessons) == ["2", "3", "4", "1"]
    assert times(document) == ["Monday 09:00–10:00", 60, 60, 60]


def test_an_id_may_not_come_twice(tmp_path):
    with pytest.raises(InputError, match=r"row 3, cell A3 \(Id\): row 2 has the Id 7 too"):
        read(tmp_path, "Id,Subject\n7,A\n7,B")


def test_locks(tmp_path):
    text = "Subject,Day,Start,Room,Locked\nA,Mon,8:00,R1,yes\nB,Mon,9:00,R1,time\nC,Mon,10:00,R1,\nD,,,R1,"
    assert list(read(tmp_path, text).document.placements.values()) == [
        Placement((0, 0), ("R1",), True, True),
        Placement((0, 4), ("R1",), True, False),
        Placement((0, 8), ("R1",)),
        Placement(None, ("R1",), False, True),
    ]


def test_a_column_that_is_not_read_is_named(tmp_path):
    assert read(tmp_path, "Subject,Duration,Credits\nA,1:00,6").warnings == ["Not read: the column “Credits”."]


def test_numbered_columns_of_names_are_all_read(tmp_path):
    document = read(tmp_path, "Subject,Teacher 1,Teacher 2\nA,Marin,Vega\nB,,Okafor").document
    assert [lesson.teachers for lesson in document.lessons.values()] == [("Marin", "Vega"), ("Okafor",)]


def test_a_header_is_understood_in_the_language_of_the_others(tmp_path):
    imported = read(tmp_path, "Aula;Disciplina;Turma;Sala;Horas;Duração\n1;A;T1;S1;3;1:00")
    assert (list(imported.document.rooms), imported.warnings) == (["S1"], ["Not read: the columns “Aula” and “Horas”."])


def test_excel_times_numbers_and_merged_cells(tmp_path):
    rows = [
        ["Rooms and times"],
        ["Id", "Subject", "Day", "Time", None, "Duration", "Room", "Students", "Locked"],
        ["First year"],
        [1.0, "Algebra", "Monday", datetime.time(8, 15), datetime.time(9, 44, 59, 999000), None, 7, 30.0, True],
        [2, None, datetime.date(2026, 9, 8), 14.3, None, datetime.timedelta(minutes=90), 101],
        [3, "=1+1", "Friday", datetime.datetime(1900, 1, 1, 10), None, datetime.time(0, 45)],
    ]

    def change(sheet):
        for cells in ("A1:I1", "D2:E2", "A3:I3", "B4:B5"):
            sheet.merge_cells(cells)
        sheet["G4"].number_format = "000"
        sheet["E4"].number_format = "h:mm"

    imported = registry.read(xlsx_file(tmp_path, rows, change))
    document = imported.document
    assert {key: it.subject for key, it in document.lessons.items()} == {"1": "Algebra", "2": "Algebra", "3": "=1+1"}
    assert times(document) == ["Monday 08:15–09:45", "Tuesday 14:30–16:00", "Friday 10:00–10:45"]
    assert (list(document.rooms), document.lessons["1"].students) == (["007", "101"], 30)
    assert document.placement("1").time_locked
    assert "B6: a formula that was never worked out" in imported.warnings[0]


def test_the_sheet_with_the_lessons_is_found_and_the_others_are_named(tmp_path):
    def change(sheet):
        sheet.parent.create_sheet("Cover", 0).append(["Subject to change"])

    imported = registry.read(xlsx_file(tmp_path, [["Subject", "Duration"], ["Algebra", "1:00"]], change))
    assert list(imported.document.subjects) == ["Algebra"]
    assert imported.warnings == ["The lessons are those of the sheet Sheet. Not read: Cover."]
