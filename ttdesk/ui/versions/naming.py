"""Asking for the name of a version."""

import datetime
from itertools import count

from PySide6.QtWidgets import QLineEdit, QWidget

from ttdesk.model.operations.versions import keep_version, rename_version
from ttdesk.ui.data.edits import commit
from ttdesk.ui.data.forms import Form, FormDialog
from ttdesk.ui.session import Session


def now() -> str:
    return datetime.datetime.now().isoformat(timespec="seconds")


class NameDialog(FormDialog):
    """Renames the version at `index`, or keeps the present timetable as a new one."""

    def __init__(self, parent: QWidget, session: Session, index: int | None = None) -> None:
        super().__init__(parent, "")
        self.setWindowTitle(self.tr("Keep as a version") if index is None else self.tr("Rename version"))
        self._session, self._index = session, index
        taken = [version.name for version in session.document.versions]
        offered = (self.tr("Version {0}").format(number) for number in count(len(taken) + 1))
        self.name = QLineEdit(next(it for it in offered if it not in taken) if index is None else taken[index])
        form = Form()
        self.body.addLayout(form)
        form.add(self.tr("&Name"), self.name)
        self.name.selectAll()
        self.name.setFocus()
        self.setMinimumWidth(380)

    def save(self) -> bool:
        document, name = self._session.document, self.name.text()
        after = (
            keep_version(document, name, now()) if self._index is None else rename_version(document, self._index, name)
        )
        commit(self._session, self.windowTitle(), after)
        return True
