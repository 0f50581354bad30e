"""Keeping versions, and comparing them as lists and on the grid."""

import pytest
from PySide6.QtWidgets import QApplication

from tests.ui.data.hands import click, click_button, dialog, settle, small_school, type_in
from ttdesk.model.entities import Placement
from ttdesk.model.operations.delete import delete
from ttdesk.ui.versions.page import LAST_SAVE, PRESENT

MOVED = Placement((2, 2), ("Room 9",))


@pytest.fixture
def page(window):
    """The version Draft, after which Art has moved."""
    window.session.reset(small_school())
    page = window.show_page("versions")
    click(page.keep)
    type_in("Draft\n")
    window.session.place("Move", {"3": MOVED})
    return page


def test_the_changes_are_listed_for_each_teacher_and_group(page):
    click(page.changes.copy)
    assert (
        QApplication.clipboard().text() == "Vega\n  Art (5B) moves from Monday periods 1–2 to Wednesday periods 3–4\n"
    )
    page.changes.by.setCurrentText("For each group")
    assert page.changes.tree.topLevelItem(0).text(0) == "5B (1)"


def test_going_back_is_one_undo_step_and_a_name_is_used_once(window, page):
    click(page.restore)
    assert window.session.document.placements == small_school().placements
    window.session.undo_stack.undo()
    assert window.session.document.placement("3") == MOVED
    click(page.keep)
    type_in("Draft\n")
    assert dialog().problem.text() == "There is already a version called Draft."


def test_the_outlines_follow_edits_and_go_with_the_banner(window, page):
    session = window.session
    click(page.on_grid)
    assert (window.page_key, session.ghosts) == ("timetable", {"3": small_school().placement("3")})
    session.place("Move", {"1": Placement((1, 1), ("Hall",))})
    assert set(session.ghosts) == {"1", "3"}
    click_button(window.banners, "Dismiss")
    assert not session.ghosts
    assert not window.docks["changes"].isVisible()


def test_two_versions_are_compared_on_the_grid_without_touching_the_timetable(window, page):
    session = window.session
    click(page.keep)
    type_in("Second\n")
    session.place("Move", {"3": Placement()})
    present = session.document
    page.compare(2, 3)
    click(page.on_grid)
    assert (session.shown_document().placement("3"), session.ghosts["3"].start) == (MOVED, (0, 0))
    click_button(window.banners, "Stop comparing")
    assert (session.draft, session.document) == (None, present)


def test_the_last_save_may_have_other_lessons_and_rooms(window, page, tmp_path):
    session = window.session
    session.apply("Delete", delete(delete(session.document, "lesson", ["2"]).document, "room", ["Room 9"]).document)
    page.compare(LAST_SAVE, PRESENT)
    assert [(it.lesson.id, it.what) for it in page.changes.changes] == [("3", "moved"), ("2", "removed")]
    click(page.on_grid)
    assert session.ghosts == {"3": Placement((0, 0))}
    window.show_page("versions")
    session.mark_saved(tmp_path / "school.ttd")
    settle()
    assert not page.changes.changes
