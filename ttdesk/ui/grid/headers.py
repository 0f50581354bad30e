"""The days, times and names along the edges of a grid, and the lines that lead from them."""

import re
from math import ceil

from PySide6.QtCore import QLine, QPoint, QRect, Qt
from PySide6.QtGui import QFont, QFontMetrics, QPainter

from ttdesk.model.week import Week, clock
from ttdesk.ui.grid.card_text import card_font, elided
from ttdesk.ui.grid.geometry import Geometry
from ttdesk.ui.theme import colours

_CENTRE = Qt.AlignmentFlag.AlignCenter
_LEFT = Qt.AlignmentFlag.AlignLeft | Qt.AlignmentFlag.AlignVCenter
_DAY_HEIGHT = 24
_TIME = re.compile(r"\d[:.h]\d\d")


def header_sizes(week: Week, names: list[str] | None, font: QFont) -> tuple[int, int]:
    """The width of the left header and the height of the top one. `names` are the rows of a master view."""
    metrics = QFontMetrics(font)
    if names is not None:
        longest = sorted(names, key=len)[-20:]
        return min(170, max([50, *map(metrics.horizontalAdvance, longest)]) + 20), _DAY_HEIGHT + 16
    widest = max(metrics.horizontalAdvance(slot.name) for slot in week.slots)
    return min(84, max(widest + 10, 28 if week.made_up_clock else 44)), _DAY_HEIGHT + 2


def labelled_slots(week: Week, geometry: Geometry) -> list[int]:
    """Every period, or round clock times, as many as there is room for."""
    room = 36 if geometry.across else 22
    if week.has_periods:
        return list(range(0, geometry.slots, ceil(14 / geometry.slot_size)))
    step = week.slots[0].end - week.slots[0].start
    for minutes in (step if step > 30 else 30, 60, 120, 180, 240):
        found = [number for number, slot in enumerate(week.slots) if slot.start % minutes == 0]
        if minutes % step == 0 and minutes / step * geometry.slot_size >= room + 8 * (minutes == 30) and found:
            return found
    return list(range(0, geometry.slots, ceil(room / geometry.slot_size)))


def draw_lines(painter: QPainter, week: Week, geometry: Geometry, area: QRect) -> None:
    """In the geometry's coordinates."""
    size, look = geometry.size, colours()
    bottom, right = min(area.bottom(), size.height()), min(area.right(), size.width())
    labelled = labelled_slots(week, geometry)

    def down(x: float) -> QLine:
        return QLine(round(x), area.top(), round(x), bottom)

    def along(y: float) -> QLine:
        return QLine(area.left(), round(y), right, round(y))

    days = geometry.days_in(area)
    if geometry.across:
        faint = [down((day * geometry.slots + slot) * geometry.slot_size) for day in days for slot in labelled]
        firm = [along((row + 1) * geometry.breadth) for row in geometry.rows_in(area)]
        firm += [down((day + 1) * geometry.slots * geometry.slot_size + x) for day in days for x in (-1, 0)]
    else:
        faint = [along(slot * geometry.slot_size) for slot in labelled]
        firm = [down((day + 1) * geometry.breadth) for day in days]
    for colour, lines in ((look.line, faint), (look.border, firm)):
        painter.setPen(colour)
        painter.drawLines(lines)


def draw_headers(painter: QPainter, week: Week, geometry: Geometry, body: QRect, origin: QPoint) -> None:
    """In the viewport's coordinates. The names of a master view's rows come after."""
    look = colours()
    top, left = QRect(0, 0, body.right() + 1, geometry.top), QRect(0, 0, geometry.left, body.bottom() + 1)
    for strip in (top, left):
        painter.fillRect(strip, look.alternate)
    painter.setPen(look.border)
    painter.drawLines([QLine(top.bottomLeft(), top.bottomRight()), QLine(left.topRight(), left.bottomRight())])
    painter.setClipRect(top.adjusted(geometry.left, 0, 0, 0))
    labelled = labelled_slots(week, geometry)
    names = _day_names(week.days, geometry.box(0, 0, 0, geometry.slots).width() - 4)
    for day in geometry.days_in(body.translated(-origin)):
        whole = geometry.box(0, day, 0, geometry.slots).translated(origin)
        seen = QRect(whole.left(), 0, whole.width(), _DAY_HEIGHT) & QRect(body.left(), 0, body.width(), _DAY_HEIGHT)
        painter.setPen(look.border)
        painter.drawLine(whole.right() + 1, 0, whole.right() + 1, geometry.top)
        painter.setPen(look.text)
        painter.setFont(card_font(12, bold=True))
        painter.drawText(seen, _CENTRE, elided(names[day], 12, True, seen.width() - 4))
        if geometry.across:
            _draw_times_across(painter, week, geometry, whole.left(), labelled)
    painter.setClipRect(left.adjusted(0, geometry.top, 0, 0))
    if not geometry.across:
        _draw_times_down(painter, week, geometry, origin.y(), labelled)


def draw_row_name(painter: QPainter, geometry: Geometry, row: int, origin: QPoint, name: str, lit: bool) -> None:
    look = colours()
    band = geometry.box(row, 0, 0, 1)
    box = QRect(0, band.top() + origin.y() + 1, geometry.left - 1, band.height() - 1)
    if lit:
        painter.fillRect(box, look.accent_soft)
    painter.setPen(look.border)
    painter.drawLine(0, box.bottom() + 1, box.right(), box.bottom() + 1)
    size = max(8, min(12, box.height() - 2))
    painter.setPen(look.text)
    painter.setFont(card_font(size, bold=lit))
    painter.drawText(box.adjusted(8, 0, 0, 0), _LEFT, elided(name, size, lit, box.width() - 10))


def _day_names(days: tuple[str, ...], width: int) -> tuple[str, ...]:
    """Cut to three letters where one is too long, as long as they still differ."""
    short = tuple(day[:3] for day in days)
    cramped = any(elided(day, 12, True, width) != day for day in days)
    return short if cramped and len(set(short)) == len(days) else days


def _draw_times_across(painter: QPainter, week: Week, geometry: Geometry, left: int, labelled: list[int]) -> None:
    painter.setPen(colours().muted)
    painter.setFont(card_font(10))
    for number in labelled:
        slot, x = week.slots[number], left + round(number * geometry.slot_size)
        if slot.name:
            box = QRect(x, _DAY_HEIGHT - 2, round(geometry.slot_size), 16)
            painter.drawText(box, _CENTRE, elided(slot.name, 10, False, max(14, box.width() - 2)))
        else:
            painter.drawText(QRect(x + 2, _DAY_HEIGHT - 2, 40, 16), _LEFT, clock(slot.start))


def _draw_times_down(painter: QPainter, week: Week, geometry: Geometry, top: int, labelled: list[int]) -> None:
    look = colours()
    for number in labelled:
        slot = week.slots[number]
        box = QRect(0, top + round(number * geometry.slot_size), geometry.left - 1, round(geometry.slot_size))
        timed = not week.made_up_clock and box.height() >= 28 and not _TIME.search(slot.name)
        if slot.name:
            painter.setPen(look.text)
            painter.setFont(card_font(11))
            painter.drawText(box.translated(0, -6 * timed), _CENTRE, elided(slot.name, 11, False, box.width() - 2))
        if timed or not slot.name:
            painter.setPen(look.muted)
            painter.setFont(card_font(10 if slot.name else 11))
            place = box.translated(0, 7) if slot.name else QRect(0, box.top(), box.width(), 14)
            painter.drawText(place, _CENTRE, clock(slot.start))
