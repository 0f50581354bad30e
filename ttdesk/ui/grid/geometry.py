"""Where a day, a slot and a lane lie on a grid. Coordinates leave out the headers and the scrolling."""

from dataclasses import dataclass
from typing import NamedTuple

from PySide6.QtCore import QPoint, QRect, QSize

from ttdesk.model.lanes import ALONE, Lane
from ttdesk.model.week import Week


class Cell(NamedTuple):
    row: int
    day: int
    slot: int


@dataclass(frozen=True)
class Geometry:
    """A week grid has one row, with days as columns and time running down. The master view has time running across."""

    across: bool
    days: int
    slots: int
    rows: int
    slot_size: float
    breadth: float
    """At right angles to time: the width of a day, or the height of a row."""
    left: int
    top: int
    """The sizes of the headers."""

    @property
    def size(self) -> QSize:
        if self.across:
            return QSize(round(self.days * self.slots * self.slot_size), round(self.rows * self.breadth))
        return QSize(round(self.days * self.breadth), round(self.slots * self.slot_size))

    def box(self, row: int, day: int, slot: int, length: int, lane: Lane = ALONE) -> QRect:
        first, band = (day * self.slots + slot, row) if self.across else (slot, day)
        start, end = round(first * self.slot_size), round((first + length) * self.slot_size)
        near = round((band + lane.first / lane.of) * self.breadth)
        far = round((band + (lane.first + lane.width) / lane.of) * self.breadth)
        if self.across:
            return QRect(start, near, end - start, far - near)
        return QRect(near, start, far - near, end - start)

    def cell(self, point: QPoint) -> Cell:
        """The nearest one."""
        if self.across:
            day, slot = divmod(_within(point.x() / self.slot_size, self.days * self.slots), self.slots)
            return Cell(_within(point.y() / self.breadth, self.rows), day, slot)
        return Cell(0, _within(point.x() / self.breadth, self.days), _within(point.y() / self.slot_size, self.slots))

    def rows_in(self, area: QRect) -> range:
        return range(self.cell(area.topLeft()).row, min(self.rows, self.cell(area.bottomLeft()).row + 1))

    def days_in(self, area: QRect) -> range:
        return range(self.cell(area.topLeft()).day, self.cell(area.topRight()).day + 1)


def _within(value: float, count: int) -> int:
    return max(0, min(int(value), count - 1))


def _slot_minutes(week: Week) -> int:
    return 60 if week.has_periods else week.slots[0].end - week.slots[0].start


def _zoomed(room: float, least: float, zoom: float) -> float:
    """Fills the room. Zooming out lowers the least size, so that more fits; zooming in goes past the room."""
    return max(room, least * zoom) if zoom <= 1 else max(room, least) * zoom


def week_geometry(week: Week, space: QSize, zoom: float, left: int, top: int) -> Geometry:
    days, slots = len(week.days), len(week.slots)
    slot_size = _zoomed((space.height() - top) / slots, max(3.0, min(36.0, _slot_minutes(week) * 0.6)), zoom)
    breadth = _zoomed((space.width() - left) / days, 36, min(zoom, 1.0))
    return Geometry(False, days, slots, 1, slot_size, max(breadth, 110 * zoom * (zoom > 1)), left, top)


def master_geometry(week: Week, space: QSize, zoom: float, left: int, top: int, rows: int, card: QSize) -> Geometry:
    """`card` is the room that a period of a row needs."""
    least = card.width() if week.has_periods else max(3.0, min(card.width(), _slot_minutes(week) * 0.8))
    slot_size = _zoomed((space.width() - left) / week.size, least, zoom)
    breadth = _zoomed(min(2.6 * card.height(), (space.height() - top) / max(rows, 1)), card.height(), zoom)
    return Geometry(True, len(week.days), len(week.slots), rows, slot_size, breadth, left, top)
