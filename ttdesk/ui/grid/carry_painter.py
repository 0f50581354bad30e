"""Paints what a board shows while a card is carried: each slot's verdict, and the card where it would land."""

from PySide6.QtCore import QPoint, QRect
from PySide6.QtGui import QPainter

from ttdesk.check.preview import Verdict
from ttdesk.model.lanes import lanes
from ttdesk.ui.grid.board import Board, card_box
from ttdesk.ui.grid.cards import outline
from ttdesk.ui.grid.carry import Stretch
from ttdesk.ui.grid.verdicts import SWAP_GLYPH, look_of
from ttdesk.ui.icons import glyph_pixmap
from ttdesk.ui.theme import blend, colours

THIN = 26
_STRENGTH_BY_GRADE = (0.4, 0.24, 0.14)
_STRENGTH = {Verdict.OTHER_ROOM: 0.24, Verdict.PREFERENCE: 0.26, Verdict.REQUIRED: 0.13}


def takes_carried(board: Board, row: int) -> bool:
    """In the master view, a lesson can go to any room, but not to another teacher or group."""
    carry = board.views.carry
    if carry is None:
        return False
    return not board.across or board.by == "room" or _is_home(board, row, carry.lesson_id)


def _is_home(board: Board, row: int, lesson_id: str) -> bool:
    document = board.views.document
    return (board.by, board.owners[row]) in board.views.owners(
        document.lessons[lesson_id], document.placement(lesson_id)
    )


def _stretches(board: Board, row: int) -> list[Stretch]:
    carry = board.views.carry
    if carry is None or not takes_carried(board, row):
        return []
    room = board.room_of(row)
    return carry.stretches_if_ready(room) if room is not None and board.across else carry.stretches(room)


def tint_verdicts(painter: QPainter, board: Board, row: int) -> None:
    """A slot has the colour of a lesson that starts in it. Where slots are thin, the rest of a fitting card is pale."""
    carry, geometry, base = board.views.carry, board.geometry_, colours().base
    if carry is None or not (found := _stretches(board, row)):
        return
    tail = board.views.document.lessons[carry.lesson_id].length - 1

    def fill(it: Stretch, length: int, strength: float) -> None:
        box = geometry.box(row, it.day, it.slot, min(length, geometry.slots - it.slot))
        painter.fillRect(box, blend(base, look_of(it.verdict).colour, strength))

    possible = [it for it in found if it.verdict != Verdict.REQUIRED]
    for it in found:
        if it.verdict == Verdict.REQUIRED:
            fill(it, it.length + tail, _STRENGTH[it.verdict])
    for it in possible if geometry.slot_size < THIN else ():
        fill(it, it.length + tail, 0.1)
    for it in possible:
        fill(it, it.length, _STRENGTH.get(it.verdict, _STRENGTH_BY_GRADE[it.grade]))


def draw_verdicts(painter: QPainter, board: Board, row: int) -> None:
    """A sign in each slot; where slots are thin, in each stretch of them. The best slots have a star."""
    geometry, ratio = board.geometry_, board.devicePixelRatioF()
    step = 1 if geometry.slot_size >= THIN else geometry.slots
    for it in _stretches(board, row):
        look = look_of(it.verdict)
        glyph = "star" if it.verdict == Verdict.FINE and it.grade == 0 else look.glyph
        colour = blend(look.colour, colours().base, 0.35) if it.verdict == Verdict.REQUIRED else look.colour
        for slot in range(it.slot, it.slot + it.length, step):
            box = geometry.box(row, it.day, slot, min(step, it.length))
            side = max(8, min(14, box.width(), box.height()))
            corner = QPoint(
                box.right() - side - min(3, (box.width() - side) // 2),
                box.bottom() - side - min(3, (box.height() - side) // 2) + 1,
            )
            painter.drawPixmap(corner, glyph_pixmap(glyph, side, colour, ratio))


def draw_swaps(painter: QPainter, board: Board, row: int) -> None:
    """Flags the cards that the carried one can change places with. In a full week, no slot is free."""
    carry = board.views.carry
    if carry is None or not _is_home(board, row, carry.lesson_id):
        return
    for tile in board.tiles(row):
        verdict = carry.swap_if_ready(tile.id)
        if verdict != Verdict.REQUIRED and tile.pixmap:
            colour, ratio = look_of(verdict).colour, board.devicePixelRatioF()
            painter.drawPixmap(tile.box.topLeft(), tile.pixmap)
            outline(painter, tile.box, colour, 2, dashed=verdict == Verdict.PREFERENCE)
            painter.drawPixmap(tile.box.bottomRight() - QPoint(19, 19), glyph_pixmap(SWAP_GLYPH, 18, colour, ratio))


def draw_carried(painter: QPainter, board: Board, row: int) -> None:
    views = board.views
    if views.carry is None or (aim := views.carry.aim) is None:
        return
    owner, lessons = (board.by, board.owners[row]), views.document.lessons
    guest = views.carry.lesson_id if board is views.carry.over and not board.across else ""
    shown = [
        (lessons[key], placement, placement.start)
        for key, placement in aim.placements.items()
        if placement.start and (key == guest or owner in views.owners(lessons[key], placement))
    ]
    shown.sort(key=lambda it: it[0].groups)
    starts = [views.document.week.position(start) for _, _, start in shown]
    spans = [(start, start + lesson.length) for start, (lesson, _, _) in zip(starts, shown, strict=True)]
    for (lesson, placement, start), lane in zip(shown, lanes(spans), strict=True):
        box = card_box(board.geometry_.box(row, *start, lesson.length, lane))
        _draw_shadow(painter, box)
        painter.drawPixmap(box.topLeft(), board.pixmap_of(lesson, row, box.size(), placement))
        outline(painter, box, look_of(aim.verdict).colour)


def _draw_shadow(painter: QPainter, box: QRect) -> None:
    painter.setOpacity(0.14)
    outline(painter, box.adjusted(-2, -1, 3, 4), colours().text, 4)
    painter.setOpacity(1)
