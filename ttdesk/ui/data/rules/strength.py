"""How much a rule matters: the part of the form that all kinds share."""

from typing import Any

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QCheckBox, QComboBox, QGridLayout, QLineEdit, QRadioButton, QWidget

from ttdesk.model.rule import Rule
from ttdesk.ui.data.forms import number_box, row
from ttdesk.ui.data.rules.words import RuleWords
from ttdesk.ui.widgets import plain_label


class StrengthForm(QWidget):
    changed = Signal()

    def __init__(self, rule: Rule, words: RuleWords) -> None:
        super().__init__()
        self.required, self.preferred = (
            QRadioButton(self.tr("Re&quired"), self),
            QRadioButton(self.tr("&Preferred"), self),
        )
        self.rank, self.priority, self.weight = QComboBox(), QComboBox(), number_box(rule.weight, 0, 1_000_000)
        self.mandatory, self.enabled = (
            QCheckBox(self.tr("&Mandatory: never give it up")),
            QCheckBox(self.tr("Switched &on")),
        )
        self.comment = QLineEdit(rule.comment)
        self.comment.setPlaceholderText(self.tr("Comment"))
        self.rank.addItems(words.ranks)
        self.priority.addItems(words.priorities)
        self.rank.setCurrentIndex(rule.rank - 1)
        self.priority.setCurrentIndex(rule.priority - 1)
        self.mandatory.setChecked(rule.mandatory)
        self.enabled.setChecked(rule.enabled)
        (self.required if rule.required else self.preferred).setChecked(True)
        for field, name, tip in (
            (
                self.rank,
                self.tr("Give up"),
                self.tr("If no timetable exists, the first are offered first to be waived."),
            ),
            (self.priority, self.tr("Priority"), self.tr("No amount at a lower priority outweighs a higher one.")),
            (self.weight, self.tr("Weight"), self.tr("What breaking it costs, beside other rules of its priority.")),
            (self.comment, self.tr("Comment"), ""),
        ):
            field.setAccessibleName(name)
            field.setToolTip(tip)
        self._if_required = row(plain_label(self.tr("If impossible, give up")), self.rank, self.mandatory, None)
        self._if_preferred = row(
            plain_label(self.tr("Priority")), self.priority, plain_label(self.tr("Weight")), self.weight, None
        )
        grid = QGridLayout(self)
        grid.setContentsMargins(0, 0, 0, 0)
        grid.setColumnStretch(1, 1)
        lines = ((self.required, self._if_required), (self.preferred, self._if_preferred), (self.enabled, self.comment))
        for line, (left, right) in enumerate(lines):
            grid.addWidget(left, line, 0)
            grid.addWidget(right, line, 1)
        for switch in (self.required, self.mandatory, self.enabled):
            switch.toggled.connect(self._follow)
        self._follow()

    def values(self) -> dict[str, Any]:
        return {
            "required": self.required.isChecked(),
            "rank": self.rank.currentIndex() + 1,
            "mandatory": self.mandatory.isChecked(),
            "priority": self.priority.currentIndex() + 1,
            "weight": self.weight.value(),
            "enabled": self.enabled.isChecked(),
            "comment": self.comment.text(),
        }

    def _follow(self) -> None:
        self._if_required.setEnabled(self.required.isChecked())
        self._if_preferred.setEnabled(not self.required.isChecked())
        self.rank.setEnabled(not self.mandatory.isChecked())
        self.changed.emit()
