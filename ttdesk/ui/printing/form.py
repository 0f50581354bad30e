"""The choices of what to print, and on what."""

from collections.abc import Iterable

from PySide6.QtCore import QLocale, QSettings, Qt, Signal
from PySide6.QtWidgets import (
    QComboBox,
    QFormLayout,
    QHBoxLayout,
    QLineEdit,
    QListWidget,
    QListWidgetItem,
    QPushButton,
    QVBoxLayout,
    QWidget,
)

from ttdesk.model.document import Document
from ttdesk.model.schedule import Schedules
from ttdesk.printing.options import PAPERS, PER_PAGE, PrintOptions
from ttdesk.ui.widgets import items_of, ticked_texts

_LETTER_COUNTRIES = (QLocale.Country.UnitedStates, QLocale.Country.Canada, QLocale.Country.Mexico)


class PrintForm(QWidget):
    changed = Signal()

    def __init__(self, document: Document, settings: QSettings) -> None:
        super().__init__()
        self._schedules, self._settings = Schedules(document), settings
        self._form = QFormLayout()
        self._boxes: dict[str, QComboBox] = {}
        tr = self.tr
        contents = [(tr("Week schedules"), "schedules"), (tr("Wall poster"), "poster")]
        self.content = self._choice(tr("&What"), [*contents, (tr("List of changes"), "changes")])
        self.since = self._choice(tr("&Since"), [(one.name, one.name) for one in reversed(document.versions)])
        self.by = self._choice(
            tr("&For"), [(tr("Rooms"), "room"), (tr("Teachers"), "teacher"), (tr("Groups"), "group")], "by"
        )
        self._add_names()
        self.paper = self._choice(tr("Pap&er"), [(name, name) for name in PAPERS], "paper")
        self.landscape = self._choice(tr("&Orientation"), [(tr("Landscape"), True), (tr("Portrait"), False)], "way")
        self.colour = self._choice(tr("&Ink"), [(tr("Colour"), True), (tr("Black and white"), False)], "colour")
        self.per_page = self._choice(tr("Per pa&ge"), [(str(number), number) for number in PER_PAGE], "per-page")
        self.validity = QLineEdit()
        self.validity.setPlaceholderText(tr("The term's dates") if document.term else tr("Valid from …"))
        self._form.addRow(tr("&Validity"), self.validity)
        column = QVBoxLayout(self)
        column.setContentsMargins(0, 0, 0, 0)
        column.addLayout(self._form)
        self._restore()
        self._list_names()
        self._show_rows()
        self.by.currentIndexChanged.connect(self._list_names)
        self.content.currentIndexChanged.connect(self._show_rows)
        for box in self.findChildren(QComboBox):
            box.currentIndexChanged.connect(self.changed)
        self.names.itemChanged.connect(self.changed)
        self.validity.textChanged.connect(self.changed)

    def options(self) -> PrintOptions | None:
        """None while no name is ticked."""
        by = self.by.currentData()
        ticked = ticked_texts(self.names)
        if self.names.count() and not ticked:
            return None
        return PrintOptions(
            by=by,
            only=() if set(ticked) == set(self._schedules.main_names(by)) else ticked,
            content=self.content.currentData(),
            since=self.since.currentData() or "",
            paper=self.paper.currentData(),
            landscape=self.landscape.currentData(),
            colour=self.colour.currentData(),
            per_page=self.per_page.currentData(),
            validity=self.validity.text(),
        )

    def remember(self) -> None:
        for key, box in self._boxes.items():
            self._settings.setValue(f"print/{key}", str(box.currentData()))

    def _choice(self, label: str, choices: Iterable[tuple[str, object]], key: str = "") -> QComboBox:
        box = QComboBox()
        box.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon)
        for text, value in choices:
            box.addItem(text, value)
        self._form.addRow(label, box)
        if key:
            self._boxes[key] = box
        return box

    def _add_names(self) -> None:
        self.filter = QLineEdit()
        self.filter.setPlaceholderText(self.tr("Find"))
        self.filter.setAccessibleName(self.tr("Find a name"))
        self.filter.textChanged.connect(self._apply_filter)
        self.names = QListWidget()
        self.names.setAccessibleName(self.tr("Whose schedules to print"))
        self.names.setUniformItemSizes(True)
        self.all, self.none = QPushButton(self.tr("&All")), QPushButton(self.tr("&None"))
        self.all.clicked.connect(lambda: self._tick(True))
        self.none.clicked.connect(lambda: self._tick(False))
        row = QHBoxLayout()
        row.addWidget(self.filter, 1)
        for button in (self.all, self.none):
            button.setAutoDefault(False)
            row.addWidget(button)
        self._form.addRow(row)
        self._form.addRow(self.names)

    def _restore(self) -> None:
        if QLocale().territory() in _LETTER_COUNTRIES:
            self.paper.setCurrentText("Letter")
        for key, box in self._boxes.items():
            values = [str(box.itemData(index)) for index in range(box.count())]
            if (saved := str(self._settings.value(f"print/{key}"))) in values:
                box.setCurrentIndex(values.index(saved))
        filled = [index for index in range(self.by.count()) if self._schedules.names(self.by.itemData(index))]
        if filled and self.by.currentIndex() not in filled:
            self.by.setCurrentIndex(filled[0])

    def _list_names(self) -> None:
        """The classes come first and ticked; their years and parts follow."""
        by = self.by.currentData()
        main = dict.fromkeys(self._schedules.main_names(by))
        self.names.clear()
        for name in {**main, **dict.fromkeys(self._schedules.names(by))}:
            item = QListWidgetItem(name)
            item.setCheckState(Qt.CheckState.Checked if name in main else Qt.CheckState.Unchecked)
            self.names.addItem(item)
        self.filter.clear()

    def _apply_filter(self, text: str) -> None:
        for item in items_of(self.names):
            item.setHidden(text.casefold() not in item.text().casefold())

    def _tick(self, ticked: bool) -> None:
        """All ticks the names in view; None clears every one, so that nothing hidden is printed by surprise."""
        self.names.blockSignals(True)
        for item in items_of(self.names):
            if not (ticked and item.isHidden()):
                item.setCheckState(Qt.CheckState.Checked if ticked else Qt.CheckState.Unchecked)
        self.names.blockSignals(False)
        self.changed.emit()

    def _show_rows(self) -> None:
        self._form.setRowVisible(self.since, self.content.currentData() == "changes")
        self._form.setRowVisible(self.per_page, self.content.currentData() == "schedules")
