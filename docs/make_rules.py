"""Makes the tables of rules.md from the rule catalogue."""

import inspect
from pathlib import Path

from ttdesk.model.rule import Field, Role, fields_of
from ttdesk.rules.catalogue import FAMILIES
from ttdesk.rules.kind import Kind
from ttdesk.rules.kinds.built_in import BUILT_IN

PAGE = Path(__file__).with_name("rules.md")
MARK = "<!-- docs/make_rules.py makes the rest of this page from the docstrings of the rule kinds. -->\n"
VALUES = {
    Role.PEOPLE: "people",
    Role.LESSONS: "lessons",
    Role.ROOMS: "rooms",
    Role.WORDS: "words",
    Role.TIMES: "times",
    Role.SLOT: "time of day",
    Role.HOURS: "hours of the day",
    Role.LENGTH: "length",
    Role.COUNT: "number",
    Role.SWITCH: "yes or no",
}


def field_text(field: Field) -> str:
    value = "" if field.name == "among" else " / ".join(field.choices) or VALUES[field.role]
    return f"`{field.name}`" if value in ("", field.name) else f"`{field.name}` ({value})"


def row(kind: type[Kind], with_fields: bool = True) -> str:
    cells = [f"{kind.title}, `{kind.__struct_config__.tag}`", " ".join((inspect.getdoc(kind) or "").split())]
    if with_fields:
        cells.append(", ".join(map(field_text, fields_of(kind))))
    return f"| {' | '.join(cells)} |\n"


def page() -> str:
    text = PAGE.read_text(encoding="utf-8").partition(MARK)[0] + MARK
    text += "\n## Always in force\n\nThese cannot be switched off or waived.\n\n| Rule | Meaning |\n|---|---|\n"
    text += "".join(row(type(rule), with_fields=False) for rule in BUILT_IN)
    for family, kinds in FAMILIES.items():
        text += f"\n## {family}\n\n| Rule | Meaning | Fields |\n|---|---|---|\n" + "".join(map(row, kinds))
    return text


if __name__ == "__main__":
    PAGE.write_text(page(), encoding="utf-8")
