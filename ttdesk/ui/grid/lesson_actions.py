"""The Lesson menu, which is also the context menu, and the commands on all lessons."""

from functools import partial

from PySide6.QtCore import QObject, QPoint
from PySide6.QtWidgets import QMenu

from ttdesk.check.room_choices import room_choices
from ttdesk.model.entities import Placement
from ttdesk.model.schedule import By
from ttdesk.ui.actions import Action
from ttdesk.ui.grid.editor import Editor
from ttdesk.ui.grid.pane import ICONS
from ttdesk.ui.grid.verdicts import look_of
from ttdesk.ui.icons import glyph_icon
from ttdesk.ui.violations.grouping import rule_title
from ttdesk.ui.widgets import menu_text, plain_tip


class LessonActions(QObject):
    def __init__(self, editor: Editor) -> None:
        super().__init__(editor)
        self._editor, self._session, self._placing = editor, editor.session, editor.placing
        commands = editor.window.commands
        self._rooms = commands.add_menu("rooms", "lesson", self.tr("Choose a &Room"), 120, "door")
        self._rooms.setToolTipsVisible(True)
        self._rooms.setStyleSheet("QMenu { menu-scrollable: 1 }")
        self._rooms.aboutToShow.connect(self._list_rooms)
        commands.menus["lesson"].aboutToShow.connect(self._enable_rooms)
        editor.menu_requested.connect(self._pop_up)
        self._add_lesson_rows()
        self._add_timetable_rows()

    def _add_lesson_rows(self) -> None:
        session, placing, tr = self._session, self._placing, self.tr
        row = partial(Action, menu="lesson", enabled=self._one)
        some = partial(row, enabled=self._some)
        placed = partial(row, enabled=lambda: bool(self._placed()))
        self._editor.window.add_actions(
            row(
                "pick-up",
                text=tr("&Move with the Keyboard"),
                run=self._pick_up,
                order=100,
                shortcut="Ctrl+M",
                icon="cursor-move",
                enabled=self._one_active,
            ),
            placed(
                "unplace",
                text=tr("&Unplace"),
                run=lambda: placing.unplace(session.selection),
                order=110,
                shortcut="Del",
                icon="tray-arrow-down",
            ),
            row("longer", text=tr("Make L&onger"), run=partial(self._resize, 1), order=130, shortcut="Ctrl+Shift+Down"),
            row(
                "shorter", text=tr("Make &Shorter"), run=partial(self._resize, -1), order=140, shortcut="Ctrl+Shift+Up"
            ),
            placed(
                "lock-time",
                text=tr("&Lock Time"),
                run=lambda: placing.lock(session.selection, time=not self._time_locked()),
                order=200,
                shortcut="Ctrl+L",
                icon="lock-outline",
                checked=self._time_locked,
                toolbar=220,
            ),
            row(
                "lock-room",
                text=tr("Loc&k Room"),
                run=lambda: placing.lock(session.selection, room=not self._room_locked()),
                order=210,
                shortcut="Ctrl+Shift+L",
                icon="door-closed-lock",
                checked=self._room_locked,
                enabled=lambda: bool(self._housed()),
            ),
            self._show_row("group", tr("Show Its &Group"), 300, "Alt+1"),
            self._show_row("teacher", tr("Show Its &Teacher"), 310, "Alt+2"),
            self._show_row("room", tr("Show &Its Room"), 320, "Alt+3"),
            row(
                "edit-lesson",
                text=tr("&Edit…"),
                run=lambda: session.edit_requested.emit("lesson", session.selection[0]),
                order=400,
                shortcut="F2",
                icon="pencil-outline",
            ),
            some(
                "duplicate-lesson",
                text=tr("&Duplicate"),
                run=lambda: placing.duplicate(session.selection),
                order=410,
                shortcut="Ctrl+D",
                icon="content-duplicate",
            ),
            some(
                "delete-lesson",
                text=tr("Delete…"),
                run=self._delete,
                order=420,
                shortcut="Shift+Del",
                icon="delete-outline",
            ),
        )

    def _add_timetable_rows(self) -> None:
        session, placing = self._session, self._placing
        row = partial(Action, menu="timetable", enabled=lambda: bool(session.document.placements))
        self._editor.window.add_actions(
            row(
                "lock-all",
                text=self.tr("Loc&k All Placed Lessons"),
                run=lambda: placing.lock(session.document.placements, True, True),
                order=400,
                icon="lock-outline",
            ),
            row(
                "unlock-all",
                text=self.tr("&Unlock All"),
                run=lambda: placing.lock(session.document.placements, False, False),
                order=410,
                icon="lock-open-variant-outline",
            ),
            row(
                "unplace-all",
                text=self.tr("Un&place All"),
                run=lambda: placing.unplace(session.document.placements),
                order=420,
                icon="tray-arrow-down",
            ),
        )

    def _show_row(self, by: By, text: str, order: int, shortcut: str) -> Action:
        def name() -> str:
            lessons = self._session.document.lessons
            return self._editor.weeks.owner_of(lessons[self._session.selection[0]], by) if self._one() else ""

        def show() -> None:
            self._editor.window.show_page("timetable")
            self._editor.weeks.show_beside(by, name())

        return Action(f"show-{by}", "lesson", text, show, order, shortcut, ICONS[by], lambda: bool(name()))

    def _some(self) -> bool:
        return bool(self._session.selection) and self._editor.page is not None

    def _one(self) -> bool:
        return len(self._session.selection) == 1 and self._some()

    def _one_active(self) -> bool:
        return self._some() and self._session.document.lessons[self._session.selection[0]].active

    def _placed(self) -> list[Placement]:
        return list(self._placing.placed(self._session.selection).values()) if self._some() else []

    def _housed(self) -> list[Placement]:
        placements = map(self._session.document.placement, self._session.selection if self._some() else ())
        return [it for it in placements if it.rooms]

    def _time_locked(self) -> bool:
        return bool(placed := self._placed()) and all(it.time_locked for it in placed)

    def _room_locked(self) -> bool:
        return bool(housed := self._housed()) and all(it.room_locked for it in housed)

    def _pick_up(self) -> None:
        editor, key = self._editor, self._session.selection[0]
        page = editor.grid_page()
        page.bring_into_view(self._session.document.lessons[key])
        grids = [page.active.grid, *(pane.grid for pane in page.panes)]
        if not any(grid.pick_up_current() for grid in grids):
            editor.dragger.pick_up_by_key(page.active.grid, key)

    def _resize(self, change: int) -> None:
        lesson = self._session.document.lessons[self._session.selection[0]]
        self._placing.resize(lesson.id, lesson.length + change)

    def _delete(self) -> None:
        from ttdesk.ui.data.edits import delete_asking

        delete_asking(self._editor.window, self._session, "lesson", list(self._session.selection))

    def _enable_rooms(self) -> None:
        self._rooms.setEnabled(
            self._one() and self._one_active() and bool(self._placed() and self._session.document.rooms)
        )

    def _list_rooms(self) -> None:
        self._rooms.clear()
        document, key = self._session.document, self._session.selection[0]
        for choice in room_choices(self._session.live, key):
            look, seats = look_of(choice.verdict), document.rooms[choice.room].seats
            name = choice.room if seats is None else self.tr("{0} ({1} seats)").format(choice.room, seats)
            present = choice.placement == document.placement(key)
            words = rule_title(choice.effect.violations[0]) if choice.effect.violations else look.words
            action = self._rooms.addAction(f"{menu_text(name)}\t{self.tr('Its room now') if present else words}")
            action.setIcon(glyph_icon(look.glyph, partial(lambda colour, _enabled: colour, look.colour)))
            action.setToolTip(plain_tip("\n".join(it.text for it in choice.effect.violations[:4])))
            action.triggered.connect(partial(self._change_room, key, choice.placement))

    def _change_room(self, lesson_id: str, placement: Placement, _checked: bool = False) -> None:
        self._placing.change_room(lesson_id, placement)

    def _pop_up(self, where: QPoint) -> None:
        menus: dict[str, QMenu] = self._editor.window.commands.menus
        if self._session.selection:
            menus["lesson"].popup(where)
