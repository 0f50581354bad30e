"""A small week on which times are painted with the mouse or the keyboard."""

from collections.abc import Mapping
from typing import NamedTuple

from PySide6.QtCore import QEvent, QPoint, QRect, QSize, Qt, Signal
from PySide6.QtGui import QBrush, QColor, QKeyEvent, QMouseEvent, QPainter, QPaintEvent, QPen
from PySide6.QtWidgets import QSizePolicy, QWidget

from ttdesk.model.week import Time, Week, clock
from ttdesk.ui.icons import draw_glyph
from ttdesk.ui.theme import blend, colours
from ttdesk.ui.widgets import plain_tip

_HEADING = -1
"""In place of a day or a slot: the heading, which stands for all of them."""
_TOP, _TALLEST_ROW = 24, 38
_STEPS: dict[int, Time] = {
    Qt.Key.Key_Left: (-1, 0),
    Qt.Key.Key_Right: (1, 0),
    Qt.Key.Key_Up: (0, -1),
    Qt.Key.Key_Down: (0, 1),
}


class Mark(NamedTuple):
    """How a painted time looks. Where a row is too low for the glyph, the pattern tells marks apart."""

    text: str
    colour: str
    glyph: str
    pattern: Qt.BrushStyle = Qt.BrushStyle.NoBrush


class TimesGrid(QWidget):
    """Dragging paints a rectangle with the brush, or clears it if it begins on a time that has the brush's mark."""

    painted = Signal(object, object)
    """The times, and their new `Mark` or None. `marks` has already changed."""

    def __init__(self, week: Week, brush: Mark) -> None:
        super().__init__()
        self.week = week
        self.brush: Mark | None = brush
        self.marks: dict[Time, Mark] = {}
        self.beneath: Mapping[Time, Mark] = {}
        """Shown where nothing is painted, and not changed by painting."""
        self._anchor: Time = (0, 0)
        self._cursor: Time = (0, 0)
        self._dragging = self._by_keyboard = False
        self.setFocusPolicy(Qt.FocusPolicy.StrongFocus)
        self.setMouseTracking(True)
        self.setSizePolicy(QSizePolicy.Policy.Expanding, QSizePolicy.Policy.Expanding)

    def show_week(self, week: Week, marks: Mapping[Time, Mark], beneath: Mapping[Time, Mark] | None = None) -> None:
        if week != self.week:
            self._anchor = self._cursor = (0, 0)
        self.week, self.marks, self.beneath = week, dict(marks), beneath or {}
        self.updateGeometry()
        self.update()

    def minimumSizeHint(self) -> QSize:
        rows = len(self.week.slots)
        return QSize(self._left() + 26 * len(self.week.days), _TOP + rows * (17 if rows <= 20 else 5) + 1)

    def sizeHint(self) -> QSize:
        return self.minimumSizeHint().expandedTo(QSize(380, _TOP + min(300, 30 * len(self.week.slots))))

    def cell(self, time: Time) -> QRect:
        left, rows = self._left(), len(self.week.slots)
        width, height = (
            (self.width() - left - 1) / len(self.week.days),
            min(_TALLEST_ROW, (self.height() - _TOP - 1) / rows),
        )
        x, right = (left + round(day * width) for day in (time[0], time[0] + 1))
        y, bottom = (_TOP + round(slot * height) for slot in (time[1], time[1] + 1))
        if time[0] == _HEADING:
            x = 0
        if time[1] == _HEADING:
            y = 0
        return QRect(x, y, right - x, bottom - y)

    def mousePressEvent(self, event: QMouseEvent) -> None:
        inside = event.position().y() <= self.cell((0, len(self.week.slots) - 1)).bottom()
        if event.button() == Qt.MouseButton.LeftButton and inside:
            self._anchor = self._cursor = self._time_at(event.position().toPoint())
            self._dragging, self._by_keyboard = True, False
            self.update()

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        day, slot = self._time_at(event.position().toPoint())
        if self._dragging:
            self._cursor = (max(day, 0), max(slot, 0))
            self.update()
        self.setToolTip(plain_tip(self._describe((day, slot))))

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        if self._dragging:
            self._dragging = False
            self._paint_chosen(self._stroke())

    def event(self, event: QEvent) -> bool:
        is_delete = isinstance(event, QKeyEvent) and event.key() == Qt.Key.Key_Delete
        if is_delete and event.type() == QEvent.Type.ShortcutOverride:
            event.accept()
        return super().event(event)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if step := _STEPS.get(event.key()):
            day = min(max(self._cursor[0] + step[0], 0), len(self.week.days) - 1)
            self._cursor = (day, min(max(self._cursor[1] + step[1], 0), len(self.week.slots) - 1))
            if not event.modifiers() & Qt.KeyboardModifier.ShiftModifier:
                self._anchor = self._cursor
            self.setAccessibleDescription(self._describe(self._cursor))
        elif event.key() in (Qt.Key.Key_Space, Qt.Key.Key_Delete):
            self._paint_chosen(self._stroke() if event.key() == Qt.Key.Key_Space else None)
        elif event.key() == Qt.Key.Key_Escape and self._dragging:
            self._dragging = False
        else:
            super().keyPressEvent(event)
            return
        self._by_keyboard = True
        self.update()

    def paintEvent(self, event: QPaintEvent) -> None:
        look, week = colours(), self.week
        pending = dict.fromkeys(self._chosen(), self._stroke()) if self._dragging else {}
        with QPainter(self) as painter:
            painter.setOpacity(1 if self.isEnabled() else 0.45)
            self._draw_headings(painter)
            for time in map(week.time, range(week.size)):
                self._draw_cell(painter, time, pending.get(time, self.marks.get(time)) or self.beneath.get(time))
            painter.setPen(look.border)
            painter.drawRect(self.cell((0, 0)).united(self.cell(week.time(week.size - 1))))
            if self._dragging or (self.hasFocus() and self._by_keyboard):
                chosen = self._chosen()
                painter.setPen(QPen(look.accent, 2))
                painter.drawRect(self.cell(chosen[0]).united(self.cell(chosen[-1])).adjusted(1, 1, 0, 0))

    def _draw_cell(self, painter: QPainter, time: Time, mark: Mark | None) -> None:
        look, box = colours(), self.cell(time)
        painter.fillRect(box, look.base)
        if mark:
            ink: QColor = getattr(look, mark.colour)
            painter.fillRect(box, blend(look.base, ink, 0.26))
            if box.height() >= 15:
                draw_glyph(painter, mark.glyph, QRect(box.center() - QPoint(7, 7), QSize(16, 16)), ink)
            else:
                painter.fillRect(box, QBrush(blend(look.base, ink, 0.7), mark.pattern))
        on_the_hour = self.week.has_periods or self.week.slots[time[1]].start % 60 == 0
        painter.setPen(look.border if on_the_hour else look.line)
        if on_the_hour or not mark:
            painter.drawLine(box.topLeft(), box.topRight())
        painter.setPen(look.border)
        painter.drawLine(box.topLeft(), box.bottomLeft())

    def _draw_headings(self, painter: QPainter) -> None:
        metrics, days = self.fontMetrics(), self.week.days
        room = self.cell((0, 0)).width() - 4
        too_long = any(metrics.horizontalAdvance(day) > room for day in days)
        shorten = too_long and len({day[:3] for day in days}) == len(days)
        painter.setPen(colours().muted)
        for day, name in enumerate(days):
            text = metrics.elidedText(name[:3] if shorten else name, Qt.TextElideMode.ElideMiddle, room)
            painter.drawText(self.cell((day, _HEADING)), Qt.AlignmentFlag.AlignCenter, text)
        free_from = 0
        for place, slot in enumerate(self.week.slots):
            box = self.cell((_HEADING, place)).adjusted(0, 0, -6, 0)
            if not slot.name:
                if slot.start % 60 and box.height() < metrics.height():
                    continue
                box = QRect(0, box.top() - metrics.height() // 2, box.width(), metrics.height())
            if box.top() >= free_from:
                text = metrics.elidedText(slot.name or clock(slot.start), Qt.TextElideMode.ElideRight, box.width())
                painter.drawText(box, Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter, text)
                free_from = box.top() + metrics.height() - 4

    def _left(self) -> int:
        if not self.week.has_periods:
            return self.fontMetrics().horizontalAdvance("00:00") + 10
        return min(96, max(14, *(self.fontMetrics().horizontalAdvance(it.name) for it in self.week.slots)) + 10)

    def _time_at(self, point: QPoint) -> Time:
        first, last = self.cell((0, 0)), self.cell(self.week.time(self.week.size - 1))
        days, slots = len(self.week.days), len(self.week.slots)
        day = (point.x() - first.left()) * days // max(1, last.right() + 1 - first.left())
        slot = (point.y() - first.top()) * slots // max(1, last.bottom() + 1 - first.top())
        return min(max(day, _HEADING), days - 1), min(max(slot, _HEADING), slots - 1)

    def _chosen(self) -> list[Time]:
        days, slots = (
            range(size) if first == _HEADING else range(min(first, last), max(first, last) + 1)
            for first, last, size in zip(
                self._anchor, self._cursor, (len(self.week.days), len(self.week.slots)), strict=True
            )
        )
        return [(day, slot) for day in days for slot in slots]

    def _stroke(self) -> Mark | None:
        first = self._chosen() if _HEADING in self._anchor else [self._anchor]
        return None if all(self.marks.get(time) == self.brush for time in first) else self.brush

    def _paint_chosen(self, mark: Mark | None) -> None:
        times = self._chosen()
        for time in times:
            if mark:
                self.marks[time] = mark
            else:
                self.marks.pop(time, None)
        self.update()
        self.painted.emit(times, mark)

    def _describe(self, time: Time) -> str:
        if _HEADING in time:
            return self.tr("Click to paint all of it")
        mark = self.marks.get(time) or self.beneath.get(time)
        return self.week.span_text(time, 1) + (f": {mark.text}" if mark else "")
