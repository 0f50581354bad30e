"""Editors for whom and which lessons a rule is about."""

from functools import partial

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QCheckBox, QGridLayout, QMenu, QPushButton, QSpinBox, QVBoxLayout, QWidget

from ttdesk.model.document import Document
from ttdesk.model.operations.references import ROLE_OF, table_of
from ttdesk.model.operations.rename import words_in
from ttdesk.model.rule import Field, Lessons, People, Role, fields_of
from ttdesk.model.wording import lesson_text, listed
from ttdesk.ui.data.forms import Form, number_box, row
from ttdesk.ui.data.inputs.boxes import LengthBox
from ttdesk.ui.data.inputs.picker import Picker, plainly
from ttdesk.ui.data.rules.words import RuleWords
from ttdesk.ui.widgets import icon_button, plain_label

_NOUNS = {role: noun for noun, role in ROLE_OF.items()}


def picker_for(document: Document, field: Field, chosen: tuple[str, ...], nothing: str = "") -> Picker:
    if field.role == Role.WORDS:
        return Picker(lambda: plainly(words_in(document, field.name)), chosen, nothing)
    if field.role != Role.LESSON_IDS:
        return Picker(lambda: plainly(table_of(document, _NOUNS[field.role])), chosen, nothing)

    def label(key: str) -> str:
        lesson, start = document.lessons[key], document.placement(key).start
        when = document.week.span_text(start, lesson.length) if start else document.week.length_text(lesson.length)
        return " · ".join(filter(None, (lesson_text(lesson), listed(lesson.teachers, most=2), when)))

    return Picker(lambda: {key: label(key) for key in document.lessons}, chosen, nothing, label)


class PeopleEditor(QWidget):
    changed = Signal()

    def __init__(self, document: Document, who: People) -> None:
        super().__init__()
        self.all_teachers, self.all_groups = QCheckBox(self.tr("All teachers")), QCheckBox(self.tr("All students"))
        self.teachers = Picker(lambda: plainly(document.teachers), who.teachers, self.tr("or choose teachers…"))
        self.groups = Picker(lambda: plainly(document.groups), who.groups, self.tr("or choose groups…"))
        grid = QGridLayout(self)
        grid.setContentsMargins(0, 0, 0, 0)
        grid.setColumnStretch(1, 1)
        lines = (
            (self.all_teachers, who.all_teachers, self.teachers, self.tr("Teachers")),
            (self.all_groups, who.all_groups, self.groups, self.tr("Groups")),
        )
        for line, (everyone, ticked, picker, name) in enumerate(lines):
            grid.addWidget(everyone, line, 0)
            grid.addWidget(picker, line, 1)
            picker.setAccessibleName(name)
            everyone.toggled.connect(picker.setDisabled)
            everyone.setChecked(ticked)
            everyone.toggled.connect(self.changed)
            picker.changed.connect(self.changed)

    def value(self) -> People:
        return People(
            self.teachers.chosen, self.groups.chosen, self.all_teachers.isChecked(), self.all_groups.isChecked()
        )


class LessonsEditor(QWidget):
    """Starts as *all lessons*; each condition that is added narrows that down."""

    changed = Signal()

    def __init__(self, document: Document, scope: Lessons, words: RuleWords) -> None:
        super().__init__()
        self._document, self._words = document, words
        self.conditions: dict[str, Picker | QSpinBox] = {}
        self._lines: dict[str, QWidget] = {}
        self._form, self._summary = Form(), plain_label()
        self.narrow, self._menu = QPushButton(self.tr("Narrow down by")), QMenu(self)
        self.narrow.setAutoDefault(False)
        self.narrow.setMenu(self._menu)
        column = QVBoxLayout(self)
        column.setContentsMargins(0, 0, 0, 0)
        column.addWidget(row(self._summary, None, self.narrow))
        column.addLayout(self._form)
        for field in sorted(fields_of(Lessons), key=lambda field: field.role == Role.LESSON_IDS):
            self._menu.addAction(words.label(field.name), partial(self._ask, field))
            if getattr(scope, field.name):
                self._add(field, scope)
        self.changed.connect(self._summarise)
        self._summarise()

    def value(self) -> Lessons:
        values = {name: it.chosen if isinstance(it, Picker) else it.value() for name, it in self.conditions.items()}
        return Lessons(**values)  # type: ignore[arg-type]

    def _ask(self, field: Field) -> None:
        if field.name not in self.conditions:
            self._add(field, Lessons(length=1, number_in_course=1))
            self.changed.emit()
        editor = self.conditions[field.name]
        editor.setFocus()
        if isinstance(editor, Picker):
            editor.showPopup()

    def _add(self, field: Field, scope: Lessons) -> None:
        value, label = getattr(scope, field.name), self._words.label(field.name)
        editor: Picker | QSpinBox
        if field.role in (Role.LENGTH, Role.COUNT):
            editor = (
                LengthBox(self._document.week, value, 1) if field.role == Role.LENGTH else number_box(value, 1, 999)
            )
            editor.valueChanged.connect(self.changed)
        else:
            editor = picker_for(self._document, field, value, self.tr("Any"))
            editor.changed.connect(self.changed)
        editor.setAccessibleName(label)
        drop = partial(self._drop, field.name)
        self.conditions[field.name] = editor
        self._lines[field.name] = row(editor, icon_button("close", self.tr("Remove this condition"), drop))
        self._form.add(label, self._lines[field.name])

    def _drop(self, name: str) -> None:
        del self.conditions[name]
        self._form.setRowVisible(self._lines.pop(name), False)
        self.changed.emit()

    def _summarise(self) -> None:
        self._summary.setText(self.tr("Those that meet all of this:") if self.conditions else self.tr("All lessons"))
