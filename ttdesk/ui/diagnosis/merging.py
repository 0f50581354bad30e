"""File > Merge With: choose other projects, look over what joining them does, and apply it as one undo step."""

from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import TYPE_CHECKING

from PySide6.QtCore import QCoreApplication
from PySide6.QtWidgets import QDialog, QDialogButtonBox, QFileDialog, QGridLayout, QVBoxLayout, QWidget

from ttdesk.formats import registry
from ttdesk.model.document import Document
from ttdesk.model.errors import InputError
from ttdesk.rules.lowering import lower
from ttdesk.rules.merge import merge
from ttdesk.solve.conflict import counted_conflicts
from ttdesk.ui.diagnosis.cards import Card, Sheet, paragraph
from ttdesk.ui.widgets import plain_label

if TYPE_CHECKING:
    from ttdesk.ui.main_window import MainWindow


def merge_projects(window: "MainWindow") -> None:
    session, tr = window.session, QCoreApplication.translate
    paths, _ = QFileDialog.getOpenFileNames(
        window,
        tr("merge", "Merge With"),
        str(session.path.parent) if session.path else "",
        tr("merge", "Projects") + " (*.ttd *.fet *.xlsx *.csv *.ctt *.ectt)",
    )
    if not paths:
        return
    # A solve that ended behind the dialog would be overwritten by the merge.
    window.runner.cancel()
    dialog = MergeDialog(window, session.document, [Path(path) for path in paths])
    if dialog.exec() and dialog.merged:
        session.apply(tr("merge", "Merge"), dialog.merged)
    dialog.deleteLater()


class MergeDialog(QDialog):
    def __init__(self, parent: QWidget, document: Document, paths: Sequence[Path]) -> None:
        super().__init__(parent)
        self.setWindowTitle(self.tr("Merge Projects"))
        self.merged: Document | None = None
        sheet = Sheet(8)
        try:
            sheet.fill(list(self._preview(document, paths)))
        except InputError as error:
            sheet.fill([paragraph(self.tr("These projects cannot be merged."), "heading"), paragraph(str(error))])
        buttons = QDialogButtonBox(QDialogButtonBox.StandardButton.Cancel)
        if self.merged:
            buttons.addButton(self.tr("Merge"), QDialogButtonBox.ButtonRole.AcceptRole).setProperty("role", "primary")
        buttons.accepted.connect(self.accept)
        buttons.rejected.connect(self.reject)
        column = QVBoxLayout(self)
        column.addWidget(sheet)
        column.addWidget(buttons)
        self.resize(720, 560 if self.merged else 220)

    def _preview(self, document: Document, paths: Sequence[Path]) -> Iterator[QWidget]:
        others = [registry.read(path) for path in paths]
        documents = [document, *(other.document for other in others)]
        names = [document.name or self.tr("this project"), *(path.name for path in paths)]
        self.merged, notes = merge(documents, names)
        yield self._figures([*zip(names, documents, strict=True), (self.tr("Together"), self.merged)])
        for path, other in zip(paths, others, strict=True):
            notes += [f"{path.name}: {text}" for text in (*other.warnings, *other.document.unsupported)]
        yield paragraph(self.tr("Matched by name"), "heading")
        yield from (paragraph(f"• {note}") for note in notes or [self.tr("The projects have nothing in common.")])
        if conflicts := counted_conflicts(lower(self.merged)):
            yield paragraph(self.tr("Together they cannot all fit. After merging, Explain can help."), "heading")
            yield from (paragraph(f"• {conflict.headline}") for conflict in conflicts)

    def _figures(self, projects: list[tuple[str, Document]]) -> Card:
        titles = {
            "lessons": self.tr("Lessons"),
            "teachers": self.tr("Teachers"),
            "groups": self.tr("Groups"),
            "rooms": self.tr("Rooms"),
            "rules": self.tr("Rules"),
        }
        card, grid = Card(), QGridLayout()
        grid.setColumnStretch(0, 1)
        grid.setHorizontalSpacing(20)
        for place, title in enumerate(titles.values(), 1):
            grid.addWidget(plain_label(title, "muted"), 0, place)
        for line, (name, project) in enumerate(projects, 1):
            role = "heading" if line == len(projects) else ""
            grid.addWidget(paragraph(name, role), line, 0)
            for place, field in enumerate(titles, 1):
                grid.addWidget(plain_label(f"{len(getattr(project, field)):,}", role), line, place)
        card.column.addLayout(grid)
        return card
