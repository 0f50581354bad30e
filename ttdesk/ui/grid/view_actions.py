"""The View menu, and the search, week switch and zoom at the right of the toolbar."""

from functools import partial

from PySide6.QtCore import QObject
from PySide6.QtGui import QKeySequence
from PySide6.QtWidgets import QComboBox, QSizePolicy, QToolButton, QWidget, QWidgetAction

from ttdesk.model.edit import Edit
from ttdesk.ui.actions import RIGHT_END, Action
from ttdesk.ui.grid.editor import Editor
from ttdesk.ui.grid.pages import MOST_PANES
from ttdesk.ui.grid.search import SearchBox
from ttdesk.ui.widgets import icon_button, named

ZOOM_STEP = 1.2


class ViewActions(QObject):
    def __init__(self, editor: Editor) -> None:
        super().__init__(editor)
        self._editor, self._window, self._views = editor, editor.window, editor.views
        self.search = SearchBox(editor)
        self.week_switch = named(QComboBox(), self.tr("Week of the term"))
        self.week_switch.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToContents)
        self.week_switch.activated.connect(lambda number: self._views.show_term_week(number or None))
        spacer = QWidget()
        spacer.setSizePolicy(QSizePolicy.Policy.Expanding, QSizePolicy.Policy.Preferred)
        self._add_to_toolbar(spacer, RIGHT_END)
        self._week_holder = self._add_to_toolbar(self.week_switch, 910)
        self._search_holder = self._add_to_toolbar(self.search, 990)
        self._add_grid_rows()
        self._add_look_rows()
        self._restore()
        self._list_weeks()
        editor.session.changed.connect(self._follow_edit)
        editor.session.replaced.connect(self._list_weeks)
        self._views.filtered.connect(lambda: self.week_switch.setCurrentIndex(self._views.term_week or 0))
        self._window.closed.connect(self._remember)

    def _add_grid_rows(self) -> None:
        editor, weeks, tr = self._editor, self._editor.weeks, self.tr

        def on_weeks() -> bool:
            return editor.page is weeks

        row = partial(Action, menu="view", enabled=on_weeks)
        self._window.add_actions(
            Action(
                "select-all",
                "edit",
                tr("Select &All"),
                lambda: editor.grid_page().active.grid.select_all(),
                300,
                QKeySequence.StandardKey.SelectAll,
                "select-all",
                self._on_grids,
            ),
            Action("find", "edit", tr("&Find"), self._find, 310, "Ctrl+F", "magnify"),
            row(
                "split",
                text=tr("&Another Grid Beside"),
                run=weeks.split,
                order=200,
                shortcut="Ctrl+\\",
                icon="dock-right",
                enabled=lambda: on_weeks() and len(weeks.panes) < MOST_PANES,
            ),
            row(
                "close-grid",
                text=tr("Close This &Grid"),
                run=lambda: weeks.close_pane(weeks.active),
                order=210,
                shortcut="Ctrl+Shift+W",
                enabled=lambda: on_weeks() and len(weeks.panes) > 1,
            ),
            row(
                "next-owner",
                text=tr("&Next Group, Teacher or Room"),
                run=lambda: weeks.active.step(1),
                order=220,
                shortcut="Ctrl+PgDown",
            ),
            row(
                "previous-owner",
                text=tr("Pre&vious Group, Teacher or Room"),
                run=lambda: weeks.active.step(-1),
                order=230,
                shortcut="Ctrl+PgUp",
            ),
            row(
                "next-pane",
                text=tr("&Focus the Next Grid or Panel"),
                run=self._focus_next,
                order=240,
                shortcut="F6",
                enabled=self._on_grids,
            ),
        )
        weeks.switched.connect(self._window.commands.refresh)

    def _add_look_rows(self) -> None:
        views, commands, tr = self._views, self._window.commands, self.tr
        row = partial(Action, menu="view", enabled=self._on_grids)
        self._window.add_actions(
            row(
                "zoom-in",
                text=tr("Zoom &In"),
                run=lambda: views.set_zoom(views.zoom * ZOOM_STEP),
                order=300,
                shortcut="Ctrl++; Ctrl+=",
                icon="magnify-plus-outline",
                toolbar=940,
            ),
            row(
                "zoom-out",
                text=tr("Zoom &Out"),
                run=lambda: views.set_zoom(views.zoom / ZOOM_STEP),
                order=310,
                shortcut="Ctrl+-",
                icon="magnify-minus-outline",
                toolbar=930,
            ),
            row("zoom-reset", text=tr("Normal &Size"), run=lambda: views.set_zoom(1), order=320, shortcut="Ctrl+0"),
        )
        menu = commands.add_menu("colour", "view", tr("&Colour By"), 400, "palette-outline")
        for key, text in (("subject", tr("&Subject")), ("teacher", tr("&Teacher")), ("group", tr("&Group"))):
            chosen = partial(lambda key: views.colour_by == key, key)
            commands.add(
                Action(f"colour-by-{key}", "colour", text, partial(views.colour_cards_by, key), checked=chosen)
            )
        button = icon_button("palette-outline", tr("Colour by"))
        button.setMenu(menu)
        button.setPopupMode(QToolButton.ToolButtonPopupMode.InstantPopup)
        self._colour_holder = self._add_to_toolbar(button, 920)

    def _add_to_toolbar(self, widget: QWidget, order: int) -> QWidgetAction:
        holder = QWidgetAction(self)
        holder.setDefaultWidget(widget)
        self._window.commands.add_to_toolbar(holder, order)
        return holder

    def _on_grids(self) -> bool:
        return self._editor.page is not None

    def _find(self) -> None:
        self._editor.grid_page()
        self.search.setFocus()
        self.search.selectAll()

    def _focus_next(self) -> None:
        docks = [dock.content() for dock in self._window.docks.values() if not dock.visibleRegion().isEmpty()]
        stops: list[QWidget] = [*(pane.grid for pane in self._editor.grid_page().panes), *docks]
        focus = self._window.focusWidget()
        now = next((number for number, it in enumerate(stops) if focus and (it is focus or it.isAncestorOf(focus))), -1)
        stops[(now + 1) % len(stops)].setFocus()

    def _follow_edit(self, edit: Edit) -> None:
        if edit.fields.keys() & {"lessons", "term"}:
            self._list_weeks()

    def _list_weeks(self) -> None:
        document, switch = self._views.document, self.week_switch
        sets = {lesson.weeks for lesson in document.lessons.values()} - {""}
        if sets <= {"A", "B"}:
            names = [self.tr("Week A"), self.tr("Week B")] if sets else []
        else:
            names = [self.tr("Week {0}").format(number + 1) for number in range(document.term_length())]
        switch.clear()
        switch.addItems([self.tr("All weeks"), *names])
        if (self._views.term_week or 0) > len(names):
            self._views.show_term_week(None)
        switch.setCurrentIndex(self._views.term_week or 0)
        self._week_holder.setVisible(bool(names))
        for holder in (self._search_holder, self._colour_holder):
            holder.setEnabled(self._editor.session.is_open)

    def _restore(self) -> None:
        settings = self._window.settings
        if (colour_by := str(settings.value("grids/colour"))) in ("teacher", "group"):
            self._views.colour_cards_by(colour_by)
        if (percent := str(settings.value("grids/zoom"))).isdecimal():
            self._views.set_zoom(int(percent) / 100)

    def _remember(self) -> None:
        self._window.settings.setValue("grids/colour", self._views.colour_by)
        self._window.settings.setValue("grids/zoom", round(self._views.zoom * 100))
