"""Applying an edit of the data: checked first, and confirmed where it costs more than was asked."""

from collections.abc import Callable, Sequence

from PySide6.QtCore import QCoreApplication
from PySide6.QtWidgets import QTreeWidget, QTreeWidgetItem, QWidget

from ttdesk.model.document import Document
from ttdesk.model.operations.delete import Deletable, delete
from ttdesk.model.operations.effects import Effect, Outcome
from ttdesk.model.validation import validate
from ttdesk.model.wording import counted, lesson_text, listed
from ttdesk.rules.catalogue import sentence
from ttdesk.ui.data.forms import FormDialog
from ttdesk.ui.session import Session
from ttdesk.ui.widgets import plain_label, plain_tip

Operation = Callable[[Document], Outcome]
_MOST_DETAILS = 300


def commit(session: Session, text: str, document: Document) -> bool:
    """Raises InputError, and changes nothing, for a document that could not be saved."""
    validate(document)
    return session.apply(text, document)


def commit_asking(
    parent: QWidget, session: Session, text: str, operation: Operation, then: Callable[[], object] | None = None
) -> None:
    """At once where the operation affects nothing else; otherwise when the user has seen its effects and agreed."""
    document, effects = operation(session.document)
    validate(document)
    if effects:
        dialog = EffectsDialog(parent, session, text, operation, effects)
        if then:
            dialog.accepted.connect(then)
        dialog.open()
    else:
        session.apply(text, document)
        if then:
            then()


def delete_asking(parent: QWidget, session: Session, what: Deletable, keys: Sequence[str]) -> None:
    names = list(keys)
    if what == "lesson":
        names = list(dict.fromkeys(lesson_text(session.document.lessons[key]) for key in keys))
    plain = what != "rule" and len(names) == len(keys) <= 3
    text = QCoreApplication.translate("Edits", "Delete {0}").format(
        listed(names) if plain else counted(len(keys), what)
    )
    commit_asking(parent, session, text, lambda document: delete(document, what, keys))


class EffectsDialog(FormDialog):
    def __init__(self, parent: QWidget, session: Session, text: str, operation: Operation, effects: list[Effect]):
        super().__init__(parent, text)
        self._session, self._text, self._operation = session, text, operation
        self.ok.setText(self.tr("Go ahead"))
        self.effects = QTreeWidget()
        self.effects.setHeaderHidden(True)
        self.effects.setAccessibleName(self.tr("What this will affect"))
        for effect in effects:
            self._add(effect, len(effects))
        self.body.addWidget(plain_label(self.tr("{0}?").format(text), "heading", wrap=True))
        self.body.addWidget(
            plain_label(self.tr("This will affect the following. Undo brings all of it back."), "muted")
        )
        self.body.addWidget(self.effects)
        self.resize(680, 420)

    def save(self) -> bool:
        # A search may have finished since the effects were listed.
        commit(self._session, self._text, self._operation(self._session.document).document)
        return True

    def _add(self, effect: Effect, of: int) -> None:
        item = QTreeWidgetItem(self.effects, [effect.text])
        font = item.font(0)
        font.setBold(True)
        item.setFont(0, font)
        rules = (sentence(rule, self._session.document) for rule in effect.rules[:_MOST_DETAILS])
        details = [*effect.details[:_MOST_DETAILS], *rules]
        if more := len(effect.details) + len(effect.rules) - len(details):
            details.append(self.tr("and {0} more").format(more))
        for detail in details:
            QTreeWidgetItem(item, [detail]).setToolTip(0, plain_tip(detail))
        item.setExpanded(of == 1 or len(details) <= 4)
