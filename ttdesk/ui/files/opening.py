"""Brings a project into the window: a new one, a file, an example, or work recovered after a crash."""

from contextlib import suppress
from pathlib import Path
from typing import TYPE_CHECKING

from PySide6.QtCore import QObject

from ttdesk.error_log import reading
from ttdesk.formats import registry
from ttdesk.formats.examples import is_example
from ttdesk.formats.imported import Imported
from ttdesk.model.document import Document
from ttdesk.model.errors import InputError
from ttdesk.ui.files import dialogs
from ttdesk.ui.files.claim import fingerprint
from ttdesk.ui.files.dialogs import CANCEL
from ttdesk.ui.files.recent import RecentFiles
from ttdesk.ui.files.recovery import Provenance, RecoveryCopy, abandoned_copies
from ttdesk.ui.files.saving import Saving
from ttdesk.ui.notices import show_import_warnings

if TYPE_CHECKING:
    from ttdesk.ui.main_window import MainWindow


class Opening(QObject):
    """Only a `.ttd` is ever saved over. Any other file opens as a new project, and stays as it is."""

    def __init__(self, window: "MainWindow", recent: RecentFiles, saving: Saving) -> None:
        super().__init__(window)
        self._window, self._session, self._recent, self._saving = window, window.session, recent, saving

    def new(self) -> None:
        from ttdesk.ui.data.wizard import ask_new_project

        if self._window.may_discard() and (document := ask_new_project(self._window)):
            self._start_unsaved(document)
            self._session.edit_requested.emit("teacher", "")

    def choose_and_open(self) -> None:
        if source := dialogs.choose_file_to_open(self._window, self._recent.folder()):
            self.open(source)

    def open(self, source: str) -> None:
        """A path or `example:NAME`. If it cannot be read, the open project stays."""
        path = None if is_example(source) else Path(source).absolute()
        try:
            if path and registry.extension(path) == ".sol" and self._session.is_open:
                self._lay(path)
            elif self._window.may_discard():
                self._open(path or source)
        except InputError as error:
            if path and not path.exists():
                self._recent.remove(path)
            dialogs.complain(self._window, self.tr("The file cannot be opened"), str(error))

    def close(self) -> None:
        if self._window.may_discard():
            self._session.reset(None)

    def offer_recovery(self) -> None:
        copies = abandoned_copies()
        for copy in copies:
            title = copy.provenance().title or self.tr("A project")
            text = self.tr("{0} had unsaved changes when ttdesk last stopped. A copy from {1} was kept.")
            answers = {"recover": self.tr("&Recover"), "discard": self.tr("&Delete Copy"), CANCEL: self.tr("&Later")}
            when = f"{copy.written():%Y-%m-%d %H:%M}"
            answer = dialogs.ask(self._window, self.tr("Recover unsaved work"), text.format(title, when), answers)
            if answer == "discard":
                copy.delete()
            elif answer == "recover" and self._recover(copy):
                break
        for copy in copies:
            copy.release()

    def _open(self, source: Path | str) -> None:
        own = source if isinstance(source, Path) and registry.extension(source) == ".ttd" else None
        seen = fingerprint(own) if own else ""  # Taken first: a change during reading then counts as one.
        with reading(source):
            imported = self._read(source)
        if not imported:
            return
        with dialogs.busy():
            self._session.reset(imported.document, own, source.name if isinstance(source, Path) else "")
        show_import_warnings(self._window, imported.warnings)
        if isinstance(source, Path):
            self._recent.add(source)
        if own:
            self._saving.stake_claim(own, seen)

    def _read(self, source: Path | str) -> Imported | None:
        if isinstance(source, Path) and registry.extension(source) in (".csv", ".xlsx"):
            from ttdesk.ui.exchange.importing import import_table

            return import_table(self._window, source)
        with dialogs.busy():
            return registry.read(source)

    def _lay(self, path: Path) -> None:
        imported = registry.lay(self._session.document, path)
        self._session.apply(self.tr("Take placements from {0}").format(path.name), imported.document)
        show_import_warnings(self._window, imported.warnings)

    def _recover(self, copy: RecoveryCopy) -> bool:
        try:
            document, provenance = copy.read(), copy.provenance()
        except InputError as error:
            dialogs.complain(self._window, self.tr("The copy cannot be recovered"), str(error))
            return False
        if not self._window.may_discard():
            return False
        if self._start_unsaved(document, provenance):
            copy.delete()
        self._window.say(self.tr("Recovered. Save the project to keep it."))
        return True

    def _start_unsaved(self, document: Document, provenance: Provenance | None = None) -> bool:
        """True once a recovery copy holds it."""
        path = Path(provenance.path) if provenance and provenance.path else None
        self._session.reset(document, path, provenance.title if provenance else "")
        self._session.undo_stack.resetClean()
        self._session.source_changed.emit()
        if provenance and path:
            self._saving.stake_claim(path, provenance.fingerprint)
            with suppress(InputError):  # So that comparing with the last save shows what was recovered.
                self._session.saved_document = registry.read(path).document
        return self._saving.autosave.save_now().result()
