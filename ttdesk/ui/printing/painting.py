"""Paints a laid-out page with Qt, on the screen or on a printer."""

from functools import lru_cache

from PySide6.QtCore import QLineF, QRectF, Qt
from PySide6.QtGui import QBrush, QColor, QPainter, QPainterPath, QPen, QTransform

from ttdesk.printing.page import Box, Page, Stroke, Text
from ttdesk.printing.text.fonts import Font
from ttdesk.printing.text.shaping import Shaped

_EM = 1000
"""Outlines are kept this large, because Qt flattens tiny curves coarsely."""


def paint_page(painter: QPainter, page: Page, target: QRectF) -> None:
    """As large as fits, in the middle of `target`."""
    scale = min(target.width() / page.width, target.height() / page.height)
    painter.save()
    painter.setRenderHint(QPainter.RenderHint.Antialiasing)
    painter.translate(target.center())
    painter.scale(scale, scale)
    painter.translate(-page.width / 2, -page.height / 2)
    on_page = painter.worldTransform()
    for mark in page.marks:
        if isinstance(mark, Text):
            size = mark.size / _EM
            turn = (0.0, -size, -size, 0.0) if mark.turned else (size, 0.0, 0.0, -size)
            painter.setWorldTransform(QTransform(*turn, mark.x, mark.y) * on_page)
            painter.fillPath(_line_outline(mark.shaped), QColor(mark.colour))
            painter.setWorldTransform(on_page)
        elif isinstance(mark, Stroke):
            painter.setPen(_pen(mark.colour, mark.thickness))
            painter.drawLine(QLineF(mark.x1, mark.y1, mark.x2, mark.y2))
        else:
            _paint_box(painter, mark)
    painter.restore()


def _pen(colour: str, thickness: float) -> QPen:
    return QPen(QColor(colour), thickness, Qt.PenStyle.SolidLine, Qt.PenCapStyle.FlatCap)


def _paint_box(painter: QPainter, box: Box) -> None:
    painter.setPen(_pen(box.outline, box.thickness) if box.outline else QPen(Qt.PenStyle.NoPen))
    painter.setBrush(QBrush(QColor(box.fill)) if box.fill else QBrush())
    painter.drawRoundedRect(QRectF(*box.rect), box.radius, box.radius)


@lru_cache(maxsize=1024)
def _line_outline(shaped: Shaped) -> QPainterPath:
    """Qt's own text layout would pick other fonts and widths than the PDF has."""
    path = QPainterPath()
    path.setFillRule(Qt.FillRule.WindingFill)
    for font, _, glyphs in shaped.clusters:
        for glyph, x, y in glyphs:
            path.addPath(_glyph_outline(font, glyph).translated(x * _EM, y * _EM))
    return path


@lru_cache(maxsize=4096)
def _glyph_outline(font: Font, glyph: int) -> QPainterPath:
    pen = _Tracer()
    font.shaper.draw_glyph_with_pen(glyph, pen)
    return QTransform.fromScale(_EM / font.em, _EM / font.em).map(pen.path)


Point = tuple[float, float]


class _Tracer:
    """The pen that HarfBuzz draws with."""

    def __init__(self) -> None:
        self.path = QPainterPath()

    def moveTo(self, to: Point) -> None:
        self.path.moveTo(*to)

    def lineTo(self, to: Point) -> None:
        self.path.lineTo(*to)

    def qCurveTo(self, control: Point, to: Point) -> None:
        self.path.quadTo(*control, *to)

    def curveTo(self, first: Point, second: Point, to: Point) -> None:
        self.path.cubicTo(*first, *second, *to)

    def closePath(self) -> None:
        self.path.closeSubpath()
