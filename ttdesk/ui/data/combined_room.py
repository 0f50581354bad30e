"""A room that is several rooms used together."""

from PySide6.QtWidgets import QLineEdit, QWidget

from ttdesk.model.operations.rooms import combine
from ttdesk.ui.data.edits import commit_asking
from ttdesk.ui.data.forms import Form, FormDialog, button, row
from ttdesk.ui.data.inputs.picker import Picker, plainly
from ttdesk.ui.session import Session
from ttdesk.ui.widgets import plain_label


class CombinedRoomDialog(FormDialog):
    """Changes the selected combined room, or makes a new one of the selected rooms."""

    def __init__(self, parent: QWidget, session: Session, selected: list[str]) -> None:
        super().__init__(parent, "")
        self.setWindowTitle(self.tr("Combined room"))
        rooms = session.document.rooms
        self._session, self._real = session, plainly(name for name, room in rooms.items() if not room.made_of)
        self._old = next((name for name in selected if rooms[name].made_of), "")
        lists = rooms[self._old].made_of if self._old else [(name,) for name in selected[:12]]
        self.name = QLineEdit(self._old or " & ".join(selected[:12] if selected[1:] else ()))
        self.pickers: list[Picker] = []
        advice = self.tr(
            "A lesson in a combined room takes one real room from each line, "
            "such as both halves of a hall, or any lab together with the preparation room."
        )
        self._form = Form()
        self.body.addWidget(plain_label(advice, "muted", wrap=True))
        self.body.addLayout(self._form)
        self._form.add(self.tr("&Name"), self.name)
        for names in (*lists, *[()] * (2 - len(lists))):
            self._add_line(names)
        self.body.addWidget(row(button(self.tr("Add a line"), self._add_line, "plus"), None))
        self.body.addStretch(1)
        self.setMinimumWidth(480)

    def save(self) -> bool:
        old, name, lists = self._old, self.name.text(), tuple(it.chosen for it in self.pickers if it.chosen)
        text = self.tr("Combine rooms")
        commit_asking(self, self._session, text, lambda document: combine(document, old, name, lists), self.finish)
        return False

    def _add_line(self, names: tuple[str, ...] = ()) -> None:
        self.pickers.append(Picker(lambda: self._real, names))
        self._form.add(self.tr("and one of") if self.pickers[1:] else self.tr("One of"), self.pickers[-1])
