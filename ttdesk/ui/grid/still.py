"""The master view's picture at rest. A drop changes few of its rows, so only those are painted again."""

from PySide6.QtCore import QRect
from PySide6.QtGui import QPainter, QPixmap

from ttdesk.ui.grid.board import Board
from ttdesk.ui.grid.board_painter import paint_board
from ttdesk.ui.theme import colours

OVERHANG = 6
"""A card's frame and badge reach so far into the next row."""
GRAIN = 4
"""So many points are a whole number of pixels also on a screen scaled to 125% or 150%."""


class Still:
    def __init__(self, board: Board) -> None:
        self._board = board
        self._picture: QPixmap | None = None
        self._setting: object = None
        self._rows: dict[int, object] = {}

    def forget(self) -> None:
        self._setting = None

    def paint(self, painter: QPainter, dirty: QRect) -> None:
        board, views = self._board, self._board.views
        if views.carry or views.query or views.ghosts:
            paint_board(painter, board, dirty)
            return
        whole, ratio, selection = board.viewport().rect(), board.devicePixelRatioF(), views.session.selection
        lit_rooms = selection and board.by == "room" and views.document.placement(selection[0]).rooms
        setting = (whole, ratio, board.origin, colours().dark, selection, lit_rooms)
        days = board.geometry_.days_in(board.body.translated(-board.origin).adjusted(-OVERHANG, 0, OVERHANG, 0))
        rows = {row: self._content(row, days) for row in board.visible_rows()}
        changed = [row for row, content in rows.items() if content != self._rows.get(row)]
        areas = [whole] if setting != self._setting or 2 * len(changed) > len(rows) else list(map(self._band, changed))
        if self._picture is None or self._picture.size() != whole.size() * ratio:
            self._picture = QPixmap(whole.size() * ratio)
        self._picture.setDevicePixelRatio(ratio)
        with QPainter(self._picture) as behind:
            for area in areas:
                paint_board(behind, board, area)
        self._setting, self._rows = setting, rows
        painter.drawPixmap(0, 0, self._picture)

    def _content(self, row: int, days: range) -> object:
        board, views = self._board, self._board.views
        cards = [(it.placement, views.mark(it.id)) for it in board.tiles(row) if it.entry.day in days]
        return views.row(board.by, board.owners[row]), cards

    def _band(self, row: int) -> QRect:
        board = self._board
        box = board.geometry_.box(row, 0, 0, 1).translated(board.origin)
        top, end = (box.top() - OVERHANG) // GRAIN * GRAIN, -(-(box.bottom() + OVERHANG) // GRAIN) * GRAIN
        return QRect(0, top, board.viewport().width(), end - top) & board.body
