"""Paints a board, layer by layer."""

from functools import cache

from PySide6.QtCore import QCoreApplication, QLineF, QPointF, QRect, Qt
from PySide6.QtGui import QBrush, QImage, QPainter, QPen, QPolygonF

from ttdesk.model.lanes import Lane
from ttdesk.model.schedule import Entry
from ttdesk.ui.grid.board import Board
from ttdesk.ui.grid.card_text import card_font, elided
from ttdesk.ui.grid.cards import draw_broken_preference, draw_broken_rule, outline
from ttdesk.ui.grid.carry_painter import draw_carried, draw_swaps, draw_verdicts, tint_verdicts
from ttdesk.ui.grid.headers import draw_headers, draw_lines, draw_row_name
from ttdesk.ui.grid.shading import stretches
from ttdesk.ui.grid.views import Mark, Row
from ttdesk.ui.theme import blend, colours

MOST_ARROWS = 12


def paint_board(painter: QPainter, board: Board, dirty: QRect) -> None:
    views, geometry, origin, body = board.views, board.geometry_, board.origin, board.body
    week = views.document.week
    painter.fillRect(dirty, colours().base)
    if board.owners and dirty.intersects(body):
        area = (dirty & body).translated(-origin)
        painter.save()
        painter.setClipRect(dirty & body)
        painter.translate(origin)
        rows = {row: views.row(board.by, board.owners[row]) for row in geometry.rows_in(area.adjusted(0, -2, 0, 2))}
        for row, content in rows.items():
            _draw_shade(painter, board, row, content)
            tint_verdicts(painter, board, row)
        draw_lines(painter, week, geometry, area.adjusted(0, -2, 0, 2))
        for row, content in rows.items():
            _draw_lunches(painter, board, row, content)
            _draw_cards(painter, board, row, area.adjusted(-3, -3, 3, 3))
            draw_verdicts(painter, board, row)
            draw_swaps(painter, board, row)
            _draw_ghosts(painter, board, row, content.ghosts)
            draw_carried(painter, board, row)
        painter.restore()
    if not body.contains(dirty):
        painter.save()
        draw_headers(painter, week, geometry, body, origin)
        if board.across:
            _draw_names(painter, board)
        painter.restore()


def _draw_names(painter: QPainter, board: Board) -> None:
    views, origin = board.views, board.origin
    lead = views.carry.lesson_id if views.carry else next(iter(views.session.selection), "")
    lesson = views.document.lessons.get(lead)
    lit = set(views.owners(lesson, views.document.placement(lead))) if lesson else set()
    for row in board.visible_rows():
        name = board.owners[row]
        draw_row_name(painter, board.geometry_, row, origin, name, (board.by, name) in lit)


def _draw_shade(painter: QPainter, board: Board, row: int, content: Row) -> None:
    geometry = board.geometry_
    for mask, closed in ((content.shade.closed, True), (content.shade.unwanted, False)):
        if mask:
            brush = _shade_brush(closed, colours().dark)
            painter.setBrushOrigin(0, 0)
            for day, slot, length in stretches(mask, geometry.slots):
                painter.fillRect(geometry.box(row, day, slot, length), brush)


@cache
def _shade_brush(closed: bool, _dark: bool) -> QBrush:
    """Hatched or dotted. An opaque texture fills many times faster than a pattern does."""
    look, tile = colours(), QImage(64, 64, QImage.Format.Format_RGB32)
    tile.fill(blend(look.base, look.muted, 0.13 if closed else 0.04))
    with QPainter(tile) as painter:
        pattern = Qt.BrushStyle.BDiagPattern if closed else Qt.BrushStyle.Dense7Pattern
        painter.fillRect(tile.rect(), QBrush(blend(look.base, look.muted, 0.36), pattern))
    return QBrush(tile)


def _draw_lunches(painter: QPainter, board: Board, row: int, content: Row) -> None:
    if not content.lunches or board.views.carry:
        return
    look, word = colours(), QCoreApplication.translate("grid", "Lunch")
    painter.setFont(card_font(10))
    for day in {lunch.start[0] for lunch in content.lunches}:
        sittings = [lunch for lunch in content.lunches if lunch.start[0] == day]
        for number, lunch in enumerate(sittings):
            lane = Lane(number, 1, len(sittings))
            box = board.geometry_.box(row, *lunch.start, lunch.length, lane).adjusted(2, 2, -1, -1)
            painter.fillRect(box, blend(look.base, look.warning, 0.06))
            outline(painter, box, blend(look.base, look.warning, 0.3), 1, dashed=True)
            painter.setPen(look.muted)
            lines = [word, lunch.who] if lunch.who and box.height() > 28 else [word]
            text = "\n".join(elided(line, 10, False, box.width() - 2) for line in lines)
            painter.drawText(box, Qt.AlignmentFlag.AlignCenter, text)


def _draw_cards(painter: QPainter, board: Board, row: int, area: QRect) -> None:
    views, look = board.views, colours()
    carry, selection = views.carry, set(views.session.selection)
    in_the_way = carry.aim.in_the_way if carry and carry.aim else []
    carried = carry.lessons if carry else []
    plain = not (carry or views.query or views.ghosts)
    for tile in board.tiles(row):
        key, box = tile.id, tile.box
        if not area.intersects(box):
            continue
        if tile.pixmap is None:
            tile.pixmap = board.pixmap_of(tile.entry.lesson, row, box.size())
        if plain and key not in selection and not views.mark(key):
            painter.drawPixmap(box.topLeft(), tile.pixmap)
            continue
        if not plain:
            faded = key in carried or key in views.ghosts or not views.is_sought(tile.entry.lesson)
            painter.setOpacity(1 if key in in_the_way else 0.25 if faded else 0.5 if carry else 1)
        painter.drawPixmap(box.topLeft(), tile.pixmap)
        mark = Mark.NONE if carry else views.mark(key)
        if mark == Mark.PREFERRED:
            draw_broken_preference(painter, box)
        if key in selection and not carry:
            outline(
                painter,
                box.adjusted(-2, -2, 2, 2) if mark == Mark.REQUIRED else box.adjusted(-1, -1, 1, 1),
                look.accent,
                2.5,
            )
        if mark == Mark.REQUIRED or key in in_the_way:
            draw_broken_rule(painter, box)
        if key in views.ghosts:
            painter.setOpacity(1)
            outline(painter, box, look.muted, 1, dashed=True)
    painter.setOpacity(1)


def _draw_ghosts(painter: QPainter, board: Board, row: int, ghosts: list[Entry]) -> None:
    boxes = {ghost.lesson.id: board.box_of(row, ghost) for ghost in ghosts}
    for tile in board.tiles(row) if 0 < len(ghosts) <= MOST_ARROWS else ():
        if tile.id in boxes and not tile.box.intersects(boxes[tile.id]):
            _draw_arrow(painter, tile.box, boxes[tile.id])
    for ghost in ghosts:
        box, placement = boxes[ghost.lesson.id], board.views.ghosts[ghost.lesson.id]
        painter.setOpacity(0.88)
        painter.drawPixmap(box.topLeft(), board.pixmap_of(ghost.lesson, row, box.size(), placement))
        painter.setOpacity(1)
        outline(painter, box, colours().accent, 2, dashed=True)


def _draw_arrow(painter: QPainter, source: QRect, target: QRect) -> None:
    """From the middle of one card to the edge of the other."""
    line, colour = QLineF(QPointF(source.center()), QPointF(target.center())), colours().accent
    inside = min(target.width() / max(1, abs(line.dx())), target.height() / max(1, abs(line.dy()))) / 2
    line.setLength(line.length() * (1 - inside))
    barbs = [line.p2() + QLineF.fromPolar(9, line.angle() + turn).p2() for turn in (155, -155)]
    painter.setRenderHint(QPainter.RenderHint.Antialiasing)
    painter.setPen(QPen(colour, 1.5))
    painter.setBrush(colour)
    painter.drawLine(line)
    painter.drawConvexPolygon(QPolygonF([line.p2(), *barbs]))
    painter.setRenderHint(QPainter.RenderHint.Antialiasing, False)
