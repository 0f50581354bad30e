"""Two timetables on the grid: one as cards, and the other as outlines where it differs."""

from typing import TYPE_CHECKING, NamedTuple, cast

from msgspec.structs import replace
from PySide6.QtCore import QEvent, QObject

from ttdesk.model.changes import at_version, changes_between, noticeable
from ttdesk.model.document import Document
from ttdesk.model.edit import Edit
from ttdesk.model.entities import Placement, Version
from ttdesk.model.errors import InputError
from ttdesk.ui.versions.change_list import ChangeList

if TYPE_CHECKING:
    from ttdesk.ui.main_window import MainWindow


class Side(NamedTuple):
    title: str
    document: Document | None
    """None is the present timetable, whatever it becomes."""


class Comparison(QObject):
    """It ends with its banner, or when something else takes over the grid or the project's data change."""

    def __init__(self, window: "MainWindow") -> None:
        super().__init__(window)
        self._window, self._session = window, window.session
        self._sides: tuple[Side, Side] | None = None
        self._ghosts: dict[str, Placement] = {}
        self._draft: dict[str, Placement] | None = None
        self._showing = False
        self._session.changed.connect(self._follow)
        self._session.overlay_changed.connect(self._give_way)

    def start(self, before: Side, after: Side) -> None:
        present = self._session.document
        if not all(fits_week(present, side.document or present) for side in (before, after)):
            raise InputError(self.tr("The week has changed since the last save, so only the list can show this."))
        if self._window.runner.busy:
            raise InputError(self.tr("A search is using the grid. Stop it first."))
        self.end()
        cards, outlines = (before, after) if before.document is None else (after, before)
        text = self.tr("The cards show {0}; the outlines show where {1} differs.").format(cards.title, outlines.title)
        self._window.banners.post("comparison", text, [(self.tr("Stop comparing"), self.end)])
        self._sides = (before, after)
        self._window.banners.shown["comparison"].installEventFilter(self)
        self._window.show_page("timetable")
        self._window.show_dock("changes")
        self._show(before, after)
        if self._ghosts:
            self._session.reveal.emit([next(iter(self._ghosts))])

    def end(self) -> None:
        if self._sides:
            self._sides = None
            self._window.banners.dismiss("comparison")
            self._window.docks["changes"].hide()
            if self._session.ghosts is self._ghosts:
                self._session.show_ghosts(None)
            if self._draft is not None and self._session.draft is self._draft:
                self._session.show_draft(None)

    def _show(self, before: Side, after: Side) -> None:
        present = self._session.document
        cast(ChangeList, self._window.docks["changes"].content()).compare(
            before.document or present, after.document or present
        )
        cards, outlines = (before, after) if before.document is None else (after, before)
        base, other = (laid_over(present, side.document) for side in (cards, outlines))
        changes = noticeable(changes_between(base, other))
        self._ghosts = {change.lesson.id: Placement(change.new.start, change.new.rooms) for change in changes}
        self._draft = None if cards.document is None else {key: base.placement(key) for key in present.lessons}
        self._showing = True
        if self._draft is not None:
            self._session.show_draft(self._draft)
        self._session.show_ghosts(self._ghosts)
        self._showing = False

    def _follow(self, edit: Edit) -> None:
        if self._sides and (edit.fields.keys() - {"versions", "rules", "waivers"} or self._draft is not None):
            self.end()
        elif self._sides:
            self._show(*self._sides)

    def _give_way(self) -> None:
        if not self._showing and (self._session.draft is not self._draft or dict(self._session.ghosts) != self._ghosts):
            self.end()

    def eventFilter(self, banner: QObject, event: QEvent) -> bool:
        if event.type() == QEvent.Type.HideToParent:
            self.end()
        return False


def fits_week(present: Document, other: Document) -> bool:
    return (len(other.week.days), other.week.slots) == (len(present.week.days), present.week.slots)


def laid_over(present: Document, other: Document | None) -> Document:
    """The other's timetable, as far as its lessons and rooms are still there."""
    if other is None:
        return present
    placements = {
        key: replace(it, rooms=tuple(name for name in it.rooms if name in present.rooms))
        for key, it in other.placements.items()
    }
    return at_version(present, Version("", placements))
