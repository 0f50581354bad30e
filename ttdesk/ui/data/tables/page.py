"""A table with its search field, its buttons and, for people and rooms, the availability beside it."""

from collections.abc import Callable

from PySide6.QtCore import QPoint, Qt
from PySide6.QtWidgets import QHBoxLayout, QLineEdit, QMenu, QPushButton, QSplitter, QVBoxLayout

from ttdesk.model.errors import InputError
from ttdesk.ui.data.availability import AvailabilityPanel
from ttdesk.ui.data.edits import delete_asking
from ttdesk.ui.data.forms import ProblemLabel, button
from ttdesk.ui.data.tables.model import SheetModel
from ttdesk.ui.data.tables.sheet import Command, Sheet
from ttdesk.ui.data.tables.view import SheetView
from ttdesk.ui.empty_states import EmptyNote
from ttdesk.ui.live_page import LivePage
from ttdesk.ui.theme import icon
from ttdesk.ui.widgets import plain_label


class SheetPage(LivePage):
    def __init__(self, sheet: Sheet, say: Callable[[str], None]) -> None:
        super().__init__(sheet.session)
        self.sheet, self.follows_moves = sheet, sheet.follows_moves
        self.model = SheetModel(sheet)
        self.view = SheetView(self.model)
        self.search, self.problem, self.count = QLineEdit(), ProblemLabel(), plain_label(role="muted")
        self.availability = AvailabilityPanel(self.session, sheet.what) if sheet.has_availability else None
        self._empty = EmptyNote(self.view.viewport())
        self._delete = Command(self.tr("Delete"), "delete-outline", lambda _, keys: self._delete_rows(keys))
        self._commands = self._all_commands()
        self.buttons = {it.text: self._button(it, it is self._commands[0]) for it in self._commands}
        self._arrange()
        self.setFocusProxy(self.view)
        self.model.refused.connect(self.problem.tell)
        self.model.remarked.connect(say)
        self.search.textChanged.connect(self._filter)
        self.view.selectionModel().selectionChanged.connect(self._show_selection)
        self.view.delete_requested.connect(lambda: self._run(self._delete))
        self.view.open_requested.connect(lambda: sheet.open(self, self.view.selected_keys()))
        self.view.find_requested.connect(self.search.setFocus)
        self.view.setContextMenuPolicy(Qt.ContextMenuPolicy.CustomContextMenu)
        self.view.customContextMenuRequested.connect(self._show_menu)
        self.session.replaced.connect(self._start_afresh)

    def refresh(self) -> None:
        self.model.load()
        self.problem.tell("")
        if not self.view.currentIndex().isValid() and self.model.rowCount():
            self.view.setCurrentIndex(self.model.index(0, 0))
        self._show_selection()

    def show_keys(self, keys: list[str]) -> None:
        self.catch_up()
        if not set(keys) <= set(self.model.keys):
            self.search.clear()
        self.view.select_keys(keys)
        self.view.setFocus()

    def _all_commands(self) -> list[Command]:
        if not self.sheet.prompt:
            return [*self.sheet.commands(), self._delete]
        add = Command(self.tr("Add"), "plus", lambda *_: self.view.start_adding(), needs_rows=False)
        paste = Command(self.tr("Paste rows"), "content-paste", lambda *_: self._paste_rows(), needs_rows=False)
        own = self.sheet.commands()
        return [*([] if own and not own[0].needs_rows else [add]), *own, paste, self._delete]

    def _button(self, command: Command, primary: bool) -> QPushButton:
        return button(command.text, lambda: self._run(command), command.icon, primary)

    def _arrange(self) -> None:
        self.search.setPlaceholderText(self.tr("Filter"))
        self.search.setAccessibleName(self.tr("Filter"))
        self.search.setClearButtonEnabled(True)
        self.search.addAction(icon("magnify", "muted"), QLineEdit.ActionPosition.LeadingPosition)
        self.search.setMaximumWidth(240)
        self.bar = QHBoxLayout()
        for each in self.buttons.values():
            self.bar.addWidget(each)
        self.bar.addStretch(1)
        self.bar.addWidget(self.count)
        self.bar.addWidget(self.search, 2)
        sides = QSplitter()
        sides.setChildrenCollapsible(False)
        sides.addWidget(self.view)
        if self.availability:
            sides.addWidget(self.availability)
            sides.setStretchFactor(0, 1)
            sides.setSizes([600, 360])
        self.column = QVBoxLayout(self)
        self.column.setContentsMargins(10, 10, 10, 8)
        self.column.addLayout(self.bar)
        self.column.addWidget(sides, 1)
        self.column.addWidget(self.problem)

    def _run(self, command: Command) -> None:
        keys, before = self.view.selected_keys(), set(self.model.all_keys)
        try:
            if keys or not command.needs_rows:
                command.run(self, keys)
        except InputError as error:
            self.problem.tell(str(error))
        if new := [key for key in self.model.keys if key not in before]:
            self.view.select_keys(new)

    def _delete_rows(self, keys: list[str]) -> None:
        delete_asking(self, self.session, self.sheet.what, self.sheet.records(keys))

    def _paste_rows(self) -> None:
        self.view.clearSelection()
        self.view.paste()

    def _filter(self, text: str) -> None:
        self.view.clearSelection()
        self.model.filter(text)
        self._show_selection()

    def _start_afresh(self) -> None:
        self.view.reset()
        self.search.clear()
        self.view.horizontalHeader().setSortIndicator(-1, Qt.SortOrder.AscendingOrder)

    def _show_selection(self) -> None:
        keys, shown, total = self.view.selected_keys(), len(self.model.keys), len(self.model.all_keys)
        for command in self._commands:
            self.buttons[command.text].setEnabled(bool(keys) or not command.needs_rows)
        if self.availability:
            self.availability.show_for(keys)
        if len(keys) > 1:
            self.count.setText(self.tr("{0} selected").format(len(keys)))
        else:
            self.count.setText(self.tr("{0} of {1}").format(shown, total) if shown < total else "")
        no_match = (self.tr("Nothing matches"), self.tr("Change or clear the filter."))
        self._empty.tell(*(() if shown else no_match if total else self.sheet.when_empty))

    def _show_menu(self, point: QPoint) -> None:
        menu, selected = QMenu(self), bool(self.view.selected_rows())
        menu.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        menu.addAction(icon("content-copy"), self.tr("Copy"), self.view.copy).setEnabled(selected)
        menu.addAction(icon("content-paste"), self.tr("Paste here"), self.view.paste)
        menu.addSeparator()
        for command in self._commands:
            action = menu.addAction(icon(command.icon), command.text, self.buttons[command.text].click)
            action.setEnabled(selected or not command.needs_rows)
        menu.popup(self.view.viewport().mapToGlobal(point))
