"""A picker for each thing in a table that can be read in several ways."""

from collections.abc import Iterable

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QComboBox, QGridLayout, QWidget

from ttdesk.formats.table.findings import Question
from ttdesk.model.wording import capitalised
from ttdesk.ui.widgets import plain_label

_MOST_AT_ONCE = 5


class Questions(QWidget):
    answered = Signal()

    def __init__(self) -> None:
        super().__init__()
        self.answers: dict[str, str] = {}
        self.pickers: dict[str, QComboBox] = {}
        self._grid = QGridLayout(self)
        self._grid.setContentsMargins(0, 0, 0, 0)
        self._grid.setColumnStretch(0, 1)

    def show_questions(self, questions: Iterable[Question]) -> None:
        """Of too many, those without an answer are shown, and the rest come up as these are answered."""
        shown = list(questions)
        if len(shown) > _MOST_AT_ONCE:
            shown = sorted(shown, key=lambda question: question.key in self.answers)[:_MOST_AT_ONCE]
        self.setVisible(bool(shown))
        if [question.key for question in shown] == list(self.pickers):
            return
        while item := self._grid.takeAt(0):
            if widget := item.widget():
                widget.hide()
                widget.deleteLater()
        self.pickers = {question.key: self._picker(question) for question in shown}
        for row, question in enumerate(shown):
            self._grid.addWidget(plain_label(question.text[:300], wrap=True), row, 0)
            self._grid.addWidget(self.pickers[question.key], row, 1)

    def _picker(self, question: Question) -> QComboBox:
        picker = QComboBox()
        picker.setAccessibleName(question.text)
        picker.setPlaceholderText(self.tr("Choose…"))
        picker.setMinimumWidth(320)
        for answer, text in question.answers.items():
            picker.addItem(capitalised(text), answer)
        picker.setCurrentIndex(picker.findData(self.answers.get(question.key, question.usual)))
        picker.currentIndexChanged.connect(lambda: self._answer(question.key, picker.currentData()))
        return picker

    def _answer(self, key: str, answer: str) -> None:
        self.answers[key] = answer
        self.answered.emit()
