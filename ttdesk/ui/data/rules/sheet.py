"""The table of rules: each as a sentence, with its strength editable in place."""

from collections import Counter
from collections.abc import Callable, Mapping, Sequence
from functools import cache

from msgspec.structs import replace
from PySide6.QtWidgets import QWidget

from ttdesk.model.document import Document
from ttdesk.model.errors import InputError
from ttdesk.model.rule import Rule
from ttdesk.model.wording import listed
from ttdesk.rules.catalogue import as_kind, sentence
from ttdesk.ui.data.edits import commit
from ttdesk.ui.data.inputs.reading import read_number, read_switch
from ttdesk.ui.data.rules.dialog import RuleDialog
from ttdesk.ui.data.rules.words import RuleWords
from ttdesk.ui.data.tables.sheet import Column, Command, Sheet, Values, switch_text
from ttdesk.ui.session import Session


class RulesSheet(Sheet):
    what, follows_moves = "rule", True

    def __init__(self, session: Session) -> None:
        super().__init__(session)
        self.title = self.tr("Rules")
        self.when_empty = (self.tr("No rules yet"), self.tr("Add one to say what a good timetable is for you."))
        self._broken: Counter[str] = Counter()
        self._sentence: Callable[[str], str] = str
        words = RuleWords(session.document.week)
        strengths = (self.tr("Preferred"), self.tr("Required"), self.tr("Mandatory"))
        weight_tip = self.tr("What breaking a preferred rule costs, beside others of its priority")
        self.columns = [
            Column(
                "enabled", self.tr("On"), lambda key: switch_text(self._rule(key).enabled), read_switch, 36, switch=True
            ),
            Column("sentence", self.tr("Rule"), lambda key: self._sentence(key), stretch=True, prominent=True),
            Column("kind", self.tr("Kind"), lambda key: as_kind(self._rule(key)).title, width=130),
            self._choice(
                "strength",
                self.tr("Strength"),
                strengths,
                lambda it: 1 + it.required * (1 + it.mandatory),
                self.tr("A mandatory rule is required, and never offered to be waived"),
            ),
            self._choice(
                "rank",
                self.tr("Give up"),
                words.ranks,
                lambda it: it.rank if it.required and not it.mandatory else 0,
                self.tr("If no timetable exists, which required rules are offered first to be waived"),
            ),
            self._choice(
                "priority",
                self.tr("Priority"),
                words.priorities,
                lambda it: 0 if it.required else it.priority,
                self.tr("Of a preferred rule. No amount at a lower priority outweighs a higher one"),
            ),
            Column(
                "weight",
                self.tr("Weight"),
                lambda key: "" if self._rule(key).required else str(self._rule(key).weight),
                read_number,
                56,
                weight_tip,
                order=lambda key: 0 if self._rule(key).required else self._rule(key).weight,
            ),
            Column(
                "broken",
                self.tr("Broken"),
                lambda key: str(self._broken[key] or ""),
                width=56,
                tip=self.tr("How often the timetable breaks it"),
                order=lambda key: -self._broken[key],
            ),
            Column("comment", self.tr("Comment"), lambda key: self._rule(key).comment, str.strip, 90),
        ]

    def load(self, document: Document) -> list[str]:
        self.document = document
        self._sentence = cache(lambda key: sentence(document.rules[key], document))
        self._broken = Counter(violation.rule_id for violation in self.session.live.violations())
        return list(document.rules)

    def change(self, edits: Mapping[str, Values], added: Sequence[Values]) -> Document:
        rules = []
        for key, row in edits.items():
            values = dict(row)
            if strength := values.pop("strength", None):
                values |= {"required": strength > 1, "mandatory": strength > 2}
            rules.append(replace(self._rule(key), **values))
        return self.document.with_rules(rules)

    def is_faint(self, key: str) -> bool:
        return not self._rule(key).enabled

    def commands(self) -> list[Command]:
        return [
            Command(self.tr("Add a rule…"), "plus", lambda parent, _: self.open(parent, []), needs_rows=False),
            Command(self.tr("Edit…"), "pencil-outline", self.open),
            Command(self.tr("Duplicate"), "content-duplicate", self._duplicate),
            Command(self.tr("Show where broken"), "calendar-alert", self._show_broken),
        ]

    def open(self, parent: QWidget, keys: list[str]) -> None:
        RuleDialog(parent, self.session, self._rule(keys[0]) if keys else None).open()

    def _rule(self, key: str) -> Rule:
        return self.document.rules[key]

    def _duplicate(self, parent: QWidget, keys: list[str]) -> None:
        copies = (replace(self._rule(key), id="", origin={}) for key in keys)
        commit(self.session, self.tr("Duplicate rules"), self.document.with_rules(copies))

    def _show_broken(self, parent: QWidget, keys: list[str]) -> None:
        chosen = set(keys)
        lessons = [key for it in self.session.live.violations() if it.rule_id in chosen for key in it.lessons]
        if not lessons:
            raise InputError(self.tr("No lesson in the timetable breaks this."))
        self.session.reveal.emit(lessons)

    def _choice(
        self, field: str, title: str, options: tuple[str, ...], number: Callable[[Rule], int], tip: str
    ) -> Column:
        """`number` counts the options from 1, and is 0 where the column does not apply."""

        def read(text: str) -> int:
            if text not in options:
                raise InputError(self.tr("“{0}” is none of {1}.").format(text, listed(options)))
            return options.index(text) + 1

        def order(key: str) -> int:
            return number(self._rule(key))

        width = 86 if field == "strength" else 70
        return Column(field, title, lambda key: ("", *options)[order(key)], read, width, tip, order, options=options)
