"""What the data pages and dialogs are built from."""

from collections.abc import Callable, Iterator
from itertools import pairwise

from PySide6.QtCore import Qt
from PySide6.QtGui import QPainter, QPaintEvent
from PySide6.QtWidgets import (
    QDialog,
    QDialogButtonBox,
    QFormLayout,
    QHBoxLayout,
    QLabel,
    QPushButton,
    QScrollArea,
    QSpinBox,
    QVBoxLayout,
    QWidget,
)

from ttdesk.model.errors import InputError
from ttdesk.ui.theme import blend, colours, icon


def button(text: str, run: Callable[[], object], icon_name: str = "", primary: bool = False) -> QPushButton:
    made = QPushButton(text)
    made.setAutoDefault(False)
    if icon_name:
        made.setIcon(icon(icon_name, "on_accent" if primary else "text"))
    if primary:
        made.setProperty("role", "primary")
    made.clicked.connect(lambda: run())
    return made


def number_box(value: int, least: int, most: int, least_text: str = "") -> QSpinBox:
    box = QSpinBox()
    box.setRange(least, max(most, value))
    box.setSpecialValueText(least_text)
    box.setValue(value)
    box.setMinimumWidth(110)
    return box


def row(*parts: QWidget | None) -> QWidget:
    """Widgets side by side; None is the space that stretches."""
    holder = QWidget()
    layout = QHBoxLayout(holder)
    layout.setContentsMargins(0, 0, 0, 0)
    for part in parts:
        layout.addStretch(1) if part is None else layout.addWidget(part)
    if focusable := [part for part in parts if part is not None and not isinstance(part, QLabel)]:
        holder.setFocusProxy(focusable[0])
    return holder


def scrolling(content: QWidget) -> QScrollArea:
    area = QScrollArea()
    area.setWidgetResizable(True)
    area.setFrameShape(QScrollArea.Shape.NoFrame)
    area.setFocusPolicy(Qt.FocusPolicy.NoFocus)
    area.setWidget(content)
    return area


class Form(QFormLayout):
    def __init__(self, parent: QWidget | None = None) -> None:
        super().__init__(parent)
        self.setContentsMargins(0, 0, 0, 0)
        self.setHorizontalSpacing(12)
        self.setFieldGrowthPolicy(QFormLayout.FieldGrowthPolicy.AllNonFixedFieldsGrow)

    def add(self, label: str, field: QWidget, narrow: bool = False) -> None:
        """The label is the field's accessible name too. A `narrow` field keeps its natural width."""
        field.setAccessibleName(label.replace("&", ""))
        self.addRow(label, row(field, None) if narrow else field)


class ProblemLabel(QLabel):
    """Says why something was refused. It takes no room while there is nothing to say."""

    def __init__(self) -> None:
        super().__init__()
        self.setTextFormat(Qt.TextFormat.PlainText)
        self.setWordWrap(True)
        self.setMargin(7)
        self.hide()

    def tell(self, text: str) -> None:
        self.setText(text)
        self.setVisible(bool(text))

    def paintEvent(self, event: QPaintEvent) -> None:
        with QPainter(self) as painter:
            painter.fillRect(self.rect(), blend(colours().base, colours().bad, 0.14))
            painter.fillRect(0, 0, 3, self.height(), colours().bad)
        super().paintEvent(event)


class FormDialog(QDialog):
    """Stays open, with all that was typed, for as long as `save` raises InputError or returns False."""

    def __init__(self, parent: QWidget, title: str, confirm: str = "") -> None:
        super().__init__(parent)
        self.setWindowTitle(title)
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        self.body, self.problem, self.buttons = QVBoxLayout(), ProblemLabel(), QDialogButtonBox()
        self.ok = self.buttons.addButton(confirm or self.tr("OK"), QDialogButtonBox.ButtonRole.AcceptRole)
        self.ok.setDefault(True)
        self.buttons.addButton(self.tr("Cancel"), QDialogButtonBox.ButtonRole.RejectRole).setAutoDefault(False)
        self.buttons.accepted.connect(self.accept)
        self.buttons.rejected.connect(self.reject)
        column = QVBoxLayout(self)
        column.setContentsMargins(14, 14, 14, 12)
        column.addLayout(self.body, 1)
        column.addWidget(self.problem)
        column.addWidget(self.buttons)

    def open(self) -> None:
        self.order_tab_stops()
        if self.focusWidget() is None:
            next(_tab_stops(self), self.ok).setFocus()
        super().open()

    def order_tab_stops(self) -> None:
        """The buttons last, although they were made first; and a part that was replaced stays in its place."""
        for first, second in pairwise([*_tab_stops(self), *self.buttons.buttons()]):
            self.setTabOrder(first, second)

    def save(self) -> bool:
        return True

    def accept(self) -> None:
        try:
            if self.save():
                self.finish()
        except InputError as error:
            self.problem.tell(str(error))

    def finish(self) -> None:
        super().accept()


def _tab_stops(holder: QWidget) -> Iterator[QWidget]:
    for child in holder.children():
        if isinstance(child, QWidget) and not child.isWindow() and not isinstance(child, QDialogButtonBox):
            if child.focusPolicy() & Qt.FocusPolicy.TabFocus:
                yield child
            else:
                yield from _tab_stops(child)
