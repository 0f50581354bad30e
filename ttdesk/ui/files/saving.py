"""Saves the window's project, and asks before anything could be lost."""

import re
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING

from PySide6.QtCore import QObject, Qt
from PySide6.QtGui import QGuiApplication
from PySide6.QtWidgets import QAbstractSpinBox, QComboBox, QLineEdit, QPlainTextEdit

from ttdesk.formats import registry
from ttdesk.formats.ttd import write_ttd
from ttdesk.model.errors import InputError
from ttdesk.ui.files import dialogs
from ttdesk.ui.files.autosave import Autosave
from ttdesk.ui.files.claim import Claim, fingerprint
from ttdesk.ui.files.recent import RecentFiles
from ttdesk.ui.files.recovery import Provenance

if TYPE_CHECKING:
    from ttdesk.ui.main_window import MainWindow


class Saving(QObject):
    def __init__(self, window: "MainWindow", recent: RecentFiles) -> None:
        super().__init__(window)
        self._window, self._session = window, window.session
        self._claim: Claim | None = None
        self._recent = recent
        self.autosave = Autosave(self._session, self._provenance)
        self.autosave.failed.connect(self._show_autosave_trouble)
        self._session.replaced.connect(self._let_go)
        window.closed.connect(self._let_go)
        if isinstance(application := QGuiApplication.instance(), QGuiApplication):
            application.applicationStateChanged.connect(self._look_at_disk)

    def save(self) -> bool:
        return self._save_to(self._session.path) if self._session.path else self.save_as()

    def save_as(self) -> bool:
        path = dialogs.choose_project_path(self._window, self._suggested_path())
        return path is not None and self._save_to(path.absolute())

    def may_discard(self) -> bool:
        self._finish_typing()
        if not self._session.modified:
            return True
        text = self.tr("{0} has changes that are not saved. Save them?").format(self._title())
        answers = {"save": self.tr("&Save"), "discard": self.tr("&Don’t Save")}
        answer = dialogs.ask(self._window, self.tr("Unsaved changes"), text, answers)
        return self.save() if answer == "save" else answer == "discard"

    def stake_claim(self, path: Path, seen: str) -> None:
        self._claim = Claim(path, seen)
        if self._claim.held_elsewhere():
            text = self.tr("{0} is also open in another window. Changes made there do not show here.")
            self._window.banners.post("elsewhere", text.format(path.name))

    def _save_to(self, path: Path) -> bool:
        self._finish_typing()
        current = self._claim
        claim = current if current and current.path.resolve() == path.resolve() else Claim(path, fingerprint(path))
        answer = self._ask_about_others(claim)
        if answer == "discard":
            answer = self._write(path, claim)
        if claim is not self._claim:
            claim.release()
        return self.save_as() if answer == "elsewhere" else answer == "saved"

    def _ask_about_others(self, claim: Claim) -> str:
        """`discard` gives leave to replace what is on disk."""
        shared = claim.held_elsewhere() and not claim.sharing_accepted
        if claim.changed_on_disk():
            text = self.tr("{0} has changed on disk since it was opened here. Saving over it loses those changes.")
        elif shared:
            text = self.tr("{0} is open in another window. If both save it, one loses the other’s changes.")
        else:
            return "discard"
        answers = {"elsewhere": self.tr("Save &As…"), "discard": self.tr("Save &Over It")}
        answer = dialogs.ask(self._window, self.tr("Save over the file?"), text.format(claim.path.name), answers)
        claim.sharing_accepted |= shared and answer == "discard"
        return answer

    def _write(self, path: Path, claim: Claim) -> str:
        try:
            with dialogs.busy():
                write_ttd(self._session.document, path)
        except InputError as error:
            answers = {"elsewhere": self.tr("Save &Somewhere Else…")}
            return dialogs.ask(self._window, self.tr("The project was not saved"), str(error), answers)
        if self._claim and self._claim is not claim:
            self._claim.release()
        self._claim, claim.seen = claim, fingerprint(path)
        self._session.mark_saved(path)
        self.autosave.forget()
        self._recent.add(path)
        for notice in ("changed-on-disk", "elsewhere"):
            self._window.banners.dismiss(notice)
        self._window.say(self.tr("Saved {0}").format(path))
        return "saved"

    def _let_go(self) -> None:
        self.autosave.forget()
        if self._claim:
            self._claim.release()
        self._claim = None

    def _look_at_disk(self, state: Qt.ApplicationState) -> None:
        if state == Qt.ApplicationState.ApplicationActive and (claim := self._claim) and claim.changed_on_disk():
            text = self.tr("{0} has changed on disk since it was opened here.").format(claim.path.name)
            reload = partial(self._window.open_requested.emit, str(claim.path))
            self._window.banners.post("changed-on-disk", text, [(self.tr("Reload"), reload)])

    def _show_autosave_trouble(self, trouble: str) -> None:
        self._window.banners.dismiss("autosave")
        if trouble:
            self._window.banners.post(
                "autosave", self.tr("Autosave is not working, so save often. {0}").format(trouble)
            )

    def _finish_typing(self) -> None:
        """A field hands over what was typed when it loses the focus."""
        field = self._window.focusWidget()
        if isinstance(field, QLineEdit | QAbstractSpinBox | QComboBox | QPlainTextEdit):
            field.clearFocus()
            if field.isVisible():
                field.setFocus()

    def _title(self) -> str:
        session = self._session
        return session.path.name if session.path else session.label or session.document.name or self.tr("Untitled")

    def _provenance(self) -> Provenance:
        return Provenance(self._title(), str(self._session.path or ""), self._claim.seen if self._claim else "")

    def _suggested_path(self) -> Path:
        title = self._title()
        if registry.extension(title) in registry.FORMATS:
            title = title[: -len(registry.extension(title))]
        name = re.sub(r'[\\/:*?"<>|\x00-\x1f]', "-", title).strip(". ")[:60] or self.tr("Untitled")
        return self._session.path or self._recent.folder() / f"{name}.ttd"
