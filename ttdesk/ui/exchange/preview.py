"""The import preview: the guessed columns, what is in doubt, and each row that cannot be read."""

from pathlib import Path

from PySide6.QtCore import QSize, Qt
from PySide6.QtWidgets import (
    QCheckBox,
    QComboBox,
    QDialog,
    QDialogButtonBox,
    QHBoxLayout,
    QLabel,
    QListWidget,
    QListWidgetItem,
    QSpinBox,
    QVBoxLayout,
    QWidget,
)

from ttdesk.formats.sheets.loading import Spreadsheet
from ttdesk.formats.sheets.sheet import Row
from ttdesk.formats.table.columns import Column
from ttdesk.formats.table.layout import Layout, layout_of
from ttdesk.formats.workbook.draft import Draft, changes_text, draft
from ttdesk.formats.workbook.reading import is_whole_project
from ttdesk.model.document import Document
from ttdesk.model.wording import capitalised, counted, listed
from ttdesk.ui import theme
from ttdesk.ui.exchange.questions import Questions
from ttdesk.ui.exchange.sheet_view import SheetView
from ttdesk.ui.files.dialogs import busy
from ttdesk.ui.widgets import plain_label

_MOST_LISTED = 5000


class ImportPreview(QDialog):
    """`draft` is always what the choices on show would import. With a `project`, that is an update of it."""

    def __init__(
        self, parent: QWidget, book: Spreadsheet, layout: Layout, first: Draft, project: Document | None
    ) -> None:
        super().__init__(parent)
        self._book, self._layout, self._project, self.draft = book, layout, project, first
        self._sheets = [sheet for sheet in book.sheets if sheet.rows]
        self._is_whole = is_whole_project(book)
        title = self.tr("Update from {0}") if project else self.tr("Import {0}")
        self.setWindowTitle(title.format(Path(book.name).name))
        self.resize(1040, 640)
        self.sheet_picker, self.header_row = QComboBox(), QSpinBox()
        self.table, self.questions, self.remarks = SheetView(), Questions(), QListWidget()
        self.delete_missing = QCheckBox(self.tr("&Delete the project's lessons that have no row in this table"))
        self.summary = plain_label(wrap=True)
        buttons = QDialogButtonBox(QDialogButtonBox.StandardButton.Cancel)
        self.go = buttons.addButton("", QDialogButtonBox.ButtonRole.AcceptRole)
        self.go.setProperty("role", "primary")
        self.go.setDefault(True)
        self._arrange(buttons)
        self._show_layout()
        self._show_draft()
        self.go.setFocus()
        buttons.accepted.connect(self.accept)
        buttons.rejected.connect(self.reject)
        self.sheet_picker.currentIndexChanged.connect(lambda place: self._use(layout_of(self._sheets[place])))
        self.header_row.valueChanged.connect(self._use_header)
        self.remarks.currentRowChanged.connect(self._show_problem)
        for signal in (self.table.columns_changed, self.questions.answered, self.delete_missing.toggled):
            signal.connect(lambda *_: self._read_again())

    def _arrange(self, buttons: QDialogButtonBox) -> None:
        self.sheet_picker.addItems([sheet.name for sheet in self._sheets])
        self.sheet_picker.setCurrentText(self._layout.sheet.name)
        self.header_row.setSpecialValueText(self.tr("none"))
        self.header_row.setKeyboardTracking(False)
        self.remarks.setAccessibleName(self.tr("Rows that cannot be read, and notes"))
        self.remarks.setWordWrap(True)
        self.remarks.setIconSize(QSize(18, 18))
        self.remarks.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        top, bottom, column = QHBoxLayout(), QHBoxLayout(), QVBoxLayout(self)
        top.addWidget(plain_label(self.tr("Check what each column is read as"), "heading"), 1)
        choosers: list[tuple[str, QWidget]] = [(self.tr("&Header row:"), self.header_row)]
        if self._sheets[1:] and not self._is_whole:
            choosers.insert(0, (self.tr("&Sheet:"), self.sheet_picker))
        for text, chooser in choosers:
            label = QLabel(text)
            label.setBuddy(chooser)
            top.addWidget(label)
            top.addWidget(chooser)
        bottom.addWidget(self.summary, 1)
        bottom.addWidget(buttons)
        column.setSpacing(10)
        column.addLayout(top)
        for widget, stretch in ((self.table, 5), (self.questions, 0), (self.remarks, 2), (self.delete_missing, 0)):
            column.addWidget(widget, stretch)
        column.addLayout(bottom)

    def _use_header(self, number: int) -> None:
        sheet = self._layout.sheet
        self._use(layout_of(sheet, next((row for row in sheet.rows if row.number == number), Row(number, {}))))

    def _use(self, layout: Layout) -> None:
        self._layout = layout
        self._show_layout()
        self._read_again()

    def _show_layout(self) -> None:
        self.header_row.blockSignals(True)
        self.header_row.setRange(0, min(self._layout.sheet.rows[-1].number, 2**20))
        self.header_row.setValue(min(self._layout.header.number, 2**20))
        self.header_row.blockSignals(False)
        self.table.show_layout(self._layout)

    def _read_again(self) -> None:
        self._layout = self._layout._replace(columns=self.table.columns())
        with busy():
            self.draft = draft(
                self._book, self._layout, self.questions.answers, self._project, self.delete_missing.isChecked()
            )
        self._show_draft()

    def _show_draft(self) -> None:
        imported, findings, _ = self.draft
        has_ids = Column.ID in self._layout.columns.values()
        self.table.mark(findings.problems)
        self.questions.show_questions(findings.questions.values())
        self.delete_missing.setVisible(self._project is not None and has_ids and not self._is_whole)
        self.remarks.clear()
        for problem in findings.problems[:_MOST_LISTED]:
            self.remarks.addItem(QListWidgetItem(theme.icon("alert-circle", "bad"), capitalised(str(problem))[:600]))
        for warning in imported.warnings[:_MOST_LISTED] if imported else ():
            if not any(warning.startswith(question.text) for question in findings.questions.values()):
                self.remarks.addItem(QListWidgetItem(theme.icon("information-outline"), warning[:600]))
        self.remarks.setVisible(self.remarks.count() > 0)
        self.summary.setText(self._summary())
        skipped = counted(len(findings.problems), "Row")
        if self._project:
            caption = self.tr("&Update Without {0}") if findings.problems and imported else self.tr("&Update")
        else:
            caption = self.tr("&Import Without {0}") if findings.problems else self.tr("&Import")
        self.go.setText(caption.format(skipped))
        nothing_read = imported is not None and bool(findings.problems) and not imported.document.lessons
        self.go.setEnabled(imported is not None and imported.document != self._project and not nothing_read)

    def _summary(self) -> str:
        columns = self._layout.columns.values()
        if not self.draft.imported:
            if Column.SUBJECT not in columns and not (self._project and Column.ID in columns):
                return self.tr("Choose Subject above the column that holds the lessons' subjects.")
            return self.draft.refusal
        document = self.draft.imported.document
        if self._project:
            changes = changes_text(self._project, document)
            return f"{capitalised(changes)}." if changes else self.tr("Nothing differs from the project.")
        placed = sum(placement.start is not None for placement in document.placements.values())
        sizes = [counted(len(getattr(document, f"{noun}s")), noun) for noun in ("teacher", "group", "room")]
        return self.tr("{0}, {1} placed; {2}.").format(counted(len(document.lessons), "lesson"), placed, listed(sizes))

    def _show_problem(self, place: int) -> None:
        problems = self.draft.findings.problems[:_MOST_LISTED]
        if 0 <= place < len(problems):
            self.table.go_to(problems[place].spot)
