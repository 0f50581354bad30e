"""Lessons placed, violations and cost over the time of a search."""

from typing import NamedTuple

from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QPainter, QPaintEvent, QPen, QPolygonF
from PySide6.QtWidgets import QSizePolicy, QWidget

from ttdesk.ui.theme import blend, colours

MOST_POINTS = 400


class Point(NamedTuple):
    seconds: float
    placed: int
    hard: int
    cost: int


class Chart(QWidget):
    """Three strips, each with its name and its latest figure, so that none is told by colour alone."""

    def __init__(self) -> None:
        super().__init__()
        self.points: list[Point] = []
        self._lessons, self._seconds = 0, 0.0
        self.setMinimumSize(200, 3 * (self.fontMetrics().height() + 22))
        self.setMaximumHeight(330)
        self.setSizePolicy(QSizePolicy.Policy.Expanding, QSizePolicy.Policy.Expanding)
        self.setAccessibleName(self.tr("Progress of the search"))

    def restart(self, lessons: int) -> None:
        self.points, self._lessons, self._seconds = [], lessons, 0.0
        self.update()

    def add(self, point: Point) -> None:
        if not self.points or point[1:] != self.points[-1][1:]:
            if len(self.points) >= MOST_POINTS:
                del self.points[1::2]
            self.points.append(point)
            self.setAccessibleDescription(", ".join(f"{name} {figure}" for name, figure in self._captions()))
        self.extend(point.seconds)

    def extend(self, seconds: float) -> None:
        self._seconds = max(self._seconds, seconds)
        self.update()

    def paintEvent(self, event: QPaintEvent) -> None:
        look, painter = colours(), QPainter(self)
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        height, line = self.height() / 3, self.fontMetrics().height()
        strips = zip(self._captions(), (look.good, look.bad, look.accent), strict=True)
        for place, ((name, figure), colour) in enumerate(strips):
            words = QRectF(0, place * height, self.width(), line)
            painter.setPen(look.muted)
            painter.drawText(words, Qt.AlignmentFlag.AlignLeft, name)
            painter.setPen(look.text)
            painter.drawText(words, Qt.AlignmentFlag.AlignRight, figure)
            box = QRectF(0, words.bottom() + 1, self.width(), height - line - 6)
            painter.fillRect(box, look.base)
            if self.points:
                values = [int(point[place + 1]) for point in self.points]
                top = max(1, self._lessons if place == 0 else 0, *values)
                self._draw_steps(painter, box.adjusted(0, 2, 0, -1), [value / top for value in values], colour)

    def _captions(self) -> list[tuple[str, str]]:
        names = (self.tr("Lessons placed"), self.tr("Required rules broken"), self.tr("Cost of preferences"))
        if not self.points:
            return [(name, "–") for name in names]
        last = self.points[-1]
        placed = self.tr("{0:,} of {1:,}").format(last.placed, self._lessons)
        return list(zip(names, (placed, f"{last.hard:,}", f"{last.cost:,}"), strict=True))

    def _draw_steps(self, painter: QPainter, box: QRectF, shares: list[float], colour: QColor) -> None:
        scale = box.width() / max(self._seconds, 0.001)
        lefts = [min(box.right() - 3, box.left() + point.seconds * scale) for point in self.points]
        corners = [
            QPointF(x, box.bottom() - share * box.height())
            for share, left, right in zip(shares, lefts, [*lefts[1:], box.right()], strict=True)
            for x in (left, right)
        ]
        painter.setPen(Qt.PenStyle.NoPen)
        painter.setBrush(blend(colours().base, colour, 0.16))
        painter.drawPolygon(QPolygonF([QPointF(lefts[0], box.bottom()), *corners, box.bottomRight()]))
        painter.setPen(QPen(colour, 1.5))
        painter.drawPolyline(QPolygonF(corners))
