"""The scrolling surface of a week grid or the master view: its geometry, and where its cards lie."""

from dataclasses import dataclass

from PySide6.QtCore import QPoint, QRect, QSize, Qt
from PySide6.QtGui import QFontMetrics, QPixmap, QResizeEvent
from PySide6.QtWidgets import QAbstractScrollArea, QFrame

from ttdesk.model.entities import Lesson, Placement
from ttdesk.model.schedule import By, Entry
from ttdesk.ui.grid.card_text import card_font
from ttdesk.ui.grid.cards import card_pixmap, type_size
from ttdesk.ui.grid.geometry import Cell, Geometry, master_geometry, week_geometry
from ttdesk.ui.grid.headers import header_sizes
from ttdesk.ui.grid.views import Row, Views

MOST_KEPT_ROWS = 120


@dataclass(slots=True)
class Tile:
    """A card on a board."""

    id: str
    entry: Entry
    placement: Placement
    row: int
    box: QRect
    pixmap: QPixmap | None = None


def card_box(cell_box: QRect) -> QRect:
    return (
        cell_box.adjusted(2, 2, -1, -1)
        if min(cell_box.width(), cell_box.height()) > 24
        else cell_box.adjusted(1, 1, 0, 0)
    )


class Board(QAbstractScrollArea):
    geometry_: Geometry

    def __init__(self, views: Views, across: bool) -> None:
        super().__init__()
        self.views, self.across = views, across
        self.by: By = "group"
        self.owners: list[str] = []
        self._card_room = QSize(50, 34)
        self._headers = (0, 0)
        self._tiles: dict[int, tuple[Row, list[Tile]]] = {}
        self.setFrameShape(QFrame.Shape.NoFrame)
        self.setFocusPolicy(Qt.FocusPolicy.StrongFocus)
        self.setLayoutDirection(Qt.LayoutDirection.LeftToRight)
        self.viewport().setAttribute(Qt.WidgetAttribute.WA_OpaquePaintEvent)
        self.viewport().setMouseTracking(True)
        self._lay_out()
        views.altered.connect(self.repaint_soon)
        views.filtered.connect(self.forget_cards)

    def show_owners(self, by: By, owners: list[str]) -> None:
        """Also to be called after `Views.reshaped`."""
        self.by, self.owners = by, owners
        if self.across:
            self._card_room = self._room_for_cards()
        self._headers = header_sizes(self.views.document.week, owners if self.across else None, card_font(12))
        self._lay_out()

    def repaint_soon(self) -> None:
        self.viewport().update()

    def forget_cards(self) -> None:
        self._tiles.clear()
        self.viewport().update()

    def room_of(self, row: int) -> str | None:
        return self.owners[row] if self.by == "room" else None

    @property
    def body(self) -> QRect:
        """The viewport without the headers."""
        return self.viewport().rect().adjusted(self.geometry_.left, self.geometry_.top, 0, 0)

    @property
    def origin(self) -> QPoint:
        """Where the geometry's corner lies in the viewport."""
        return self.body.topLeft() - QPoint(self.horizontalScrollBar().value(), self.verticalScrollBar().value())

    def cell_at(self, point: QPoint) -> Cell:
        return self.geometry_.cell(point - self.origin)

    def visible_rows(self) -> range:
        return self.geometry_.rows_in(self.body.translated(-self.origin)) if self.owners else range(0)

    def tiles(self, row: int) -> list[Tile]:
        content = self.views.row(self.by, self.owners[row])
        kept = self._tiles.get(row)
        if kept is None or kept[0] is not content:
            if len(self._tiles) > MOST_KEPT_ROWS:
                del self._tiles[next(iter(self._tiles))]
            tiles = self._lay_tiles(row, content, {tile.id: tile for tile in kept[1]} if kept else {})
            kept = self._tiles[row] = (content, tiles)
        return kept[1]

    def pixmap_of(self, lesson: Lesson, row: int, size: QSize, placement: Placement | None = None) -> QPixmap:
        """With `placement`, as the lesson would look there."""
        owner = self.owners[row]
        face = self.views.face(lesson, self.by, owner, placement)
        if self.across and self.by == "group" and owner in lesson.groups:
            face = face._replace(card=face.card._replace(groups=""))
        return card_pixmap(
            face, size, type_size(self.views.zoom * (0.8 if self.across else 1)), self.devicePixelRatioF()
        )

    def box_of(self, row: int, entry: Entry) -> QRect:
        return card_box(self.geometry_.box(row, entry.day, entry.slot, entry.length, entry.lane))

    def tile_at(self, point: QPoint) -> Tile | None:
        if not self.owners or not self.body.contains(point):
            return None
        inside = point - self.origin
        return next((tile for tile in self.tiles(self.geometry_.cell(inside).row) if tile.box.contains(inside)), None)

    def tile_of(self, lesson_id: str, near_row: int = 0) -> Tile | None:
        document = self.views.document
        if lesson_id not in document.lessons:
            return None
        showing = set(self.views.owners(document.lessons[lesson_id], document.placement(lesson_id)))
        rows = [row for row, name in enumerate(self.owners) if (self.by, name) in showing]
        rows.sort(key=lambda row: abs(row - near_row))
        return next((tile for row in rows for tile in self.tiles(row) if tile.id == lesson_id), None)

    def scroll_to(self, box: QRect) -> None:
        """As little as brings it into view."""
        body, box = self.body, box.adjusted(-8, -8, 8, 8)
        for bar, near, far, room in (
            (self.horizontalScrollBar(), box.left(), box.right(), body.width()),
            (self.verticalScrollBar(), box.top(), box.bottom(), body.height()),
        ):
            bar.setValue(min(near, max(bar.value(), far - room)))

    def resizeEvent(self, event: QResizeEvent) -> None:
        self._lay_out()

    def scrollContentsBy(self, dx: int, dy: int) -> None:
        self.viewport().update()

    def minimumSizeHint(self) -> QSize:
        return QSize(200, 140)

    def _lay_tiles(self, row: int, content: Row, old: dict[str, Tile]) -> list[Tile]:
        """A card that has not changed keeps its picture."""
        tiles, placements = [], self.views.document.placements
        for entry in content.entries:
            key = entry.lesson.id
            tile = old.get(key)
            if tile is None or tile.placement != placements[key] or tile.entry != entry:
                tile = Tile(key, entry, placements[key], row, self.box_of(row, entry))
            tiles.append(tile)
        return tiles

    def _room_for_cards(self) -> QSize:
        """Enough for most cards of some sample rows. It then stays, so that nothing jumps when a drop makes a clash."""
        schedules, sample = self.views.schedules, self.owners[:: len(self.owners) // 8 + 1]
        lanes = sorted(entry.lane.of for name in sample for entry in schedules.entries(self.by, name)) or [1]
        metrics = QFontMetrics(card_font(10, bold=True))
        subjects = list(schedules.document.subjects)[:200]
        widths = sorted(metrics.horizontalAdvance(max(name.split(" "), key=len)) for name in subjects) or [0]
        width, crowd = widths[len(widths) * 3 // 4] + 10, lanes[len(lanes) * 9 // 10]
        return QSize(max(36, min(width, 64)), max(34, 18 * min(crowd, 3)))

    def _measure(self, space: QSize) -> Geometry:
        week, zoom = self.views.document.week, self.views.zoom
        if self.across:
            return master_geometry(week, space, zoom, *self._headers, len(self.owners), self._card_room)
        return week_geometry(week, space, zoom, *self._headers)

    def _lay_out(self) -> None:
        geometry = self.geometry_ = self._measure(self.viewport().size())
        body = self.body
        for bar, total, room in (
            (self.horizontalScrollBar(), geometry.size.width(), body.width()),
            (self.verticalScrollBar(), geometry.size.height(), body.height()),
        ):
            bar.setRange(0, max(0, total - room))
            bar.setPageStep(room)
            bar.setSingleStep(24)
        self.forget_cards()
