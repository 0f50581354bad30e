from PySide6.QtCore import Qt
from PySide6.QtGui import QContextMenuEvent
from PySide6.QtWidgets import QApplication

from tests.ui.mouse import CONTROL, SHIFT, card, click, keys

Key = Qt.Key


def test_choose_lift_move_and_drop(editor, at):
    keys(Key.Key_Right)
    assert editor.session.selection == ("maths",)
    keys(Key.Key_Right)
    assert editor.session.selection == ("art",)
    keys(Key.Key_Space, Key.Key_Right, Key.Key_Down, Key.Key_Down, Key.Key_Return)
    assert at("art") == ((2, 3), "R2")
    keys(Key.Key_Space, Key.Key_Left, Key.Key_Escape)
    assert at("art")[0] == (2, 3)
    keys(Key.Key_Left, modifier=SHIFT)
    assert editor.session.selection == ("art", "maths")


def test_the_menu_command_picks_up_an_unplaced_lesson(editor, at):
    editor.session.select(["sport"])
    keys(Key.Key_M, modifier=CONTROL)
    keys(Key.Key_Right, Key.Key_Right, Key.Key_Down, Key.Key_Return)
    assert at("sport")[0][0] == 2


def test_shift_enter_swaps(at):
    keys(Key.Key_Right, Key.Key_Space, Key.Key_Right, Key.Key_Down)
    keys(Key.Key_Return, modifier=SHIFT)
    assert (at("maths")[0], at("art")[0]) == ((1, 1), (0, 0))


def test_from_the_tray_to_the_best_slot_and_back(editor, grid, at):
    keys(Key.Key_F6)
    assert editor.tray.hasFocus()
    keys(Key.Key_Space, Key.Key_Return)
    assert at("sport")[0] and not editor.session.live.hard and grid.hasFocus()
    keys(Key.Key_Delete)
    assert at("sport") == (None,)
    keys(Key.Key_Z, modifier=CONTROL)
    assert at("sport")[0]


def test_tab_carries_the_card_to_the_next_grid(editor, at):
    editor.weeks.show_beside("room", "R2")
    QApplication.processEvents()
    keys(Key.Key_Right, Key.Key_Space, Key.Key_Tab, Key.Key_Return)
    assert at("maths") == ((0, 0), "R2")


def test_length_and_duplicate(editor):
    keys(Key.Key_Right)
    keys(Key.Key_Down, Key.Key_Down, Key.Key_Up, modifier=CONTROL | SHIFT)
    keys(Key.Key_D, modifier=CONTROL)
    document, (copy,) = editor.session.document, editor.session.selection
    assert document.lessons["maths"].length == document.lessons[copy].length == 2 and [copy] in editor.tray.piles


def test_the_context_menu_chooses_and_locks_a_room(editor, grid, at):
    click(spot := card(grid, "maths"))
    QApplication.sendEvent(spot.widget, QContextMenuEvent(QContextMenuEvent.Reason.Keyboard, spot.point, spot.point))
    commands = editor.window.commands
    assert commands.menus["lesson"].isVisible() and commands.menus["rooms"].isEnabled()
    commands.menus["rooms"].aboutToShow.emit()
    commands.menus["lesson"].close()
    next(action for action in commands.menus["rooms"].actions() if action.text().startswith("R2")).trigger()
    commands["lock-room"].trigger()
    placement = editor.session.document.placement("maths")
    assert at("maths") == ((0, 0), "R2") and placement.room_locked and not placement.time_locked
