"""The frame that every part plugs into: menus, toolbar, pages, docks and the status bar."""

import gc
from collections.abc import Callable
from typing import TYPE_CHECKING

from PySide6.QtCore import QByteArray, QSettings, QSize, Qt, Signal
from PySide6.QtGui import QAction, QCloseEvent, QDragEnterEvent, QDropEvent, QKeySequence
from PySide6.QtWidgets import QMainWindow, QStackedWidget, QTabWidget, QToolBar, QVBoxLayout, QWidget

from ttdesk.ui.actions import Action, Actions
from ttdesk.ui.banners import Banners
from ttdesk.ui.docks import Dock, bring_back, give_share, put_away
from ttdesk.ui.features import install_all
from ttdesk.ui.overrides import guard_overrides
from ttdesk.ui.session import Session
from ttdesk.ui.start_page import StartPage
from ttdesk.ui.theme import apply_theme

if TYPE_CHECKING:
    from ttdesk.ui.grid.editor import Editor
    from ttdesk.ui.solving.runner import Runner

RIGHT = Qt.DockWidgetArea.RightDockWidgetArea
LARGE = 1000
GRID_PAGES = ("timetable", "master")
TYPING_PAGES = ("data", "rules")


class MainWindow(QMainWindow):
    open_requested = Signal(str)
    """A path or `example:NAME`: from the command line, the start page, or a file dropped on the window."""
    started = Signal()
    """The application has shown this window, and opened the file that it was given."""
    page_changed = Signal()
    layout_reset = Signal()
    closed = Signal()
    """The window is closing for good: stop processes and release files."""

    editor: "Editor"
    runner: "Runner"

    def __init__(self, settings: QSettings) -> None:
        guard_overrides()
        super().__init__()
        apply_theme(str(settings.value("view/theme", "system")))
        self.settings = settings
        self.session = Session(self)
        self.commands = Actions(self, lambda: self.session.is_open)
        self.middle = QWidget()
        self.banners = Banners()
        self.start_page = StartPage(self)
        self.docks: dict[str, Dock] = {}
        self.page_key = ""
        self.discard_guards: list[Callable[[], bool]] = []
        """Each may veto leaving the project, as by asking about unsaved work."""
        self._builders: dict[str, Callable[[], QWidget]] = {}
        self._pages: dict[str, QWidget] = {}
        self._page_actions: list[tuple[int, QAction]] = []
        self._standing_docks: set[str] = set()
        self._stack = QStackedWidget()
        self._rail = QToolBar(self.tr("Pages"))
        self._build_frame()
        self._add_own_actions()
        self._connect()
        install_all(self)
        self._first_layout = self.saveState()
        self._restore_layout()
        self._show_project()

    def add_actions(self, *rows: Action) -> None:
        for row in rows:
            self.commands.add(row)

    def add_page(self, key: str, title: str, icon: str, build: Callable[[], QWidget], order: int = 500) -> None:
        """A page fills the middle of the window. It gets a button on the left and an item in the View menu."""
        self._builders[key] = build
        row = Action(
            f"page-{key}",
            "view",
            title,
            lambda: self.show_page(key),
            order // 10,
            icon=icon,
            checked=lambda: self.page_key == key,
        )
        self._page_actions.append((order, self.commands.add(row)))
        self._page_actions.sort(key=lambda entry: entry[0])
        self._rail.clear()
        for number, (_, action) in enumerate(self._page_actions, 1):
            action.setShortcut(f"Ctrl+{number}")
            self._rail.addAction(action)

    def page(self, key: str) -> QWidget:
        if key not in self._pages:
            self._pages[key] = self._builders[key]()
            self._stack.addWidget(self._pages[key])
        return self._pages[key]

    def show_page(self, key: str) -> QWidget:
        page = self.page(key)
        self._turn_to(key)
        self._stack.setCurrentWidget(page)
        if page.focusProxy():
            page.setFocus()
        self.commands.refresh()
        self.page_changed.emit()
        return page

    def add_dock(
        self, key: str, title: str, build: Callable[[], QWidget], area: Qt.DockWidgetArea = RIGHT, shown: bool = False
    ) -> Dock:
        """A panel beside the page. On the right, it becomes a tab beside the violations."""
        dock = self.docks[key] = Dock(key, title, build)
        self.addDockWidget(area, dock)
        if area == RIGHT and "violations" in self.docks and key != "violations":
            self.tabifyDockWidget(self.docks["violations"], dock)
        dock.setVisible(shown)
        if shown:
            self._standing_docks.add(key)
            self.commands.menus["panels"].addAction(dock.toggleViewAction())
        return dock

    def show_dock(self, key: str) -> QWidget:
        dock = self.docks[key]
        content = dock.content()
        if self.session.is_open and self.page_key not in GRID_PAGES:
            self.show_page("timetable")
        dock.show()
        dock.raise_()
        if key not in self._standing_docks and dock.height() < self.height() / 2:
            give_share(self, dock, 0.75)
        return content

    def reset_layout(self) -> None:
        self.show_page("timetable")
        self.restoreState(self._first_layout)
        self.layout_reset.emit()

    def say(self, text: str) -> None:
        self.statusBar().showMessage(text, 10_000)

    def may_discard(self) -> bool:
        return all(guard() for guard in self.discard_guards)

    def closeEvent(self, event: QCloseEvent) -> None:
        if not self.may_discard():
            event.ignore()
            return
        bring_back(self, self.docks.values())
        self.settings.setValue("window/geometry", self.saveGeometry())
        self.settings.setValue("window/state", self.saveState())
        self.closed.emit()
        event.accept()

    def dragEnterEvent(self, event: QDragEnterEvent) -> None:
        if any(url.isLocalFile() for url in event.mimeData().urls()):
            event.acceptProposedAction()

    def dropEvent(self, event: QDropEvent) -> None:
        if paths := [url.toLocalFile() for url in event.mimeData().urls() if url.isLocalFile()]:
            event.acceptProposedAction()
            self.open_requested.emit(paths[0])

    def _build_frame(self) -> None:
        self.setAcceptDrops(True)
        self.setTabPosition(Qt.DockWidgetArea.AllDockWidgetAreas, QTabWidget.TabPosition.South)
        self.setCorner(Qt.Corner.BottomRightCorner, RIGHT)
        self.setContextMenuPolicy(Qt.ContextMenuPolicy.NoContextMenu)
        self.commands.toolbar.setIconSize(QSize(20, 20))
        self._rail.setObjectName("pages")
        self._rail.setMovable(False)
        self._rail.setIconSize(QSize(22, 22))
        self._rail.setToolButtonStyle(Qt.ToolButtonStyle.ToolButtonTextUnderIcon)
        self.addToolBar(Qt.ToolBarArea.LeftToolBarArea, self._rail)
        self._stack.addWidget(self.start_page)
        column = self._column = QVBoxLayout(self.middle)
        column.setContentsMargins(0, 0, 0, 0)
        column.setSpacing(0)
        column.addWidget(self.banners)
        column.addWidget(self._stack, 1)
        self.setCentralWidget(self.middle)
        self.statusBar().setSizeGripEnabled(False)

    def _add_own_actions(self) -> None:
        stack, keys = self.session.undo_stack, QKeySequence.StandardKey
        redo_keys = "Ctrl+Shift+Z; Ctrl+Y"
        self.commands.add_menu("panels", "view", self.tr("&Panels"), 800, "dock-right")
        self.add_actions(
            Action("quit", "file", self.tr("&Quit"), self.close, 990, "Ctrl+Q", needs_project=False),
            Action("undo", "edit", self.tr("&Undo"), stack.undo, 100, keys.Undo, "undo", stack.canUndo, toolbar=200),
            Action(
                "redo",
                "edit",
                self.tr("&Redo"),
                stack.redo,
                110,
                redo_keys,
                "redo",
                stack.canRedo,
                toolbar=210,
            ),
        )

    def _connect(self) -> None:
        session = self.session
        session.replaced.connect(self._show_project)
        session.source_changed.connect(self._show_title)
        session.selection_changed.connect(self.commands.refresh)
        session.undo_stack.indexChanged.connect(self._follow_history)
        self.commands.menus["edit"].aboutToShow.connect(self._name_undo_steps)
        session.undo_stack.cleanChanged.connect(self._show_title)

    def _show_project(self) -> None:
        is_open = self.session.is_open
        self.banners.dismiss_all()
        gc.unfreeze()
        if len(self.session.document.lessons) > LARGE:
            gc.freeze()  # Or the collector walks the whole project now and then, in the middle of a drag.
        self._rail.setVisible(is_open)
        if is_open:
            self.show_page("timetable")
        else:
            self._turn_to("")
            self._stack.setCurrentWidget(self.start_page)
        self.commands.refresh()
        self._show_title()

    def _turn_to(self, page_key: str) -> None:
        self.page_key = page_key
        self.commands.menus["panels"].setEnabled(page_key in GRID_PAGES)
        # A notice that comes while data is typed or painted must not push the cells from under the pointer.
        self._column.removeWidget(self.banners)
        self._column.insertWidget(int(page_key in TYPING_PAGES), self.banners)
        if page_key in GRID_PAGES:
            bring_back(self, self.docks.values())
        else:
            put_away(self.docks.values())

    def _follow_history(self) -> None:
        """The window's own slot: the stack signals once more while it is destroyed, after the window is gone."""
        self.commands.refresh()

    def _name_undo_steps(self) -> None:
        stack = self.session.undo_stack
        self.commands["undo"].setText(self.tr("&Undo {0}").format(stack.undoText().replace("&", "&&")).strip())
        self.commands["redo"].setText(self.tr("&Redo {0}").format(stack.redoText().replace("&", "&&")).strip())

    def _show_title(self) -> None:
        session = self.session
        name = session.path.name if session.path else session.label or session.document.name or self.tr("Untitled")
        self.setWindowTitle(f"{name.replace('[*]', '[*][*]')}[*] – ttdesk" if session.is_open else "ttdesk[*]")
        self.setWindowModified(session.modified)

    def _restore_layout(self) -> None:
        geometry, state = self.settings.value("window/geometry"), self.settings.value("window/state")
        if not (isinstance(geometry, QByteArray) and self.restoreGeometry(geometry)):
            self.resize(QSize(1500, 920).boundedTo(self.screen().availableSize()))
        if isinstance(state, QByteArray):
            self.restoreState(state)
        # A panel that opens for a result has none to show in a new run.
        for key in self.docks.keys() - self._standing_docks:
            self.docks[key].hide()
