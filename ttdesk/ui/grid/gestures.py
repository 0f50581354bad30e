"""What a held mouse button does on a grid: drag a card, resize it, or sweep a selection."""

from PySide6.QtCore import QCoreApplication, QPoint, QRect
from PySide6.QtGui import QPainter
from PySide6.QtWidgets import QApplication

from ttdesk.ui.grid.board import Board, Tile, card_box
from ttdesk.ui.grid.cards import outline
from ttdesk.ui.grid.dragger import Dragger
from ttdesk.ui.grid.verdicts import Look
from ttdesk.ui.theme import colours


class Gesture:
    """Points are in the board's viewport."""

    def __init__(self, board: Board, dragger: Dragger) -> None:
        self.board, self.dragger, self.session = board, dragger, board.views.session

    def move(self, point: QPoint) -> None:
        raise NotImplementedError

    def finish(self, shift: bool) -> None:
        """The button was let go."""

    def paint(self, painter: QPainter) -> None:
        """In the geometry's coordinates."""


class Drag(Gesture):
    def __init__(self, board: Board, dragger: Dragger, tile: Tile, pressed: QPoint) -> None:
        super().__init__(board, dragger)
        self._tile, self._pressed, self._begun = tile, pressed, False

    def move(self, point: QPoint) -> None:
        pointer = self.board.viewport().mapToGlobal(point)
        if not self._begun and (point - self._pressed).manhattanLength() >= QApplication.startDragDistance():
            self._begun = True
            grip = self.board.cell_at(self._pressed).slot - self._tile.entry.slot
            self.dragger.pick_up(self.board, self._tile.id, pointer, grip)
        self.dragger.hover(pointer)

    def finish(self, shift: bool) -> None:
        if self._begun:
            self.dragger.drop(swap=shift)
        else:
            self.session.select([self._tile.id])


class Resize(Gesture):
    def __init__(self, board: Board, dragger: Dragger, tile: Tile) -> None:
        super().__init__(board, dragger)
        self._tile, self._length = tile, tile.entry.length

    @staticmethod
    def grips(board: Board, tile: Tile, point: QPoint) -> bool:
        """The last few pixels of a card, unless it is too small to be dragged otherwise."""
        inside, box = point - board.origin, tile.box
        left, size = (
            (box.right() - inside.x(), box.width()) if board.across else (box.bottom() - inside.y(), box.height())
        )
        return left < min(5, size // 5)

    def move(self, point: QPoint) -> None:
        board, entry, inside = self.board, self._tile.entry, point - self.board.origin
        reach = inside.x() - self._tile.box.left() if board.across else inside.y() - self._tile.box.top()
        self._length = max(1, min(round(reach / board.geometry_.slot_size), board.geometry_.slots - entry.slot))
        week, box = self.session.document.week, self._box()
        look = Look("arrow-expand-vertical", colours().accent, week.length_text(self._length))
        lines = [
            week.span_text((entry.day, entry.slot), self._length),
            QCoreApplication.translate("grid", "Esc cancels"),
        ]
        self.dragger.hint.present(
            look, lines, QRect(board.viewport().mapToGlobal(box.topLeft() + board.origin), box.size())
        )
        board.repaint_soon()

    def finish(self, shift: bool) -> None:
        if self._length != self._tile.entry.length:
            self.dragger.dropping.placing.resize(self._tile.id, self._length)

    def paint(self, painter: QPainter) -> None:
        board, box = self.board, self._box()
        pixmap = board.pixmap_of(self._tile.entry.lesson, self._tile.row, box.size())
        painter.fillRect(self._tile.box.adjusted(-1, -1, 1, 1), colours().base)
        painter.drawPixmap(box.topLeft(), pixmap)
        outline(painter, box, colours().accent)

    def _box(self) -> QRect:
        entry = self._tile.entry
        return card_box(self.board.geometry_.box(self._tile.row, entry.day, entry.slot, self._length, entry.lane))


class Sweep(Gesture):
    def __init__(self, board: Board, dragger: Dragger, pressed: QPoint) -> None:
        super().__init__(board, dragger)
        self._anchor = pressed - board.origin
        self._area = QRect()
        self._kept = self.session.selection

    def move(self, point: QPoint) -> None:
        board = self.board
        self._area = QRect.span(self._anchor, point - board.origin)
        tiles = (tile for row in board.geometry_.rows_in(self._area) for tile in board.tiles(row))
        self.session.select([*self._kept, *(tile.id for tile in tiles if tile.box.intersects(self._area))])
        board.scroll_to(QRect(point - board.origin, point - board.origin))
        board.repaint_soon()

    def paint(self, painter: QPainter) -> None:
        if not self._area.isNull():
            painter.setOpacity(0.12)
            painter.fillRect(self._area, colours().accent)
            painter.setOpacity(1)
            outline(painter, self._area, colours().accent, 1)
