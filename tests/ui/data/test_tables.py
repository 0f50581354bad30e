"""The tables, driven by mouse and keyboard."""

import pytest
from msgspec.structs import replace
from PySide6.QtCore import QPoint, Qt
from PySide6.QtWidgets import QApplication, QPushButton, QTabBar, QWidget

from tests.ui.data.hands import (
    click,
    click_button,
    click_cell,
    dialog,
    open_list,
    paint,
    paste,
    press,
    retype,
    settle,
    shown,
    small_school,
    type_in,
)
from ttdesk.model.errors import InputError
from ttdesk.model.rule import People, Waiver
from ttdesk.model.week import Week
from ttdesk.rules.catalogue import KINDS, sentence
from ttdesk.ui.data.inputs.reading import read_clock, read_length

SHIFT = Qt.KeyboardModifier.ShiftModifier


@pytest.fixture
def session(window):
    window.session.reset(small_school())
    return window.session


def sentences(session):
    return [(sentence(rule, session.document), rule.required) for rule in session.document.rules.values()]


def test_typing_over_a_name_renames_everywhere_and_a_taken_name_is_refused(window, session):
    page = open_list(window, "teacher")
    click_cell(page, 0, "name")
    type_in("Dr Marin\n")
    assert session.document.lessons["1"].teachers == ("Dr Marin",)
    type_in("Okafor\n")
    assert page.problem.text() == "There is already a teacher called Okafor."
    press("Ctrl+Z")
    assert session.document == small_school()


def test_what_is_typed_in_one_selected_row_goes_to_all_as_one_step(window, session):
    page = open_list(window, "lesson")
    click_cell(page, 0, "weeks")
    click_cell(page, 1, "weeks", SHIFT)
    type_in("a\n")
    assert [lesson.weeks for lesson in session.document.lessons.values()] == ["A", "A", "A", ""]
    assert session.undo_stack.count() == 1
    press("Del")
    assert session.document == small_school()


def test_per_week_adds_and_drops_lessons(window, session):
    page = open_list(window, "lesson")
    click_cell(page, 0, "per_week")
    type_in("5\n")
    assert shown(page, "placed") == ["2 of 5", "1 of 1", "0 of 1"]
    click_cell(page, 0, "per_week")
    type_in("2\n")
    assert session.document == small_school()


def test_sorting_is_natural_and_an_edited_row_stays_put(window, session):
    page = open_list(window, "room")
    click(page.view.horizontalHeader().viewport(), QPoint(40, 8))
    assert shown(page, "name") == ["Hall", "Room 9", "Room 10"]
    click_cell(page, 0, "name")
    type_in("Theatre\n")
    assert shown(page, "name") == ["Theatre", "Room 9", "Room 10"]
    retype(page.search, "room 25")
    assert shown(page, "name") == ["Room 9"]
    click_cell(page, 0, "seats")
    type_in("28\n")
    assert (shown(page, "seats"), session.document.rooms["Room 9"].seats) == (["28"], 28)


def test_pasted_headings_choose_the_columns_and_the_rest_is_reported(window, session):
    page = open_list(window, "lesson")
    paste("Class\tTeacher\tSubject\tPer week\tBudget\r\n5a\tvega; Ito\tMusic\t2\t100\r\n\r\n5C\t\tArt\t\t\r\n")
    added = [(it.subject, it.teachers, it.groups) for it in list(session.document.lessons.values())[4:]]
    assert added == [("Music", ("Vega", "Ito"), ("5A",))] * 2 + [("Art", (), ("5C",))]
    assert "“Budget”" in page.problem.text()
    assert session.undo_stack.count() == 1


def test_a_paste_with_one_bad_cell_changes_nothing_and_names_the_cell(window, session):
    page = open_list(window, "room")
    click_cell(page, 3, "name")
    paste("Gym\t200\nLab\tmany\n")
    assert page.problem.text().startswith("Nothing was pasted. Row 2, Seats: “many”")
    assert session.document == small_school()
    paste("Gym\t200\nhall\t95\n")
    assert {name: room.seats for name, room in session.document.rooms.items()} == {
        "Room 10": 30,
        "Room 9": 25,
        "Hall": 95,
        "Gym": 200,
    }


def test_copied_cells_hold_no_formula_and_paste_back_the_same(window, session):
    page = open_list(window, "teacher")
    click_cell(page, 0, "comment")
    type_in("=1+1\n")
    click_cell(page, 0, "comment")
    press("Ctrl+C", "Down", "Ctrl+V")
    assert QApplication.clipboard().text() == "'=1+1\n"
    assert session.document.teachers["Vega"].comment == "=1+1"


def test_deleting_something_in_use_asks_first_and_can_be_undone(window, session):
    click_cell(open_list(window, "group"), 0, "name")
    press("Del")
    tree = dialog().effects
    assert [tree.topLevelItem(at).text(0) for at in range(tree.topLevelItemCount())] == [
        "1 lesson will lose a group",
        "2 lessons will be deleted",
    ]
    press("Esc")
    assert session.document == small_school()
    click_button(window, "Delete")
    click_button(dialog(), "Go ahead")
    assert list(session.document.lessons) == ["3", "4"]
    session.undo_stack.undo()
    assert session.document == small_school()


def test_availability_is_painted_by_mouse_and_by_keys(window, session):
    page = open_list(window, "teacher")
    grid = page.availability.grid
    paint(grid, (1, -1))
    click_button(page, "Rather not")
    paint(grid, (2, 1), (1, 0))
    assert sentences(session) == [
        ("Marin: not available Tuesday periods 3–6", True),
        ("Marin: not available Tuesday and Wednesday periods 1–2", False),
    ]
    grid.setFocus()
    press("Up", "Shift+Right", "Shift+Down", "Space")
    assert [required for _, required in sentences(session)] == [True]


def test_painting_one_teacher_leaves_those_who_share_the_rule_alone(window, session):
    shared = KINDS["unavailable"](who=People(teachers=("Marin", "Vega")), times=((0, 0), (0, 1)), rank=5)
    session.reset(replace(small_school().with_rules([shared]), waivers=(Waiver("r1", teacher="Marin"),)))
    paint(open_list(window, "teacher").availability.grid, (0, 0))
    assert [text for text, _ in sentences(session)] == [
        "Vega: not available Monday periods 1–2",
        "Marin: not available Monday period 2",
    ]
    assert {rule.rank for rule in session.document.rules.values()} == {5}
    assert Waiver("r2", teacher="Marin") in session.document.waivers


def test_the_room_columns_are_rules(window, session):
    page = open_list(window, "subject")
    click_cell(page, 1, "rooms")
    type_in("hall + room 9\n")
    assert sentences(session) == [("Art lessons: only in Hall or Room 9", True)]
    type_in("Attic\n")
    assert "no room called Attic" in page.problem.text()
    click_cell(page, 1, "rooms")
    press("Del")
    assert not session.document.rules


def test_a_group_is_divided_and_rooms_are_combined(window, session):
    page = open_list(window, "group")
    click_button(page, "Divide…")
    click_button(dialog(), "Thirds")
    click_button(dialog(), "OK")
    assert [name.strip() for name in shown(page, "name")] == ["5A", "5A/Thirds/1", "5A/Thirds/2", "5A/Thirds/3", "5B"]
    page = open_list(window, "room")
    click_cell(page, 1, "name", SHIFT)
    click_button(page, "Combine…")
    type_in("Both\n")
    both = session.document.rooms["Both"]
    assert (both.made_of, both.seats) == ((("Room 10",), ("Room 9",)), 55)


def test_the_lesson_dialog_changes_only_what_was_touched(window, session):
    session.select(["1", "3"])
    session.edit_requested.emit("lesson", "1")
    settle()
    retype(dialog().weeks, "9-2\n")
    assert "is not a set of weeks" in dialog().problem.text()
    retype(dialog().weeks, "1-7\n")
    lessons = small_school().lessons
    assert session.document.lessons == lessons | {key: replace(lessons[key], weeks="1-7") for key in "13"}


def test_the_lesson_dialog_adds_lessons(window, session):
    press("Ctrl+Shift+N")
    type_in("Music\tvega\t\t5B\t\t3\t2\n")
    added = list(session.document.lessons.values())[4:]
    assert [(it.subject, it.teachers, it.groups, it.length) for it in added] == [("Music", ("Vega",), ("5B",), 2)] * 3


def test_lengths_and_times_are_read_as_people_type_them():
    week = Week.by_clock()
    assert {read_length(week, text) for text in ("1:30", "90", "90 min", "1,5 h", "1h30", "1 h 30 min", "1.5")} == {6}
    assert {read_clock(text) for text in ("13:05", "13.05", "13h05", "1305", "1:05 PM")} == {13 * 60 + 5}
    with pytest.raises(InputError, match="steps of 15 min"):
        read_length(week, "50 min")


def test_every_field_on_the_pages_has_a_name_that_can_be_read_aloud(window, session):
    pages = [window.show_page(key) for key in ("data", "rules", "versions", "statistics")]
    fields = [it for page in (*pages, window.show_dock("free-rooms")) for it in page.findChildren(QWidget)]
    reachable = [it for it in fields if it.focusPolicy() & Qt.FocusPolicy.TabFocus and not it.focusProxy()]
    own = [it for it in reachable if it.window() is window and not isinstance(it, QTabBar)]
    assert len(own) > 50
    assert not [it for it in own if not (it.accessibleName() or isinstance(it, QPushButton) and it.text())]
