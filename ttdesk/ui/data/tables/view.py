"""The table itself: typing, editing several rows at once, copy and paste."""

from PySide6.QtCore import QAbstractItemModel, QEvent, QItemSelection, QItemSelectionModel, QObject, Qt, QTimer, Signal
from PySide6.QtGui import QGuiApplication, QKeyEvent, QKeySequence, QMouseEvent
from PySide6.QtWidgets import (
    QAbstractItemDelegate,
    QComboBox,
    QHeaderView,
    QStyledItemDelegate,
    QStyleOptionViewItem,
    QTableView,
    QWidget,
)

from ttdesk.model.errors import InputError
from ttdesk.model.wording import listed
from ttdesk.ui.data.inputs.boxes import NamesEdit
from ttdesk.ui.data.tables.clipboard import lay_out, read_rows, table_text
from ttdesk.ui.data.tables.model import Index, SheetModel

Keys = QKeySequence.StandardKey
Hint = QAbstractItemDelegate.EndEditHint
_ENTER = (Qt.Key.Key_Return, Qt.Key.Key_Enter)


class SheetView(QTableView):
    delete_requested = Signal()
    open_requested = Signal()
    find_requested = Signal()

    def __init__(self, model: SheetModel) -> None:
        super().__init__()
        self.rows = model
        self.setModel(model)
        self.setItemDelegate(_Editors(self))
        self.setAccessibleName(model.sheet.title)
        self.setWordWrap(False)
        self.setStyleSheet("QTableView::item { padding: 0 3px; }")
        self.setHorizontalScrollMode(QTableView.ScrollMode.ScrollPerPixel)
        self.verticalHeader().hide()
        self.verticalHeader().setDefaultSectionSize(self.fontMetrics().height() + 10)
        header = self.horizontalHeader()
        # With the table's own selection, it would ask about every row each time that it is painted.
        header.setSelectionModel(QItemSelectionModel(model, header))
        header.setSectionsClickable(True)
        header.setSortIndicatorClearable(True)
        header.setSortIndicator(-1, Qt.SortOrder.AscendingOrder)
        header.setSortIndicatorShown(True)
        header.sortIndicatorChanged.connect(self._sort)
        header.setMinimumSectionSize(36)
        for number, column in enumerate(model.sheet.columns):
            header.resizeSection(number, max(column.width, self.fontMetrics().horizontalAdvance(column.title) + 18))
            if column.stretch:
                header.setSectionResizeMode(number, QHeaderView.ResizeMode.Stretch)
        header.setStretchLastSection(not any(column.stretch for column in model.sheet.columns))
        model.tick_requested.connect(self.fill)
        self.doubleClicked.connect(self._open_if_fixed)

    def selected_rows(self) -> list[int]:
        spans = self.selectionModel().selection()
        rows = {row for at in range(spans.count()) for row in range(spans.at(at).top(), spans.at(at).bottom() + 1)}
        return sorted(row for row in rows if row < len(self.rows.keys))

    def selected_keys(self) -> list[str]:
        return [self.rows.keys[row] for row in self.selected_rows()]

    def select_keys(self, keys: list[str]) -> None:
        wanted, last = set(keys), self.rows.columnCount() - 1
        rows = [row for row, key in enumerate(self.rows.keys) if key in wanted]
        selection = QItemSelection()
        for row in rows:
            selection.select(self.rows.index(row, 0), self.rows.index(row, last))
        if rows:
            self.setCurrentIndex(self.rows.index(rows[0], 0))
        self.selectionModel().select(selection, QItemSelectionModel.SelectionFlag.ClearAndSelect)

    def start_adding(self) -> None:
        index = self.rows.index(len(self.rows.keys), 0)
        self.setFocus()
        self.setCurrentIndex(index)
        if self.indexWidget(index) is None:
            self.edit(index)

    def fill(self, row: int, column: int, text: str) -> bool:
        """What is typed in one of several selected rows goes to all of them, unless it is their name."""
        rows = self.selected_rows()
        alone = row not in rows or self.rows.sheet.columns[column].field == "name"
        return self.rows.write({each: {column: text} for each in ([row] if alone else rows)})

    def copy(self) -> None:
        columns = [self.rows.sheet.columns[number] for number in self._selected_columns()]
        QGuiApplication.clipboard().setText(
            table_text([it.text(key) for it in columns] for key in self.selected_keys())
        )

    def paste(self) -> None:
        model, selected = self.rows, self.selected_rows()
        row, column = (selected[0], self._selected_columns()[0]) if selected else (len(model.keys), 0)
        try:
            rows = read_rows(QGuiApplication.clipboard().text())
            if not any(rows):
                raise InputError(self.tr("There is nothing to paste. Copy some cells in a spreadsheet first."))
            cells, left_out = lay_out(model.sheet, rows, row, column, len(model.keys))
        except InputError as error:
            model.refused.emit(str(error))
            return
        if len(rows) == 1 and selected:
            cells = dict.fromkeys(selected, cells[row])
        if model.write(cells, pasted=True) and left_out:
            names = listed(f"“{name}”" for name in left_out)
            model.refused.emit(self.tr("Pasted, except what has no column to go to: {0}.").format(names))

    def event(self, event: QEvent) -> bool:
        if event.type() == QEvent.Type.ShortcutOverride and isinstance(event, QKeyEvent):
            own = (Keys.Copy, Keys.Paste, Keys.SelectAll, Keys.Delete, Keys.Find)
            if event.key() == Qt.Key.Key_F2 or any(map(event.matches, own)):
                event.accept()
        return super().event(event)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        current = self.currentIndex()
        if event.matches(Keys.Copy):
            self.copy()
        elif event.matches(Keys.Paste):
            self.paste()
        elif event.matches(Keys.Find):
            self.find_requested.emit()
        elif event.key() == Qt.Key.Key_Delete:
            self._delete()
        elif event.key() in _ENTER and current.isValid() and self.state() != QTableView.State.EditingState:
            self.edit(current) if current.flags() & Qt.ItemFlag.ItemIsEditable else self._open_if_fixed(current)
        else:
            super().keyPressEvent(event)

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        super().mouseReleaseEvent(event)
        on_prompt = self.indexAt(event.position().toPoint()).row() == len(self.rows.keys)
        if on_prompt and event.button() == Qt.MouseButton.LeftButton and not self.selected_rows():
            self.start_adding()

    def finish_row(self, editor: QWidget) -> None:
        """Enter keeps what was typed and goes down; from the last row, to where the next one is added."""
        row, column, several = self.currentIndex().row(), self.currentIndex().column(), self.selected_rows()[1:]
        self.commitData(editor)
        self.closeEditor(editor, Hint.NoHint)
        if not several and row + 1 < self.rows.rowCount():
            self.setCurrentIndex(self.rows.index(row + 1, column if row + 1 < len(self.rows.keys) else 0))

    def _selected_columns(self) -> list[int]:
        spans = self.selectionModel().selection()
        return sorted(
            {it for at in range(spans.count()) for it in range(spans.at(at).left(), spans.at(at).right() + 1)}
        )

    def _delete(self) -> None:
        columns, sheet = self._selected_columns(), self.rows.sheet
        if 0 in columns or not sheet.prompt:
            self.delete_requested.emit()
        else:
            cleared = {column: "" for column in columns if sheet.columns[column].read}
            selected = self.selectionModel().isSelected
            self.rows.write(
                {
                    row: {column: "" for column in cleared if selected(self.rows.index(row, column))}
                    for row in self.selected_rows()
                }
            )

    def _sort(self, column: int, order: Qt.SortOrder) -> None:
        self.clearSelection()
        self.rows.sort(column, order)

    def _open_if_fixed(self, index: Index) -> None:
        if index.row() < len(self.rows.keys) and not self.rows.sheet.columns[index.column()].read:
            self.open_requested.emit()


class _Editors(QStyledItemDelegate):
    def __init__(self, view: SheetView) -> None:
        super().__init__(view)
        self._view = view

    def createEditor(self, parent: QWidget, option: QStyleOptionViewItem, index: Index) -> QWidget:
        column = self._view.rows.sheet.columns[index.column()]
        editor: QWidget
        if column.options:
            editor = box = QComboBox(parent)
            box.addItems(column.options)
            box.activated.connect(lambda: self._choose(box))
            QTimer.singleShot(0, box, box.showPopup)
        else:
            editor = NamesEdit(column.suggestions() if column.suggestions else (), "", column.several, parent)
            editor.setPlaceholderText(column.tip)
        editor.setAccessibleName(column.title)
        editor.setProperty("row", self._key_at(index))
        return editor

    def _key_at(self, index: Index) -> str:
        return "".join(self._view.rows.keys[index.row() :][:1])

    def _choose(self, box: QComboBox) -> None:
        box.setProperty("modified", True)
        self._view.finish_row(box)

    def setEditorData(self, editor: QWidget, index: Index) -> None:
        """Only once: the table is refreshed whenever the document changes, which must not undo the typing."""
        if editor.property("shown") is None:
            text = index.data(Qt.ItemDataRole.EditRole) or ""
            editor.setProperty("shown", text)
            editor.setProperty("currentText" if isinstance(editor, QComboBox) else "text", text)

    def setModelData(self, editor: QWidget, model: QAbstractItemModel, index: Index) -> None:
        text = str(editor.property("currentText" if isinstance(editor, QComboBox) else "text"))
        if editor.property("row") != self._key_at(index):
            return  # An undo has put another row under the editor.
        if editor.property("modified") or text != editor.property("shown"):
            editor.setProperty("shown", text)
            editor.setProperty("modified", False)
            self._view.fill(index.row(), index.column(), text)

    def eventFilter(self, editor: QObject, event: QEvent) -> bool:
        pressed = event.key() if isinstance(event, QKeyEvent) and event.type() == QEvent.Type.KeyPress else None
        if pressed in _ENTER and isinstance(editor, QWidget):
            self._view.finish_row(editor)
            return True
        if (
            isinstance(event, QKeyEvent)
            and event.type() == QEvent.Type.ShortcutOverride
            and isinstance(editor, QWidget)
        ):
            if event.matches(Keys.Save) or Qt.Key.Key_F3 <= event.key() <= Qt.Key.Key_F12:
                self._view.commitData(editor)
        elif isinstance(event, QKeyEvent) and pressed and event.matches(Keys.Paste) and isinstance(editor, QWidget):
            block = QGuiApplication.clipboard().text().strip()
            if "\t" in block or "\n" in block:
                self._view.closeEditor(editor, Hint.RevertModelCache)
                self._view.paste()
                return True
        return super().eventFilter(editor, event)
