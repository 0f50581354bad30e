"""Carries a card between the grids and the tray, by plain mouse events or by keys."""

from collections.abc import Callable

from PySide6.QtCore import QEvent, QObject, QPoint, QRect, QSize, Qt, QTimer, Signal
from PySide6.QtGui import QAccessible, QAccessibleAnnouncementEvent, QKeyEvent
from PySide6.QtWidgets import QWidget

from ttdesk.model.week import Time
from ttdesk.model.wording import lesson_text
from ttdesk.ui.grid.board import Board
from ttdesk.ui.grid.bubbles import Hint
from ttdesk.ui.grid.carry import Carry
from ttdesk.ui.grid.carry_painter import takes_carried
from ttdesk.ui.grid.dropping import Dropping
from ttdesk.ui.grid.verdicts import Look, look_of
from ttdesk.ui.grid.views import Views
from ttdesk.ui.theme import colours

EDGE = 26
"""Within so many pixels of a grid's edge, it scrolls."""
Key = Qt.Key


class Dragger(QObject):
    carrying = Signal(bool)

    def __init__(self, views: Views, dropping: Dropping, hint: Hint, boards: Callable[[], list[Board]]) -> None:
        """`boards` gives those on screen, the active one first."""
        super().__init__(views)
        self.views, self.dropping, self.hint, self._boards = views, dropping, hint, boards
        self.tray: QWidget | None = None
        self._source: QWidget | None = None
        self._grip = 0
        self._row = 0
        self._pointer: QPoint | None = None
        self._ticker = QTimer(self, interval=16)
        self._ticker.timeout.connect(self._tick)
        views.session.changed.connect(self.cancel)

    def pick_up(self, source: QWidget, lesson_id: str, where: QPoint, grip: int = 0) -> bool:
        """`grip` is how many slots after its start the card is held. `source` gets the keys until it is put down."""
        session = self.views.session
        if session.document.placement(lesson_id).time_locked:
            self.dropping.refuse_locked(lesson_id, where)
            return False
        self.cancel()
        self.dropping.offer.dismiss()
        self._source, self._grip, self._pointer = source, grip, None
        source.setFocus()
        source.installEventFilter(self)
        others = session.selection if lesson_id in session.selection else ()
        self.views.set_carry(Carry(session.live, lesson_id, others))
        self._ticker.start()
        self.carrying.emit(True)
        return True

    def pick_up_by_key(self, source: QWidget, lesson_id: str, row: int = 0) -> None:
        boards = [source] if isinstance(source, Board) else self._boards()
        if boards and self.pick_up(source, lesson_id, source.mapToGlobal(QPoint())):
            self._enter(boards[0], row)

    def hover(self, pointer: QPoint) -> None:
        carry = self.views.carry
        if carry is None:
            return
        self._pointer = pointer
        board = next((it for it in self._boards() if it.rect().contains(it.mapFromGlobal(pointer))), None)
        if board and (row := self._nearest_row(board, board.cell_at(_local(board, pointer)).row)) is not None:
            cell = board.cell_at(_local(board, pointer))
            self._aim(board, row, (cell.day, cell.slot - self._grip))
            return
        tray = self.tray
        carry.over = tray if tray and tray.isVisible() and tray.rect().contains(tray.mapFromGlobal(pointer)) else None
        if carry.aim:
            carry.aim = None
            self.views.altered.emit()
        placed = self.views.document.placement(carry.lesson_id).start is not None
        advice = self.tr("Let go to unplace it.") if carry.over and placed else self.tr("Drop it on a grid.")
        title = lesson_text(self.views.document.lessons[carry.lesson_id])
        look = Look("tray-arrow-down" if carry.over else "drag", colours().accent, title)
        self.hint.present(look, [advice], QRect(pointer, QSize(6, 6)))

    def drop(self, swap: bool = False) -> None:
        carry = self.views.carry
        if carry is None:
            return
        where, lessons = self._pointer or self.hint.mapToGlobal(QPoint()), carry.lessons
        self.cancel()
        if carry.aim:
            self.dropping.drop(carry.lesson_id, carry.aim, swap, where)
            if isinstance(carry.over, Board):
                carry.over.setFocus()
        elif carry.over is not None:
            self.dropping.placing.unplace(lessons)

    def cancel(self) -> None:
        if self._source is not None:
            self._source.removeEventFilter(self)
            self._source = None
            self._ticker.stop()
            self.hint.hide()
            self.views.set_carry(None)
            self.carrying.emit(False)

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        if event.type() == QEvent.Type.FocusOut:
            self.cancel()
        elif event.type() == QEvent.Type.ShortcutOverride:
            event.accept()
            return True
        elif event.type() == QEvent.Type.KeyPress and isinstance(event, QKeyEvent):
            self._press(Key(event.key()), bool(event.modifiers() & Qt.KeyboardModifier.ShiftModifier))
            return True
        return False

    def _press(self, key: Key, shift: bool) -> None:
        carry = self.views.carry
        if key == Key.Key_Escape:
            self.cancel()
        elif key in (Key.Key_Return, Key.Key_Enter, Key.Key_Space):
            self.drop(swap=shift)
        elif carry and carry.aim and isinstance(board := carry.over, Board):
            self._pointer = None
            if key in (Key.Key_Tab, Key.Key_F6):
                boards = sorted(self._boards(), key=lambda it: it.mapToGlobal(QPoint()).x())
                self._enter(boards[(boards.index(board) + 1) % len(boards)], 0)
            elif key == Key.Key_Home:
                self._aim(board, self._row, carry.best_start(carry.aim.room) or carry.aim.start)
            else:
                self._step(board, carry.aim.start, key)

    def _step(self, board: Board, start: Time, key: Key) -> None:
        sideways = (key == Key.Key_Right) - (key == Key.Key_Left)
        down = (key == Key.Key_Down) - (key == Key.Key_Up)
        page = (key == Key.Key_PageDown) - (key == Key.Key_PageUp)
        rows, days, slots = (down, page, sideways) if board.across else (0, sideways, down + 4 * page)
        row = self._nearest_row(board, max(0, min(self._row + rows, len(board.owners) - 1)))
        day = max(0, min(start[0] + days, board.geometry_.days - 1))
        self._aim(board, self._row if row is None else row, (day, start[1] + slots))

    def _enter(self, board: Board, near_row: int) -> None:
        """Hold the card over this board: where it is held already, where it lies, or else in its best slot."""
        carry, row = self.views.carry, self._nearest_row(board, near_row)
        assert carry
        start = carry.aim.start if carry.aim else self.views.document.placement(carry.lesson_id).start
        if row is not None and (start := start or carry.best_start(board.room_of(row))):
            self._aim(board, row, start)
        elif carry.aim is None:
            self.cancel()

    def _nearest_row(self, board: Board, row: int) -> int | None:
        rows = sorted(range(len(board.owners)), key=lambda it: abs(it - row))
        return next((it for it in rows if takes_carried(board, it)), None)

    def _aim(self, board: Board, row: int, wish: Time) -> None:
        carry, room = self.views.carry, board.room_of(row)
        assert carry
        start = carry.nearest_start(wish, room)
        if start is None:
            return
        held = carry.aim and (carry.over, self._row, carry.aim.start, carry.aim.room)
        if held == (board, row, start, room) and self.hint.isVisible():
            return
        carry.over, self._row = board, row
        box = board.geometry_.box(row, *start, self.views.document.lessons[carry.lesson_id].length)
        under = board.tile_at(_local(board, self._pointer)) if self._pointer else None
        covered = [tile.id for tile in board.tiles(row) if tile.box.intersects(box)]
        carry.aim_at(start, room, [under.id, *covered] if under else covered)
        assert carry.aim
        if self._pointer is None:
            board.scroll_to(box)
        beside = QRect(board.viewport().mapToGlobal(box.topLeft() + board.origin), box.size())
        lines = self.dropping.describe(carry.lesson_id, carry.aim)
        self.hint.present(look_of(carry.aim.verdict), lines, beside, below=board.across)
        if QAccessible.isActive():
            QAccessible.updateAccessibility(QAccessibleAnnouncementEvent(board, self.hint.text))
        self.views.altered.emit()

    def _tick(self) -> None:
        carry = self.views.carry
        if carry and carry.catch_up(0.012):
            self.views.altered.emit()
        if carry and self._pointer and isinstance(board := carry.over, Board):
            point, body = _local(board, self._pointer), board.body
            before = board.origin
            for bar, at, near, far in (
                (board.horizontalScrollBar(), point.x(), body.left(), body.right()),
                (board.verticalScrollBar(), point.y(), body.top(), body.bottom()),
            ):
                bar.setValue(bar.value() + (max(0, at - far + EDGE) - min(EDGE, max(0, near + EDGE - at))) // 2)
            if board.origin != before:
                self.hint.hide()
                self.hover(self._pointer)


def _local(board: Board, pointer: QPoint) -> QPoint:
    return board.viewport().mapFromGlobal(pointer)
