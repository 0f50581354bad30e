"""Export, edit in a spreadsheet, import again."""

import openpyxl
import pytest
from msgspec.structs import replace

from tests.formats.awkward_documents import awkward_document
from tests.formats.table.tables import csv_file, times
from tests.random_documents import random_document
from tests.real_data import FET_EXAMPLES, SHARED, needs_fet, needs_shared
from ttdesk.formats import registry
from ttdesk.formats.table.layout import guess_layout, load
from ttdesk.formats.workbook import write_template, write_workbook
from ttdesk.formats.workbook.draft import changes_text, draft
from ttdesk.model.edit import Edit
from ttdesk.model.entities import Division, Version
from ttdesk.model.errors import InputError
from ttdesk.model.rule import Lessons
from ttdesk.rules.catalogue import KINDS


def comes_back_whole(document, folder):
    write_workbook(document, folder / "out.xlsx")
    imported = registry.read(folder / "out.xlsx")
    return not Edit.between(document, imported.document) and not imported.warnings


def edited(path, **sheets):
    """Each sheet gets new rows, given by the titles of their cells, or is changed by a function."""
    book = openpyxl.load_workbook(path)
    for name, rows in sheets.items():
        titles = [cell.value for cell in book[name][1]]
        for row in rows(book[name]) or () if callable(rows) else rows:
            book[name].append([row.get(title) for title in titles])
    book.save(path)
    return path


@pytest.fixture
def template(tmp_path):
    write_template(tmp_path / "template.xlsx")
    return tmp_path / "template.xlsx"


@pytest.mark.parametrize("seed", range(25))
def test_any_document_comes_back_whole(tmp_path, seed):
    assert comes_back_whole(awkward_document(seed), tmp_path)


def test_every_rule_kind_comes_back(tmp_path):
    document = random_document(1, rules=400, slots=16)
    assert {rule.kind for rule in document.rules.values()} == set(KINDS)
    assert comes_back_whole(document, tmp_path)


def test_a_text_too_long_for_a_cell_comes_back(tmp_path):
    assert comes_back_whole(replace(random_document(1), comment="A long story.\n" * 6000), tmp_path)


@pytest.mark.parametrize(
    "source",
    [
        "example:institute",
        pytest.param(SHARED / "data/ctt/comp01.ctt", marks=needs_shared),
        pytest.param(FET_EXAMPLES / "FET-5-official/Saudi-Arabia/Arabic_Saudi_1.fet", marks=needs_fet),
    ],
)
def test_real_projects_come_back_whole(tmp_path, source):
    assert comes_back_whole(registry.read(source).document, tmp_path)


def test_no_cell_is_a_formula(tmp_path):
    document = random_document(1)
    write_workbook(document.with_lessons([replace(document.lessons["1"], subject="=1+1")]), tmp_path / "out.xlsx")
    cells = [cell for sheet in openpyxl.load_workbook(tmp_path / "out.xlsx") for row in sheet for cell in row]
    assert {cell.data_type for cell in cells if cell.value == "=1+1"} == {"s"}


def test_the_template_has_notes_and_drop_downs_and_no_lessons(template):
    book = openpyxl.load_workbook(template)
    assert book.sheetnames[:7] == ["Lessons", "Teachers", "Groups", "Rooms", "Subjects", "Week", "Rules"]
    lists = {str(it.sqref)[0]: it.formula1 for it in book["Lessons"].data_validations.dataValidation}
    assert lists["D"].startswith("'Teachers'!$A$2")
    assert "group/division/part" in book["Lessons"]["E1"].comment.text
    assert registry.read(template).document.lessons == {}


def test_a_template_filled_in_by_a_person(template):
    path = edited(
        template,
        Teachers=[{"Name": "Marin "}],
        Groups=[{"Name": "Y1", "Students": 30, "Divisions": "Halves: A + B"}],
        Rooms=[{"Name": "R1", "Seats": 20}],
        Week=[{"Days": "Saturday", "Breaks": "every day 12h-13h"}],
        Lessons=[
            {"Subject": "Algebra", "Teachers": "marin", "Groups": "Y1/Halves/B", "Duration": "90 min", "Per week": 2},
            {"Subject": "Sport", "Teachers": "Vega", "Day": "Sat", "Start": "9h", "End": "11h"},
        ],
        Rules=[
            {"Rule": "most hours a day", "Teachers": "all", "Amount": "4.5 h"},
            {
                "Rule": "Unavailable times",
                "Teachers": "Marin",
                "Times": "Tue; Friday 14:00 - 20:00",
                "Strength": "Preferred",
            },
            {"Rule": "Days apart", "Lessons": "Subjects: algebra", "Amount": 2, "Settings": "most on one day: 1"},
        ],
    )
    imported = registry.read(path)
    document = imported.document
    assert times(document) == [90, 90, "Saturday 09:00–11:00"]
    assert [lesson.rooms_needed for lesson in document.lessons.values()] == [1, 1, 0]
    assert document.groups["Y1"].divisions == (Division("Halves", ("Y1/Halves/A", "Y1/Halves/B")),)
    assert (document.students_of(document.lessons["1"]), len(document.week.breaks)) == (15, 6 * 4)
    most, away, apart = document.rules.values()
    assert (most.limit, most.who.all_teachers, away.required) == (18, True, False)
    assert away.times == (*((1, slot) for slot in range(48)), *((4, slot) for slot in range(24, 48)))
    assert (apart.lessons, apart.days, apart.most_on_one_day) == (Lessons(subjects=("Algebra",)), 2, 1)
    assert "the sheet Teachers does not: Vega." in " ".join(imported.warnings)


@pytest.mark.parametrize(
    ("sheet", "row", "message"),
    [
        ("Rules", {"Rule": "Be nice"}, r"cell B2 \(Rule\): “Be nice” is not a rule"),
        ("Rules", {"Rule": "Most hours a day"}, r"cell G2 \(Amount\): the rule Most hours a day needs its limit"),
        ("Rules", {"Rule": "Most gaps", "Teachers": "Nobody"}, "There is no teacher called “Nobody”"),
        ("Rules", {"Rule": "Most gaps", "Times": "Monday"}, "does not use this cell"),
        ("Rules", {"Rule": "Most gaps", "Settings": "per: month"}, "“month” is not week or day"),
        ("Rooms", {"Name": "R1", "Seats": "many"}, r"cell B2 \(Seats\): “many” is not a whole number"),
        ("Groups", {"Name": "Y1", "Divisions": "Halves: Y1 + B"}, "Y1 is a part of itself"),
        ("Week", {"Start": "19:00", "End": "21:00"}, "begins before the row above ends at 20:00"),
        ("Lessons", {"Subject": "A", "Duration": "50 min"}, "0:50 is not a whole number of the week's slots"),
    ],
)
def test_a_slip_is_reported_with_its_sheet_and_cell(template, sheet, row, message):
    with pytest.raises(InputError, match=f"template.xlsx, sheet {sheet}, row .*{message}"):
        registry.read(edited(template, **{sheet: [row]}))


def test_deleting_a_lessons_row_takes_it_out_of_the_rules(tmp_path):
    document = random_document(1, rules=0).with_rules([KINDS["together"](lessons=Lessons(ids=("1", "2", "3")))])
    write_workbook(document, tmp_path / "out.xlsx")
    imported = registry.read(edited(tmp_path / "out.xlsx", Lessons=lambda sheet: sheet.delete_rows(2)))
    assert imported.document.rules["r1"].lessons.ids == ("2", "3")
    assert "no row with the Id 1" in imported.warnings[0]


def updated(project, path, **choices):
    book = load(path)
    return draft(book, guess_layout(book), {}, project, **choices)


def test_a_workbook_updates_the_project_and_keeps_its_newer_versions(tmp_path):
    exported = random_document(1)
    write_workbook(exported, tmp_path / "out.xlsx")
    project = replace(exported, versions=(Version("Later", exported.placements),))
    path = edited(tmp_path / "out.xlsx", Lessons=[{"Subject": "Physics", "Duration": "5 min"}])
    document = updated(project, path).imported.document
    assert (changes_text(project, document), document.versions) == ("1 lesson added", project.versions)


def test_a_workbook_with_a_bad_row_updates_nothing(tmp_path):
    project = random_document(1)
    write_workbook(project, tmp_path / "out.xlsx")
    result = updated(project, edited(tmp_path / "out.xlsx", Rooms=[{"Seats": 3}]))
    assert (result.imported, len(result.findings.problems)) == (None, 1)


def test_a_table_updates_by_id_only_the_columns_that_it_has(tmp_path):
    project = random_document(1, rules=0)
    path = csv_file(tmp_path, "Id,Teacher\n2,Newcomer\n3,marin\n")
    document = updated(project, path).imported.document
    changed = [
        replace(project.lessons["2"], teachers=("Newcomer",)),
        replace(project.lessons["3"], teachers=("Marin",)),
    ]
    assert document == project.with_lessons(changed)
    assert list(updated(project, path, delete_missing=True).imported.document.lessons) == ["2", "3"]


@pytest.mark.parametrize("seed", range(10))
def test_a_projects_own_table_changes_nothing(tmp_path, seed):
    project = random_document(seed, placed=0.6)
    registry.write(project, tmp_path / "out.csv")
    assert updated(project, tmp_path / "out.csv", delete_missing=True).imported.document == project
