"""A board that answers the mouse and the keyboard."""

from PySide6.QtCore import QEvent, QPoint, Qt, Signal
from PySide6.QtGui import (
    QAccessible,
    QAccessibleAnnouncementEvent,
    QContextMenuEvent,
    QFocusEvent,
    QHelpEvent,
    QKeyEvent,
    QMouseEvent,
    QPainter,
    QPaintEvent,
    QWheelEvent,
)
from PySide6.QtWidgets import QApplication, QToolTip

from ttdesk.ui.grid.board import Board, Tile
from ttdesk.ui.grid.board_painter import paint_board
from ttdesk.ui.grid.dragger import Dragger
from ttdesk.ui.grid.gestures import Drag, Gesture, Resize, Sweep
from ttdesk.ui.grid.lesson_words import lesson_details
from ttdesk.ui.grid.still import Still
from ttdesk.ui.widgets import plain_tip

Key, Modifier = Qt.Key, Qt.KeyboardModifier
_ARROWS = {Key.Key_Left: (-1, 0), Key.Key_Right: (1, 0), Key.Key_Up: (0, -1), Key.Key_Down: (0, 1)}


class Grid(Board):
    focused = Signal()
    menu_requested = Signal(QPoint)
    _still: Still | None = None

    def __init__(self, dragger: Dragger, across: bool = False) -> None:
        super().__init__(dragger.views, across)
        self.dragger, self.session = dragger, dragger.views.session
        self._still = Still(self) if across else None
        self._gesture: Gesture | None = None
        self._current: tuple[str, int] = ("", 0)
        """The lesson that the keys start from, and its row."""
        self.setAccessibleDescription(self.tr("Arrow keys choose a lesson. Space picks it up."))
        self.session.changed.connect(self._end_gesture)

    def current_tile(self) -> Tile | None:
        key, row = self._current
        candidates = [key] if key in self.session.selection else self.session.selection[:50]
        return next(filter(None, (self.tile_of(it, row) for it in candidates)), None)

    def pick_up_current(self) -> bool:
        if tile := self.current_tile():
            self.dragger.pick_up_by_key(self, tile.id, tile.row)
        return tile is not None

    def select_all(self) -> None:
        lessons = (tile.entry.lesson for row in range(len(self.owners)) for tile in self.tiles(row))
        self.session.select(lesson.id for lesson in lessons if self.views.is_sought(lesson))

    def forget_cards(self) -> None:
        super().forget_cards()
        if self._still:
            self._still.forget()

    def paintEvent(self, event: QPaintEvent) -> None:
        with QPainter(self.viewport()) as painter:
            if self._still:
                self._still.paint(painter, event.rect())
            else:
                paint_board(painter, self, event.rect())
            if self._gesture:
                painter.setClipRect(self.body)
                painter.translate(self.origin)
                self._gesture.paint(painter)

    def mousePressEvent(self, event: QMouseEvent) -> None:
        point = event.position().toPoint()
        if self._gesture or self.views.carry:
            self.dragger.cancel()
            self._end_gesture()
            return
        tile, selection = self.tile_at(point), self.session.selection
        adding = bool(event.modifiers() & (Modifier.ControlModifier | Modifier.ShiftModifier))
        self._current = (tile.id, tile.row) if tile else self._current
        if tile and event.modifiers() & Modifier.ControlModifier and tile.id in selection:
            self.session.select(key for key in selection if key != tile.id)
        elif tile and tile.id not in selection:
            self.session.select([*(selection if adding else ()), tile.id])
        elif not tile and not adding:
            self.session.select([])
        if event.button() != Qt.MouseButton.LeftButton or not self.owners or not self.body.contains(point):
            return
        if tile is None:
            self._gesture = Sweep(self, self.dragger, point)
        elif not adding and Resize.grips(self, tile, point):
            self._gesture = Resize(self, self.dragger, tile)
        elif not adding:
            self._gesture = Drag(self, self.dragger, tile, point)

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        point = event.position().toPoint()
        if self._gesture:
            self._gesture.move(point)
        elif (tile := self.tile_at(point)) and Resize.grips(self, tile, point):
            self.viewport().setCursor(Qt.CursorShape.SizeHorCursor if self.across else Qt.CursorShape.SizeVerCursor)
        else:
            self.viewport().unsetCursor()

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        if gesture := self._gesture:
            self._end_gesture()
            gesture.finish(bool(event.modifiers() & Modifier.ShiftModifier))

    def mouseDoubleClickEvent(self, event: QMouseEvent) -> None:
        point = event.position().toPoint()
        if event.button() != Qt.MouseButton.LeftButton or event.modifiers():
            self.mousePressEvent(event)
        elif tile := self.tile_at(point):
            self.session.edit_requested.emit("lesson", tile.id)
        elif self.across and self.owners and point.x() < self.body.left() and point.y() > self.body.top():
            self.session.show_requested.emit(self.by, self.owners[self.cell_at(point).row])

    def contextMenuEvent(self, event: QContextMenuEvent) -> None:
        where = event.globalPos()
        if event.reason() == QContextMenuEvent.Reason.Keyboard and (tile := self.current_tile()):
            where = self.viewport().mapToGlobal(tile.box.center() + self.origin)
        elif event.reason() == QContextMenuEvent.Reason.Mouse and self.owners and not self.tile_at(event.pos()):
            self._offer_availability(event.pos())
            return
        self.menu_requested.emit(where)

    def wheelEvent(self, event: QWheelEvent) -> None:
        if event.modifiers() & Modifier.ControlModifier:
            self.views.set_zoom(self.views.zoom * 1.2 ** (event.angleDelta().y() / 120))
        elif event.modifiers() & Modifier.ShiftModifier or not self.verticalScrollBar().maximum():
            turn, bar = event.angleDelta().x() or event.angleDelta().y(), self.horizontalScrollBar()
            bar.setValue(bar.value() - turn * bar.singleStep() * QApplication.wheelScrollLines() // 120)
        else:
            super().wheelEvent(event)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        key = Key(event.key())
        if key in _ARROWS:
            self._select_towards(*_ARROWS[key], adding=bool(event.modifiers() & Modifier.ShiftModifier))
        elif key in (Key.Key_Space, Key.Key_Return, Key.Key_Enter):
            self.pick_up_current()
        elif key == Key.Key_Escape and self._gesture:
            self._end_gesture()
        elif key == Key.Key_Escape and self.dragger.dropping.offer.isVisible():
            self.dragger.dropping.offer.dismiss()
        elif key == Key.Key_Escape:
            self.session.select([])
        else:
            super().keyPressEvent(event)

    def focusInEvent(self, event: QFocusEvent) -> None:
        self.focused.emit()

    def viewportEvent(self, event: QEvent) -> bool:
        if not (event.type() == QEvent.Type.ToolTip and isinstance(event, QHelpEvent)):
            return super().viewportEvent(event)
        text = ""
        if not self.views.carry and (tile := self.tile_at(event.pos())):
            text = lesson_details(self.views, tile.id)
        elif self.owners and event.pos().x() < self.body.left():
            cell = self.cell_at(event.pos())
            text = self.owners[cell.row] if self.across else self.views.document.week.hours_text(cell.slot, 1)
        QToolTip.showText(event.globalPos(), plain_tip(text), self.viewport())
        return True

    def _offer_availability(self, point: QPoint) -> None:
        from ttdesk.ui.grid.slot_menu import SlotMenu

        cell, on_heading = self.cell_at(point), point.y() < self.body.top()
        if point.x() >= self.body.left() and not (on_heading and self.across):
            slot = None if on_heading else cell.slot
            menu = SlotMenu(self, self.session, self.by, self.owners[cell.row], cell.day, slot)
            menu.popup(self.viewport().mapToGlobal(point))

    def _end_gesture(self) -> None:
        if self._gesture:
            self._gesture = None
            self.dragger.hint.hide()
            self.repaint_soon()

    def _select_towards(self, right: int, down: int, adding: bool) -> None:
        current = self.current_tile()
        if current is None:
            found = next((tile for row in self.visible_rows() for tile in self.tiles(row)), None)
        else:
            rows = range(max(0, current.row - 30 * abs(down)), min(len(self.owners), current.row + 30 * abs(down) + 1))
            found = _neighbour(current, [tile for row in rows for tile in self.tiles(row)], right, down)
        if found:
            self._current = (found.id, found.row)
            self.session.select([*(self.session.selection if adding else ()), found.id])
            self.scroll_to(found.box)
            if QAccessible.isActive():
                QAccessible.updateAccessibility(
                    QAccessibleAnnouncementEvent(self, lesson_details(self.views, found.id))
                )


def _neighbour(start: Tile, tiles: list[Tile], right: int, down: int) -> Tile | None:
    """The nearest card wholly beyond `start` in that direction, those in line with it first."""
    here, ranked = start.box, []
    for number, tile in enumerate(tiles):
        there = tile.box
        gap_x = max(there.left() - here.right(), here.left() - there.right())
        gap_y = max(there.top() - here.bottom(), here.top() - there.bottom())
        offset = there.center() - here.center()
        ahead, aside = (gap_x, gap_y) if right else (gap_y, gap_x)
        if ahead > 0 and offset.x() * right + offset.y() * down > 0:
            ranked.append((ahead + 3 * max(0, aside), offset.manhattanLength(), number))
    return tiles[min(ranked)[2]] if ranked else None
