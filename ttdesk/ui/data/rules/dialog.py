"""Adding or editing a rule of any kind, with its sentence shown as it is filled in."""

from functools import cached_property

from msgspec.structs import replace
from PySide6.QtCore import Qt
from PySide6.QtWidgets import QFrame, QHBoxLayout, QLineEdit, QTreeWidget, QTreeWidgetItem, QVBoxLayout, QWidget

from ttdesk.model.errors import InputError
from ttdesk.model.rule import NOBODY, Role, Rule, fields_of
from ttdesk.rules.catalogue import FAMILIES, KINDS, as_kind, sentence
from ttdesk.rules.problem import Problem
from ttdesk.rules.scopes import Scopes
from ttdesk.ui.data.edits import commit
from ttdesk.ui.data.forms import FormDialog, scrolling
from ttdesk.ui.data.rules.fields import FieldsForm, blank_rule
from ttdesk.ui.data.rules.strength import StrengthForm
from ttdesk.ui.data.rules.words import RuleWords
from ttdesk.ui.session import Session
from ttdesk.ui.widgets import plain_label

_TAG = Qt.ItemDataRole.UserRole


class RuleDialog(FormDialog):
    """Without a rule, it offers all the kinds beside the form."""

    fields: FieldsForm

    def __init__(self, parent: QWidget, session: Session, rule: Rule | None = None) -> None:
        super().__init__(parent, "")
        self.setWindowTitle(self.tr("Edit rule") if rule else self.tr("New rule"))
        self._session, self._document, self._words = session, session.document, RuleWords(session.document.week)
        self._rule: Rule = rule or blank_rule(next(iter(KINDS.values())), self._document.week)
        self.search, self.kinds = QLineEdit(), QTreeWidget()
        self._title, self._description = plain_label(role="heading"), plain_label(role="muted", wrap=True)
        self.sentence, self.reach = plain_label(role="heading", wrap=True), plain_label(role="muted", wrap=True)
        self._holder = scrolling(QWidget())
        self.strength = StrengthForm(self._rule, self._words)
        self.strength.changed.connect(self._show_sentence)
        self._arrange(with_kinds=rule is None)
        self._show_form()

    def rule(self) -> Rule:
        return replace(self._rule, **self.fields.values(), **self.strength.values())

    def save(self) -> bool:
        rule = self.rule()
        if missing := self._missing(rule):
            raise InputError(missing)
        document = self._session.document.with_rules([rule])
        commit(self._session, self.tr("Edit rule") if rule.id else self.tr("Add rule"), document)
        return True

    @cached_property
    def _scopes(self) -> Scopes:
        return Scopes(Problem(self._document))

    def _missing(self, rule: Rule) -> str:
        """What a new rule lacks without which it could only do nothing, or never be kept."""
        empty = {field.role for field in fields_of(type(rule)) if getattr(rule, field.name) in (NOBODY, ())}
        if rule.kind == "unavailable" and not empty >= {Role.PEOPLE, Role.ROOMS}:
            empty -= {Role.PEOPLE, Role.ROOMS}
        if rule.kind == "max-at-once" or not rule.enabled:
            return ""
        wanted = {
            Role.PEOPLE: self.tr("Choose whom the rule is for."),
            Role.ROOMS: self.tr("Choose at least one room."),
            Role.TIMES: self.tr("Paint the times in the little week."),
            Role.WORDS: self.tr("Name the equipment."),
        }
        return next((text for role, text in wanted.items() if role in empty), "")

    def _arrange(self, with_kinds: bool) -> None:
        sides, right = QHBoxLayout(), QVBoxLayout()
        self.body.addLayout(sides)
        sides.setSpacing(14)
        if with_kinds:
            sides.addWidget(self._kinds_list())
        sides.addLayout(right, 1)
        card = QFrame()
        card.setProperty("role", "card")
        inside = QVBoxLayout(card)
        inside.setSpacing(2)
        inside.addWidget(self.sentence)
        inside.addWidget(self.reach)
        right.setSpacing(6)
        for part in (self._title, self._description, self._holder, self.strength, card):
            right.addWidget(part, int(part is self._holder))
        tall = with_kinds or any(field.role == Role.TIMES for field in fields_of(type(self._rule)))
        self.resize(930 if with_kinds else 680, 660 if tall else 520)

    def _kinds_list(self) -> QWidget:
        self.search.setPlaceholderText(self.tr("Search the kinds of rule"))
        self.search.setAccessibleName(self.search.placeholderText())
        self.kinds.setAccessibleName(self.tr("Kind of rule"))
        self.kinds.setHeaderHidden(True)
        self.kinds.setRootIsDecorated(False)
        self.kinds.setIndentation(12)
        self._items: list[QTreeWidgetItem] = []
        for family, kinds in FAMILIES.items():
            heading = QTreeWidgetItem(self.kinds, [family])
            font = heading.font(0)
            font.setBold(True)
            heading.setFont(0, font)
            heading.setFlags(Qt.ItemFlag.ItemIsEnabled)
            for kind in kinds:
                self._items.append(QTreeWidgetItem(heading, [kind.title]))
                self._items[-1].setData(0, _TAG, kind.__struct_config__.tag)
        self.kinds.expandAll()
        self.kinds.setCurrentItem(self._items[0])
        self.kinds.currentItemChanged.connect(self._choose_kind)
        self.search.textChanged.connect(self._filter)
        holder = QWidget()
        holder.setFixedWidth(235)
        column = QVBoxLayout(holder)
        column.setContentsMargins(0, 0, 0, 0)
        column.addWidget(self.search)
        column.addWidget(self.kinds)
        return holder

    def _filter(self, text: str) -> None:
        def matches(said: str) -> bool:
            return all(word in said.casefold() for word in text.casefold().split())

        for item in self._items:
            item.setHidden(not matches(f"{item.text(0)} {KINDS[item.data(0, _TAG)].__doc__}"))
        shown = [item for item in self._items if not item.isHidden()]
        for item in self._items:
            if family := item.parent():
                family.setHidden(all(it.parent() is not family for it in shown))
        if shown and text:
            self.kinds.setCurrentItem(next((item for item in shown if matches(item.text(0))), shown[0]))

    def _choose_kind(self, item: QTreeWidgetItem | None) -> None:
        if item and (tag := item.data(0, _TAG)):
            blank, old = blank_rule(KINDS[tag], self._document.week), self.fields.values()
            scopes = (field.name for field in fields_of(KINDS[tag]) if field.role in (Role.PEOPLE, Role.LESSONS))
            self._rule = replace(blank, **{name: old[name] for name in scopes if name in old})
            self._show_form()

    def _show_form(self) -> None:
        kind = type(as_kind(self._rule))
        self._title.setText(kind.title)
        self._description.setText(self._words.description(kind))
        self.fields = FieldsForm(self._document, self._rule, self._words)
        self.fields.changed.connect(self._show_sentence)
        self._holder.setWidget(self.fields)
        self.order_tab_stops()
        self._show_sentence()

    def _show_sentence(self) -> None:
        rule = self.rule()
        self.problem.tell("")
        self.sentence.setText(self._missing(rule) or f"{sentence(rule, self._document)}.")
        notes = (
            [self.tr("Required.") if rule.required else self.tr("Preferred.")]
            if rule.enabled
            else [self.tr("Switched off.")]
        )
        if scope := getattr(rule, "lessons", None):
            count = len(self._scopes.lessons(scope))
            notes.append(self.tr("It applies to {0} of {1} lessons.").format(count, len(self._scopes.problem.lessons)))
        self.reach.setText(" ".join(notes))
