from msgspec.structs import replace
from PySide6.QtCore import QPoint, Qt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication

from tests.ui.mouse import (
    CONTROL,
    LEFT,
    PLAIN,
    SHIFT,
    Spot,
    card,
    click,
    colour_at,
    drag,
    hold,
    keys,
    let_go,
    middle,
    pile,
    slot,
)
from ttdesk.check.preview import Verdict
from ttdesk.model.entities import Placement
from ttdesk.ui.grid.bubbles import AFTER_THE_GRID_MS
from ttdesk.ui.grid.views import Mark


def offered(editor):
    QTest.qWait(2 * AFTER_THE_GRID_MS)
    QApplication.processEvents()
    return [button.text() for button in editor.offer.buttons if button.isVisible()]


def answer(editor, caption):
    assert offered(editor)
    click(middle(next(button for button in editor.offer.buttons if caption in button.text().replace("&", ""))))


def test_from_the_tray_within_the_grid_and_back(editor, grid, at):
    drag(pile(editor.tray, "sport"), slot(grid, 0, 2))
    assert at("sport")[0] == (0, 2) and len(at("sport")) == 2 and not editor.tray.piles
    drag(card(grid, "sport"), slot(grid, 3, 5))
    assert at("sport")[0] == (3, 4), "a double lesson stays within the day"
    drag(card(grid, "sport"), middle(editor.tray))
    assert at("sport") == (None,) and editor.tray.piles == [["sport"]]
    assert editor.session.undo_stack.count() == 3 and "Locked" not in editor.window.statusBar().currentMessage()


def test_every_slot_shows_its_verdict_and_hovering_gives_the_reason(editor, grid):
    source = card(grid, "maths")
    hold(source, slot(grid, 1, 1))
    drops = editor.views.carry.preview(None).drops
    samples = {Verdict.FINE: (0, 4), Verdict.OTHER_ROOM: (2, 0), Verdict.PREFERENCE: (3, 4), Verdict.REQUIRED: (4, 4)}
    assert all(drops[time].verdict == verdict for verdict, time in samples.items())
    green, blue, amber, red = (colour_at(slot(grid, *time)).hslHue() for time in samples.values())
    assert 120 < green < 170 and 200 < blue < 240 and 20 < amber < 45 and (red < 10 or red > 350)
    hint = editor.dragger.hint
    assert hint.isVisible() and "Breaks a required rule" in hint.text and "Art" in hint.text
    QTest.mouseMove(source.widget, slot(grid, 4, 2).point)
    assert "Ada" in hint.text and "Art" not in hint.text
    let_go(source, slot(grid, 4, 2))
    assert not hint.isVisible()


def test_cards_that_can_be_swapped_with_are_flagged(qtbot, editor, grid):
    editor.session.place("Place", {"sport": Placement((4, 0), ("R1",))})
    source = card(grid, "maths")
    hold(source, slot(grid, 2, 4))
    carry = editor.views.carry
    qtbot.waitUntil(lambda: carry.swap_if_ready("art") == Verdict.FINE and not carry.catch_up(1))
    assert carry.swap_if_ready("sport") == Verdict.REQUIRED, "Ada cannot come on Friday"
    let_go(source, source)


def test_escape_cancels(editor, grid, at):
    source, target = card(grid, "maths"), slot(grid, 2, 3)
    hold(source, target)
    keys(Qt.Key.Key_Escape)
    let_go(source, target)
    assert at("maths") == ((0, 0), "R1") and not editor.session.undo_stack.count()


def test_a_free_room_is_chosen_when_the_old_one_is_taken(grid, at):
    drag(card(grid, "maths"), slot(grid, 2, 0))
    assert at("maths") == ((2, 0), "R2")


def test_a_drop_on_a_lesson_marks_both_and_offers_a_swap(editor, grid, at):
    drag(card(grid, "maths"), card(grid, "art"))
    assert editor.views.mark("maths") == editor.views.mark("art") == Mark.REQUIRED
    assert not grid.tile_of("maths").box.intersects(grid.tile_of("art").box)
    answer(editor, "Swap with Art")
    assert (at("maths")[0], at("art")[0]) == ((1, 1), (0, 0)) and editor.views.mark("art") == Mark.NONE
    assert editor.session.undo_stack.count() == 1 and not editor.offer.isVisible()
    drag(card(grid, "maths"), card(grid, "art"), SHIFT)
    assert (at("maths")[0], at("art")[0]) == ((0, 0), (1, 1))


def test_an_undo_withdraws_an_offer_that_has_not_appeared_yet(editor, grid):
    drag(card(grid, "maths"), card(grid, "art"))
    editor.session.undo_stack.undo()
    assert not offered(editor)


def test_a_swap_that_breaks_a_rule_too_is_not_the_first_offer(editor, grid, at):
    editor.session.place("Move", {"art": Placement((4, 1), ("R2",))})
    drag(card(grid, "maths"), card(grid, "art"))
    assert offered(editor)[:2] == ["&Make room…", "&Swap anyway"]
    answer(editor, "Swap anyway")
    assert (at("maths")[0], at("art")[0]) == ((4, 1), (0, 0))


def test_a_lesson_from_the_tray_can_replace_another(editor, grid, at):
    drag(pile(editor.tray, "sport"), card(grid, "art"))
    answer(editor, "Replace Art")
    assert at("sport")[0] == (1, 1) and editor.tray.piles == [["art"]]


def test_the_offer_passes_the_question_on(editor, grid, at):
    asked = []
    editor.session.make_room_requested.disconnect()
    editor.session.make_room_requested.connect(lambda key, placement: asked.append((key, placement.start)))
    drag(card(grid, "maths"), card(grid, "art"))
    answer(editor, "Make room")
    assert asked == [("maths", (1, 1))] and at("maths")[0] == (0, 0)


def test_another_rooms_grid_changes_the_room(editor, grid, at):
    editor.weeks.show_beside("room", "R2")
    QApplication.processEvents()
    drag(card(grid, "maths"), slot(editor.weeks.panes[1].grid, 0, 3))
    assert at("maths") == ((0, 3), "R2")


def test_a_selection_moves_together(editor, grid, at):
    click(card(grid, "maths"))
    click(card(grid, "art"), CONTROL)
    drag(card(grid, "maths"), slot(grid, 1, 2))
    assert (at("maths")[0], at("art")[0]) == ((1, 2), (2, 3))
    drag(slot(grid, 0, 5), slot(grid, 4, 0))
    assert set(editor.session.selection) == {"maths", "art"}
    click(card(grid, "art"), CONTROL)
    assert editor.session.selection == ("maths",)


def test_the_lower_edge_resizes(editor, grid):
    box = grid.tile_of("maths").box.translated(grid.origin)
    edge = Spot(grid.viewport(), QPoint(box.center().x(), box.bottom() - 1))
    drag(edge, Spot(edge.widget, edge.point + QPoint(0, round(2 * grid.geometry_.slot_size))))
    assert editor.session.document.lessons["maths"].length == 3
    editor.session.undo_stack.undo()
    assert grid.tile_of("maths").entry.length == 1


def test_a_locked_lesson_stays_until_it_is_unlocked(editor, grid, at):
    click(card(grid, "maths"))
    keys(Qt.Key.Key_L, modifier=CONTROL)
    drag(card(grid, "maths"), slot(grid, 2, 2))
    keys(Qt.Key.Key_Delete)
    assert at("maths") == ((0, 0), "R1")
    assert editor.window.statusBar().currentMessage() == "Locked lessons stay in place: 1."
    answer(editor, "Unlock")
    drag(card(grid, "maths"), slot(grid, 2, 2))
    assert at("maths")[0] == (2, 2)


def test_the_grid_scrolls_at_its_edge(qtbot, editor, grid, at):
    editor.views.set_zoom(3)
    QApplication.processEvents()
    source = card(grid, "maths")
    edge = Spot(grid.viewport(), QPoint(source.point.x(), grid.body.bottom() - 1))
    hold(source, edge)
    bar = grid.verticalScrollBar()
    bar.setValue(bar.maximum() - 200)
    qtbot.waitUntil(lambda: bar.value() == bar.maximum())
    let_go(source, edge)
    assert at("maths")[0] == (0, 5)


def test_the_master_view_takes_drags(editor, at):
    page = editor.window.show_page("master")
    QApplication.processEvents()
    grid = page.active.grid
    drag(card(grid, "maths"), slot(grid, 1, 4, "5b"))
    assert at("maths") == ((1, 4), "R1") and editor.session.document.lessons["maths"].groups == ("5a",)
    page.active.switch("room")
    drag(card(grid, "maths"), slot(grid, 0, 2, "R2"))
    assert at("maths") == ((0, 2), "R2")


def test_an_edit_from_elsewhere_ends_the_drag(editor, grid, at):
    source, target = card(grid, "maths"), slot(grid, 2, 3)
    hold(source, target)
    document = editor.session.document
    lessons = {key: it for key, it in document.lessons.items() if key != "maths"}
    editor.session.apply("Delete", replace(document.with_placements({"maths": Placement()}), lessons=lessons))
    QTest.mouseMove(source.widget, slot(grid, 2, 4).point)
    QTest.mouseRelease(source.widget, LEFT, PLAIN, target.point)
    assert editor.views.carry is None and editor.session.undo_stack.count() == 1
