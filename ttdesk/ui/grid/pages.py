"""The two pages of grids: weeks side by side, and the master view."""

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QSplitter, QVBoxLayout, QWidget

from ttdesk.model.entities import Lesson
from ttdesk.model.schedule import By
from ttdesk.ui.grid.dragger import Dragger
from ttdesk.ui.grid.pane import ICONS, Pane, WeekPane
from ttdesk.ui.grid.selection_bar import SelectionBar

MOST_PANES = 4


class GridPage(QWidget):
    pane_added = Signal(object)
    switched = Signal()
    """Another grid is active, or it shows something else."""

    def __init__(self, dragger: Dragger, middle: QWidget) -> None:
        super().__init__()
        self.dragger, self.views = dragger, dragger.views
        self.bar = SelectionBar(dragger)
        column = QVBoxLayout(self)
        column.setContentsMargins(0, 0, 0, 0)
        column.setSpacing(0)
        column.addWidget(middle, 1)
        column.addWidget(self.bar)

    def owner_of(self, lesson: Lesson, by: By) -> str:
        """The schedule of that kind to show the lesson on, or empty. For a part of a class, it is the class."""
        if by == "group":
            showing = {
                name for kind, name in self.views.owners(lesson, self.views.document.placement(lesson.id)) if kind == by
            }
            classes = (name for name in self.views.schedules.main_names(by) if name in showing)
            return next(classes, "".join(lesson.groups[:1]))
        return "".join((lesson.teachers if by == "teacher" else self.views.document.placement(lesson.id).rooms)[:1])


class MasterPage(GridPage):
    def __init__(self, dragger: Dragger, by: By) -> None:
        self.active = Pane(dragger)
        super().__init__(dragger, self.active)
        self.panes = [self.active]
        self.active.header.addStretch()
        self.active.switch(by)
        self.setFocusProxy(self.active)
        self.active.switched.connect(self.switched)

    def bring_into_view(self, lesson: Lesson) -> None:
        pane, placed = self.active, self.views.document.placement(lesson.id).start is not None
        if placed and not self.owner_of(lesson, pane.by):
            pane.switch(next((by for by in ICONS if self.owner_of(lesson, by)), pane.by))
        grid = pane.grid
        if tile := grid.tile_of(lesson.id, grid.visible_rows().start):
            grid.scroll_to(tile.box)
        elif (name := self.owner_of(lesson, pane.by)) in grid.owners:
            corner = grid.cell_at(grid.body.topLeft())
            grid.scroll_to(grid.geometry_.box(grid.owners.index(name), corner.day, corner.slot, 1))


class WeeksPage(GridPage):
    def __init__(self, dragger: Dragger) -> None:
        self._splitter = QSplitter(childrenCollapsible=False, handleWidth=3)
        super().__init__(dragger, self._splitter)
        self.panes: list[WeekPane] = []
        self.active = self._new_pane()
        self._activate(self.active)

    def arrange(self, shown: list[tuple[By, str]]) -> None:
        while len(self.panes) > len(shown):
            self.close_pane(self.panes[-1])
        while len(self.panes) < len(shown):
            self._new_pane()
        for pane, (by, name) in zip(self.panes, shown, strict=True):
            pane.show_owner(by, name)
        self._share_width()
        self._activate(self.panes[0])

    def split(self) -> None:
        """Open a grid of a kind that is not shown yet, on the selected lesson if there is one."""
        shown, document = {pane.by for pane in self.panes}, self.views.document
        by = next((by for by in ICONS if by not in shown and self.views.schedules.names(by)), self.active.by)
        selection = self.views.session.selection
        if len(self.panes) < MOST_PANES:
            self._new_pane().show_owner(by, self.owner_of(document.lessons[selection[0]], by) if selection else "")
            self._share_width()
            self._activate(self.active)

    def show_beside(self, by: By, name: str) -> None:
        """Keep the active grid as it is, and use another of that kind or a new one."""
        if any((pane.by, pane.name) == (by, name) for pane in self.panes):
            return
        others = [pane for pane in self.panes if pane is not self.active]
        pane = next((pane for pane in others if pane.by == by), None)
        if pane is None and len(self.panes) < MOST_PANES - 1:
            self._new_pane().show_owner(by, name)
            self._share_width()
        else:
            (pane or others[-1]).show_owner(by, name)
        self._activate(self.active)

    def show_owner(self, by: By, name: str) -> None:
        pane = min(self.panes, key=lambda it: ((it.by, it.name) != (by, name), it.by != by, it is not self.active))
        pane.show_owner(by, name)
        self._activate(pane)

    def bring_into_view(self, lesson: Lesson) -> None:
        placement = self.views.document.placement(lesson.id)
        showing = set(self.views.owners(lesson, placement))
        # An unplaced lesson may be meant for whichever room is shown.
        if not any((it.by, it.name) in showing or (it.by == "room" and not placement.start) for it in self.panes):
            kinds = (self.active.by, *ICONS)
            if by := next((by for by in kinds if self.owner_of(lesson, by)), None):
                self.show_owner(by, self.owner_of(lesson, by))
        for pane in self.panes:
            if tile := pane.grid.tile_of(lesson.id):
                pane.grid.scroll_to(tile.box)

    def close_pane(self, pane: WeekPane) -> None:
        self.panes.remove(pane)
        self.views.reshaped.disconnect(pane.refresh)
        pane.hide()
        pane.deleteLater()
        self._activate(self.panes[0] if pane is self.active else self.active)

    def _share_width(self) -> None:
        """A grid whose lessons run side by side gets more."""
        tiles = ([tile for row in range(len(it.grid.owners)) for tile in it.grid.tiles(row)] for it in self.panes)
        lanes = (max((tile.entry.lane.of for tile in them), default=1) for them in tiles)
        self._splitter.setSizes([10_000 * (1 + min(count, 3)) for count in lanes])

    def _new_pane(self) -> WeekPane:
        pane = WeekPane(self.dragger)
        self.panes.append(pane)
        self._splitter.addWidget(pane)
        pane.grid.focused.connect(lambda: self._activate(pane))
        pane.switched.connect(self.switched)
        pane.split_requested.connect(self.split)
        pane.close_requested.connect(lambda: self.close_pane(pane))
        self.pane_added.emit(pane)
        return pane

    def _activate(self, active: WeekPane) -> None:
        self.active = active
        self.setFocusProxy(active)
        for pane in self.panes:
            pane.set_active(pane is active and len(self.panes) > 1)
            pane.closer.setVisible(len(self.panes) > 1)
            pane.splitter.setVisible(pane is self.panes[-1] and len(self.panes) < MOST_PANES)
        self.switched.emit()
