"""The value of any field of a rule as text, and back. It follows from the field's role, so new kinds need no code."""

from collections.abc import Iterable
from typing import Any

from ttdesk.formats.table.findings import Findings
from ttdesk.formats.table.names import GroupNames, Names
from ttdesk.formats.table.quoting import folded, in_quotes, read_words, split, split_label, tidy, write_words
from ttdesk.formats.table.values import read_number, read_switch
from ttdesk.formats.workbook.week_texts import WeekTexts
from ttdesk.model.document import Document
from ttdesk.model.errors import InputError
from ttdesk.model.rule import Field, Lessons, People, Role, fields_of
from ttdesk.model.wording import listed

MOST_AMOUNT = 1_000_000
_ALL = "all"


def label_of(field: Field) -> str:
    return field.name.replace("_", " ")


def field_called(label: str, fields: Iterable[Field]) -> Field:
    known = {label_of(field): field for field in fields}
    if folded(label) not in known:
        choice = f"Use {listed(known, 'or', most=12)}" if known else "Leave the cell empty"
        raise InputError(f"there is no setting called “{label}” here. {choice}.")
    return known[folded(label)]


class RuleValues:
    def __init__(self, document: Document, findings: Findings) -> None:
        self._week, self._times = document.week, WeekTexts(document.week, findings)
        self.names: dict[Role, Names] = {
            Role.TEACHERS: Names("teacher", document.teachers, findings, grow=False),
            Role.GROUPS: GroupNames(document.groups, findings, grow=False),
            Role.ROOMS: Names("room", document.rooms, findings, grow=False),
            Role.SUBJECTS: Names("subject", document.subjects, findings, grow=False),
        }

    def text(self, field: Field, value: Any) -> str:
        match field.role:
            case Role.PEOPLE | Role.LESSONS:
                return self._scope_text(value)
            case Role.LESSON_IDS | Role.WORDS:
                return write_words(value)
            case Role.TIMES:
                return "; ".join(self._times.stretches(value))
            case Role.SLOT:
                return self._times.slot_text(value)
            case Role.HOURS:
                return self._times.hours_text(value)
            case Role.LENGTH:
                return self._week.length_text(value)
            case Role.SWITCH:
                return "yes" if value else "no"
            case Role.COUNT | Role.CHOICE:
                return str(value)
        return self.names[field.role].write(value)

    def read(self, field: Field, text: str) -> Any:
        match field.role:
            case Role.PEOPLE | Role.LESSONS:
                return self._read_scope(People if field.role is Role.PEOPLE else Lessons, text)
            case Role.LESSON_IDS | Role.WORDS:
                return read_words(text)
            case Role.TIMES:
                return self._times.read_times(text)
            case Role.SLOT:
                return self._times.read_slot(tidy(text))
            case Role.HOURS:
                return self._times.read_hours(tidy(text))
            case Role.LENGTH:
                return read_number(str(self._times.read_length(folded(text))), MOST_AMOUNT)
            case Role.SWITCH:
                return read_switch(tidy(text))
            case Role.COUNT:
                return read_number(tidy(text), MOST_AMOUNT)
            case Role.CHOICE:
                return read_choice(text, field.choices)
        return self.names[field.role].read(text)

    def people_text(self, role: Role, names: tuple[str, ...], everyone: bool) -> str:
        written = (in_quotes(name) if folded(name) == _ALL else self.names[role].written(name) for name in names)
        return " + ".join([*([_ALL] if everyone else []), *written])

    def read_people(self, role: Role, text: str) -> tuple[tuple[str, ...], bool]:
        pieces = split(text)
        names = tuple(name for piece in pieces if folded(piece) != _ALL for name in self.names[role].read(piece))
        return names, _ALL in map(folded, pieces)

    def _scope_text(self, scope: People | Lessons) -> str:
        filled = ((field, getattr(scope, field.name)) for field in fields_of(type(scope)))
        return " | ".join(f"{label_of(field)}: {self.text(field, value)}" for field, value in filled if value)

    def _read_scope(self, scope: type[People] | type[Lessons], text: str) -> People | Lessons:
        values = {}
        for part in [] if folded(text) == _ALL else split(text, r"[|\r\n]"):
            label, rest = split_label(part, "subjects: Algebra + Physics")
            field = field_called(label, fields_of(scope))
            values[field.name] = self.read(field, rest)
        return scope(**values)


def read_choice(text: str, choices: tuple[str, ...]) -> str:
    for choice in choices:
        if folded(choice) == folded(text):
            return choice
    raise InputError(f"“{text}” is not {listed(choices, 'or', most=12)}.")
