"""Draws a lesson's card. Cards are kept as pixmaps, because laying out text is what makes a grid slow."""

from typing import NamedTuple

from PySide6.QtCore import QPoint, QRect, QRectF, QSize, Qt
from PySide6.QtGui import QColor, QPainter, QPen, QPixmap, QPixmapCache, QPolygon

from ttdesk.model.colours import ink_on
from ttdesk.model.schedule import Card
from ttdesk.ui.grid.card_text import card_font, fit, fits_across
from ttdesk.ui.icons import draw_glyph
from ttdesk.ui.theme import blend, colours

RADIUS = 4
NARROW = 36
"""On a tall card of about this width, the words run upwards if the subject does not fit across."""
_ONE_LINE = int(Qt.AlignmentFlag.AlignVCenter | Qt.AlignmentFlag.AlignLeft | Qt.AlignmentFlag.AlignAbsolute) | int(
    Qt.TextFlag.TextSingleLine | Qt.TextFlag.TextDontClip
)


class Face(NamedTuple):
    card: Card
    colour: str
    time_locked: bool = False
    room_locked: bool = False


def type_size(zoom: float) -> int:
    return max(9, round(12 * float(zoom**0.5)))


def card_pixmap(face: Face, size: QSize, largest_type: int, ratio: float) -> QPixmap:
    key = f"{tuple(face.card)}{face[1:]}{size.width()} {size.height()} {largest_type} {ratio} {colours().dark}"
    pixmap = QPixmap()
    if not QPixmapCache.find(key, pixmap):
        pixmap = QPixmap(size.expandedTo(QSize(1, 1)) * ratio)
        pixmap.setDevicePixelRatio(ratio)
        pixmap.fill(Qt.GlobalColor.transparent)
        with QPainter(pixmap) as painter:
            _draw(painter, face, QRect(QPoint(), size), largest_type)
        QPixmapCache.insert(key, pixmap)
    return pixmap


def outline(painter: QPainter, box: QRect, colour: QColor, width: float = 2, dashed: bool = False) -> None:
    painter.setRenderHint(QPainter.RenderHint.Antialiasing)
    painter.setPen(QPen(colour, width, Qt.PenStyle.DashLine if dashed else Qt.PenStyle.SolidLine))
    painter.setBrush(Qt.BrushStyle.NoBrush)
    painter.drawRoundedRect(QRectF(box).adjusted(width / 2, width / 2, -width / 2, -width / 2), RADIUS, RADIUS)
    painter.setRenderHint(QPainter.RenderHint.Antialiasing, False)


def draw_broken_rule(painter: QPainter, box: QRect) -> None:
    look = colours()
    outline(painter, box, look.bad)
    badge = QRectF(box.right() - 10, max(0, box.top() - 4), 13, 13)
    painter.setRenderHint(QPainter.RenderHint.Antialiasing)
    painter.setBrush(look.bad)
    painter.setPen(QPen(look.base, 1))
    painter.drawEllipse(badge)
    painter.setRenderHint(QPainter.RenderHint.Antialiasing, False)
    draw_glyph(painter, "close-thick", badge.adjusted(2, 2, -2, -2), look.base)


def draw_broken_preference(painter: QPainter, box: QRect) -> None:
    corner = box.topRight() + QPoint(1, 0)
    painter.setPen(Qt.PenStyle.NoPen)
    painter.setBrush(colours().warning)
    painter.drawConvexPolygon(QPolygon([corner, corner + QPoint(-8, 0), corner + QPoint(0, 8)]))


def _tones(colour: str) -> tuple[QColor, QColor, QColor]:
    """The fill, the edge and the ink."""
    fill = QColor(colour)
    hue, saturation, lightness = max(0.0, fill.hslHueF()), fill.hslSaturationF(), fill.lightnessF()
    if colours().dark:
        fill = QColor.fromHslF(hue, saturation * 0.48, 0.32 - 0.5 * max(0.0, lightness - 0.74))
        return fill, QColor.fromHslF(hue, saturation * 0.8, 0.58), QColor("#f3f5f9")
    ink = QColor("#161b26" if ink_on(colour) == "#000000" else "#ffffff")
    return fill, QColor.fromHslF(hue, saturation * 0.8, lightness * 0.6), ink


def _reads_upwards(card: Card, area: QRect) -> bool:
    slender = area.height() > (1.4 if area.width() < NARROW else 2.5) * area.width()
    return slender and area.width() < 1.5 * NARROW and not fits_across(card.subject, area.width())


def _draw(painter: QPainter, face: Face, box: QRect, largest_type: int) -> None:
    fill, edge, ink = _tones(face.colour)
    roomy = box.width() >= 80
    strip = 3 if roomy else 2
    painter.setRenderHint(QPainter.RenderHint.Antialiasing)
    painter.setPen(Qt.PenStyle.NoPen)
    for colour, clip in ((fill, box.adjusted(strip, 0, 0, 0)), (edge, QRect(0, 0, strip, box.height()))):
        painter.setClipRect(clip)
        painter.setBrush(colour)
        painter.drawRoundedRect(box, RADIUS, RADIUS)
    painter.setClipping(False)
    margin = 3 if box.height() >= 56 else 1 if box.height() >= 16 else 0
    area = box.adjusted(strip + (4 if roomy else 1), margin, -3 if roomy else 0, -margin)
    painter.save()
    if _reads_upwards(face.card, area):
        painter.translate(area.left(), area.bottom())
        painter.rotate(-90)
        area, margin, largest_type = QRect(0, 0, area.height(), area.width()), 0, min(largest_type, 10)
    if area.width() > 8 and area.height() > 7:
        lines = fit(face.card, area.width(), area.height(), largest_type)
        top = area.top() + (max(0, area.height() - sum(line.height for line in lines)) // 2 if margin < 3 else 0)
        for line in lines:
            painter.setFont(card_font(line.size, line.is_title))
            painter.setPen(ink if line.is_title else blend(ink, fill, 0.2))
            painter.drawText(QRect(area.left(), top, area.width(), line.height), _ONE_LINE, line.text)
            top += line.height
    painter.restore()
    side = 12 if roomy else 9
    spot = QRect(box.right() - side, box.bottom() - side, side, side)
    for locked, glyph in ((face.time_locked, "lock"), (face.room_locked, "door-closed-lock")):
        if locked:
            painter.fillRect(spot, fill)
            draw_glyph(painter, glyph, spot, blend(ink, fill, 0.25))
            spot.translate(-side, 0)
