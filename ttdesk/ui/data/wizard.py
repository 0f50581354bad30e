"""A new project in three steps: its name and kind, its week, and the rules to start with."""

from PySide6.QtWidgets import (
    QCheckBox,
    QDialog,
    QDialogButtonBox,
    QLineEdit,
    QRadioButton,
    QStackedWidget,
    QVBoxLayout,
    QWidget,
)

from ttdesk.model.document import Document
from ttdesk.model.rule import Rule
from ttdesk.model.validation import validate
from ttdesk.rules.catalogue import sentence
from ttdesk.ui.data.forms import FormDialog
from ttdesk.ui.data.starting_rules import starting_rules
from ttdesk.ui.data.week.editor import SCHOOL_WEEK, WeekEditor
from ttdesk.ui.widgets import menu_text, plain_label


def ask_new_project(parent: QWidget) -> Document | None:
    wizard = Wizard(parent)
    return wizard.document if wizard.exec() == QDialog.DialogCode.Accepted else None


class Wizard(FormDialog):
    def __init__(self, parent: QWidget) -> None:
        super().__init__(parent, "")
        self.setWindowTitle(self.tr("New project"))
        self.document = Document(SCHOOL_WEEK)
        self.name, self.week = QLineEdit(), WeekEditor(SCHOOL_WEEK)
        self.school, self.faculty = QRadioButton(self.tr("School &periods")), QRadioButton(self.tr("&Clock times"))
        self.offered: list[tuple[QCheckBox, Rule]] = []
        self._titles = (self.tr("What is the timetable for?"), self.tr("The week"), self.tr("Rules to start with"))
        self._title, self._step = plain_label(role="title"), plain_label(role="muted")
        self._rules = QVBoxLayout()
        self.pages = QStackedWidget()
        for page in (self._first_page(), self.week, self._rules_page()):
            self.pages.addWidget(page)
        self.back = self.buttons.addButton(self.tr("&Back"), QDialogButtonBox.ButtonRole.ResetRole)
        self.back.setAutoDefault(False)
        self.back.clicked.connect(lambda: self._go_to(self.pages.currentIndex() - 1))
        self.faculty.toggled.connect(lambda on: (self.week.by_clock if on else self.week.by_periods).setChecked(True))
        self.body.addWidget(self._step)
        self.body.addWidget(self._title)
        self.body.addSpacing(8)
        self.body.addWidget(self.pages, 1)
        self.order_tab_stops()
        self._go_to(0)
        self.resize(720, 560)

    def save(self) -> bool:
        step = self.pages.currentIndex()
        if step == 1:
            self.document = self.week.apply_to(Document(SCHOOL_WEEK, self.name.text().strip())).document
            validate(self.document)
            self._offer_rules()
        if step < 2:
            self._go_to(step + 1)
            return False
        self.document = self.document.with_rules(rule for box, rule in self.offered if box.isChecked())
        return True

    def _go_to(self, step: int) -> None:
        self.pages.setCurrentIndex(step)
        self._step.setText(self.tr("Step {0} of {1}").format(step + 1, self.pages.count()))
        self._title.setText(self._titles[step])
        self.problem.tell("")
        self.back.setEnabled(step > 0)
        self.ok.setText(self.tr("&Next") if step < 2 else self.tr("C&reate the project"))
        (self.ok if step else self.name).setFocus()

    def _first_page(self) -> QWidget:
        page = QWidget()
        column = QVBoxLayout(page)
        column.setContentsMargins(0, 0, 0, 0)
        question = self.tr("Name of the school or faculty")
        self.name.setAccessibleName(question)
        self.name.setPlaceholderText(self.tr("Printed at the top of each page"))
        column.addWidget(plain_label(question, "heading"))
        column.addWidget(self.name)
        column.addSpacing(18)
        column.addWidget(plain_label(self.tr("How is a day divided?"), "heading"))
        for choice, meaning in (
            (self.school, self.tr("Numbered periods between bells. A lesson takes one period or several.")),
            (self.faculty, self.tr("Lessons of any length, which may begin at any quarter hour, as in a faculty.")),
        ):
            note = plain_label(meaning, "muted", wrap=True)
            note.setContentsMargins(22, 0, 0, 8)
            column.addWidget(choice)
            column.addWidget(note)
        self.school.setChecked(True)
        column.addStretch(1)
        column.addWidget(plain_label(self.tr("All of this can be changed later."), "muted"))
        return page

    def _rules_page(self) -> QWidget:
        page = QWidget()
        column = QVBoxLayout(page)
        column.setContentsMargins(0, 0, 0, 0)
        always = self.tr(
            "No teacher, student or room is ever given two lessons at once. Most timetables want these too:"
        )
        column.addWidget(plain_label(always, wrap=True))
        self._rules.setSpacing(12)
        self._rules.setContentsMargins(0, 10, 0, 0)
        column.addLayout(self._rules)
        column.addStretch(1)
        later = self.tr("The Rules page has many more. Next, you enter the teachers, groups, rooms and lessons.")
        column.addWidget(plain_label(later, "muted", wrap=True))
        return page

    def _offer_rules(self) -> None:
        for box, _ in self.offered:
            box.hide()
            box.deleteLater()
        self.offered = []
        for rule in starting_rules(self.document.week):
            strength = self.tr("{0} (required)") if rule.required else self.tr("{0} (preferred)")
            box = QCheckBox(menu_text(strength.format(sentence(rule, self.document))))
            box.setChecked(True)
            self._rules.addWidget(box)
            self.offered.append((box, rule))
        self.order_tab_stops()
