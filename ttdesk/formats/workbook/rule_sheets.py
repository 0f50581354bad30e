"""The Rules, Waivers and Rule kinds sheets."""

from functools import cache, partial
from inspect import getdoc
from typing import Any, NamedTuple

import msgspec
from msgspec.structs import replace

from ttdesk.formats.table.findings import Findings
from ttdesk.formats.table.quoting import folded, read_text, split, split_label, write_text
from ttdesk.formats.table.values import read_number, read_switch, switch_text
from ttdesk.formats.workbook.forms import Cells
from ttdesk.formats.workbook.records import Record, note_cells
from ttdesk.formats.workbook.rule_values import MOST_AMOUNT, RuleValues, field_called, label_of, read_choice
from ttdesk.model.document import Document
from ttdesk.model.entities import Lesson
from ttdesk.model.operations.delete import delete
from ttdesk.model.operations.references import values_in
from ttdesk.model.rule import Field, People, Role, Rule, Waiver, fields_of
from ttdesk.model.wording import listed
from ttdesk.rules.catalogue import KINDS, as_kind, sentence
from ttdesk.rules.kind import Kind

_PEOPLE = "Teachers"
"""With the column beside it, Groups."""
_COLUMN_OF = {
    Role.PEOPLE: _PEOPLE,
    Role.ROOMS: "Rooms",
    Role.LESSONS: "Lessons",
    Role.LENGTH: "Amount",
    Role.COUNT: "Amount",
    Role.TIMES: "Times",
}
_NUMBERS = {"Priority": ("priority", 1, 3), "Weight": ("weight", 0, MOST_AMOUNT), "Rank": ("rank", 1, 5)}
_WAIVED = {"Teacher": Role.TEACHERS, "Group": Role.GROUPS, "Room": Role.ROOMS}
_TIMES = Field("times", Role.TIMES)
_USUAL = Rule()


class _Plan(NamedTuple):
    """The first field of each role has a column; the rest are settings."""

    columns: dict[str, Field]
    settings: tuple[Field, ...]
    defaults: dict[str, Any]


@cache
def _plan(kind: type[Kind]) -> _Plan:
    columns: dict[str, Field] = {}
    for field in fields_of(kind):
        if field.role in _COLUMN_OF:
            columns.setdefault(_COLUMN_OF[field.role], field)
    defaults = {field.name: field.default for field in msgspec.structs.fields(kind) if not field.required}
    return _Plan(columns, tuple(field for field in fields_of(kind) if field not in columns.values()), defaults)


def rule_rows(document: Document) -> list[Cells]:
    values = RuleValues(document, Findings())
    return [
        _rule_row(as_kind(rule), values) | {"Read as": sentence(rule, document)[:2000]}
        for rule in document.rules.values()
    ]


def _rule_row(rule: Kind, values: RuleValues) -> Cells:
    plan = _plan(type(rule))
    row = {title: values.text(field, getattr(rule, field.name)) for title, field in plan.columns.items()}
    if _PEOPLE in plan.columns:
        who: People = getattr(rule, plan.columns[_PEOPLE].name)
        row["Teachers"] = values.people_text(Role.TEACHERS, who.teachers, who.all_teachers)
        row["Groups"] = values.people_text(Role.GROUPS, who.groups, who.all_groups)
    settings = ((field, getattr(rule, field.name)) for field in plan.settings)
    row["Settings"] = "\n".join(
        f"{label_of(field)}: {values.text(field, value)}"
        for field, value in settings
        if field.name not in plan.defaults or value != plan.defaults[field.name]
    )
    for title, (name, _, _) in _NUMBERS.items():
        if getattr(rule, name) != getattr(_USUAL, name) or rule.required == (name == "rank"):
            row[title] = str(getattr(rule, name))
    row |= {"Id": write_text(rule.id), "Rule": rule.title, "Strength": "required" if rule.required else "preferred"}
    row |= {"Mandatory": switch_text(rule.mandatory), "Active": switch_text(rule.enabled, usual=True)}
    return row | note_cells(rule.comment, rule.origin)


def waiver_rows(document: Document) -> list[Cells]:
    values = RuleValues(document, Findings())
    return [
        {"Rule": write_text(it.rule), "Lesson": write_text(it.lesson), "Times": values.text(_TIMES, it.times)}
        | {
            title: values.names[role].written(name)
            for title, role in _WAIVED.items()
            if (name := getattr(it, title.lower()))
        }
        for it in document.waivers
    ]


def kind_rows() -> list[Cells]:
    rows = []
    for kind in KINDS.values():
        plan = _plan(kind)
        columns = ["Teachers, Groups" if title == _PEOPLE else title for title in plan.columns]
        settings = [f"{label_of(field)}: {_example(field)}" for field in plan.settings]
        uses = "\n".join([", ".join(columns) + (", and in Settings" if settings else ""), *settings])
        meaning = " ".join((getdoc(kind) or "").replace("*", "").split())
        rows.append({"Rule": kind.title, "Meaning": meaning, "Cells that it uses": uses})
    return rows


def _example(field: Field) -> str:
    examples = {
        Role.SLOT: "a time, such as 11:45",
        Role.HOURS: "such as 08:00-12:00",
        Role.SWITCH: "yes or no",
        Role.LESSONS: "written as in the Lessons column",
        Role.COUNT: "a number",
        Role.LENGTH: "a length, such as 1 h",
    }
    return listed(field.choices, "or", most=12) or examples.get(field.role, "names, with + between them")


def with_rules(document: Document, rules: list[Record], waivers: list[Record], findings: Findings) -> Document:
    values = RuleValues(document, findings)
    kinds = {folded(name): kind for tag, kind in KINDS.items() for name in (tag, kind.title)}
    read: list[Rule] = []
    ids: set[str] = set()
    for record in rules:
        with findings.collecting():
            if (kind := kinds.get(folded(record.raw("Rule")))) is None:
                raise record.error("Rule", f"“{record.text('Rule')}” is not a rule. The sheet Rule kinds lists them.")
            rule = kind(**_own_fields(kind, record, values), **_strength(record))
            if rule.id and rule.id in ids:
                raise record.error("Id", f"an earlier row has the Id {rule.id} too.")
            ids.add(rule.id)
            read.append(rule)
    document = document.with_rules(read)
    allowed = []
    for record in waivers:
        with findings.collecting():
            if (waiver := _waiver(record, values)).rule in document.rules:
                allowed.append(waiver)
            else:
                findings.note("a waiver was left out, as the sheet Rules has no rule with its Id.", record.row.number)
    return _without_missing_lessons(replace(document, waivers=tuple(allowed)), findings)


def _own_fields(kind: type[Kind], record: Record, values: RuleValues) -> dict[str, Any]:
    plan, fields = _plan(kind), {}
    for title in ("Teachers", "Groups", "Rooms", "Lessons", "Amount", "Times"):
        field = plan.columns.get(_PEOPLE if title == "Groups" else title)
        if field is None and record.raw(title):
            raise record.error(title, f"the rule {kind.title} does not use this cell. Empty it.")
        if field and field.role is not Role.PEOPLE and record.raw(title):
            fields[field.name] = record.read(title, partial(values.read, field), raw=True)
    if _PEOPLE in plan.columns:
        teachers, all_teachers = record.read("Teachers", partial(values.read_people, Role.TEACHERS), raw=True)
        groups, all_groups = record.read("Groups", partial(values.read_people, Role.GROUPS), raw=True)
        fields[plan.columns[_PEOPLE].name] = People(teachers, groups, all_teachers, all_groups)

    def read_settings(text: str) -> None:
        for line in split(text, r"[\r\n]"):
            label, rest = split_label(line, "per: day")
            field = field_called(label, plan.settings)
            fields[field.name] = values.read(field, rest)

    record.read("Settings", read_settings, raw=True)
    for field in fields_of(kind):
        if field.name not in fields and field.name not in plan.defaults:
            title = next((title for title, it in plan.columns.items() if it == field), "Settings")
            raise record.error(title, f"the rule {kind.title} needs its {label_of(field)} here.")
    return fields


def _strength(record: Record) -> dict[str, Any]:
    strength = record.read("Strength", lambda text: read_choice(text or "required", ("required", "preferred")))
    comment, origin = record.notes()
    return {
        "id": read_text(record.raw("Id")),
        "required": strength == "required",
        "mandatory": record.read("Mandatory", read_switch),
        "enabled": record.read("Active", partial(read_switch, usual=True)),
        "comment": comment,
        "origin": origin,
        **{
            name: record.read(title, partial(read_number, least=least, most=most))
            for title, (name, least, most) in _NUMBERS.items()
            if record.raw(title)
        },
    }


def _waiver(record: Record, values: RuleValues) -> Waiver:
    whom = []
    for title, role in _WAIVED.items():
        names = record.read(title, values.names[role].read, raw=True)
        if names[1:]:
            raise record.error(title, "a waiver is for one; give each a row.")
        whom.append("".join(names))
    times = record.read("Times", partial(values.read, _TIMES), raw=True)
    return Waiver(read_text(record.raw("Rule")), whom[0], whom[1], whom[2], read_text(record.raw("Lesson")), times)


def _without_missing_lessons(document: Document, findings: Findings) -> Document:
    """Deleting a lesson's row does to the rules what deleting the lesson in the window does."""
    named = [waiver.lesson for waiver in document.waivers if waiver.lesson]
    for rule in document.rules.values():
        named += [key for field, value in values_in(rule) if field.role is Role.LESSON_IDS for key in value]
    if not (missing := {key: Lesson(key, "") for key in named if key not in document.lessons}):
        return document
    outcome = delete(replace(document, lessons={**document.lessons, **missing}), "lesson", missing)
    effects = "; ".join(effect.text for effect in outcome.effects)
    findings.note(f"The sheet Lessons has no row with the Id {listed(missing, 'or')}, which rules name: {effects}.")
    return outcome.document
