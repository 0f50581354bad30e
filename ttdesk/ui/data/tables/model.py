"""A sheet as a Qt model, sorted and filtered."""

import re
from collections.abc import Mapping
from typing import Any

from PySide6.QtCore import QAbstractTableModel, QModelIndex, QPersistentModelIndex, Qt, Signal
from PySide6.QtGui import QColor

from ttdesk.model.errors import InputError
from ttdesk.model.wording import counted, listed
from ttdesk.ui.data.edits import commit
from ttdesk.ui.data.tables.sheet import Sheet, Values, switch_text
from ttdesk.ui.theme import colours
from ttdesk.ui.widgets import plain_tip

Index = QModelIndex | QPersistentModelIndex
Role = Qt.ItemDataRole
Cells = Mapping[int, Mapping[int, str]]
"""Typed text by row and column. Rows past the last are added."""
_ROOT = QModelIndex()
_FIXED = Qt.ItemFlag.ItemIsEnabled | Qt.ItemFlag.ItemIsSelectable


def natural(text: str) -> list[Any]:
    """Sorts `Room 9` before `Room 10`, whatever the letter case."""
    return [int(part) if odd % 2 else part for odd, part in enumerate(re.split(r"(\d{1,18})", text.casefold()))]


class SheetModel(QAbstractTableModel):
    """Sorting and filtering act when asked for, so a row never jumps away or vanishes while it is being edited."""

    refused = Signal(str)
    """Why an edit was not made; empty when one was."""
    remarked = Signal(str)
    tick_requested = Signal(int, int, str)

    def __init__(self, sheet: Sheet) -> None:
        super().__init__()
        self.sheet = sheet
        self.keys: list[str] = []
        self.all_keys: list[str] = []
        self._hidden: set[str] = set()
        self._ranks: dict[str, int] = {}
        self._searchable: dict[str, str] = {}
        self._count = 0

    def load(self) -> None:
        old, self.all_keys = self.all_keys, self.sheet.load(self.sheet.session.document)
        if self._ranks and len(old) == len(self.all_keys):
            renamed = ((was, now) for was, now in zip(old, self.all_keys, strict=True) if now not in self._ranks)
            self._ranks |= {now: self._ranks[was] for was, now in renamed if was in self._ranks}
        self._searchable = {}
        self._arrange()

    def filter(self, text: str) -> None:
        words = text.casefold().split()
        if words and not self._searchable:
            texts = [column.text for column in self.sheet.columns if not column.switch]
            self._searchable = {key: "\n".join([text(key) for text in texts]).casefold() for key in self.all_keys}
        self._hidden = {key for key, row in self._searchable.items() if not all(word in row for word in words)}
        self._arrange()

    def sort(self, column: int, order: Qt.SortOrder = Qt.SortOrder.AscendingOrder) -> None:
        ordered = []
        if 0 <= column < len(self.sheet.columns):
            chosen, reverse = self.sheet.columns[column], order == Qt.SortOrder.DescendingOrder
            ordered = sorted(self.all_keys, key=lambda key: self._ranks.get(key, len(self._ranks)))
            ordered.sort(
                key=lambda key: [chosen.order(key)] if chosen.order else natural(chosen.text(key)), reverse=reverse
            )
        self._ranks = {key: rank for rank, key in enumerate(ordered)}
        self._arrange()

    def rowCount(self, parent: Index = _ROOT) -> int:
        return 0 if parent.isValid() else self._count

    def columnCount(self, parent: Index = _ROOT) -> int:
        return 0 if parent.isValid() else len(self.sheet.columns)

    def headerData(self, section: int, orientation: Qt.Orientation, role: int = Role.DisplayRole) -> Any:
        if orientation == Qt.Orientation.Vertical:
            return None
        column = self.sheet.columns[section]
        if role == Role.TextAlignmentRole:
            return Qt.AlignmentFlag.AlignLeft | Qt.AlignmentFlag.AlignVCenter
        return column.title if role == Role.DisplayRole else plain_tip(column.tip) if role == Role.ToolTipRole else None

    def flags(self, index: Index) -> Qt.ItemFlag:
        column = self.sheet.columns[index.column()]
        if index.row() >= len(self.keys):
            return _FIXED if index.column() else _FIXED | Qt.ItemFlag.ItemIsEditable
        if column.switch:
            return _FIXED | Qt.ItemFlag.ItemIsUserCheckable
        return _FIXED | Qt.ItemFlag.ItemIsEditable if column.read else _FIXED

    def data(self, index: Index, role: int = Role.DisplayRole) -> Any:
        column = self.sheet.columns[index.column()]
        if index.row() >= len(self.keys):
            if index.column() == 0 and role == Role.DisplayRole:
                return self.sheet.prompt
            return colours().accent if role == Role.ForegroundRole else None
        key = self.keys[index.row()]
        if column.switch:
            ticked = Qt.CheckState.Checked if column.text(key) == switch_text(True) else Qt.CheckState.Unchecked
            return ticked if role == Role.CheckStateRole else None
        if role == Role.DisplayRole:
            indent = "" if index.column() or self._ranks else "    " * self.sheet.depth(key)
            return indent + (column.text(key) or (column.placeholder(key) if column.placeholder else ""))
        if role == Role.EditRole:
            return column.text(key)
        if role == Role.ForegroundRole:
            derived = not (column.read or column.prominent) or (column.placeholder and not column.text(key))
            return colours().muted if derived or self.sheet.is_faint(key) else None
        if role == Role.DecorationRole and column.swatch:
            return QColor(column.swatch(key))
        return plain_tip(text) if role == Role.ToolTipRole and len(text := column.text(key)) > 14 else None

    def setData(self, index: Index, value: Any, role: int = Role.EditRole) -> bool:
        if role != Role.CheckStateRole:
            return self.write({index.row(): {index.column(): str(value)}})
        self.tick_requested.emit(
            index.row(), index.column(), switch_text(Qt.CheckState(value) == Qt.CheckState.Checked)
        )
        return True

    def write(self, cells: Cells, pasted: bool = False) -> bool:
        """All of them as one undo step, or none."""
        sheet, before = self.sheet, self.sheet.session.document
        if sheet.document is not before:
            self.load()
        edits: dict[str, Values] = {}
        added = []
        try:
            for number, (row, typed) in enumerate(cells.items(), 1):
                place = self.tr("Nothing was pasted. Row {0}, ").format(number) if pasted else ""
                if row < len(self.keys):
                    key = self.keys[row]
                    new = {at: text for at, text in typed.items() if text != sheet.columns[at].text(key)}
                    edits |= {key: sheet.read(new, place)} if new else {}
                elif any(text.strip() for text in typed.values()):
                    if not typed.get(0, "").strip():
                        raise InputError(place + self.tr("{0} must be filled in.").format(sheet.columns[0].title))
                    added.append(sheet.read({at: text for at, text in typed.items() if text.strip()}, place))
            if edits or added:
                verb = self.tr("Edit {0}") if edits else self.tr("Add {0}")
                commit(
                    sheet.session, verb.format(counted(len(edits) + len(added), sheet.what)), sheet.change(edits, added)
                )
        except InputError as error:
            self.refused.emit(str(error))
            return False
        self.refused.emit("")
        after = sheet.session.document
        others = [field for field in ("subjects", "teachers", "groups") if field != f"{sheet.what}s"]
        if new_names := [
            name for field in others for name in getattr(after, field) if name not in getattr(before, field)
        ]:
            self.remarked.emit(self.tr("New in this project: {0}").format(listed(new_names, most=8)))
        return True

    def _arrange(self) -> None:
        """Rows come and go at the end, which leaves the cursor where it is."""
        keys = [key for key in self.all_keys if key not in self._hidden]
        if self._ranks:
            keys.sort(key=lambda key: self._ranks.get(key, len(self._ranks)))
        self.keys, count = keys, len(keys) + bool(self.sheet.prompt)
        if count > self._count:
            self.beginInsertRows(_ROOT, self._count, count - 1)
            self._count = count
            self.endInsertRows()
        elif count < self._count:
            self.beginRemoveRows(_ROOT, count, self._count - 1)
            self._count = count
            self.endRemoveRows()
        if count:
            self.dataChanged.emit(self.index(0, 0), self.index(count - 1, len(self.sheet.columns) - 1))
