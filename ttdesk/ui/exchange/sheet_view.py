"""The sheet as it is in the file, under a row of pickers that say what each column holds."""

from collections.abc import Iterable
from typing import Any

from PySide6.QtCore import QAbstractTableModel, QModelIndex, QPersistentModelIndex, Qt, Signal
from PySide6.QtGui import QColor
from PySide6.QtWidgets import QComboBox, QTableView, QWidget

from ttdesk.formats.sheets.sheet import column_name
from ttdesk.formats.table.columns import LIST_COLUMNS, Column, Columns
from ttdesk.formats.table.findings import Problem, Spot
from ttdesk.formats.table.layout import Layout
from ttdesk.formats.table.quoting import tidy
from ttdesk.ui import theme
from ttdesk.ui.widgets import plain_tip

Index = QModelIndex | QPersistentModelIndex
_ROOT = QModelIndex()
_WIDEST = 240


class _Cells(QAbstractTableModel):
    """Row 0 is left for the pickers."""

    def __init__(self, layout: Layout, parent: QWidget) -> None:
        super().__init__(parent)
        self.header, self.columns, self.rows = layout.header, layout.columns, layout.body
        self.places = sorted(
            {place for row in (layout.header, *self.rows) for place in row.cells} | set(layout.columns)
        )
        self.causes: dict[tuple[int, int], str] = {}

    def rowCount(self, parent: Index = _ROOT) -> int:
        return 0 if parent.isValid() else len(self.rows) + 1

    def columnCount(self, parent: Index = _ROOT) -> int:
        return 0 if parent.isValid() else len(self.places)

    def headerData(self, section: int, orientation: Qt.Orientation, role: int = Qt.ItemDataRole.DisplayRole) -> Any:
        if role != Qt.ItemDataRole.DisplayRole:
            return None
        if orientation == Qt.Orientation.Vertical:
            return str(self.rows[section - 1].number) if section else self.tr("Read as")
        place = self.places[section]
        return " · ".join(filter(None, (column_name(place), tidy(self.header.cells.get(place, ""))[:40])))

    def data(self, index: Index, role: int = Qt.ItemDataRole.DisplayRole) -> Any:
        if not index.row():
            return None
        row, place = self.rows[index.row() - 1], self.places[index.column()]
        cause = self.causes.get((row.number, place), "")
        if role == Qt.ItemDataRole.DisplayRole:
            return " ⏎ ".join(row.cells.get(place, "")[:200].strip().splitlines())
        if role == Qt.ItemDataRole.ToolTipRole:
            return plain_tip(cause or row.cells.get(place, "")[:1000])
        if role == Qt.ItemDataRole.DecorationRole and cause:
            return theme.icon("alert-circle", "bad")
        if role == Qt.ItemDataRole.BackgroundRole and cause:
            tint = QColor(theme.colours().bad)
            tint.setAlpha(60)
            return tint
        if role == Qt.ItemDataRole.ForegroundRole and place not in self.columns:
            return QColor(theme.colours().muted)
        return None


class SheetView(QTableView):
    columns_changed = Signal()

    def __init__(self) -> None:
        super().__init__()
        self.setAccessibleName(self.tr("The table in the file"))
        self.setWordWrap(False)
        self.setTabKeyNavigation(False)
        self.setSelectionMode(QTableView.SelectionMode.SingleSelection)
        self.horizontalHeader().setResizeContentsPrecision(50)
        self.horizontalHeader().setDefaultAlignment(Qt.AlignmentFlag.AlignLeft | Qt.AlignmentFlag.AlignVCenter)
        self.pickers: dict[int, QComboBox] = {}

    def show_layout(self, layout: Layout) -> None:
        self._sheet, self._cells = layout.sheet.name, _Cells(layout, self)
        self.setModel(self._cells)
        self.resizeColumnsToContents()
        self.pickers = {place: self._picker(place, layout.columns.get(place)) for place in self._cells.places}
        for section, picker in enumerate(self.pickers.values()):
            self.setIndexWidget(self._cells.index(0, section), picker)
            self.setColumnWidth(section, min(_WIDEST, max(self.columnWidth(section) + 24, picker.sizeHint().width())))
            self.setRowHeight(0, picker.sizeHint().height() + 2)

    def columns(self) -> Columns:
        return {place: Column(picker.currentData()) for place, picker in self.pickers.items() if picker.currentData()}

    def mark(self, problems: Iterable[Problem]) -> None:
        self._cells.columns = self.columns()
        self._cells.causes = {(spot.row, spot.column): cause for spot, cause in problems if spot.sheet == self._sheet}
        self.viewport().update()

    def go_to(self, spot: Spot) -> None:
        numbers = [row.number for row in self._cells.rows]
        if spot.sheet == self._sheet and spot.row in numbers and spot.column in self._cells.places:
            self.setCurrentIndex(self._cells.index(numbers.index(spot.row) + 1, self._cells.places.index(spot.column)))

    def _picker(self, place: int, column: Column | None) -> QComboBox:
        picker = QComboBox()
        picker.setAccessibleName(self.tr("What column {0} holds").format(column_name(place)))
        picker.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon)
        picker.setMinimumContentsLength(7)
        picker.setMaxVisibleItems(len(Column) + 1)
        picker.addItem(self.tr("Not read"), "")
        for choice in Column:
            picker.addItem(self.tr(choice.value), choice.value)
        picker.setCurrentIndex(picker.findData(column.value if column else ""))
        picker.currentIndexChanged.connect(lambda: self._picked(picker))
        return picker

    def _picked(self, picker: QComboBox) -> None:
        """Apart from names, only one column holds each thing."""
        for other in () if picker.currentData() in LIST_COLUMNS else self.pickers.values():
            if other is not picker and other.currentIndex() == picker.currentIndex():
                other.blockSignals(True)
                other.setCurrentIndex(0)
                other.blockSignals(False)
        self.columns_changed.emit()
