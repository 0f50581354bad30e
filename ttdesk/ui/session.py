"""The open project: its document, its undo history, and what all views share."""

from collections.abc import Iterable, Mapping
from pathlib import Path

from PySide6.QtCore import QObject, Signal
from PySide6.QtGui import QUndoCommand, QUndoStack

from ttdesk.check.live import LiveCheck
from ttdesk.model.document import Document
from ttdesk.model.edit import Edit
from ttdesk.model.entities import Placement
from ttdesk.model.week import Week


class Session(QObject):
    """The document changes only through `apply`, undo, redo and `reset`, and each of them emits `changed`."""

    changed = Signal(object)
    """The `Edit` just made. `live` is already up to date."""
    replaced = Signal()
    """Another project was opened, or this one closed. Follows `changed`."""
    source_changed = Signal()
    selection_changed = Signal()
    overlay_changed = Signal()
    """The ghosts or the draft changed."""

    reveal = Signal(object)
    """Asks the grids to select and show these lesson ids."""
    show_requested = Signal(str, str)
    """Asks for the grid of a `teacher`, `group` or `room`, by name."""
    edit_requested = Signal(str, str)
    """Asks for the editor of a `teacher`, `group`, `room`, `lesson`, `rule` or the `week`. No key: their list."""
    make_room_requested = Signal(str, object)
    """A lesson id, and the `Placement` that it should get although the slot is taken."""
    why_not_requested = Signal(str, object)
    """A lesson id, and the `Placement` in question."""
    explain_requested = Signal()

    def __init__(self, parent: QObject | None = None) -> None:
        super().__init__(parent)
        self.document = Document(Week.by_clock())
        self.saved_document = self.document
        """As last opened or saved."""
        self.is_open = False
        self.path: Path | None = None
        """The `.ttd` file that Save writes, once there is one."""
        self.label = ""
        """What the title bar calls a project that has no path."""
        self.undo_stack = QUndoStack(self)
        self.selection: tuple[str, ...] = ()
        self.ghosts: Mapping[str, Placement] = {}
        self.draft: Mapping[str, Placement] | None = None
        self.rechecked: set[str] | None = None
        """The lessons whose violations the last edit may have changed; None if that may be any."""
        self._moved_during_draft: set[str] = set()
        self._live: LiveCheck | None = None

    @property
    def live(self) -> LiveCheck:
        if self._live is None:
            self._live = LiveCheck(self.document)
        return self._live

    @property
    def modified(self) -> bool:
        return self.is_open and not self.undo_stack.isClean()

    def apply(self, text: str, document: Document) -> bool:
        """Make `document` the current one, as one undo step called `text`. False if nothing differs."""
        edit = Edit.between(self.document, document)
        if edit:
            self.undo_stack.push(_Command(self, text, edit))
        return bool(edit)

    def place(self, text: str, placements: Mapping[str, Placement]) -> bool:
        """Like `apply`, for placements alone, without comparing two whole documents."""
        pairs = {key: (self.document.placement(key), new) for key, new in placements.items()}
        edit = Edit({}, {key: (old, new) for key, (old, new) in pairs.items() if old != new})
        if edit:
            self.undo_stack.push(_Command(self, text, edit))
        return bool(edit)

    def reset(self, document: Document | None, path: Path | None = None, label: str = "") -> None:
        """Start on another project, with no history. None closes the project."""
        before, self.document = self.document, document or Document(Week.by_clock())
        self.is_open, self.path, self.label = document is not None, path, label
        self.saved_document, self.rechecked = self.document, None
        self._live, self.selection, self.ghosts, self.draft = None, (), {}, None
        self.undo_stack.clear()
        self.changed.emit(Edit.between(before, self.document))
        self.replaced.emit()
        self.source_changed.emit()
        self.selection_changed.emit()

    def mark_saved(self, path: Path) -> None:
        self.path, self.saved_document = path, self.document
        self.undo_stack.setClean()
        self.source_changed.emit()

    def select(self, lesson_ids: Iterable[str]) -> None:
        selection = tuple(key for key in dict.fromkeys(lesson_ids) if key in self.document.lessons)
        if selection != self.selection:
            self.selection = selection
            self.selection_changed.emit()

    def show_ghosts(self, placements: Mapping[str, Placement] | None) -> None:
        """Outline where these lessons would go. Placements equal to the present ones are not drawn."""
        self.ghosts = placements or {}
        self.overlay_changed.emit()

    def show_draft(self, placements: Mapping[str, Placement] | None) -> None:
        """Draw a search's best timetable so far in place of the document's; None ends that.

        A lesson that the user moves meanwhile is drawn where she put it.
        """
        if self.draft is None:
            self._moved_during_draft.clear()
        self.draft = placements
        self.overlay_changed.emit()

    def shown_document(self) -> Document:
        """The document with the draft laid over it."""
        if not self.draft:
            return self.document
        lessons, moved = self.document.lessons, self._moved_during_draft
        return self.document.with_placements({k: it for k, it in self.draft.items() if k in lessons and k not in moved})

    def _perform(self, edit: Edit) -> None:
        self.document = edit.apply(self.document)
        self.rechecked = None if self._live is None else self._live.update(self.document, edit)
        if self.draft is not None:
            self._moved_during_draft.update(edit.moves)
        if edit.fields.keys() & {"week", "rooms", "lessons"}:
            # They may name days, rooms or lessons that are gone.
            self.ghosts, self.draft = {}, None if self.draft is None else {}
        kept = tuple(key for key in self.selection if key in self.document.lessons)
        deselected, self.selection = kept != self.selection, kept
        self.changed.emit(edit)
        if deselected:
            self.selection_changed.emit()


class _Command(QUndoCommand):
    def __init__(self, session: Session, text: str, edit: Edit) -> None:
        super().__init__(text)
        self._session, self._edit = session, edit

    def redo(self) -> None:
        self._session._perform(self._edit)

    def undo(self) -> None:
        self._session._perform(self._edit.inverse())
