"""Joins the grids, the tray and the window."""

from collections.abc import Sequence
from typing import TYPE_CHECKING, cast

from PySide6.QtCore import QObject, QPoint, Qt, Signal
from PySide6.QtGui import QPixmapCache

from ttdesk.model.schedule import By
from ttdesk.ui.grid.board import Board
from ttdesk.ui.grid.bubbles import Hint, Offer
from ttdesk.ui.grid.dragger import Dragger
from ttdesk.ui.grid.dropping import Dropping
from ttdesk.ui.grid.pages import MOST_PANES, MasterPage, WeeksPage
from ttdesk.ui.grid.pane import ICONS, Pane
from ttdesk.ui.grid.placing import Placing
from ttdesk.ui.grid.tray import Tray
from ttdesk.ui.grid.tray_height import TrayHeight
from ttdesk.ui.grid.views import Views
from ttdesk.ui.widgets import icon_button

if TYPE_CHECKING:
    from ttdesk.ui.main_window import MainWindow

CARD_CACHE_KB = 64 * 1024


class Editor(QObject):
    menu_requested = Signal(QPoint)

    def __init__(self, window: "MainWindow") -> None:
        super().__init__(window)
        QPixmapCache.setCacheLimit(CARD_CACHE_KB)
        self.window, self.session = window, window.session
        self.views = Views(self.session)
        self.placing = Placing(self.session, window.say)
        self.offer = Offer(window.middle)
        self.dragger = Dragger(self.views, Dropping(self.placing, self.offer), Hint(window), self.boards)
        self.tray = self.dragger.tray = Tray(self.dragger)
        self.weeks = WeeksPage(self.dragger)
        self.master: MasterPage | None = None
        self._arranged = False
        window.add_page("timetable", self.tr("Timetable"), "calendar-week-outline", lambda: self.weeks, order=100)
        window.add_page("master", self.tr("Master"), "view-grid-outline", self._build_master, order=200)
        window.page("timetable")
        self._add_tray()
        self._adopt(self.weeks.active)
        self.weeks.pane_added.connect(self._adopt)
        self.weeks.switched.connect(self._follow_grid)
        self.weeks.bar.owner_chosen.connect(self.weeks.show_beside)
        self.session.reveal.connect(self.reveal)
        self.session.show_requested.connect(self.show_owner)
        self.session.replaced.connect(self._arrange)
        window.page_changed.connect(self.offer.dismiss)
        window.closed.connect(self._remember)

    @property
    def page(self) -> WeeksPage | MasterPage | None:
        return {"timetable": self.weeks, "master": self.master}.get(self.window.page_key)

    def boards(self) -> list[Board]:
        if (page := self.page) is None:
            return []
        panes = sorted(page.panes, key=lambda pane: pane is not page.active)
        return [pane.grid for pane in panes if pane.grid.isVisible()]

    def grid_page(self) -> WeeksPage | MasterPage:
        """The page of grids that is shown; failing that, the weeks are brought up."""
        if self.page is None:
            self.window.show_page("timetable")
        return self.page or self.weeks

    def reveal(self, lesson_ids: Sequence[str]) -> None:
        document, page = self.views.document, self.grid_page()
        lessons = [document.lessons[key] for key in lesson_ids if key in document.lessons]
        self.session.select(lesson.id for lesson in lessons)
        if not lessons:
            return
        if not all(map(self.views.runs_in_shown_week, lessons)):
            self.views.show_term_week(None)
        if page is self.weeks and len(lessons) > 1:
            self._show_what_they_share(lesson_ids)
        page.bring_into_view(lessons[0])
        if document.placement(lessons[0].id).start is None:
            self.tray.show_lesson(lessons[0].id)

    def show_owner(self, by: str, name: str) -> None:
        self.window.show_page("timetable")
        self.weeks.show_owner(cast(By, by), name)

    def _show_what_they_share(self, lesson_ids: Sequence[str]) -> None:
        document = self.views.document
        known = [key for key in lesson_ids if key in document.lessons]
        shared = set.intersection(
            *(set(self.views.owners(document.lessons[it], document.placement(it))) for it in known)
        )
        if shared and not any((pane.by, pane.name) in shared for pane in self.weeks.panes):
            classes = set(self.views.schedules.main_names("group"))
            active = self.weeks.active.by
            self.weeks.show_owner(*min(shared, key=lambda it: (it[0] != active, it[1] not in classes, it)))

    def _build_master(self) -> MasterPage:
        by = self.window.settings.value("grids/master")
        self.master = MasterPage(self.dragger, cast(By, by) if by in list(ICONS) else "group")
        self.master.bar.owner_chosen.connect(self.show_owner)
        self._adopt(self.master.active)
        return self.master

    def _adopt(self, pane: Pane) -> None:
        pane.grid.menu_requested.connect(self.menu_requested)

    def _add_tray(self) -> None:
        title = self.tr("Unplaced lessons")
        dock = self.window.add_dock("tray", title, lambda: self.tray, shown=True)
        dock.content()
        words = self.tr("Only the lessons of the active week grid")
        narrow = icon_button("filter-outline", words)
        narrow.setCheckable(True)
        narrow.toggled.connect(self._narrow_tray)
        dock.add_tool(narrow)
        self.tray.counted.connect(self._count_waiting)
        self.tray.counted.connect(TrayHeight(self.window).follow)
        self.tray.chosen.connect(lambda key: self.grid_page().bring_into_view(self.views.document.lessons[key]))
        self.tray.menu_requested.connect(self.menu_requested)

    def _count_waiting(self, waiting: int) -> None:
        dock = self.window.docks["tray"]
        dock.heading.setText(f"{dock.windowTitle()} · {waiting}" if waiting else dock.windowTitle())

    def _narrow_tray(self, narrow: bool) -> None:
        self.tray.only = self._lessons_of_active_grid if narrow else None
        self.tray.refill()

    def _lessons_of_active_grid(self) -> set[str]:
        pane = self.weeks.active
        if pane.by == "room":
            return set(self.views.document.lessons)
        return {lesson.id for lesson in self.views.schedules.lessons(pane.by, pane.name)}

    def _follow_grid(self) -> None:
        if self.tray.only:
            self.tray.refill()

    def _arrange(self) -> None:
        """The grids of the last run, as far as this project has them."""
        if not self.session.is_open:
            return
        kept = self._shown() if self._arranged else self.window.settings.value("grids/weeks", [], list)
        self._arranged = True
        pairs = [str(text).partition(":")[::2] for text in cast(list[object], kept)]
        usable = [by for by in ICONS if self.views.schedules.names(by)]
        shown = [(by, name) for by, name in pairs if by in usable]
        self.weeks.arrange(shown[:MOST_PANES] or [(usable[0] if usable else "group", "")])
        self.weeks.active.grid.setFocus(Qt.FocusReason.OtherFocusReason)

    def _shown(self) -> list[str]:
        return [f"{pane.by}:{pane.name}" for pane in self.weeks.panes]

    def _remember(self) -> None:
        if self._arranged:
            self.window.settings.setValue("grids/weeks", self._shown())
        if self.master:
            self.window.settings.setValue("grids/master", self.master.active.by)
