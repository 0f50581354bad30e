"""The form of a rule kind, made from its fields."""

from collections.abc import Callable
from typing import Any

import msgspec
from PySide6.QtCore import Qt, Signal
from PySide6.QtWidgets import QCheckBox, QComboBox, QWidget

from ttdesk.formats.table.quoting import write_words
from ttdesk.model.document import Document
from ttdesk.model.operations.rename import words_in
from ttdesk.model.rule import Field, Role, Rule, fields_of
from ttdesk.model.week import Week
from ttdesk.rules.kind import Kind
from ttdesk.ui.data.forms import Form, number_box
from ttdesk.ui.data.inputs.boxes import HoursBox, LengthBox, NamesEdit, SlotBox
from ttdesk.ui.data.inputs.reading import Names
from ttdesk.ui.data.inputs.times_grid import Mark, TimesGrid
from ttdesk.ui.data.rules.scopes import LessonsEditor, PeopleEditor, picker_for
from ttdesk.ui.data.rules.words import RuleWords

_NARROW = (Role.LENGTH, Role.COUNT, Role.SLOT, Role.HOURS, Role.CHOICE)


def blank_rule(kind: type[Kind], week: Week) -> Kind:
    """With a plausible value in each field that has no default."""
    hour = 1 if week.has_periods else max(1, 60 // (week.slots[0].end - week.slots[0].start))
    noon = min(range(len(week.slots)), key=lambda slot: abs(week.slots[slot].start - 12 * 60))
    lengths = {
        "length": hour,
        "limit": min(len(week.slots), hour * (6 if kind.title.startswith(("Most", "Long")) else 2)),
    }
    needed = {field.name for field in msgspec.structs.fields(kind) if field.required}
    by_role = {Role.SLOT: noon, Role.COUNT: max(1, len(week.days) - 1)}
    values: dict[str, Any] = {
        field.name: by_role.get(field.role, lengths.get(field.name, hour))
        for field in fields_of(kind)
        if field.name in needed
    }
    return kind(**values)


class FieldsForm(QWidget):
    changed = Signal()

    def __init__(self, document: Document, rule: Rule, words: RuleWords) -> None:
        super().__init__()
        self._document, self._words = document, words
        self.editors: dict[str, QWidget] = {}
        self._readers: dict[str, Callable[[], Any]] = {}
        form = Form(self)
        form.setVerticalSpacing(9)
        for field in sorted(fields_of(type(rule)), key=lambda field: field.role == Role.TIMES):
            editor, self._readers[field.name] = self._editor(field, getattr(rule, field.name))
            self.editors[field.name] = editor
            if field.role == Role.SWITCH:
                form.addRow("", editor)
            else:
                form.add(words.label(field.name), editor, narrow=field.role in _NARROW)

    def values(self) -> dict[str, Any]:
        return {name: read() for name, read in self._readers.items()}

    def _editor(self, field: Field, value: Any) -> tuple[QWidget, Callable[[], Any]]:
        document, week = self._document, self._document.week
        match field.role:
            case Role.PEOPLE | Role.LESSONS:
                people = field.role == Role.PEOPLE
                scope = PeopleEditor(document, value) if people else LessonsEditor(document, value, self._words)
                scope.changed.connect(self.changed)
                return scope, scope.value
            case Role.TIMES:
                mark = Mark(self.tr("Chosen"), "accent", "check", Qt.BrushStyle.Dense4Pattern)
                grid = TimesGrid(week, mark)
                breaks = dict.fromkeys(week.breaks, Mark(self.tr("Break"), "muted", "coffee-outline"))
                grid.show_week(week, dict.fromkeys(value, mark), breaks)
                grid.painted.connect(self.changed)
                return grid, lambda: value if grid.marks.keys() == set(value) else tuple(sorted(grid.marks))
            case Role.HOURS:
                hours = HoursBox(week, value)
                for signal in (hours.all_day.toggled, hours.first.currentIndexChanged, hours.last.currentIndexChanged):
                    signal.connect(self.changed)
                return hours, hours.value
            case Role.SLOT:
                slot = SlotBox(week, value)
                slot.currentIndexChanged.connect(self.changed)
                return slot, slot.currentIndex
            case Role.LENGTH | Role.COUNT:
                zero = self.tr("No limit") if field.name == "most_on_one_day" else ""
                number = LengthBox(week, value) if field.role == Role.LENGTH else number_box(value, 0, 9999, zero)
                number.valueChanged.connect(self.changed)
                return number, number.value
            case Role.SWITCH:
                switch = QCheckBox(self._words.label(field.name))
                switch.setChecked(value)
                switch.toggled.connect(self.changed)
                return switch, switch.isChecked
            case Role.CHOICE:
                choice = QComboBox()
                choice.addItems([self._words.choice(it) for it in field.choices])
                choice.setCurrentIndex(field.choices.index(value))
                choice.currentIndexChanged.connect(self.changed)
                return choice, lambda: field.choices[choice.currentIndex()]
            case Role.WORDS:
                known = words_in(document, field.name)
                typed = NamesEdit(known, write_words(value), several=True)
                typed.setPlaceholderText(self.tr("Join several with +"))
                typed.textChanged.connect(self.changed)
                return typed, lambda: Names([*known, *value]).several(typed.text())
            case _:
                picker = picker_for(document, field, value)
                picker.changed.connect(self.changed)
                return picker, lambda: picker.chosen
