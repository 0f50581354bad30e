import random

import pytest
from msgspec.structs import replace
from PySide6.QtCore import QPoint, Qt
from PySide6.QtGui import QContextMenuEvent
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication, QComboBox

from tests.random_documents import random_document
from tests.ui.mouse import CONTROL, Spot, card, click, colour_at, drag, keys, middle, pile, slot
from ttdesk.check.report import check
from ttdesk.formats import registry
from ttdesk.model.entities import Placement
from ttdesk.model.operations.rename import rename
from ttdesk.model.schedule import Schedules
from ttdesk.ui.grid.shading import stretches
from ttdesk.ui.grid.views import Mark


def shown(grid):
    return {tile.id for row in range(len(grid.owners)) for tile in grid.tiles(row)}


def test_the_selected_lessons_schedules_are_one_click_away(editor, grid):
    click(card(grid, "art"))
    for by in ("teacher", "room"):
        QApplication.processEvents()
        click(middle(editor.weeks.bar.buttons[by, 0]))
    assert [(it.by, it.name) for it in editor.weeks.panes] == [("group", "5a"), ("teacher", "Béla"), ("room", "R2")]
    drag(card(grid, "art"), slot(grid, 3, 3))
    assert [pane.grid.tile_of("art").entry.day for pane in editor.weeks.panes] == [3, 3, 3]


def test_unavailable_times_are_shaded(editor, grid):
    editor.show_owner("teacher", "Ada")
    shade = editor.views.row("teacher", "Ada").shade
    assert list(stretches(shade.closed, 6)) == [(4, 0, 6)] and list(stretches(shade.unwanted, 6)) == [(3, 0, 6)]
    free, unwanted, closed = (colour_at(slot(grid, day, 3)) for day in (2, 3, 4))
    assert free != unwanted and free != closed


def test_the_week_switch(editor, grid):
    switch = next(box for box in editor.window.commands.toolbar.findChildren(QComboBox))
    assert not switch.isVisible()
    document = editor.session.document
    editor.session.apply("A weeks", document.with_lessons([replace(document.lessons["art"], weeks="A")]))
    QApplication.processEvents()
    assert switch.isVisible() and switch.count() == 3
    for expected in ({"maths", "art"}, {"maths"}):
        QTest.keyClick(switch, Qt.Key.Key_Down)
        assert shown(grid) == expected


def test_search_fades_the_rest_and_enter_goes_to_the_match(editor, grid):
    spot = slot(grid, 0, 0)
    before = colour_at(spot)
    keys(Qt.Key.Key_F, modifier=CONTROL)
    box = QApplication.focusWidget()
    QTest.keyClicks(box, "bela")
    assert colour_at(spot) != before and not editor.tray.piles
    QTest.keyClick(box, Qt.Key.Key_Return)
    assert (editor.weeks.active.by, editor.weeks.active.name) == ("teacher", "Béla") and editor.tray.piles


def test_zoom_and_colouring(editor, grid):
    height, commands = grid.tile_of("art").box.height(), editor.window.commands
    commands["zoom-in"].trigger()
    assert grid.tile_of("art").box.height() > height
    commands["zoom-reset"].trigger()
    assert colour_at(slot(grid, 0, 0)) != colour_at(slot(grid, 1, 1))
    commands["colour-by-group"].trigger()
    assert colour_at(slot(grid, 0, 0)) == colour_at(slot(grid, 1, 1))


def test_ghosts_and_drafts_leave_the_document_alone(editor, grid, at):
    session, empty = editor.session, colour_at(slot(grid, 4, 4))
    session.show_ghosts({"art": Placement((4, 4), ("R2",)), "maths": session.document.placement("maths")})
    assert [it.lesson.id for it in editor.views.row("group", "5a").ghosts] == ["art"]
    assert colour_at(slot(grid, 4, 4)) != empty
    session.show_ghosts(None)
    session.show_draft({"sport": Placement((2, 2), ("R1",)), "art": Placement((3, 3), ("R2",))})
    assert "sport" in shown(grid) and at("sport") == (None,) and not editor.tray.piles
    drag(card(grid, "art"), slot(grid, 1, 5))
    assert grid.tile_of("art").entry.slot == 5 and "sport" in shown(grid)
    session.show_draft(None)
    assert "sport" not in shown(grid)


def test_a_grid_follows_a_rename(editor):
    editor.show_owner("teacher", "Béla")
    editor.session.apply("Rename", rename(editor.session.document, "teacher", "Béla", "Zoe"))
    assert editor.weeks.active.name == "Zoe"


def test_the_layout_is_remembered(editor, new_window):
    editor.weeks.show_beside("room", "R2")
    editor.views.set_zoom(1.5)
    editor.window.docks["tray"].close()
    editor.window.close()
    again = new_window()
    again.session.reset(editor.session.document)
    assert [(it.by, it.name) for it in again.editor.weeks.panes] == [("group", "5a"), ("room", "R2")]
    assert again.editor.views.zoom == 1.5
    assert not again.docks["tray"].isVisible() and again.docks["violations"].isVisible()


def test_any_document_can_be_drawn_and_carried(window):
    drawn = 0
    for seed in range(12):
        window.session.reset(random_document(seed))
        for page in ("timetable", "master"):
            pane = window.show_page(page).active
            for by in ("group", "teacher", "room"):
                pane.switch(by)
                pane.grid.select_all()
                drawn += pane.grid.pick_up_current()
                pane.grid.grab()
                window.editor.dragger.drop()
    assert drawn > 20


def test_after_random_drags_undos_and_redos_the_screen_equals_a_full_check(window):
    session, editor, edits = window.session, window.editor, 0
    for seed in range(6):
        rng = random.Random(seed)
        session.reset(random_document(seed, lessons=10, placed=0.7))
        editor.weeks.arrange([("group", ""), ("teacher", ""), ("room", "")])
        QApplication.processEvents()
        for _ in range(25):
            source, target = (rng.choice(editor.weeks.panes).grid for _ in range(2))
            cards = [card(source, key) for key in sorted(shown(source))]
            cards += [pile(editor.tray, ids[0]) for ids in editor.tray.piles[:1]]
            if rng.random() < 0.3 or not cards:
                rng.choice([session.undo_stack.undo, session.undo_stack.redo])()
            else:
                goal = slot(target, rng.randrange(3), rng.randrange(5)) if rng.random() < 0.8 else middle(editor.tray)
                drag(rng.choice(cards), goal)
            document, marks = session.document, {}
            for violation in reversed(check(document).violations):
                marks.update(dict.fromkeys(violation.lessons, Mark(1 + violation.required)))
            assert {key: mark for key in document.lessons if (mark := editor.views.mark(key))} == marks
            for pane in editor.weeks.panes:
                assert [tile.entry for tile in pane.grid.tiles(0)] == Schedules(document).entries(pane.by, pane.name)
            waiting = [it.id for it in document.active_lessons() if document.placement(it.id).start is None]
            assert sorted(key for ids in editor.tray.piles for key in ids) == sorted(waiting)
            assert editor.tray.model().rowCount() == len(editor.tray.piles)
        edits += session.undo_stack.count()
    assert edits > 20


def test_a_right_click_on_a_day_frees_it_and_a_second_one_takes_that_back(editor, grid):
    editor.show_owner("teacher", "Béla")
    before, point = editor.session.document, QPoint(slot(grid, 1, 0).point.x(), 10)
    for broken in (1, 0):
        event = QContextMenuEvent(QContextMenuEvent.Reason.Mouse, point, grid.viewport().mapToGlobal(point))
        QApplication.sendEvent(grid.viewport(), event)
        menu = QApplication.activePopupWidget()
        first = menu.actions()[0]
        assert (first.text(), first.isChecked()) == ("Béla: unavailable all Tuesday", not broken)
        click(Spot(menu, menu.actionGeometry(first).center()))
        assert editor.session.live.hard == len(editor.session.live.violations_of("art")) == broken
    assert editor.session.document == before


@pytest.mark.parametrize("by", ["group", "teacher", "room"])
def test_the_master_view_repainted_in_part_is_the_same_picture_as_painted_afresh(window, by):
    rng, document = random.Random(3), registry.read("example:school").document
    rooms = list(document.rooms)[:12]

    def anywhere(days, slots):
        return Placement((rng.randrange(days), rng.randrange(slots)), (rng.choice(rooms),))

    window.session.reset(document.with_placements({key: anywhere(5, 5) for key in list(document.lessons)[::2]}))
    pane = window.show_page("master").active
    pane.switch(by)
    QApplication.processEvents()
    in_sight = [tile.id for row in pane.grid.visible_rows() for tile in pane.grid.tiles(row)]
    window.session.select(in_sight[:1])
    differed = 0
    for key in [in_sight[0], *rng.sample(in_sight, 6)]:
        before = pane.grid.viewport().grab().toImage()
        window.session.place("Move", {key: anywhere(1, 5)})
        in_part = pane.grid.viewport().grab().toImage()
        pane.grid.forget_cards()
        assert in_part == pane.grid.viewport().grab().toImage()
        differed += before != in_part
    assert differed > 3
